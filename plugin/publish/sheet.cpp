#include "plugin/publish/sheet.h"

#include <QFileInfo>

#include "core/common/units.h"
#include "core/geometry/box_index.h"
#include "core/geometry/tiling.h"
#include "core/system/consumption.h"
#include "plugin/common/round_numbers.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/houses.h"
#include "plugin/publish/drawings/drawings.h"
#include "plugin/publish/map_labels.h"
#include "plugin/publish/map_tables.h"
#include "plugin/publish/profile_sheets.h"
#include "plugin/store/geopackage.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// The least that a sheet shows of the ground beyond the pipes that it is for.
constexpr double tile_overlap_mm = 10;

Sheet sheet_around(const MapSet& set, SheetKind kind, const QString& subject, const QgsPointXY& centre,
                   double scale) {
    const QSizeF window_m = set.frame.map_mm.size() * scale / mm_per_m;
    return {kind, subject, QgsRectangle::fromCenterAndSize(centre, window_m.width(), window_m.height()),
            scale};
}

double scale_that_fits(const MapSet& set, const QgsRectangle& box, double margin_mm = tile_overlap_mm) {
    const QSizeF room_mm = set.frame.map_mm.size() - QSizeF(2, 2) * margin_mm;
    const double largest_scale = set.crs.is_valid() ? 500 : 1e-3;
    return round_scale(std::max({mm_per_m * box.width() / room_mm.width(),
                                 mm_per_m * box.height() / room_mm.height(), largest_scale}));
}

Sheet sheet_of_box(const MapSet& set, SheetKind kind, const QString& subject, const QgsRectangle& box) {
    return sheet_around(set, kind, subject, box.center(), scale_that_fits(set, box));
}

/// It shows the whole catchment, unless the network would then shrink to a speck.
Sheet terrain_sheet(const MapSet& set) {
    constexpr double most_shrinking = 8;
    const QgsRectangle sites = bounds_of_tables(set, {"pipes", "works", "sites"});
    const QgsRectangle all = bounds_of_tables(set, {"pipes", "works", "sites", "catchment"});
    const double scale = scale_that_fits(set, sites);
    return scale_that_fits(set, all) <= most_shrinking * scale
               ? sheet_of_box(set, SheetKind::terrain, i18n("Terrain and sites"), all)
               : sheet_around(set, SheetKind::terrain, i18n("Terrain and sites"), sites.center(),
                              round_scale(2 * scale));
}

struct PlanTile {
    QgsRectangle edge;
    QgsPointXY middle;  ///< Of the pipes within it, on which its sheet is centred.
};

std::vector<PlanTile> tiles_at_scale(const MapSet& set, double scale) {
    const double metres_per_mm = scale / mm_per_m;
    Polyline points;
    for (const char* table : {"pipes", "works"}) {
        for (const QgsFeature& row : set.rows(table)) {
            const QgsGeometry dense = row.geometry().densifyByDistance(metres_per_mm * tile_overlap_mm / 2);
            const QgsGeometry& shape = dense.isEmpty() ? row.geometry() : dense;
            for (auto vertex = shape.vertices_begin(); vertex != shape.vertices_end(); ++vertex)
                points.push_back({(*vertex).x(), (*vertex).y()});
        }
    }
    const QSizeF tile_m = (set.frame.map_mm.size() - QSizeF(2, 2) * tile_overlap_mm) * metres_per_mm;
    std::vector<PlanTile> tiles;
    for (const Extent& tile : tile_points(points, tile_m.width(), tile_m.height())) {
        const QgsRectangle edge(tile.west, tile.south, tile.east, tile.north);
        Polyline within;
        std::ranges::copy_if(
            points, std::back_inserter(within),
            [box = edge.buffered(metres_per_mm)](Point point) { return box.contains(to_qgs(point)); });
        const Extent held = box_around(within);
        tiles.push_back({edge, {(held.west + held.east) / 2, (held.south + held.north) / 2}});
    }
    return tiles;
}

