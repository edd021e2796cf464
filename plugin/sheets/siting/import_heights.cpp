#include "plugin/sheets/siting/import_heights.h"

#include <set>

#include "core/geometry/box_index.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/gestures.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/siting/elevation_study.h"
#include "plugin/sheets/siting/survey_files.h"
#include "plugin/sheets/siting/survey_sheet.h"

namespace nascente {
namespace {

/// About what a handheld receiver may miss a place by.
constexpr double same_place_m = 15;

class HeightMatcher {
public:
    HeightMatcher(const Design& design, QString path, const Crs& crs)
        : design_(design),
          path_(std::move(path)),
          frame_(Ground(design).frame(design)),
          placer_(design, crs) {
        std::vector<Extent> boxes;
        for (std::size_t i = 0; i < design.nodes.size(); ++i) {
            const NodeRecord& node = design.nodes[i];
            ids_.insert(node.id, i);
            for (const QString& name : QSet<QString>{node.id.toCaseFolded(), node.name.toCaseFolded()})
                folded_names_[name].push_back(i);
            if (!node.position) continue;
            boxes.push_back(box_around(frame_.metres(*node.position)));
            placed_.push_back(i);
        }
        places_ = BoxIndex(boxes);
    }

    /// Whether the rows are a survey of the ground, and not only of nodes. A few waypoints are not.
    [[nodiscard]] bool is_survey(const std::vector<SurveyedHeight>& rows) const {
        constexpr int least_places = 20;
        const auto others = std::ranges::count_if(rows, [&](const SurveyedHeight& row) {
            return row.height_m && (row.grid || row.lon_lat) && !at_its_node(row);
        });
        const auto is_named = [&](const SurveyedHeight& row) { return by_name(row.name).has_value(); };
        const auto is_on_grid = [](const SurveyedHeight& row) { return row.grid.has_value(); };
        return !is_gpx(path_) &&
               (others >= least_places || (others > 0 && std::ranges::any_of(rows, is_on_grid) &&
                                           std::ranges::none_of(rows, is_named)));
    }

    /// By the node's place in the design. In a survey, a row with a place needs no node, and a point's number
    /// is not taken for that of a node elsewhere.
    std::map<std::size_t, SurveyedHeight> match(const std::vector<SurveyedHeight>& rows, bool in_survey,
                                                Findings& findings) const {
        std::map<std::size_t, SurveyedHeight> matched;
        QStringList blank;
        std::vector<SurveyedHeight> unnamed;
        for (const SurveyedHeight& row : rows) {
            if (!row.height_m) {
                blank << (row.name.isEmpty() ? QString::number(row.line) : row.name);
                continue;
            }
            if (*row.height_m < lowest_ground_m || *row.height_m > highest_ground_m)
                throw InputError(about({.code = "height_impossible"}, row));
            if (in_survey && place_of(row) && !at_its_node(row)) continue;
            const std::optional<std::size_t> node = by_name(row.name);
            if (!node) {
                unnamed.push_back(row);
                continue;
            }
            const SurveyedHeight& first = matched.try_emplace(*node, row).first->second;
            if (first.height_m != row.height_m)
                throw InputError(
                    about({.code = "height_given_twice", .values = {{"first_line", first.line}}}, row, node));
            if (const double away_m = apart_m(place_of(row), *node); away_m > 2 * same_place_m)
                findings.push_back(about({.code = "height_taken_elsewhere",
                                          .severity = Severity::warning,
                                          .values = {{"away_m", away_m}}},
                                         row, node));
        }
        for (const SurveyedHeight& row : unnamed) {
            const std::optional<std::size_t> node = by_place(row);
            if (node && matched.try_emplace(*node, row).second) {
                findings.push_back(
                    about({.code = "height_matched_by_place", .severity = Severity::assumption}, row, node));
            } else {
                findings.push_back(
                    about({.code = code::height_unmatched, .severity = Severity::warning}, row));
            }
        }
        if (!blank.isEmpty())
            findings.push_back({.code = "heights_blank",
                                .severity = Severity::advice,
                                .texts = {{"rows", blank.join(", ").toStdString()}}});
        return matched;
    }

private:
    [[nodiscard]] Finding about(Finding finding, const SurveyedHeight& row,
                                std::optional<std::size_t> node = {}) const {
        finding.values.insert({{"line", row.line}, {"height_m", or_nan(row.height_m)}});
        finding.texts = {{"file", path_.toStdString()}, {"name", row.name.toStdString()}};
        if (node) finding.nodes = {design_.nodes[*node].id.toStdString()};
        return finding;
    }

