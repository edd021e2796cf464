#include "plugin/sheets/works/supply.h"

#include "core/network/topology.h"
#include "plugin/editing/analysis/total_demand.h"
#include "plugin/editing/demand.h"
#include "plugin/sheets/works/pump_catalog.h"
#include "plugin/store/catalog.h"
#include "plugin/store/fittings_text.h"
#include "plugin/store/materials.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

/// A reservoir whose floor is no higher than this stands on the ground.
constexpr double least_tower_m = 0.5;

/// Follows a chain of links until it meets a reservoir, a branch or a dead end.
std::optional<SupplyRoute> follow_chain(const Design& design, const Network& network,
                                        const Adjacency& adjacency, std::size_t intake, Neighbour step,
                                        Findings& obstacles) {
    SupplyRoute route{.intake = intake};
    for (std::size_t count = 0; count < network.links.size(); ++count) {
        (route.treatment ? route.onward : route.main).push_back({step.link, step.outgoing});
        const NodeRecord& node = design.nodes[step.node];
        if (node.role == role::treatment) {
            route.treatment = step.node;
        } else if (node.is_source()) {
            route.reservoir = step.node;
            return node.kind == stored::tank ? std::optional(route) : std::nullopt;
        }
        const auto ways = adjacency.at(step.node);
        if (ways.size() > 2 || node.point_demand_lps.value_or(0) != 0)
            obstacles.push_back({.code = "main_has_branch", .nodes = {node.id.toStdString()}});
        if (ways.size() != 2 || node.point_demand_lps.value_or(0) != 0) break;
        step = ways[0].link == step.link ? ways[1] : ways[0];
    }
    return std::nullopt;
}

FittingCounts fittings_setting(const Settings& settings, const Setting& setting) {
    if (const auto counts = parse_fittings(settings.text(setting))) return *counts;
    throw InputError(Finding{.code = "fittings_unreadable",
                             .links = {setting.caption().toStdString()},
                             .texts = {{"value", settings.text(setting).toStdString()},
                                       {"allowed", fitting_keys().toStdString()}}});
}

/// The pipes that the planner drew. The works' own short links are left out: the station has its fittings.
Main to_main(const Design& design, const Model& model, const std::vector<SupplyRoute::Reach>& reaches,
             Findings& findings) {
    Main main{.cover_m = model.limits.cover_m, .options = model.network.options};
    for (const auto [index, forward] : reaches) {
        const Link& link = model.network.links[index];
        const LinkRecord& record = design.links[index];
        if (!record.role.isEmpty()) continue;
        if (link.kind != LinkKind::pipe || link.status == LinkStatus::closed) {
            findings.push_back(
                {.code = "main_has_device", .severity = Severity::warning, .links = {link.id}});
        }
        if (link.kind != LinkKind::pipe) continue;
        MainPipe pipe{link, model.pipes[index].ground, record.locked, model.pipes[index].rating_m};
        if (!forward) pipe.ground = reversed(pipe.ground);
        pipe.wave_ms = wave_speed_ms({.material = record.material.toStdString(),
                                      .nominal_mm = record.nominal_mm.value_or(0),
                                      .bore_m = link.bore_m,
                                      .rating_m = pipe.rating_m});
        if (!(link.length_m > 0) || (pipe.locked && !(link.bore_m > 0)))
            throw InputError(Finding{.code = "main_pipe_incomplete", .links = {link.id}});
        main.pipes.push_back(pipe);
    }
    return main;
}

