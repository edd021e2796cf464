#include "plugin/sheets/operation/day_model.h"

#include "core/network/topology.h"
#include "plugin/sheets/works/storage_sheet.h"
#include "plugin/sheets/works/supply.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/operation_settings.h"

namespace nascente {
namespace {

/// The nodes that links join to an intake or an inflow.
std::vector<bool> joined_to_supply(const Network& network) {
    std::vector<bool> joined(network.nodes.size());
    std::vector<std::size_t> queue;
    for (std::size_t i = 0; i < joined.size(); ++i) {
        joined[i] = network.nodes[i].kind == NodeKind::reservoir || network.nodes[i].demand_m3s < 0;
        if (joined[i]) queue.push_back(i);
    }
    spread(Adjacency(network), queue, [&](const Neighbour& next) {
        if (joined[next.node]) return false;
        joined[next.node] = true;
        return true;
    });
    return joined;
}

void plan_tanks(const Design& design, const Network& network, DayPlan& plan, Findings& findings) {
    const std::vector<bool> supplied = joined_to_supply(network);
    const std::optional<std::size_t> sized = main_reservoir(design, network);
    for (std::size_t i = 0; i < design.nodes.size(); ++i) {
        const NodeRecord& node = design.nodes[i];
        if (node.kind != stored::tank || !node.role.isEmpty()) continue;
        const std::vector<std::string> id{network.nodes[i].id};
        double volume_m3 = node.volume_m3.value_or(0);
        if (supplied[i] && !(volume_m3 > 0) && i == sized) {
            volume_m3 = storage_volume(design).commercial_m3;
            findings.push_back({.code = "day_volume_assumed",
                                .severity = Severity::assumption,
                                .nodes = id,
                                .values = {{"volume_m3", volume_m3}}});
        }
        if (!supplied[i]) {
            findings.push_back({.code = "day_tank_unsupplied", .severity = Severity::warning, .nodes = id});
        } else if (volume_m3 > 0) {
            plan.tanks.push_back({i, volume_m3});
        } else {
            findings.push_back(
                {.code = "day_tank_without_volume", .severity = Severity::warning, .nodes = id});
        }
    }
}

void plan_supply(const Design& design, const Network& network, DayPlan& plan, Findings& findings) {
    SupplyRoute route;
    try {
        route = find_supply_route(design, network);
    } catch (const InputError&) {
        if (!plan.tanks.empty())
            findings.push_back({.code = "day_without_float", .severity = Severity::assumption});
        return;
    }
    plan.reservoir = route.reservoir;
    for (const SupplyRoute::Reach& reach : route.main)
        (route.treatment ? plan.raw_main : plan.filling).push_back(reach.link);
    for (const SupplyRoute::Reach& reach : route.onward) plan.filling.push_back(reach.link);
    // The steady model's riser already loses the fall from the inlet to the floor.
    if (design.links[plan.filling.back()].role == role::riser)
        plan.inlet_m3s = solve(network).flow_m3s[plan.filling.back()];
    if (route.treatment)
        findings.push_back({.code = "day_treatment_has_water",
                            .severity = Severity::assumption,
                            .nodes = {network.nodes[*route.treatment].id}});
}

/// The run starts at midnight, and so may never meet the float's worst timing.
void check_late_start(const Network& network, const DayPlan& plan, Findings& findings) {
    if (plan.tanks.size() != 1 || !(plan.inlet_m3s > 0)) return;
    double peak_m3s = 0;
    for (const Node& node : network.nodes) peak_m3s += node.demand_m3s;
    const double share =
        greatest_drawdown_m3(plan.pattern, peak_m3s / plan.peak_hour_factor, plan.inlet_m3s) /
        plan.tanks[0].volume_m3;
    if (share <= plan.start_share) return;
    findings.push_back(
        {.code = "day_float_starts_late",
         .severity = Severity::warning,
         .nodes = {network.nodes[plan.tanks[0].node].id},
         .values = {{"drawn_percent", 100 * share}, {"start_percent", 100 * plan.start_share}}});
}

}  // namespace

OperatedNetwork design_day(const Design& design, const Model& model, Findings& findings) {
    const Settings& settings = design.settings;
    const double k2 = settings[setting::peak_hour];
    DayPlan plan{.pattern = day_pattern(settings),
                 .peak_hour_factor = k2,
                 .depth_m = settings[setting::water_depth],
                 .start_share = settings[setting::float_start] / 100,
                 .pumping_start_h = settings[setting::pumping_start],
                 .pumping_hours = settings[setting::pumping_hours],
                 .chlorine_mg_l = settings[setting::chlorine_residual],
                 .bulk_decay_per_day = settings[setting::bulk_decay],
                 .wall_decay_m_per_day = settings[setting::wall_decay]};
    plan_tanks(design, model.network, plan, findings);
    plan_supply(design, model.network, plan, findings);
    check_late_start(model.network, plan, findings);
    return plan_day(model.network, plan);
}

OperatedNetwork operated_network(const Design& design, const Model& model, Findings& findings) {
    if (!model.has_operation) return design_day(design, model, findings);
    return {model.base, model.operation, model.quality};
}

}  // namespace nascente
