#include "plugin/sheets/siting/survey_sheet.h"

#include <QFileInfo>
#include <numeric>

#include "plugin/common/shapes.h"
#include "plugin/editing/ground.h"
#include "plugin/store/schema.h"
#include "plugin/store/survey.h"

namespace nascente {
namespace {

struct PlacedHeight {
    const SurveyedHeight* row;
    Point position;
    double error_m;  ///< Of the DEM there; NaN if it has no ground.
};

void require_near_design(const Design& design, const Ground& ground, const std::vector<PlacedHeight>& points,
                         const QString& path, const Crs& crs) {
    constexpr double farthest_m = 2000;
    const LocalFrame frame = ground.frame(design);
    Polyline places;
    for (const NodeRecord& node : design.nodes) {
        if (node.position) places.push_back(frame.metres(*node.position));
    }
    const auto is_near =
        [&, box = places.empty() ? Extent() : box_around(places, farthest_m)](const PlacedHeight& point) {
            const Point at = frame.metres(point.position);
            return places.empty()
                       ? !std::isnan(point.error_m)
                       : at.x >= box.west && at.x <= box.east && at.y >= box.south && at.y <= box.north;
        };
    if (std::ranges::none_of(points, is_near))
        throw InputError(
            Finding{.code = "survey_elsewhere",
                    .texts = {{"file", path.toStdString()},
                              {"crs", (crs.is_valid() ? crs : design.crs).name().toStdString()}}});
}

/// A slip of a digit, or a line of the drawing that is no ground, would make a spike.
Findings drop_blunders(std::vector<PlacedHeight>& points) {
    constexpr double most_off_m = 50;
    std::vector<double> errors_m;
    for (const PlacedHeight& point : points) {
        if (!std::isnan(point.error_m)) errors_m.push_back(point.error_m);
    }
    if (errors_m.empty()) return {};
    const auto median = errors_m.begin() + std::ssize(errors_m) / 2;
    std::ranges::nth_element(errors_m, median);
    Finding dropped{
        .code = "survey_blunders", .severity = Severity::warning, .values = {{"most_m", most_off_m}}};
    std::erase_if(points, [&](const PlacedHeight& point) {
        if (!(std::abs(point.error_m - *median) > most_off_m)) return false;
        dropped.values.emplace("line", point.row->line);
        return ++dropped.values["count"] > 0;
    });
    return dropped.values.contains("count") ? Findings{dropped} : Findings();
}

std::pair<long, long> decimetre_square(const LocalFrame& frame, Point position) {
    const Point at = frame.metres(position);
    return {std::lround(10 * at.x), std::lround(10 * at.y)};
}

Table merged_survey(const Design& design, const std::vector<PlacedHeight>& points, const QString& path) {
    constexpr double same_height_m = 0.5;
    const LocalFrame frame = Ground({.crs = design.crs}).terrain().frame_at(points.front().position);
    const QString file = QFileInfo(path).fileName();
    Table survey = blank_survey();
    std::map<std::pair<long, long>, const SurveyedHeight*> taken;
    for (const auto& [row, position, error_m] : points) {
        const auto [first, is_new] = taken.emplace(decimetre_square(frame, position), row);
        if (is_new) survey.add({row->name, or_nan(row->height_m), file}, to_geometry(position));
        // Contours meet at a cliff.
        if (!is_dxf(path) &&
            std::abs(or_nan(row->height_m) - or_nan(first->second->height_m)) > same_height_m)
            throw InputError(Finding{.code = "survey_point_twice",
                                     .values = {{"first_line", first->second->line}, {"line", row->line}},
                                     .texts = {{"file", path.toStdString()}}});
    }
    for (const QgsFeature& old : design.table(table::survey).rows) {
        if (old.attribute("file") != file &&
            !taken.contains(decimetre_square(frame, to_point(old.geometry().boundingBox().center()))))
            survey.add({old.attribute("name"), old.attribute("elevation_m"), old.attribute("file")},
                       old.geometry());
    }
    return survey;
}

/// The DEM's height less the survey's, at each point where it has ground.
std::vector<double> dem_errors_m(const Design& design, const Ground& ground) {
    std::vector<double> errors_m;
    for (const QgsFeature& row : design.table(table::survey).rows) {
        const double dem_m =
            ground.sample_dem_alone(to_point(row.geometry().boundingBox().center())).elevation_m;
        const double error_m = dem_m - or_nan(number_in(row, "elevation_m"));
        if (!std::isnan(error_m)) errors_m.push_back(error_m);
    }
    return errors_m;
}

}  // namespace

std::optional<Point> SurveyPlacer::operator()(const SurveyedHeight& row) const {
    if (!row.grid && !row.lon_lat) return std::nullopt;
    const Point place = row.lon_lat ? from_wgs_84_(*row.lon_lat) : from_grid_(row.grid.value());
    return std::isfinite(place.x + place.y) ? std::optional(place) : std::nullopt;
}

Findings add_to_survey(Design& design, const std::vector<SurveyedHeight>& rows, const QString& path,
                       const Crs& crs) {
    if (!design.crs.is_valid()) throw InputError(Finding{.code = "design_is_schematic"});
    const SurveyPlacer place_of(design, crs);
    const Ground dem({.crs = design.crs, .dem_paths = design.dem_paths});
    std::vector<PlacedHeight> points;
    bool takes_design_crs = false;
    for (const SurveyedHeight& row : rows) {
        const std::optional<Point> position = place_of(row);
        if (!position || !row.height_m) continue;
        points.push_back({&row, *position, dem.sample(*position).elevation_m - *row.height_m});
        takes_design_crs = takes_design_crs || (!row.lon_lat && !crs.is_valid());
    }
    require_near_design(design, dem, points, path, crs);
    Findings findings = drop_blunders(points);
    if (takes_design_crs)
        findings.push_back({.code = "survey_crs_assumed",
                            .severity = Severity::assumption,
                            .texts = {{"crs", design.crs.name().toStdString()}}});
    design.tables[table::survey.name] = merged_survey(design, points, path);
    const Ground ground(design);
    for (NodeRecord& node : design.nodes) {
        if (node.elevation_source == stored::interpolated && node.position &&
            ground.is_surveyed(*node.position))
            node.elevation_source = stored::survey_surface;
    }
    return findings;
}

Section survey_sheet(const Design& design) {
    if (!has_survey(design)) return {};
    const Ground ground(design);
    const auto points = static_cast<int>(design.table(table::survey).rows.size());
    const auto nodes = std::ranges::count_if(design.nodes, &NodeRecord::is_surveyed);
    Section section{.title = i18n("Topographic survey"),
                    .summary = i18n("The survey has %1 points, and gives the ground at %2 of %3 nodes.")
                                   .arg(shown(points, 0), shown(nodes, 0), shown(design.nodes.size(), 0)),
                    .blocks = {Paragraph{
                        i18n("Between points up to %1 m apart, the ground is interpolated in straight lines. "
                             "Up to %2 m beside them, as at most houses, it has the DEM's slope from the "
                             "surveyed height. Farther out it passes into the DEM.")
                            .arg(shown(2 * design.settings[setting::survey_reach], 0),
                                 design.settings.display(setting::survey_reach))}},
                    .outputs = {{"POINTS", points}}};
    const std::vector<double> errors_m = dem_errors_m(design, ground);
    if (errors_m.empty()) return section;
    const auto count = static_cast<double>(errors_m.size());
    const double bias_m = std::reduce(errors_m.begin(), errors_m.end()) / count;
    double squares = 0;
    for (const double error_m : errors_m) squares += std::pow(error_m - bias_m, 2);
    const double scatter_m = std::sqrt(squares / std::max(count - 1, 1.0));
    const auto [least_m, most_m] = std::ranges::minmax(errors_m);
    section.summary +=
        ' ' + (bias_m >= 0
                   ? i18n("The DEM lies %1 m above it on average, with a standard deviation of %2 m.")
                   : i18n("The DEM lies %1 m below it on average, with a standard deviation of %2 m."))
                  .arg(shown(std::abs(bias_m), 2), shown(scatter_m, 2));
    section.blocks.emplace_back(DataTable{"dem_bias",
                                          i18n("The DEM less the survey"),
                                          {{"points", i18n("Points"), 0},
                                           {"bias_m", i18n("Mean (m)"), 2},
                                           {"scatter_m", i18n("Standard deviation (m)"), 2},
                                           {"least_m", i18n("Minimum (m)"), 2},
                                           {"most_m", i18n("Maximum (m)"), 2}},
                                          {{count, bias_m, scatter_m, least_m, most_m}}});
    section.outputs.insert({{"BIAS", bias_m}, {"SCATTER", scatter_m}});
    Finding apart{.code = "nodes_off_the_survey",
                  .severity = Severity::warning,
                  .values = {{"bias_m", std::abs(bias_m)}}};
    for (const NodeRecord& node : design.nodes) {
        if (!node.is_surveyed() && node.role.isEmpty()) apart.nodes.push_back(node.id.toStdString());
    }
    if (!apart.nodes.empty()) section.findings.push_back(apart);
    return section;
}

}  // namespace nascente
