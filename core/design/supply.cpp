#include "core/design/supply.h"

#include "core/common/units.h"
#include "core/system/consumption.h"

namespace nascente {
namespace {

/// The pipes that the planner drew. The works' own short links are left out: the station has its fittings.
Main drawn_main(const System& system, const std::vector<Neighbour>& reaches, Findings& findings) {
    Main main{.cover_m = system.limits.cover_m, .options = system.network.options};
    for (const Neighbour& reach : reaches) {
        const Link& link = system.network.links[reach.link];
        const PipeFacts& facts = system.pipes[reach.link];
        if (system.links[reach.link].role != Role::none) continue;
        if (link.kind != LinkKind::pipe || link.status == LinkStatus::closed)
            findings.push_back(
                {.code = "main_has_device", .severity = Severity::warning, .links = {link.id}});
        if (link.kind != LinkKind::pipe) continue;
        if (!(link.length_m > 0) || (facts.locked && !(link.bore_m > 0)))
            throw InputError(Finding{.code = "main_pipe_incomplete", .links = {link.id}});
        main.pipes.push_back({link, reach.outgoing ? facts.ground : reversed(facts.ground), facts.locked,
                              facts.rating_m,
                              wave_speed_ms({.material = system.links[reach.link].material,
                                             .nominal_mm = facts.nominal_mm.value_or(0),
                                             .bore_m = link.bore_m,
                                             .rating_m = facts.rating_m})});
    }
    return main;
}

Station design_second_lift(const System& system, const Parameters& parameters, Supply& supply,
                           double contact_level_m) {
    // Carvalho's lengths beside the tower: 0.7 m of suction, and 1.8 m of delivery besides the rise.
    constexpr double suction_m = 0.7;
    constexpr double level_run_m = 1.8;
    const Source& source = *system.source_at(supply.route.intake);
    Main main = drawn_main(system, supply.route.onward, supply.findings);
    main.source_level_m = contact_level_m;
    main.outlet_level_m = supply.top_water_m;
    double apart_m = 0;
    for (const Neighbour& reach : supply.route.onward) {
        if (system.links[reach.link].role != Role::none)
            apart_m += std::fmax(system.network.links[reach.link].length_m, 0);
    }
    const double rise_m = supply.top_water_m - system.network.nodes[supply.route.tank].elevation_m;
    main.pipes.push_back({.link = {.length_m = rise_m + std::max(level_run_m, apart_m)}});
    return design_station({.flow_m3s = supply.flows.network_m3s,
                           .main = main,
                           .suction_length_m = suction_m,
                           .altitude_m = contact_level_m,
                           .temperature_c = source.temperature_c,
                           .suction_fittings = second_suction_fittings,
                           .delivery_fittings = second_delivery_fittings,
                           .motor_efficiency = source.pump.motor_efficiency,
                           .npsh_margin_m = source.pump.npsh_margin_m,
                           .daily_m3 = supply.flows.treatment_m3s * seconds_per_day},
                          sizes_bearing(system.catalog, 0), parameters.pumps);
}

void size_main(const Source& source, const Parameters& parameters, const Main& main, Supply& supply) {
    supply.station.reset();
    supply.flow_m3s = supply.flows.intake_m3s;
    const auto by_gravity = source.supply == SupplyMode::pumped
                                ? std::nullopt
                                : gravity_size(main, supply.flow_m3s, supply.catalog);
    if (by_gravity) {
        supply.size = *by_gravity;
        supply.main = with_size(main, supply.catalog[supply.size]);
    } else {
        const Station& station = supply.station.emplace(
            design_intake_pump(source, parameters, supply.flow_m3s, main, supply.catalog));
        supply.size = station.delivery_size;
        supply.main = station.input.main;
        supply.flow_m3s = station.duty_m3s();
    }
    const Main& sized = supply.main;
    const double at_rest_m = supply.station ? needed_head_m(sized, 0) : sized.source_level_m;
    const double running_m = supply.station ? needed_head_m(sized, supply.flow_m3s) : sized.source_level_m;
    supply.surge = check_surge(sized, supply.flow_m3s, at_rest_m, running_m, parameters.wave_ms);
}

void check_main(const System& system, Supply& supply) {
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
    for (const Neighbour& reach : supply.route.main) {
        if (system.pipes[reach.link].draw_m3s > 0)
            serving.links.push_back(system.network.links[reach.link].id);
    }
    if (!serving.links.empty()) supply.findings.push_back(serving);
    if (system.sources.size() + system.tanks.size() > 2) {
        supply.findings.push_back({.code = "works_for_one_route",
                                   .severity = Severity::warning,
                                   .nodes = {system.network.nodes[supply.route.intake].id,
                                             system.network.nodes[supply.route.tank].id}});
    }
}

std::optional<SupplyRoute> first_route(const System& system, const SupplyGraph& graph) {
    for (const SupplyLeg& leg : graph.legs) {
        if (system.source_at(leg.from) == nullptr) break;
        if (system.tank_at(leg.to()) != nullptr) return SupplyRoute{leg.from, leg.to(), {}, leg.reaches};
        const SupplyLeg* onward = graph.leg_from(leg.to());
        if (onward != nullptr && system.tank_at(onward->to()) != nullptr)
            return SupplyRoute{leg.from, onward->to(), leg.to(), leg.reaches, onward->reaches};
    }
    return std::nullopt;
}

}  // namespace

SupplyRoute find_supply_route(const System& system) {
    const SupplyGraph graph = trace_supply(system);
    if (const auto route = first_route(system, graph)) return *route;
    throw InputError(graph.obstacles.empty() || system.tanks.empty() ? Finding{.code = "no_supply_route"}
                                                                     : graph.obstacles.front());
}

const StorageTank* main_tank(const System& system) {
    if (const auto route = first_route(system, trace_supply(system))) return system.tank_at(route->tank);
    return system.tanks.empty() ? nullptr : &system.tanks.front();
}

const Source& main_source(const System& system, const Parameters& parameters) {
    if (const auto route = first_route(system, trace_supply(system))) return *system.source_at(route->intake);
    return system.sources.empty() ? parameters.source : system.sources.front();
}

Station design_intake_pump(const Source& source, const Parameters& parameters, double mean_m3s,
                           const Main& main, const Catalog& catalog, std::optional<double> suction_bore_m) {
    std::vector<PumpModel> pumps = parameters.pumps;
    const std::string& name = parameters.chosen_pump;
    std::erase_if(pumps, [&](const PumpModel& model) { return !name.empty() && model.name != name; });
    if (pumps.empty()) throw InputError(Finding{.code = "pump_unknown", .texts = {{"pump", name}}});
    const PumpStation& pump = source.pump;
    return design_station({.flow_m3s = mean_m3s * 24 / pump.hours,
                           .hours = pump.hours,
                           .main = main,
                           .suction_lift_m = pump.suction_lift_m,
                           .suction_length_m = pump.suction_length_m,
                           .altitude_m = main.source_level_m + pump.suction_lift_m,
                           .temperature_c = source.temperature_c,
                           .suction_fittings = parameters.suction_fittings,
                           .delivery_fittings = parameters.delivery_fittings,
                           .suction_bore_m = suction_bore_m,
                           .motor_efficiency = pump.motor_efficiency,
                           .npsh_margin_m = pump.npsh_margin_m},
                          catalog, pumps);
}

Findings Supply::raw_storage_advice() const {
    if (flow_m3s <= 1.05 * flows.intake_m3s) return {};
    return {
        {.code = "pump_outruns_filters",
         .severity = Severity::advice,
         .values = {{"flow_lps", flow_m3s * litres_per_m3},
                    {"intake_lps", flows.intake_m3s * litres_per_m3},
                    {"volume_m3", flows.intake_m3s * seconds_per_day * (1 - flows.intake_m3s / flow_m3s)}}}};
}

Supply design_supply(const System& system, const Parameters& parameters) {
    Supply supply{.route = find_supply_route(system), .flows = design_flows(system)};
    if (!(supply.flows.intake_m3s > 0)) throw InputError(Finding{.code = "works_without_demand"});
    const Source& source = *system.source_at(supply.route.intake);
    const Node& intake = system.network.nodes[supply.route.intake];
    const Node& tank = system.network.nodes[supply.route.tank];
    const Node& site = system.network.nodes[supply.route.treatment.value_or(supply.route.tank)];
    for (const Node* node : {&intake, &tank, &site}) {
        if (std::isnan(node->elevation_m))
            throw InputError(Finding{.code = "works_without_elevation", .nodes = {node->id}});
    }

    // Beside a tower the filters stand on the ground, and a second pump lifts the treated water. Beside
    // a tank on the ground they stand above it.
    const bool tower = is_tower(tank.head_m - tank.elevation_m);
    const double lost_m = source.treatment.head_m;
    supply.top_water_m = tank.head_m + system.tank_at(supply.route.tank)->depth_m;
    Main main = drawn_main(system, supply.route.main, supply.findings);
    if (main.pipes.empty()) throw InputError(Finding{.code = "no_supply_route"});
    main.source_level_m = intake.head_m;
    main.outlet_level_m = tower ? site.elevation_m : std::max(supply.top_water_m + lost_m, site.elevation_m);
    for (const MainPipe& pipe : main.pipes) supply.length_m += pipe.link.length_m;

    // A stronger class has another bore, and so another surge; the pressure to bear only rises.
    for (double borne_m = 0;; borne_m = supply.surge.greatest_m) {
        supply.catalog = sizes_bearing(system.catalog, borne_m);
        size_main(source, parameters, main, supply);
        if (supply.surge.greatest_m <= std::max(supply.surge.rating_m, borne_m)) break;
    }
    check_main(system, supply);
    if (main.outlet_level_m - lost_m < supply.top_water_m - 1e-6)
        supply.second_lift = design_second_lift(system, parameters, supply, main.outlet_level_m - lost_m);
    return supply;
}

}  // namespace nascente