/// Adds the plan sheets, their index if there are several, and the table of their tiles.
void add_plan_sheets(MapSet& set, double general_scale) {
    constexpr double usual_scale = 2000;
    constexpr std::size_t most_by_default = 60;
    constexpr std::size_t most_sheets = 400;
    const Number asked = set.design.settings[setting::plan_scale];
    double scale = !set.crs.is_valid() ? general_scale
                   : asked             ? std::round(*asked)
                                       : std::min(usual_scale, general_scale);
    std::vector<PlanTile> tiles = tiles_at_scale(set, scale);
    while (!asked && tiles.size() > most_by_default) {
        scale = round_scale(scale * 1.01);
        tiles = tiles_at_scale(set, scale);
    }
    if (tiles.size() > most_sheets) {
        throw InputError(Finding{.code = "plan_sheets_too_many",
                                 .values = {{"scale", scale},
                                            {"count", static_cast<double>(tiles.size())},
                                            {"most", static_cast<double>(most_sheets)}}});
    }
    const std::size_t index = set.sheets.size();
    if (tiles.size() > 1) set.sheets.emplace_back();
    Table& table = set.tables["tiles"] = make_table(compat::WkbType::Polygon, {{"sheet", QMetaType::Int}});
    for (const PlanTile& tile : tiles) {
        const QString subject =
            tiles.size() == 1 ? i18n("Plan")
                              : i18n("Plan, part %1 of %2").arg(table.rows.size() + 1).arg(tiles.size());
        set.sheets.push_back(sheet_around(set, SheetKind::plan, subject, tile.middle, scale));
        table.add({static_cast<int>(set.sheets.size())}, QgsGeometry::fromRect(tile.edge));
    }
    if (tiles.size() == 1) return;
    const QgsRectangle all = bounds_of_tables(set, {"tiles"});
    set.sheets[index] = sheet_around(set, SheetKind::index, i18n("Index of the plan sheets"), all.center(),
                                     scale_that_fits(set, all, 2));
}

QString head_loss_note(const Settings& settings) {
    QString law = settings.display(setting::head_loss_law);
    if (settings[setting::head_loss_law] == HeadLossLaw::darcy_weisbach)
        law += ", " + settings.display(setting::friction);
    return i18n("Head loss by %1.").arg(law);
}

QStringList terrain_notes(const MapSet& set, const Sheet& sheet) {
    QStringList notes;
    for (const QgsFeature& catchment : set.rows("catchment")) {
        const QString area = shown(catchment.attribute("area_km2").toDouble(), 2);
        notes << (catchment.attribute("incomplete").toBool()
                      ? i18n(
                            "The intake drains at least %1 km²: the DEM's edge or a void cuts its catchment.")
                            .arg(area)
                      : i18n("The intake drains %1 km².").arg(area));
        if (!sheet.extent.contains(catchment.geometry().boundingBox()))
            notes << i18n("The catchment runs off the sheet.");
    }
    if (!set.rows("streams").isEmpty()) notes << i18n("Streams are derived from the DEM, and may be dry.");
    if (!set.rows("sites").isEmpty()) notes << i18n("Candidate sites are numbered from the best.");
    return notes;
}

QStringList notes_of_kind(const MapSet& set, const Sheet& sheet) {
    double length_m = 0;
    for (const LinkRecord& link : set.design.links)
        length_m += link.kind == stored::pipe ? link.length_m.value_or(0) : 0;
    const QString moment = steady_moment(set.design.settings);
    const auto totals = [&] {
        const DemandCourse demand = total_demand(sketch_of(set.design));
        QString now = i18n("%1 m of pipe, carrying %2 L/s %3.")
                          .arg(shown(length_m, 0), shown(demand.start_m3s * litres_per_m3, 2), moment);
        if (demand.varies)
            now += ' ' + i18n("The demand peaks at %1 L/s.").arg(shown(demand.peak_m3s * litres_per_m3, 2));
        return now;
    };
    const bool bores = std::ranges::any_of(
        set.rows("pipes"), [](const QgsFeature& pipe) { return !pipe.attribute("is_nominal").toBool(); });
    const QString sizes =
        bores ? i18n("Sizes are in mm; Ø marks a bore.") : i18n("Sizes are nominal, in mm.");
    switch (sheet.kind) {
        case SheetKind::terrain:
            return terrain_notes(set, sheet);
        case SheetKind::general:
            return {totals(), sizes, i18n("The plan sheets label every pipe and node.")};
        case SheetKind::velocities:
            return {totals(), i18n("Arrows show the flow. Width shows the bore."),
                    head_loss_note(set.design.settings)};
        case SheetKind::zones:
            return {i18n("A zone is what one reservoir or valve feeds."),
                    i18n("Nodes: ID, and pressure %1.").arg(moment), head_loss_note(set.design.settings)};
        case SheetKind::index:
            return {i18n("Each frame bears the number of its sheet."),
                    i18n("The plan sheets are at 1:%1.").arg(shown(set.first(SheetKind::plan).scale, 0))};
        case SheetKind::plan:
            return {i18n("Pipes: ID, material, size, class and length."), sizes,
                    i18n("Stakes are 20 m apart, from the source or reservoir."),
                    i18n("Nodes: ID, elevation z and pressure p."),
                    i18n("Both are in m; p is %1.").arg(moment)};
        case SheetKind::profile:
        case SheetKind::drawing:
            break;
    }
    return {};
}