void design_second_lift(const Design& design, const Model& model, Supply& supply, double chlorine_level_m) {
    // Carvalho's lengths beside the tower: 0.7 m of suction, and 1.8 m of delivery besides the rise.
    constexpr double suction_m = 0.7;
    constexpr double level_run_m = 1.8;
    const Settings& settings = design.settings;
    const DesignFlows flows = design_flows(design);
    StationInput input = station_input(settings);
    input.flow_m3s = flows.network_m3s;
    input.daily_m3 = flows.treatment_m3s * seconds_per_day;
    input.suction_lift_m = 0;
    input.suction_length_m = suction_m;
    input.altitude_m = chlorine_level_m;
    input.suction_fittings = second_suction_fittings;
    input.delivery_fittings = second_delivery_fittings;
    input.main = to_main(design, model, supply.route.onward, supply.findings);
    input.main.source_level_m = chlorine_level_m;
    input.main.outlet_level_m = supply.top_water_m;
    double apart_m = 0;
    for (const SupplyRoute::Reach& reach : supply.route.onward) {
        if (!design.links[reach.link].role.isEmpty())
            apart_m += design.links[reach.link].length_m.value_or(0);
    }
    const double rise_m = supply.top_water_m - model.network.nodes[supply.route.reservoir].elevation_m;
    input.main.pipes.push_back({.link = {.length_m = rise_m + std::max(level_run_m, apart_m)}});
    supply.second_lift = design_station(input, sizes_bearing(to_catalog(design), 0), pumps_of(design));
}

void size_main(const Design& design, const Main& main, Supply& supply) {
    const Settings& settings = design.settings;
    supply.station.reset();
    const auto by_gravity = settings[setting::supply] == SupplyMode::gravity_if_possible
                                ? gravity_size(main, supply.intake_m3s, supply.catalog)
                                : std::nullopt;
    if (by_gravity) {
        supply.size = *by_gravity;
        supply.main = with_size(main, supply.catalog[supply.size]);
        supply.flow_m3s = supply.intake_m3s;
    } else {
        StationInput input = station_input(settings);
        input.hours = settings[setting::pumping_hours];
        input.flow_m3s = supply.intake_m3s * 24 / input.hours;
        input.altitude_m = main.source_level_m + input.suction_lift_m;
        input.main = main;
        const Station& station = supply.station.emplace(design_named_station(input, supply.catalog, design));
        supply.size = station.delivery_size;
        supply.main = station.input.main;
        supply.flow_m3s = station.best() != nullptr ? station.best()->duty.flow_m3s : input.flow_m3s;
    }
    const Main& sized = supply.main;
    const double at_rest_m = supply.station ? needed_head_m(sized, 0) : sized.source_level_m;
    const double running_m = supply.station ? needed_head_m(sized, supply.flow_m3s) : sized.source_level_m;
    supply.surge = check_surge(sized, supply.flow_m3s, at_rest_m, running_m, settings[setting::wave_speed]);
}

void check_main(const Design& design, Supply& supply) {
    const SurgeCheck& surge = supply.surge;
    if (surge.greatest_m > surge.rating_m) {
        supply.findings.push_back(
            {.code = "surge_over_class",
             .severity = Severity::failure,
             .links = {surge.pipe},
             .values = {{"pressure_m", surge.greatest_m},
                        {"surge_m", surge.surge_m},
                        {"rating_m", surge.rating_m},
                        {"needed_mpa", std::ceil(10 * surge.greatest_m / head_of_mpa(1)) / 10}}});
    }
    Finding serving{.code = "main_serves_houses", .severity = Severity::warning};
    for (const SupplyRoute::Reach& reach : supply.route.main) {
        if (design.links[reach.link].draw_lps.value_or(0) > 0)
            serving.links.push_back(design.links[reach.link].id.toStdString());
    }
    if (!serving.links.empty()) supply.findings.push_back(serving);
    if (std::ranges::count_if(design.nodes,
                              [](const NodeRecord& n) { return n.is_source() && n.role.isEmpty(); }) > 2) {
        supply.findings.push_back({.code = "works_for_one_route",
                                   .severity = Severity::warning,
                                   .nodes = {design.nodes[supply.route.intake].id.toStdString(),
                                             design.nodes[supply.route.reservoir].id.toStdString()}});
    }
}

}  // namespace

