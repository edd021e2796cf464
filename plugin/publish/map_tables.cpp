#include "plugin/publish/map_tables.h"

#include <QSet>
#include <numbers>

#include "core/geometry/polyline.h"
#include "plugin/common/round_numbers.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/analysis/house_results.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/ground.h"
#include "plugin/editing/houses.h"
#include "plugin/publish/map_marks.h"
#include "plugin/sheets/siting/candidates.h"
#include "plugin/sheets/terrain/tables.h"
#include "plugin/sheets/works/source_catchment.h"
#include "plugin/sheets/zones/zones.h"
#include "plugin/store/asset_values.h"
#include "plugin/store/materials.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/terrain_settings.h"
#include "plugin/store/survey.h"
#include "raster/dem/extract.h"
#include "raster/gdal/writer.h"

namespace nascente {
namespace {

/// Without the rows that have no shape.
Table table_on_sheet(const Table& table, const Crs& from, const MapSet& set) {
    const Reprojection reproject(from, set.crs);
    Table moved{table.geometry, table.fields};
    for (const QgsFeature& row : table.rows) {
        if (row.geometry().isEmpty()) continue;
        const std::optional<QgsGeometry> shape = reproject(row.geometry());
        if (!shape) refuse_outside(set.crs.about(), to_point(row.geometry().boundingBox().center()));
        moved.add(row.attributes(), *shape);
    }
    return moved;
}

template <class Keep>
Table rows_that(const Table& table, const Keep& keep) {
    Table kept{table.geometry, table.fields};
    std::ranges::copy_if(table.rows, std::back_inserter(kept.rows), keep);
    return kept;
}

struct MapZone {
    int number = 0;  ///< 0 if it serves no house.
    QString fed_by;
};

/// By node. Only the zones that serve houses are counted.
QHash<QString, MapZone> zones_on_sheet(const Design& design) {
    QSet<QString> served;
    for (const QgsFeature& row : design.table(table::node_results).rows) {
        if (QStringList{"ok", "low", "high"}.contains(row.attribute("state").toString()))
            served << row.attribute("id").toString();
    }
    const QgsFeatureList rows = design.table(table::node_zones).rows;
    QHash<QString, int> numbers;
    for (const QgsFeature& row : rows) {
        const QString zone = row.attribute("zone").toString();
        if (served.contains(row.attribute("id").toString()) && !numbers.contains(zone))
            numbers.insert(zone, static_cast<int>(numbers.size()) + 1);
    }
    QHash<QString, MapZone> zones;
    for (const QgsFeature& row : rows)
        zones[row.attribute("id").toString()] = {numbers.value(row.attribute("zone").toString()),
                                                 row.attribute("zone").toString()};
    return zones;
}

Table sheet_pipes(const Design& design) {
    Table pipes = make_table(compat::WkbType::LineString, {{"id", QMetaType::QString},
                                                           {"material", QMetaType::QString},
                                                           {"size_mm"},
                                                           {"is_nominal", QMetaType::Int},
                                                           {"length_m"},
                                                           {"flow_lps"},
                                                           {"velocity_ms"},
                                                           {"zone", QMetaType::Int},
                                                           {"fed_by", QMetaType::QString},
                                                           {"in_works", QMetaType::Bool},
                                                           {"existing", QMetaType::Bool},
                                                           {"class_mpa"}});
    const QgsFeatureList results = design.table(table::link_results).rows;
    const QHash<QString, MapZone> zones = zones_on_sheet(design);
    const auto nodes = index_by_id(design.nodes);
    for (int i = 0; i < results.size(); ++i) {
        const LinkRecord& link = design.links[i];
        if (link.kind != stored::pipe) continue;
        const MapZone zone =
            zones.value(design.nodes[nodes[link.from_node]].is_source() ? link.to_node : link.from_node);
        pipes.add({link.id, catalog_text(link.material), link.nominal_mm.value_or(link.bore_mm.value_or(0)),
                   link.nominal_mm ? 1 : 0, results[i].attribute("length_m"),
                   std::abs(results[i].attribute("flow_lps").toDouble()), results[i].attribute("velocity_ms"),
                   zone.number, zone.fed_by, !link.role.isEmpty(), link.existing,
                   cell(or_nan(link.pressure_class_mpa))},
                  geometry_of(link));
    }
    return pipes;
}

Table sheet_junctions(const Design& design) {
    Table junctions = make_table(compat::WkbType::Point, {{"id", QMetaType::QString},
                                                          {"elevation_m"},
                                                          {"pressure_m"},
                                                          {"static_pressure_m"},
                                                          {"state", QMetaType::QString},
                                                          {"accessory", QMetaType::QString}});
    const QgsFeatureList results = design.table(table::node_results).rows;
    for (int i = 0; i < results.size(); ++i) {
        const NodeRecord& node = design.nodes[i];
        if (node.is_source() || !node.role.isEmpty()) continue;
        junctions.add(
            {node.id, results[i].attribute("elevation_m"), results[i].attribute("pressure_m"),
             results[i].attribute("static_pressure_m"), results[i].attribute("state"), node.accessory},
            geometry_of(node));
    }
    return junctions;
}

QString source_caption(const NodeRecord& node, const Settings& settings) {
    const double level_m = node.elevation_m.value_or(0) + node.level_m.value_or(0);
    const double depth_m = depth_when_full_m(node, settings);
    // An EPANET tank's level is that at the start, and no floor.
    QStringList lines = depth_m > 0 && !node.max_level_m
                            ? QStringList{i18n("Full %1 m").arg(shown(level_m + depth_m, 1)),
                                          i18n("Floor %1 m").arg(shown(level_m, 1))}
                            : QStringList{i18n("Water level %1 m").arg(shown(level_m, 1))};
    if (node.level_m.value_or(0) != 0)
        lines << i18n("Ground %1 m").arg(shown(node.elevation_m.value_or(0), 1));
    if (node.volume_m3) lines << shown(*node.volume_m3, *node.volume_m3 < 5 ? 2 : 0) + " m³";
    return lines.join('\n');
}

/// The treatment and the pumps of the works stand within metres of their intake or reservoir, so their
/// symbols are set aside by `east_mm` and `north_mm`.
Table sheet_works(const Design& design) {
    constexpr double aside_mm = 4.8;
    Table works = make_table(compat::WkbType::Point, {{"id", QMetaType::QString},
                                                      {"name", QMetaType::QString},
                                                      {"kind", QMetaType::QString},
                                                      {"caption", QMetaType::QString},
                                                      {"east_mm"},
                                                      {"north_mm"},
                                                      {"angle"},
                                                      {"existing", QMetaType::Bool}});
    for (const NodeRecord& node : design.nodes) {
        if (node.is_standpost()) {
            const QString caption =
                i18n("%1 houses, %2 users")
                    .arg(shown(node.standpost_houses.value_or(0), 0),
                         shown(node.standpost_users.value_or(0), 0)) +
                '\n' +
                i18n("Taps: %1; mean walk %2 m")
                    .arg(shown(node.taps.value_or(0), 0), shown(node.standpost_walk_m.value_or(0), 0));
            works.add({node.id, node.name, "standpost", caption, 0.0, 0.0, 0.0, node.existing},
                      geometry_of(node));
        }
        const bool treats = node.role == stored::treatment;
        if (!node.is_source() && !treats) continue;
        const QString caption =
            node.is_source() ? source_caption(node, design.settings) : i18n("Chlorination");
        works.add({node.id, node.name, treats ? stored::treatment : site_symbol(node),
                   node.existing ? i18n("Existing") + '\n' + caption : caption, treats ? -aside_mm : 0.0, 0.0,
                   0.0, node.existing},
                  geometry_of(node));
    }
    const QgsFeatureList results = design.table(table::link_results).rows;
    for (int i = 0; i < results.size(); ++i) {
        const LinkRecord& link = design.links[i];
        if (link.kind == stored::pipe || link.path.size() < 2) continue;
        const QgsGeometry middle = to_geometry(position_along(link.path, line_length(link.path) / 2).point);
        const double angle =
            std::atan2(link.path.front().y - link.path.back().y, link.path.back().x - link.path.front().x) *
            180 / std::numbers::pi;
        if (link.kind == stored::pump) {
            const bool in_place = link.role.isEmpty() || link.role == stored::booster;
            const QString duty = i18n("%1 L/s at %2 m")
                                     .arg(shown(results[i].attribute("flow_lps").toDouble(), 2),
                                          shown(-results[i].attribute("loss_m").toDouble(), 1));
            works.add({link.id, link.name.startsWith("Generic ") ? QString() : link.name, "pump",
                       results[i].attribute("state") == "closed" ? QString() : duty, 0.0,
                       in_place ? 0.0 : -aside_mm, in_place ? angle : 0.0, link.existing},
                      middle);
        } else if (!link.is_reducing_valve() || link.status == stored::held_open) {
            works.add({link.id, link.name, "valve",
                       link.status == stored::held_open ? i18n("Valve held wide open") : device_name(link),
                       0.0, 0.0, angle, link.existing},
                      middle);
        } else if (link.setting_m == 0) {
            works.add({link.id, link.name, "break_tank", QString(), 0.0, 0.0, 0.0, link.existing}, middle);
        } else {
            works.add(
                {link.id, link.name, "valve", i18n("Set to %1 m").arg(shown(link.setting_m.value_or(0), 1)),
                 0.0, 0.0, angle, link.existing},
                middle);
        }
    }
    return works;
}

Table sheet_sites(const Design& design) {
    Table sites =
        make_table(compat::WkbType::Point, {{"kind", QMetaType::QString}, {"rank", QMetaType::Int}});
    for (const QgsFeature& row : design.table(table::intake_sites).rows)
        sites.add({"intake", row.attribute("rank")}, row.geometry());
    for (const QgsFeature& row : design.table(table::reservoir_sites).rows)
        sites.add({"tank", row.attribute("rank")}, row.geometry());
    return sites;
}

Dem write_relief(const MapSet& set, const QString& ground, const QgsRectangle& box, double cells_across) {
    const std::string path = set.relief_path(ground).toStdString();
    write_dem_extract(utf8_paths(set.design.dem_paths),
                      {box.xMinimum(), box.yMinimum(), box.xMaximum(), box.yMaximum()}, set.crs.wkt(),
                      std::max(box.width(), box.height()) / cells_across, path);
    Dem relief = read_dem({path});
    if (!has_survey(set.design)) return relief;
    Ground(set.design).overlay_survey(relief);
    write_raster(relief.grid, relief.elevation_m, "m", path);
    return relief;
}

}  // namespace

void add_network_tables(MapSet& set) {
    const Design& design = set.design;
    set.tables["pipes"] = sheet_pipes(design);
    set.tables["existing"] = rows_that(
        set.tables["pipes"], [](const QgsFeature& row) { return row.attribute("existing").toBool(); });
    set.tables["junctions"] = sheet_junctions(design);
    set.tables["small_valves"] = sheet_small_valves(design);
    set.tables["stakes"] = sheet_stakes(design);
    set.tables["works"] = sheet_works(design);
    set.tables["velocities"] = rows_that(design.table(table::link_results), [](const QgsFeature& row) {
        return row.attribute("kind") == stored::pipe && row.attribute("role").toString().isEmpty();
    });
    set.tables["pressures"] = rows_that(design.table(table::node_results), [](const QgsFeature& row) {
        const QString state = row.attribute("state").toString();
        return state == "low" || state == "high" ||
               ((state == "ok" || state == "main") && !row.attribute("at_device").toBool());
    });
    set.tables["failing_houses"] = failing_houses(design);
    if (std::ranges::none_of(set.rows("pipes"), &QgsFeature::hasGeometry))
        throw InputError(Finding{.code = "nothing_to_draw"});
    set.crs = metric_crs(design.crs, to_point(bounds_of_tables(set, {"pipes"}).center()));
    for (Table& table : set.tables) table = table_on_sheet(table, design.crs, set);
}

void add_nearby_shapes(MapSet& set, const QString& table, const InputLayer& layer, const QgsRectangle& box) {
    Table shapes = make_table(
        QgsWkbTypes::multiType(QgsWkbTypes::flatType(QgsWkbTypes::linearType(layer.table.geometry))), {});
    for (const QgsFeature& row : rows_in(layer, set.crs)) {
        QgsGeometry shape = row.geometry();
        if (shape.isEmpty() || !shape.boundingBoxIntersects(box)) continue;
        shape.convertToStraightSegment();
        shape.get()->dropZValue();
        shape.get()->dropMValue();
        shape.convertToMultiType();
        shapes.add({}, shape);
    }
    set.tables[table] = shapes;
}

void add_source_tables(MapSet& set, const Progress& progress) {
    const Design& design = set.design;
    set.tables["sites"] = table_on_sheet(sheet_sites(design), design.crs, set);
    const NodeRecord* intake = first_site(design, stored::reservoir);
    const NodeRecord* site = intake != nullptr ? intake : first_site(design, stored::tank);
    if (site == nullptr) return;
    const auto drainage = drainage_near(design, *site->position, progress.part(0, 0.8));
    const Crs dem_crs = crs_of(drainage->grid);
    // A spring or a borehole has no catchment that the DEM could show, and one that was entered is not the
    // DEM's.
    Table catchments;
    for (const NodeRecord& node : design.nodes) {
        if (node.kind != stored::reservoir || !node.position || site_symbol(node) != "intake") continue;
        const NodeRecord stream = with_design_wide_values(node, design);
        if (stream.yield_lps || stream.catchment_km2) continue;
        const Table own = table_on_sheet(
            catchment_table(catchment_at(design, *node.position, progress.part(0.8, 0.9))), dem_crs, set);
        catchments = {own.geometry, own.fields, catchments.rows + own.rows};
        set.tables["catchment"] = catchments;
    }
    const Table streams = stream_table(
        trace_streams(*drainage, design.settings[setting::stream_threshold], progress.part(0.9, 1)));
    const QgsRectangle box = bounds_of_tables(set, {"pipes", "sites", "catchment"});
    const Extent around = Reprojection(
        set.crs, dem_crs)(to_region(box.buffered(std::max(box.width(), box.height())), set.crs).extent);
    const QgsRectangle vicinity(around.west, around.south, around.east, around.north);
    set.tables["streams"] = table_on_sheet(
        rows_that(streams,
                  [&](const QgsFeature& row) { return row.geometry().boundingBoxIntersects(vicinity); }),
        dem_crs, set);
    // They run from cell to cell.
    for (QgsFeature& row : set.tables["streams"].rows) row.setGeometry(row.geometry().smooth(2));
}

void add_ground_tables(MapSet& set, const Progress& progress) {
    // The resampled cells are finer than the DEM's, which cannot support contours under a twentieth of a
    // cell.
    const double finest_m = ElevationSampler(utf8_paths(set.design.dem_paths)).coarsest_cell_m() / 20;
    const auto trace = [&](const QString& ground, const Dem& dem, double wanted_m, const Progress& part) {
        double interval_m = round_step_below(std::max(wanted_m, 1.0));
        for (const double coarser_m : {2.0, 5.0}) {
            if (interval_m < finest_m) interval_m = std::max(interval_m, coarser_m);
        }
        set.contour_interval_m[ground] = interval_m;
        set.tables["contours_" + ground] = contour_table(trace_contours(dem, interval_m, part), interval_m);
    };
    // Wider than the windows, so that the planner can pan a little in a layout.
    constexpr double wider = 1.15;
    const Sheet& general = set.first(SheetKind::general);
    QgsRectangle box = general.extent.scaled(wider);
    for (const Sheet& sheet : set.sheets) {
        if (sheet.kind == SheetKind::plan || sheet.kind == SheetKind::index)
            box.combineExtentWith(sheet.extent.scaled(wider));
    }
    const Dem ground = write_relief(set, "general", box, 700);
    const double interval_m = contour_interval_m(ground);
    trace("general", ground, interval_m, progress.part(0.1, 0.3));
    // A plan sheet has its contours twice as far apart on paper, to leave room for its labels.
    trace("plan", ground, interval_m * std::min(1.0, 2.5 * set.first(SheetKind::plan).scale / general.scale),
          progress.part(0.3, 0.7));
    const Dem terrain = write_relief(set, "terrain", set.first(SheetKind::terrain).extent.scaled(wider), 600);
    trace("terrain", terrain, contour_interval_m(terrain), progress.part(0.8, 1));
}

QgsRectangle bounds_of_tables(const MapSet& set, const QStringList& tables) {
    Polyline corners;
    for (const QString& table : tables) {
        for (const QgsFeature& row : set.rows(table)) {
            if (!row.hasGeometry()) continue;
            const QgsRectangle box = row.geometry().boundingBox();
            corners.insert(corners.end(),
                           {{box.xMinimum(), box.yMinimum()}, {box.xMaximum(), box.yMaximum()}});
        }
    }
    return to_geometry(corners).boundingBox();
}

QString size_text(const QgsFeature& pipe) {
    const double size_mm = pipe.attribute("size_mm").toDouble();
    const QString number = shown(size_mm, size_mm == std::round(size_mm) ? 0 : 1);
    return pipe.attribute("is_nominal").toBool() ? number : "Ø" + number;
}

QString works_name(const QString& kind) {
    return QMap<QString, QString>{{stored::well, i18n("Well")},
                                  {stored::spring, i18n("Spring")},
                                  {stored::connection, i18n("Metered connection")},
                                  {"intake", i18n("Intake")},
                                  {"standpost", i18n("Standpost")},
                                  {"tank", i18n("Storage reservoir")},
                                  {"treatment", i18n("Treatment")},
                                  {"pump", i18n("Pump")},
                                  {"valve", i18n("Control valve")},
                                  {"break_tank", i18n("Break-pressure tank")},
                                  {stored::washout, i18n("Washout")},
                                  {stored::air_valve, i18n("Air valve")}}
        .value(kind);
}

}  // namespace nascente