void finish_sheets(MapSet& set) {
    const Design& design = set.design;
    const auto failures = count_failures(set.findings);
    const auto surveyed = std::ranges::count_if(design.nodes, &NodeRecord::is_surveyed);
    int number = 0;
    for (Sheet& sheet : set.sheets) {
        sheet.number = ++number;
        if (!sheet.has_map()) continue;
        QStringList notes = notes_of_kind(set, sheet);
        if (!design.dem_paths.isEmpty() && std::cmp_less(surveyed, design.nodes.size())) {
            notes << i18n("Surveyed nodes: %1 of %2. Survey before building.")
                         .arg(shown(surveyed, 0), shown(design.nodes.size(), 0));
        }
        notes << (failures == 0 ? i18n("No limit is broken.")
                                : i18n("LIMITS BROKEN: %1. See the calculation report.").arg(failures));
        sheet.notes = notes.join('\n');
        if (!set.crs.is_valid()) sheet.scale_text = i18n("none");
    }
}

/// Whether `work` succeeded. A map is worth printing without its terrain.
bool despite_the_dem(MapSet& set, const std::function<void()>& work) {
    try {
        work();
        return true;
    } catch (const InputError& error) {
        for (Finding finding : error.findings()) {
            finding.severity = Severity::warning;
            if (std::ranges::count(set.findings, finding.code, &Finding::code) == 0)
                set.findings.push_back(finding);
        }
        return false;
    }
}

void add_network_sheets(MapSet& set) {
    const QgsRectangle box = bounds_of_tables(set, {"pipes", "works"});
    set.sheets.push_back(sheet_of_box(set, SheetKind::general, i18n("General plan"), box));
    set.sheets.push_back(sheet_of_box(set, SheetKind::velocities,
                                      i18n("Velocities %1").arg(steady_moment(set.design.settings)), box));
    set.sheets.push_back(sheet_of_box(set, SheetKind::zones, i18n("Pressure zones"), box));
    add_plan_sheets(set, set.sheets.back().scale);
}

}  // namespace

QString title_of(const Design& design) {
    const QString title = design.settings[setting::title];
    return title.isEmpty() ? i18n("Water supply network") : title;
}

MapSet prepare_map_set(Design design, const InputLayer& houses, const InputLayer& roads,
                       const SheetFrame& frame, const QString& folder, const Progress& progress) {
    MapSet set{.frame = frame, .folder = folder, .findings = solve_design(design).findings};
    for (const InputLayer* layer : {&houses, &roads}) note_credit(design, *layer);
    set.credits = data_credits(design);
    set.design = std::move(design);
    append(set.findings, frame.findings);
    add_network_tables(set);

    bool has_terrain = set.crs.is_valid() && !set.design.dem_paths.isEmpty();
    if (has_terrain) {
        despite_the_dem(set, [&] { add_source_tables(set, progress.part(0.05, 0.3)); });
        set.sheets.push_back(terrain_sheet(set));
        add_network_sheets(set);
        has_terrain = despite_the_dem(set, [&] { add_ground_tables(set, progress.part(0.3, 0.6)); });
    }
    if (!has_terrain) {
        set.sheets.clear();
        add_network_sheets(set);
    }
    if (set.crs.is_valid()) {
        if (!has_terrain)
            set.findings.push_back({.code = "sheet_without_terrain", .severity = Severity::warning});
        // A region's roads would make the files huge.
        QgsRectangle vicinity = set.sheets.front().extent;
        for (const Sheet& sheet : set.sheets) vicinity.combineExtentWith(sheet.extent.scaled(1.5));
        const InputLayer own_houses{{}, set.design.crs, set.design.table(table::houses)};
        add_nearby_shapes(set, "houses", houses.table.rows.isEmpty() ? own_houses : houses, vicinity);
        add_nearby_shapes(set, "roads", roads, vicinity);
    }
    progress.report(0.65);
    for (const ProfilePage& page : profile_pages(set.design, frame.profile_mm)) {
        set.sheets.push_back(
            {.kind = SheetKind::profile, .subject = page.title, .scale_text = page.scales, .svg = page.svg});
    }
    for (const DrawnPage& page : drawing_pages(set.design, frame.profile_mm, set.findings))
        set.sheets.push_back({.kind = SheetKind::drawing,
                              .subject = page.title,
                              .scale_text = page.scale_text,
                              .svg = page.svg});
    finish_sheets(set);
    add_label_table(set, progress.part(0.7, 0.95));

    GeoPackage file(set.tables_path(), GeoPackage::Mode::create);
    for (auto table = set.tables.cbegin(); table != set.tables.cend(); ++table) {
        if (!table->rows.isEmpty()) file.write(table.key(), *table, set.crs);
    }
    file.commit();
    return set;
}

}  // namespace nascente