    /// The ID as it is, or else the only ID or label that it equals in any case.
    [[nodiscard]] std::optional<std::size_t> by_name(const QString& name) const {
        if (name.isEmpty()) return std::nullopt;
        if (ids_.contains(name)) return ids_.value(name);
        const auto alike = folded_names_.constFind(name.toCaseFolded());
        if (alike == folded_names_.cend() || alike->size() != 1) return std::nullopt;
        return alike->front();
    }

    [[nodiscard]] std::optional<Point> place_of(const SurveyedHeight& row) const {
        const std::optional<Point> place = design_.crs.is_valid() ? placer_(row) : std::nullopt;
        return place ? std::optional(frame_.metres(*place)) : std::nullopt;
    }

    [[nodiscard]] bool at_its_node(const SurveyedHeight& row) const {
        const std::optional<std::size_t> node = by_name(row.name);
        return node && !(apart_m(place_of(row), *node) > 2 * same_place_m);
    }

    /// NaN if either has no place.
    [[nodiscard]] double apart_m(const std::optional<Point>& place, std::size_t node) const {
        const std::optional<Point>& position = design_.nodes[node].position;
        return place && position ? distance(*place, frame_.metres(*position)) : or_nan({});
    }

    [[nodiscard]] std::optional<std::size_t> by_place(const SurveyedHeight& row) const {
        const std::optional<Point> place = place_of(row);
        std::optional<std::size_t> nearest;
        if (!place) return nearest;
        for (const std::size_t entry : places_.touching(box_around(*place, same_place_m))) {
            const std::size_t i = placed_[entry];
            if (apart_m(place, i) < (nearest ? apart_m(place, *nearest) : same_place_m)) nearest = i;
        }
        return nearest;
    }

