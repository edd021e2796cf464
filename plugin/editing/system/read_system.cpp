#include "plugin/editing/system/read_system.h"

#include "core/common/units.h"
#include "core/system/supply_graph.h"
#include "plugin/editing/ground.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/system/operation_model.h"
#include "plugin/store/asset_values.h"
#include "plugin/store/catalog.h"
#include "plugin/store/fittings_text.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/pairs.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// The place of a word in the list that mirrors Enum.
template <class Enum>
Enum word_or(const QString& word, const QStringList& words, Enum other) {
    const auto place = words.indexOf(word);
    return place >= 0 ? static_cast<Enum>(place) : other;
}

void outline_node(System& system, const NodeRecord& record) {
    Node node{.id = record.id.toStdString(),
              .kind = word_or(record.kind, stored::node_kinds, NodeKind::reservoir),
              .elevation_m = or_nan(record.elevation_m),
              .demand_m3s = record.demand_lps.value_or(0) / litres_per_m3};
    const Number level_m = record.working_level_m();
    if (node.has_fixed_head()) node.head_m = node.elevation_m + level_m.value_or(0);
    if (!node.has_fixed_head()) node.emitter = record.emitter_lps.value_or(0) / litres_per_m3;
    const ElevationSource kept = record.elevation_source == stored::interpolated
                                     ? ElevationSource::interpolated
                                     : ElevationSource::given;
    system.nodes.push_back(
        {record.position,
         record.name.toStdString(),
         record.keeps_elevation() ? kept : ElevationSource::terrain,
         level_m,
         record.point_demand_lps.value_or(0) / litres_per_m3,
         word_or(record.accessory, stored::accessories, Accessory::air_valve),
         word_or(record.role, stored::roles, Role::joint),
         record.anchor.toStdString(),
         system.nodes.size(),
         record.existing,
         record.locked,
         record.is_standpost() ? record.taps.value_or(0) : 0,
         {record.standpost_houses.value_or(0), record.standpost_users.value_or(0),
          record.standpost_walk_m.value_or(0), record.standpost_lps.value_or(0) / litres_per_m3}});
    system.network.nodes.push_back(std::move(node));
}

/// One with an end that is no node gets a ring on a node of its own, after the design's.
void outline_link(System& system, const LinkRecord& record, const QHash<QString, std::size_t>& nodes) {
    const std::size_t none = system.nodes.size();
    Link link{.id = record.id.toStdString(),
              .kind = word_or(record.kind, stored::link_kinds, LinkKind::valve),
              .from = nodes.value(record.from_node, none),
              .to = nodes.value(record.to_node, none),
              .length_m = or_nan(record.length_m)};
    if (link.from == none || link.to == none) {
        link.from = link.to = none;
        system.network.nodes.emplace_back();
        system.nodes.emplace_back();
    }
    system.links.push_back({.path = record.path,
                            .name = record.name.toStdString(),
                            .length_entered = record.length_source == stored::entered,
                            .material = record.material.toStdString(),
                            .role = word_or(record.role, stored::roles, Role::joint),
                            .row = system.links.size(),
                            .existing = record.existing,
                            .locked = record.locked,
                            .pumping_hours = record.pumping_hours,
                            .gates = record.gates(),
                            .stream_crossings = record.stream_crossings.value_or(0),
                            .road_crossings = record.road_crossings.value_or(0),
                            .paved = record.paved});
    system.pipes.push_back({.serves_houses = record.serves_houses,
                            .draw_m3s = record.draw_lps.value_or(0) / litres_per_m3,
                            .locked = record.locked || record.existing});
    system.network.links.push_back(std::move(link));
}

void set_valve(Link& link, const LinkRecord& record, Findings& errors) {
    link.valve_kind = word_as<ValveKind>(record.valve_type, stored::valve_types, "valve_type",
                                         {.code = "unknown_word", .links = {link.id}}, errors);
    const bool by_curve = link.valve_kind == ValveKind::general_purpose;
    const Number& setting =
        link.setting() == &Link::valve_setting_m ? record.setting_m : record.valve_setting;
    if (!by_curve) link.*link.setting() = or_nan(setting) * InpUnits().setting(link);
    if (!by_curve && link.valve_kind != ValveKind::positional) return;
    const std::optional<Polyline> curve = parse_curve(record.valve_curve);
    if (!curve)
        errors.push_back({.code = "curve_unreadable",
                          .links = {link.id},
                          .texts = {{"value", record.valve_curve.toStdString()}}});
    for (const Point point : curve.value_or(Polyline())) {
        link.valve_curve.push_back(by_curve ? Point{point.x / litres_per_m3, point.y}
                                            : Point{point.x / 100, point.y / 100});
    }
}

