#include "plugin/sheets/siting/surroundings.h"

#include "core/system/consumption.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/credits.h"
#include "plugin/editing/houses.h"
#include "plugin/store/asset_values.h"
#include "plugin/store/catalog.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/least_cost_settings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/standpost_settings.h"

namespace nascente {
namespace {

std::vector<OwnSource> read_own_sources(const InputLayer& layer, const Design& design) {
    // Its other fields may mean anything.
    QgsFields known = layer.table.fields;
    const QStringList wanted{"name",          "source_type", "yield_lps", "static_depth_m", "dynamic_depth_m",
                             "turbidity_ntu", "colour_uh",   "ph"};
    for (int i = 0; i < known.count(); ++i) {
        if (std::ranges::none_of(
                wanted, [&](const QString& name) { return find_field(layer.table.fields, name) == i; }))
            known.rename(i, "other_" + QString::number(i));
    }
    const RecordCodec<NodeRecord> codec(known);
    std::vector<OwnSource> sources;
    for (const QgsFeature& row : rows_in(layer, design.crs)) {
        NodeRecord record = codec.read(row);
        record.id = record.name.isEmpty() ? i18n("Own source %1").arg(row.id()) : record.name;
        record.kind = stored::reservoir;
        record.source_type = record.source_type.trimmed().toLower();
        const Number yield_lps = std::exchange(record.yield_lps, {});
        if (const Findings errors = check_asset(record); !errors.empty()) throw InputError(errors);
        // With no type it is a stream, and the raw water that was entered for the design may be its own.
        if (record.source_type.isEmpty())
            record = with_design_wide_values(record, {.settings = design.settings});
        record.yield_lps = record.catchment_km2 = std::nullopt;
        for (const Point point : point_parts(row.geometry()))
            sources.push_back({point, record.id.toStdString(),
                               yield_lps ? *yield_lps / litres_per_m3 : Number(),
                               source_of(record, design.settings)});
    }
    return sources;
}

std::vector<PolygonRings> read_polygons(const InputLayer& layer, const Crs& crs) {
    std::vector<PolygonRings> polygons;
    for (const QgsFeature& row : rows_in(layer, crs)) {
        if (row.geometry().type() != compat::polygon_geometry) continue;
        for (const QgsGeometry& part : row.geometry().asGeometryCollection()) {
            PolygonRings& rings = polygons.emplace_back();
            for (const QgsPolylineXY& ring : part.asPolygon())
                std::ranges::transform(ring, std::back_inserter(rings.emplace_back()), to_point);
        }
    }
    return polygons;
}

}  // namespace

const NodeRecord* first_site(const Design& design, const QString& kind) {
    const auto found = std::ranges::find_if(
        design.nodes, [&](const NodeRecord& n) { return n.kind == kind && n.role.isEmpty() && n.position; });
    return found == design.nodes.end() ? nullptr : &*found;
}

Findings take_site_houses(Design& design, const SiteLayers& layers) {
    if (design.dem_paths.isEmpty()) throw InputError(Finding{.code = "dem_missing"});
    Findings findings;
    if (!layers.houses.table.rows.isEmpty() && !design.crs.is_valid()) {
        // The middle house, as the first may be a stray.
        const Crs& own = layers.houses.crs;
        static_cast<void>(rows_in(layers.houses, own));  // Refuses a layer with no CRS by name.
        Findings repeated;
        std::vector<House> houses = read_houses(layers.houses, layers.residents_field, own, repeated);
        std::ranges::sort(houses, {}, [](const House& house) { return house.position.x; });
        design.crs = metric_crs(own, houses[houses.size() / 2].position);
    }
    std::vector<House> houses =
        layers.houses.table.rows.isEmpty()
            ? houses_of(design)
            : read_houses(layers.houses, layers.residents_field, design.crs, findings);
    if (houses.empty()) throw InputError(Finding{.code = "sites_without_houses"});
    for (House& house : houses)
        house = {.position = house.position, .residents = house.residents, .elevation_m = house.elevation_m};
    set_houses(design, houses);
    for (const InputLayer* layer : {&layers.houses, &layers.roads}) note_credit(design, *layer);
    append(findings, audit_population(design));
    return findings;
}

void use_catalog_for_hills(Design& design) {
    const auto rows = [](const Table& table) {
        QStringList cells;
        for (const QgsFeature& row : table.rows) {
            for (const QVariant& value : row.attributes())
                cells << (compat::is_null(value) ? QString() : value.toString());
        }
        return cells;
    };
    if (rows(catalog_table(design)) == rows(catalog_table({})))
        design.tables[table::catalog.name] = shipped_catalog("hdpe_classes");
}

Place survey_surroundings(const Design& design, const SiteLayers& layers, const Polyline& more_sites,
                          const Progress& progress) {
    if (!design.crs.is_valid()) throw InputError(Finding{.code = "design_is_schematic"});
    if (design.dem_paths.isEmpty()) throw InputError(Finding{.code = "dem_missing"});
    PlaceInput input{.crs_wkt = design.crs.wkt(),
                     .exclusions = read_polygons(layers.exclusions, design.crs),
                     .sites = more_sites,
                     .search_m = design.settings[setting::search_radius]};
    for (const PolygonRings& building : read_polygons(layers.houses, design.crs)) {
        if (!building.empty() && !building.front().empty()) input.footprints.push_back(building.front());
    }
    const double usual_residents = design.settings[setting::residents];
    for (const House& house : houses_of(design))
        input.houses.push_back({house.position, house.residents.value_or(usual_residents)});
    for (const QgsFeature& row : rows_in(layers.roads, design.crs))
        std::ranges::move(line_parts(row.geometry()), std::back_inserter(input.roads));
    for (const OwnSource& source : read_own_sources(layers.own_sources, design))
        input.sites.push_back(source.position);
    for (const NodeRecord& node : design.nodes) {
        if (node.is_source() && node.position) input.sites.push_back(*node.position);
    }
    const auto in_true_metres = [&](Point point) { return metric_crs(design.crs, point) == design.crs; };
    if (std::ranges::none_of(input.sites, in_true_metres) &&
        std::ranges::none_of(input.houses, in_true_metres, &Dwelling::position)) {
        throw InputError(
            Finding{.code = "design_not_in_metres", .texts = {{"crs", design.crs.name().toStdString()}}});
    }
    return survey_place(utf8_paths(design.dem_paths), std::move(input), progress);
}

ProposalOptions proposal_options(const Design& design, const SiteLayers& layers) {
    const Settings& settings = design.settings;
    return {parameters_of(design),
            layout_options_of(settings),
            settings[setting::proposal_sizing],
            read_own_sources(layers.own_sources, design),
            settings[setting::stream_intakes],
            static_cast<std::size_t>(settings[setting::most_tanks]),
            static_cast<std::size_t>(settings[setting::most_sources]),
            settings[setting::service]};
}

}  // namespace nascente
