#include "plugin/editing/analysis/audit.h"

#include <set>

#include "core/common/units.h"
#include "core/geometry/polyline.h"
#include "core/system/standposts.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/laid_pipes.h"
#include "plugin/editing/system/operation_model.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/store/catalog.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/standpost_settings.h"
#include "raster/place/place.h"

namespace nascente {
namespace {

/// Adds `finding` for the records that `applies` picks, if there are any.
template <class Record, class Test>
void flag_records(Findings& findings, Finding finding, const std::vector<Record>& records,
                  const Test& applies) {
    std::vector<std::string>& ids = std::is_same_v<Record, NodeRecord> ? finding.nodes : finding.links;
    for (const Record& record : records) {
        if (applies(record)) ids.push_back(record.id.toStdString());
    }
    if (!ids.empty()) findings.push_back(finding);
}

/// Of the nodes that have no elevation because no tile lies there.
void audit_nodes_off_dem(const Design& design, Findings& findings) {
    const auto on_ground = std::ranges::find_if(
        design.nodes, [](const NodeRecord& node) { return node.position && node.elevation_m; });
    const GroundMetric metric(design.crs.wkt());
    const Reprojection to_degrees(design.crs, Crs::wgs_84());
    Finding outside{.code = "nodes_outside_dem"};
    Finding stray{.code = "nodes_stray"};
    QStringList tiles;
    for (const NodeRecord& node : design.nodes) {
        if (node.elevation_m || node.elevation_source != stored::outside_dem) continue;
        const double away_km = node.position && on_ground != design.nodes.end()
                                   ? metric.length_m(*on_ground->position, *node.position) / m_per_km
                                   : 0;
        if (away_km > widest_system_km) {
            stray.nodes.push_back(node.id.toStdString());
            stray.values["distance_km"] = away_km;
            continue;
        }
        outside.nodes.push_back(node.id.toStdString());
        if (node.position) tiles << qt(srtm_tile_name(to_degrees(*node.position)));
    }
    tiles.removeDuplicates();
    outside.texts["tiles"] = tiles.join(", ").toStdString();
    for (const Finding& finding : {outside, stray}) {
        if (!finding.nodes.empty()) findings.push_back(finding);
    }
}

Findings steps_between_tiles(const Design& design) {
    try {
        return dem_steps(utf8_paths(design.dem_paths));
    } catch (const InputError&) {
        return {};  // A design solves without its DEM, and an edit tells that it is missing.
    }
}

void audit_elevations(const Design& design, Findings& findings) {
    const auto lacks = [](const QString& source) {
        return [&source](const NodeRecord& node) {
            return !node.elevation_m && node.elevation_source == source;
        };
    };
    if (design.dem_paths.isEmpty() || !design.crs.is_valid()) {
        flag_records(findings, {.code = "nodes_without_dem"}, design.nodes, lacks(stored::outside_dem));
    } else if (std::ranges::any_of(design.nodes, lacks(stored::outside_dem))) {
        audit_nodes_off_dem(design, findings);
    }
    flag_records(findings, {.code = "nodes_in_void"}, design.nodes, lacks(stored::dem_void));
    flag_records(findings, {.code = "nodes_on_filled_void", .severity = Severity::warning}, design.nodes,
                 [](const NodeRecord& node) { return node.elevation_source == stored::dem_filled; });
    flag_records(findings, {.code = "level_assumed", .severity = Severity::assumption}, design.nodes,
                 [](const NodeRecord& node) { return node.is_source() && !node.working_level_m(); });
    flag_records(
        findings, {.code = "level_under_ground", .severity = Severity::warning}, design.nodes,
        [](const NodeRecord& node) { return node.kind == stored::tank && node.level_m.value_or(0) < 0; });
    if (design.dem_paths.isEmpty()) return;
    append(findings, steps_between_tiles(design));
    flag_records(findings, {.code = "pipes_off_dem", .severity = Severity::warning}, design.links,
                 [](const LinkRecord& link) { return link.ground_profile.contains(QLatin1String("nan")); });
}

void audit_shapes(const Design& design, Findings& findings) {
    flag_records(findings, {.code = "records_without_shape", .severity = Severity::warning}, design.nodes,
                 [](const NodeRecord& node) { return !node.position; });
    flag_records(findings, {.code = "records_without_shape", .severity = Severity::warning}, design.links,
                 [](const LinkRecord& link) { return link.path.empty(); });

    const LocalFrame frame = Ground(design).frame(design);
    // An EPANET file says what is joined, whatever its drawing shows.
    const bool is_import = design.tables.contains(table::epanet_kept.name);
    const auto is_imported = [&](std::size_t link) {
        return is_import && design.links[link].length_source == stored::entered;
    };
    std::set<std::string> mains;
    std::vector<Polyline> lines;
    lines.reserve(design.links.size());
    for (const LinkRecord& link : design.links) lines.push_back(frame.metres(link.path));
    const LaidPipes laid(design, frame);
    const auto is_on_purpose = [&](std::size_t first, std::size_t second) {
        const LinkRecord& one = design.links[first];
        const LinkRecord& other = design.links[second];
        // A new pipe may be laid beside an existing one.
        if (one.existing != other.existing &&
            std::minmax(one.from_node, one.to_node) == std::minmax(other.from_node, other.to_node))
            return true;
        // A pipe that is traced over one of them joins the same two nodes.
        return std::minmax(one.from_node, one.to_node) != std::minmax(other.from_node, other.to_node) &&
               !(one.existing && other.existing) && (one.existing || laid.holds(lines[first])) &&
               (other.existing || laid.holds(lines[second]));
    };
    for (const auto& meeting : LineIndex(lines).meetings(design.settings[setting::snap_tolerance])) {
        if (is_imported(meeting.first) && is_imported(meeting.second)) continue;
        if (is_on_purpose(meeting.first, meeting.second)) continue;
        if (!meeting.overlap &&
            !(design.links[meeting.first].serves_houses && design.links[meeting.second].serves_houses)) {
            mains.insert(
                design.links[design.links[meeting.first].serves_houses ? meeting.second : meeting.first]
                    .id.toStdString());
            continue;
        }
        Finding finding = meeting.overlap ? Finding{.code = "pipes_overlap"} : Finding{.code = "pipes_cross"};
        finding.severity = Severity::warning;
        finding.links = {design.links[meeting.first].id.toStdString(),
                         design.links[meeting.second].id.toStdString()};
        finding.place = frame.map(meeting.point);
        findings.push_back(finding);
    }
    if (!mains.empty())
        findings.push_back(
            {.code = "mains_cross", .severity = Severity::advice, .links = {mains.begin(), mains.end()}});
}

void audit_demand(const Design& design, const System& outline, Findings& findings) {
    if (design.links.empty()) return;
    const QHash<QString, double> drawn = drawn_at_nodes_lps(design);
    double spread_lps = std::accumulate(drawn.begin(), drawn.end(), 0.0);
    // Open taps draw more than their users' share.
    const std::vector<double> peaks_m3s = daily_peaks_m3s(outline);
    for (std::size_t i = 0; i < peaks_m3s.size(); ++i)
        spread_lps += (peaks_m3s[i] - outline.network.nodes[i].demand_m3s) * litres_per_m3;
    const double wanted_lps = population_flows(outline).network_m3s * litres_per_m3;
    if (wanted_lps > 0 && spread_lps == 0) {
        const bool no_houses =
            design.settings[setting::allocation] == Allocation::by_house && outline.consumers.empty();
        findings.push_back(no_houses ? Finding{.code = "allocation_without_houses"}
                                     : Finding{.code = "no_pipe_serves", .severity = Severity::warning});
    } else if (std::abs(wanted_lps - spread_lps) > 1e-6 * wanted_lps + demand_slack_lps) {
        findings.push_back({.code = "demand_not_spread",
                            .severity = Severity::warning,
                            .values = {{"wanted_lps", wanted_lps}, {"spread_lps", spread_lps}}});
    } else if (std::ranges::none_of(design.nodes,
                                    [](const NodeRecord& n) { return n.demand_lps.value_or(0) != 0; })) {
        findings.push_back({.code = "no_demand", .severity = Severity::warning});
    }
    flag_records(findings, {.code = "demand_at_source", .severity = Severity::warning}, design.nodes,
                 [](const NodeRecord& node) { return node.is_source() && node.demand_lps.value_or(0) != 0; });
    flag_records(findings, {.code = "demand_disagrees", .severity = Severity::warning}, design.nodes,
                 [&](const NodeRecord& node) {
                     const double point = node.point_demand_lps.value_or(0);
                     return point != 0 &&
                            std::abs(node.demand_lps.value_or(0) - point - drawn[node.id]) > demand_slack_lps;
                 });
}

void audit_houses(const System& outline, Findings& findings) {
    const double reach_m = outline.demand.reach_m;
    std::vector<ServiceLine> distant = service_lines(outline);
    std::erase_if(distant, [&](const ServiceLine& line) { return line.length_m <= reach_m; });
    if (distant.empty()) return;
    const ServiceLine farthest = std::ranges::max(distant, {}, &ServiceLine::length_m);
    findings.push_back(
        {.code = "houses_far",
         .severity = Severity::warning,
         .values = {{"count", distant.size()}, {"reach_m", reach_m}, {"distance_m", farthest.length_m}},
         .place = outline.consumers[farthest.consumer].position});
}

void audit_sizes(const Design& design, Findings& findings) {
    const std::vector<CatalogEntry> catalog = catalog_entries(design);
    flag_records(findings, {.code = "class_unknown", .severity = Severity::advice}, design.links,
                 [&](const LinkRecord& link) {
                     const CatalogEntry* entry = entry_of(catalog, link);
                     return link.kind == stored::pipe && !link.pressure_class_mpa &&
                            (entry == nullptr || !entry->pressure_class_mpa);
                 });
    flag_records(findings, {.code = "size_disagrees", .severity = Severity::warning}, design.links,
                 [&](const LinkRecord& link) {
                     const auto named = [&](const CatalogEntry& entry) {
                         return entry.nominal_mm == link.nominal_mm && entry.material == link.material;
                     };
                     return link.bore_mm && entry_of(catalog, link) == nullptr &&
                            std::ranges::any_of(catalog, named);
                 });
    append(findings, placeholder_findings(design));
}

void list_defaults(const Design& design, const System& outline, Findings& findings) {
    const Settings& settings = design.settings;
    std::vector<const Setting*> used{&setting::standard, &setting::head_loss_law};
    if (population_of(outline).uncounted > 0) used.push_back(&setting::residents);
    const Setting* roughness = roughness_by_law(settings).first;
    if (std::ranges::count(hydraulic_settings_used(design), roughness) > 0) used.push_back(roughness);
    if (outline.has_standposts())
        used.insert(used.end(), setting::standpost_settings.begin(), setting::standpost_settings.end());
    if (population_flows(outline).network_m3s > 0) {
        used.insert(used.begin(), {&setting::growth, &setting::per_capita, &setting::peak_day,
                                   &setting::peak_hour, &setting::leakage});
    }
    append(findings, assumed_defaults(settings, used));
}

}  // namespace

Findings audit(const Design& design) {
    Findings findings;
    audit_elevations(design, findings);
    audit_shapes(design, findings);
    const System outline = outline_of(design, Ground(design).frame(design));
    audit_demand(design, outline, findings);
    audit_houses(outline, findings);
    append(findings, audit_population(design));
    audit_sizes(design, findings);
    append(findings, audit_operation(design));
    list_defaults(design, outline, findings);
    return findings;
}

}  // namespace nascente