void read_link(Link& link, LinkDetails& details, const LinkRecord& record, Findings& errors) {
    link.bore_m = or_nan(record.bore_mm) / mm_per_m;
    link.minor_loss_k = record.minor_loss_k.value_or(0);
    link.equivalent_length_m = record.equivalent_length_m.value_or(0);
    const Finding unknown{.code = "unknown_word", .links = {link.id}};
    link.kind = word_as<LinkKind>(record.kind, stored::link_kinds, "kind", unknown, errors);
    link.status = word_as<LinkStatus>(
        record.status,
        link.kind == LinkKind::valve ? stored::statuses : QStringList(stored::statuses.mid(0, 3)), "status",
        unknown, errors);
    if (link.kind == LinkKind::valve) set_valve(link, record, errors);
    if (link.kind == LinkKind::pump) {
        const auto curve = parse_pump_curve(record.pump_curve);
        if (!curve) {
            errors.push_back({.code = "pump_curve_unreadable",
                              .links = {link.id},
                              .texts = {{"value", record.pump_curve.toStdString()}}});
        }
        link.pump_curve = curve.value_or(std::vector<CurvePoint>());
        link.pump_speed = record.pump_speed.value_or(1);
        if (link.pump_curve.empty())
            link.pump_power_w = record.pump_power_kw.value_or(0) * InpUnits().power_w();
    }
    const std::optional<FittingCounts> counts = parse_fittings(record.fittings);
    if (!counts) {
        errors.push_back(
            {.code = "fittings_unreadable",
             .links = {link.id},
             .texts = {{"value", record.fittings.toStdString()}, {"allowed", fitting_keys().toStdString()}}});
    }
    details.fittings = counts.value_or(FittingCounts{});
    link.equivalent_diameters = equivalent_diameters(details.fittings);
    details.terrain = parse_profile(record.ground_profile);
}

void read_links(const Design& design, System& system, Findings& errors) {
    const Roughness usual = usual_roughness(design.settings);
    const std::vector<CatalogEntry> catalog = catalog_entries(design);
    for (std::size_t i = 0; i < design.links.size(); ++i) {
        const LinkRecord& record = design.links[i];
        Link& link = system.network.links[i];
        link.roughness = roughness_of(record, usual);
        read_link(link, system.links[i], record, errors);
        if (link.from >= design.nodes.size()) {
            const QString& missing =
                find_by_id(design.nodes, record.from_node) != nullptr ? record.to_node : record.from_node;
            errors.push_back(
                {.code = "link_end_unknown", .links = {link.id}, .texts = {{"node", missing.toStdString()}}});
        }
        system.fit_ground(i);

        const CatalogEntry* entry = entry_of(catalog, record);
        if (entry != nullptr) system.links[i].size = entry - catalog.data();
        const CatalogEntry unlisted{.nominal_mm = record.nominal_mm.value_or(record.bore_mm.value_or(0))};
        const CatalogEntry& size = entry != nullptr ? *entry : unlisted;
        PipeFacts& facts = system.pipes[i];
        facts.nominal_mm = size.nominal_mm;
        facts.rating_m =
            head_of_mpa(record.pressure_class_mpa.value_or(size.pressure_class_mpa.value_or(no_limit)));
        facts.max_velocity_ms =
            size_velocity_limit_ms(design.settings, size.nominal_mm, size.max_velocity_ms);
    }
}

System read_system(const Design& design, Findings& errors) {
    const Settings& settings = design.settings;
    System system = outline_of(design, Ground(design).frame(design));
    system.network.options = hydraulic_options(settings);
    system.limits = limits_of(settings);
    system.catalog = to_catalog(design);
    system.schematic = !design.crs.is_valid();
    system.snap_m = settings[setting::snap_tolerance];
    system.rests_full = settings[setting::static_level] == setting::StaticLevel::full;
    for (std::size_t i = 0; i < design.nodes.size(); ++i) {
        const NodeRecord& record = design.nodes[i];
        if (const double taps = record.taps.value_or(0); taps < 0 || taps != std::round(taps) || taps > 100)
            errors.push_back({.code = "taps_impossible",
                              .nodes = {system.network.nodes[i].id},
                              .values = {{"taps", taps}}});
        if (record.kind == stored::junction) continue;
        Node& node = system.network.nodes[i];
        word_as<NodeKind>(record.kind, stored::node_kinds, "kind",
                          {.code = "unknown_word", .nodes = {node.id}}, errors);
        append(errors, check_asset(record));
        if (system.rests_full) node.depth_m = depth_when_full_m(record, settings);
        if (record.kind == stored::reservoir)
            system.sources.emplace_back(source_of(with_design_wide_values(record, design), settings)).node =
                i;
        if (record.kind == stored::tank && record.role.isEmpty())
            system.tanks.emplace_back(tank_of(record, settings)).node = i;
    }
    read_links(design, system, errors);
    if (errors.empty()) mark_mains(system);
    mark_own_valves(system);
    if (errors.empty() && settings[setting::own_operation]) add_operation(design, system);
    return system;
}

}  // namespace

System outline_of(const Design& design, const LocalFrame& frame) {
    System system{.demand = demand_parameters(design.settings), .frame = frame};
    for (const NodeRecord& record : design.nodes) outline_node(system, record);
    const QHash<QString, std::size_t> nodes = index_by_id(design.nodes);
    for (const LinkRecord& record : design.links) outline_link(system, record, nodes);
    for (const House& house : houses_of(design))
        system.consumers.push_back({house.position, house.residents,
                                    word_or(house.left_out, stored::services, Service::declined),
                                    house.elevation_m, house.tap, house.own_valve});
    return system;
}

System sketch_of(const Design& design) {
    if (design.settings[setting::own_operation]) return to_system(design);
    Findings passed_over;
    return read_system(design, passed_over);
}

System to_system(const Design& design) {
    Findings errors;
    System system = read_system(design, errors);
    if (!errors.empty()) throw InputError(errors);
    return system;
}

QHash<QString, double> drawn_at_nodes_lps(const Design& design) {
    const std::vector<double> drawn_m3s =
        drawn_at_nodes_m3s(outline_of({.nodes = design.nodes, .links = design.links}));
    QHash<QString, double> drawn;
    for (std::size_t i = 0; i < design.nodes.size(); ++i)
        drawn[design.nodes[i].id] += drawn_m3s[i] * litres_per_m3;
    return drawn;
}

}  // namespace nascente
