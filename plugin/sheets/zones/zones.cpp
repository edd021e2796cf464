#include "plugin/sheets/zones/zones.h"

#include "core/common/units.h"
#include "core/zones/feeding.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/ground.h"
#include "plugin/sheets/terrain/tables.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/zone_settings.h"
#include "raster/dem/bands.h"

namespace nascente {
namespace {

/// The network, and the ground beside it that its pipes could serve.
Region ground_around(const Design& design) {
    constexpr double beside_m = 250;
    Polyline points;
    for (const LinkRecord& link : design.links)
        points.insert(points.end(), link.path.begin(), link.path.end());
    if (points.empty()) throw InputError(Finding{.code = "nothing_to_draw"});
    const QgsRectangle box = to_geometry(points).boundingBox();
    const LocalFrame frame = Ground(design).frame(design);
    const double east = beside_m / frame.east_m;
    const double north = beside_m / frame.north_m;
    return to_region(QgsRectangle(box.xMinimum() - east, box.yMinimum() - north, box.xMaximum() + east,
                                  box.yMaximum() + north),
                     design.crs);
}

Table band_rows(const Design& design, const std::vector<double>& levels_m, Findings& findings,
                const Progress& progress) {
    Table rows =
        make_table(compat::WkbType::MultiPolygon, {{"band", QMetaType::Int}, {"lower_m"}, {"upper_m"}});
    if (design.dem_paths.isEmpty() || !design.crs.is_valid()) {
        findings.push_back({.code = "bands_without_dem", .severity = Severity::warning});
        return rows;
    }
    const Dem dem = read_dem(utf8_paths(design.dem_paths), ground_around(design), progress);
    append(findings, dem.findings);
    const Reprojection to_design(crs_of(dem.grid), design.crs);
    const std::vector<ElevationBand> bands = trace_bands(dem, levels_m);
    for (std::size_t i = bands.size(); i-- > 0;) {
        QgsMultiPolygonXY polygons;
        for (const PolygonRings& rings : bands[i].polygons) {
            polygons << QgsPolygonXY();
            for (const Polyline& ring : rings) polygons.last() << to_geometry(ring).asPolyline();
        }
        if (polygons.isEmpty()) continue;
        const QgsGeometry shape = to_design(QgsGeometry::fromMultiPolygonXY(polygons)).value();
        rows.add({static_cast<int>(bands.size() - i), bands[i].lower_m, bands[i].upper_m}, shape);
    }
    return rows;
}

DataTable band_list(const std::vector<double>& levels_m, const std::vector<double>& served_m) {
    DataTable list{.name = "bands",
                   .title = i18n("Elevation bands"),
                   .columns = {{"band", i18n("Band"), 0},
                               {"upper_m", i18n("From (m)"), 1},
                               {"lower_m", i18n("Down to (m)"), 1},
                               {"nodes", i18n("Nodes served"), 0}}};
    for (std::size_t i = levels_m.size(); i-- > 1;) {
        const auto nodes = std::ranges::count_if(
            served_m, [&](double z) { return z <= levels_m[i] && (z > levels_m[i - 1] || i == 1); });
        list.rows.push_back(
            {static_cast<int>(levels_m.size() - i), levels_m[i], levels_m[i - 1], static_cast<int>(nodes)});
    }
    return list;
}

DataTable zone_list(const Design& design, const Analysis& analysis, const std::vector<bool>& service) {
    const Network& network = analysis.system.network;
    DataTable list{.name = "zones",
                   .title = i18n("Zones that serve houses"),
                   .columns = {{"zone", i18n("Fed by")},
                               {"nodes", i18n("Nodes served"), 0},
                               {"demand_lps", i18n("Demand (L/s)"), 3},
                               {"highest_m", i18n("Highest (m)"), 1},
                               {"lowest_m", i18n("Lowest (m)"), 1},
                               {"least_pressure_m", i18n("Minimum pressure (m)"), 2},
                               {"greatest_static_m", i18n("Maximum static (m)"), 2}}};
    for (Zone& zone : find_zones(network, analysis.solution)) {
        std::erase_if(zone.nodes, [&](std::size_t node) { return !service[node]; });
        if (zone.nodes.empty()) continue;
        double demand_m3s = 0;
        std::vector<double> ground_m;
        double least_m = no_limit;
        double greatest_m = -no_limit;
        for (const std::size_t i : zone.nodes) {
            demand_m3s += network.nodes[i].demand_m3s;
            ground_m.push_back(network.nodes[i].elevation_m);
            least_m = std::min(least_m, analysis.solution.head_m[i] - ground_m.back());
            greatest_m = std::max(greatest_m, analysis.static_head_m[i] - ground_m.back());
        }
        const Limits& limits = analysis.system.limits;
        if (least_m < limits.min_pressure_m - pressure_slack_m ||
            greatest_m > limits.max_static_pressure_m + pressure_slack_m)
            list.stressed_rows.push_back(list.rows.size());
        list.rows.push_back({zone_name(design, zone), static_cast<int>(zone.nodes.size()),
                             demand_m3s * litres_per_m3, std::ranges::max(ground_m),
                             std::ranges::min(ground_m), least_m, greatest_m});
    }
    return list;
}

}  // namespace

Section draw_pressure_zones(Design& design, const Progress& progress) {
    const Analysis analysis = solve_design(design);
    const std::vector<bool> service = service_nodes(analysis.system.network, analysis.system.pipes);
    std::vector<double> served_m;
    for (std::size_t i = 0; i < service.size(); ++i) {
        if (service[i]) served_m.push_back(analysis.system.network.nodes[i].elevation_m);
    }
    if (served_m.empty()) throw InputError(Finding{.code = "bands_serve_nobody"});
    const std::vector<double> levels_m = band_levels_m(served_m, design.settings[setting::band_height]);

    Section section{.title = i18n("Pressure zones"),
                    .findings = assumed_defaults(design.settings, {&setting::band_height})};
    design.tables[table::pressure_bands.name] = band_rows(design, levels_m, section.findings, progress);
    const DataTable bands = band_list(levels_m, served_m);
    const DataTable zones = zone_list(design, analysis, service);
    section.summary = i18n("The nodes served lie from %1 m down to %2 m. Bands of %3 m: %4. Zones now: %5.")
                          .arg(shown(std::ranges::max(served_m), 1), shown(std::ranges::min(served_m), 1),
                               design.settings.display(setting::band_height),
                               QString::number(bands.rows.size()), QString::number(zones.rows.size()));
    section.blocks = {
        Paragraph{i18n("As a first guide, each band needs its own reservoir or valve (Carvalho 2023). "
                       "A zone is what one of them feeds in the design as it is.")},
        bands, zones};
    section.outputs = {{"BAND_COUNT", static_cast<int>(bands.rows.size())},
                       {"ZONE_COUNT", static_cast<int>(zones.rows.size())}};
    return section;
}

}  // namespace nascente