    const Design& design_;
    QString path_;
    LocalFrame frame_;
    SurveyPlacer placer_;
    QHash<QString, std::size_t> ids_;
    QHash<QString, std::vector<std::size_t>> folded_names_;  ///< IDs and labels.
    BoxIndex places_;
    std::vector<std::size_t> placed_;  ///< The node of each entry in `places_`.
};

/// The other end of a valve, and the works beside a tank, stand on the same ground and move with it.
void set_heights(Design& design, const std::map<std::size_t, SurveyedHeight>& heights) {
    const std::vector<std::size_t> spots = shared_ground(to_system(design).network);
    std::map<std::size_t, double> rise_m;
    for (const auto& [index, row] : heights) {
        NodeRecord& node = design.nodes[index];
        if (node.elevation_m) rise_m[spots[index]] = or_nan(row.height_m) - *node.elevation_m;
        node.elevation_m = row.height_m;
        node.elevation_source = stored::surveyed;
    }
    for (std::size_t i = 0; i < spots.size(); ++i) {
        NodeRecord& node = design.nodes[i];
        if (node.elevation_source == stored::surveyed || !node.elevation_m || !rise_m.contains(spots[i]))
            continue;
        node.elevation_m = to_millimetre(*node.elevation_m + rise_m[spots[i]]);
        node.elevation_source = stored::interpolated;
    }
}

DataTable height_changes(const Design& before, const Design& design, const std::set<std::size_t>& taken,
                         Findings& findings) {
    DataTable changes{"heights",
                      i18n("Heights taken"),
                      {{"id", i18n("Node")},
                       {"before_m", i18n("Before (m)"), 2},
                       {"surveyed_m", i18n("Surveyed (m)"), 2},
                       {"change_m", i18n("Change (m)"), 2}}};
    const double plausible_m = std::max(3 * design.settings[setting::dem_sigma], 1.0);
    Finding distant{.code = "heights_far_from_dem",
                    .severity = Severity::warning,
                    .values = {{"plausible_m", plausible_m}}};
    for (const std::size_t index : taken) {
        const NodeRecord& node = design.nodes[index];
        const NodeRecord* old = find_by_id(before.nodes, node.id);
        const double before_m = or_nan(old != nullptr ? old->elevation_m : Number());
        const double change_m = or_nan(node.elevation_m) - before_m;
        changes.rows.push_back({node.id, before_m, or_nan(node.elevation_m), change_m});
        if (std::abs(change_m) > plausible_m) distant.nodes.push_back(node.id.toStdString());
    }
    if (!distant.nodes.empty()) findings.push_back(distant);
    return changes;
}

}  // namespace

Section import_heights(Design& design, const QString& path, const Progress& progress, const Crs& crs) {
    Section section{.title = i18n("Surveyed heights")};
    const std::vector<SurveyedHeight> rows = read_heights(path, section.findings);
    const Design before = design;
    const HeightMatcher matcher(before, path, crs);
    const bool is_survey = matcher.is_survey(rows);
    const std::map<std::size_t, SurveyedHeight> heights = matcher.match(rows, is_survey, section.findings);
    if (heights.empty() && !is_survey) {
        section.findings.insert(section.findings.begin(),
                                {.code = "no_heights", .texts = {{"file", path.toStdString()}}});
        throw InputError(section.findings);
    }
    if (is_gpx(path)) section.findings.push_back({.code = "heights_from_gps", .severity = Severity::advice});
    const bool studied = !design.table(table::elevation_risk).rows.isEmpty();
    append(section.findings, edit_design(design, [&](Design& edited) {
               set_heights(edited, heights);
               if (is_survey) append(section.findings, add_to_survey(edited, rows, path, crs));
           }));
    std::set<std::size_t> taken;
    const QHash<QString, std::size_t> places = index_by_id(design.nodes);
    for (const auto& [index, row] : heights) taken.insert(places[before.nodes[index].id]);
    for (std::size_t i = 0; is_survey && i < design.nodes.size(); ++i) {
        if (design.nodes[i].elevation_source == stored::survey_surface) taken.insert(i);
    }
    const auto unmatched = count_of(section.findings, code::height_unmatched);
    section.summary =
        i18n("Heights taken: %1. Rows that match no node: %2.").arg(taken.size()).arg(unmatched);
    section.blocks = {height_changes(before, design, taken, section.findings)};
    section.outputs = {{"UPDATED", static_cast<int>(taken.size())}, {"UNMATCHED", unmatched}};
    if (is_survey) {
        const Section survey = survey_sheet(design);
        section.summary = survey.summary;
        section.blocks.insert(section.blocks.begin(), survey.blocks.begin(), survey.blocks.end());
        section.add_outputs_of(survey);
        append(section.findings, survey.findings);
    }
    try {
        if (studied) {
            const Section study = study_elevation_error(design, progress);
            section.summary += ' ' + study.summary;
            std::ranges::copy(study.blocks, std::back_inserter(section.blocks));
            append(section.findings, study.findings);
        } else {
            solve_design(design);
        }
    } catch (const InputError& error) {
        // The heights stand, though the design cannot be solved yet.
        for (Finding finding : error.findings()) {
            finding.severity = std::max(finding.severity, Severity::warning);
            section.findings.push_back(finding);
        }
    }
    sort_gravest_first(section.findings);
    return section;
}

}  // namespace nascente
