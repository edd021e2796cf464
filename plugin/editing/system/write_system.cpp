#include "plugin/editing/system/write_system.h"

#include "plugin/editing/gestures.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/reconcile.h"
#include "plugin/store/catalog.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/pairs.h"

namespace nascente {
namespace {

NodeRecord new_node(const Node& node, const NodeDetails& details) {
    NodeRecord record{.position = details.position,
                      .kind = word_for(node.kind, stored::node_kinds),
                      .name = qt(details.name),
                      .role = word_for(details.role, stored::roles),
                      .anchor = qt(details.anchor),
                      .existing = details.existing};
    // An elevation that is typed counts as surveyed.
    if (details.elevation_source != ElevationSource::terrain) record.elevation_m = node.elevation_m;
    if (details.elevation_source == ElevationSource::interpolated)
        record.elevation_source = stored::interpolated;
    return record;
}

void write_source(NodeRecord& record, const Source& source) {
    if (source.type != SourceType::stream) record.source_type = word_for(source.type, stored::source_types);
    record.static_depth_m = source.static_depth_m;
    record.dynamic_depth_m = source.dynamic_depth_m;
    record.yield_lps =
        source.yield_m3s ? Number(to_millimetre(*source.yield_m3s * 1e6) / litres_per_m3) : Number();
    record.catchment_km2 = source.catchment_km2;
    record.turbidity_ntu = source.water.turbidity_ntu;
    record.colour_uh = source.water.colour_uh;
    record.ph = source.water.ph;
}

/// Of a node that is no junction.
void write_asset(NodeRecord& record, const System& before, const System& after, std::size_t node) {
    if (const StorageTank* tank = after.tank_at(node)) {
        record.volume_m3 = tank->volume_m3;
        record.sized_volume_m3 = tank->keeps_volume ? Number() : tank->volume_m3;
    }
    const Source* source = after.source_at(node);
    const std::optional<std::size_t> row = after.nodes[node].row;
    const Source* was = row ? before.source_at(*row) : nullptr;
    if (source != nullptr &&
        (was == nullptr || was->type != source->type || was->yield_m3s != source->yield_m3s))
        write_source(record, *source);
}

std::vector<NodeRecord> written_nodes(const Design& design, const System& before, const System& after) {
    const NodeDetails blank;
    std::vector<NodeRecord> records;
    for (std::size_t i = 0; i < after.nodes.size(); ++i) {
        const NodeDetails& now = after.nodes[i];
        if (!now.row && !now.position) continue;
        const NodeDetails& was = now.row ? before.nodes[*now.row] : blank;
        NodeRecord& record =
            records.emplace_back(now.row ? design.nodes[*now.row] : new_node(after.network.nodes[i], now));
        record.id = qt(after.network.nodes[i].id);
        record.level_m = now.level_m;
        if (now.taps != was.taps) record.taps = now.taps;
        if (now.accessory != was.accessory) record.accessory = word_for(now.accessory, stored::accessories);
        if (now.point_demand_m3s != was.point_demand_m3s) {
            record.point_demand_lps = now.point_demand_m3s * litres_per_m3;
            record.demand_lps =
                record.demand_lps.value_or(0) + (now.point_demand_m3s - was.point_demand_m3s) * litres_per_m3;
        }
        if (now.role == Role::treatment)
            record.kind = word_for(after.network.nodes[i].kind, stored::node_kinds);
        if (after.network.nodes[i].has_fixed_head()) write_asset(record, before, after, i);
    }
    return records;
}

void write_link(LinkRecord& record, const Link& was, const LinkDetails& was_details, const Link& now,
                const LinkDetails& details, const std::vector<CatalogEntry>& catalog) {
    record.id = qt(now.id);
    record.path = details.path;
    record.name = qt(details.name);
    if (now.kind != was.kind) record.kind = word_for(now.kind, stored::link_kinds);
    if (details.role != was_details.role) record.role = word_for(details.role, stored::roles);
    if (details.length_entered && !std::isnan(now.length_m)) record.length_m = now.length_m;
    if (now.kind == LinkKind::valve && !details.row) {
        record.setting_m = now.valve_setting_m;
        if (now.bore_m > 0) record.bore_mm = to_millimetre(now.bore_m * mm_per_m);
    } else if (details.size && (details.size != was_details.size || now.roughness != was.roughness)) {
        give_size(record, catalog[*details.size]);
    }
    if (now.reduces_pressure() && now.valve_setting_m != was.valve_setting_m)
        record.setting_m = now.valve_setting_m;
    record.existing = details.existing;
    record.paved = details.paved;
    record.set_gates(details.gates);
    if (details.stream_crossings != record.stream_crossings.value_or(0))
        record.stream_crossings = details.stream_crossings;
    if (details.road_crossings != record.road_crossings.value_or(0))
        record.road_crossings = details.road_crossings;
    if (now.pump_curve != was.pump_curve) {
        record.pump_curve = pump_curve_text(now.pump_curve);
        record.pump_speed = record.pump_power_kw = std::nullopt;
    }
    if (details.role != Role::none && now.minor_loss_k != was.minor_loss_k)
        record.minor_loss_k = now.minor_loss_k;
}

std::vector<LinkRecord> written_links(const Design& design, const System& before, const System& after) {
    const std::vector<CatalogEntry> catalog = catalog_entries(design);
    const Link blank;
    const LinkDetails blank_details;
    std::vector<bool> written(design.links.size());
    std::vector<LinkRecord> records;
    for (std::size_t i = 0; i < after.links.size(); ++i) {
        const Link& link = after.network.links[i];
        const std::optional<std::size_t> row = after.links[i].row;
        LinkRecord& record = records.emplace_back(row ? design.links[*row] : LinkRecord());
        if (row && written[*row]) make_second_part(record);
        if (row) written[*row] = true;
        write_link(record, row ? before.network.links[*row] : blank, row ? before.links[*row] : blank_details,
                   link, after.links[i], catalog);
        if (row && after.pipes[i].rating_m != before.pipes[*row].rating_m && after.links[i].size)
            give_size(record, catalog[*after.links[i].size]);
        record.serves_houses = after.pipes[i].serves_houses;
        if (link.from == link.to) continue;
        record.from_node = qt(after.network.nodes[link.from].id);
        record.to_node = qt(after.network.nodes[link.to].id);
    }
    return records;
}

}  // namespace

void write_system(Design& design, const System& before, const System& after) {
    design.nodes = written_nodes(design, before, after);
    design.links = written_links(design, before, after);
    const auto served_as = [](const Consumer& house) {
        return std::tie(house.service, house.tap, house.own_valve);
    };
    if (std::ranges::equal(before.consumers, after.consumers, {}, served_as, served_as)) return;
    std::vector<House> houses = houses_of(design);
    for (std::size_t i = 0; i < houses.size(); ++i) {
        const Consumer& house = after.consumers[i];
        if (house.service != before.consumers[i].service)
            houses[i].left_out = word_for(house.service, stored::services);
        houses[i].tap = house.tap;
        houses[i].own_valve = house.own_valve;
    }
    update_houses(design, houses);
}

Findings edit_system(Design& design, const std::function<void(System&, const Terrain&)>& change) {
    const Ground ground(design);
    const System before = to_system(design);
    System after = before;
    change(after, ground.terrain());
    const Design old = design;
    write_system(design, before, after);
    return reconcile(old, design, ground, Joining::by_id);
}

Findings replace_network(Design& design, const System& before, const System& after) {
    const std::vector<LinkRecord> links = design.links;
    write_system(design, before, after);
    Design kept = design;
    kept.links = links;
    std::erase_if(kept.nodes, [](const NodeRecord& node) { return node.fid == FID_NULL; });
    return reconcile(kept, design, Ground(design), Joining::by_id);
}

}  // namespace nascente