SupplyRoute find_supply_route(const Design& design, const Network& network) {
    const Adjacency adjacency(network);
    Findings obstacles;
    for (std::size_t node = 0; node < network.nodes.size(); ++node) {
        if (network.nodes[node].kind != NodeKind::reservoir) continue;
        for (const Neighbour& first : adjacency.at(node)) {
            if (const auto route = follow_chain(design, network, adjacency, node, first, obstacles))
                return *route;
        }
    }
    const bool has_reservoir = std::ranges::count(design.nodes, stored::tank, &NodeRecord::kind) > 0;
    throw InputError(obstacles.empty() || !has_reservoir ? Finding{.code = "no_supply_route"}
                                                         : obstacles.front());
}

StationInput station_input(const Settings& settings) {
    return {.suction_lift_m = settings[setting::suction_lift],
            .suction_length_m = settings[setting::suction_length],
            .temperature_c = settings[setting::water_temperature],
            .suction_fittings = fittings_setting(settings, setting::suction_fittings),
            .delivery_fittings = fittings_setting(settings, setting::delivery_fittings),
            .motor_efficiency = settings[setting::motor_efficiency] / 100,
            .npsh_margin_m = settings[setting::npsh_margin]};
}

Station design_named_station(const StationInput& input, const Catalog& catalog, const Design& design) {
    std::vector<PumpModel> pumps = pumps_of(design);
    const QString name = design.settings[setting::chosen_pump].simplified();
    if (!name.isEmpty())
        std::erase_if(pumps, [&](const PumpModel& pump) {
            return name.compare(qt(pump.name), Qt::CaseInsensitive) != 0 &&
                   name.compare(catalog_text(qt(pump.name)), Qt::CaseInsensitive) != 0;
        });
    if (pumps.empty())
        throw InputError(Finding{.code = "pump_unknown", .texts = {{"pump", name.toStdString()}}});
    return design_station(input, catalog, pumps);
}

Supply design_supply(const Design& design, const Model& model) {
    const Settings& settings = design.settings;
    const DesignFlows flows = design_flows(design);
    Supply supply{.route = find_supply_route(design, model.network),
                  .catalog = to_catalog(design),
                  .intake_m3s = flows.intake_m3s,
                  .treated_m3s = flows.treatment_m3s};
    if (!(flows.intake_m3s > 0)) throw InputError(Finding{.code = "works_without_demand"});
    const Node& intake = model.network.nodes[supply.route.intake];
    const Node& reservoir = model.network.nodes[supply.route.reservoir];
    const Node& site = model.network.nodes[supply.route.treatment.value_or(supply.route.reservoir)];
    for (const Node* node : {&intake, &reservoir, &site}) {
        if (std::isnan(node->elevation_m))
            throw InputError(Finding{.code = "works_without_elevation", .nodes = {node->id}});
    }

    // Beside a tower the filters stand on the ground, and a second pump lifts the treated water. Beside
    // a tank on the ground they stand above it.
    const bool tower = reservoir.head_m - reservoir.elevation_m > least_tower_m;
    const double lost_m = settings[setting::treatment_head];
    supply.top_water_m = reservoir.head_m + settings[setting::water_depth];
    Main main = to_main(design, model, supply.route.main, supply.findings);
    if (main.pipes.empty()) throw InputError(Finding{.code = "no_supply_route"});
    main.source_level_m = intake.head_m;
    main.outlet_level_m = tower ? site.elevation_m : std::max(supply.top_water_m + lost_m, site.elevation_m);
    for (const MainPipe& pipe : main.pipes) supply.length_m += pipe.link.length_m;

    // A stronger class has another bore, and so another surge; the pressure to bear only rises.
    const Catalog catalog = supply.catalog;
    for (double borne_m = 0;; borne_m = supply.surge.greatest_m) {
        supply.catalog = sizes_bearing(catalog, borne_m);
        size_main(design, main, supply);
        if (supply.surge.greatest_m <= std::max(supply.surge.rating_m, borne_m)) break;
    }
    check_main(design, supply);
    if (main.outlet_level_m - lost_m < supply.top_water_m - 1e-6)
        design_second_lift(design, model, supply, main.outlet_level_m - lost_m);
    return supply;
}

}  // namespace nascente
