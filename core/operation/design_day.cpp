#include "core/operation/design_day.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/common/units.h"

namespace nascente {
namespace {

template <class Item>
std::string unused_id(const std::vector<Item>& items, std::string id) {
    while (std::ranges::count(items, id, &Item::id) > 0) id += '_';
    return id;
}

/// Returns the pipe that now enters the reservoir.
std::size_t add_top_inlet(Network& network, const DayPlan& plan) {
    const Node reservoir = network.nodes[plan.reservoir];
    network.nodes.push_back(
        {.id = unused_id(network.nodes, reservoir.id + "_in"), .elevation_m = reservoir.elevation_m});
    Link& valve = network.links[plan.filling.back()];
    const Link pipe{.id = unused_id(network.links, reservoir.id + "_in"),
                    .from = network.nodes.size() - 1,
                    .to = plan.reservoir,
                    .length_m = 0.1,
                    .bore_m = valve.bore_m,
                    .roughness = valve.roughness};
    valve = {.id = valve.id,
             .kind = LinkKind::valve,
             .from = valve.from,
             .to = pipe.from,
             .bore_m = valve.bore_m,
             .valve_kind = ValveKind::flow_control,
             .valve_setting = plan.inlet_m3s};
    network.links.push_back(pipe);
    return network.links.size() - 1;
}

/// A link that the planner closed stays so, and a check valve takes no control.
std::optional<std::size_t> first_open(const Network& network, const std::vector<std::size_t>& links,
                                      LinkKind kind) {
    for (const std::size_t link : links) {
        if (network.links[link].kind == kind && network.links[link].status == LinkStatus::open) return link;
    }
    return std::nullopt;
}

Action switched(const Network& network, std::size_t link, bool on) {
    Action action{.link = link, .status = on ? LinkStatus::open : LinkStatus::closed};
    if (on && network.links[link].kind == LinkKind::pump) action.setting = 1;
    return action;
}

/// Returns the pump that it switches.
std::optional<std::size_t> add_timer(OperatedNetwork& day, const DayPlan& plan) {
    const auto pump =
        first_open(day.network, plan.raw_main.empty() ? plan.filling : plan.raw_main, LinkKind::pump);
    if (!pump || plan.pumping_hours >= 24) return std::nullopt;
    const double stop_h = plan.pumping_start_h + plan.pumping_hours;
    for (const auto& [hour, on] : {std::pair(plan.pumping_start_h, true), std::pair(stop_h, false)}) {
        day.operation.controls.push_back({.action = switched(day.network, *pump, on),
                                          .when = Control::When::at_clock_time,
                                          .time_s = std::llround(std::fmod(hour, 24) * seconds_per_hour)});
    }
    if (plan.pumping_start_h > 0 && stop_h <= 24) day.network.links[*pump].status = LinkStatus::closed;
    return pump;
}

void add_float(OperatedNetwork& day, const DayPlan& plan) {
    const auto tank = std::ranges::find(day.operation.tanks, plan.reservoir, &Tank::node);
    if (plan.filling.empty() || tank == day.operation.tanks.end()) return;
    std::vector<std::size_t> upstream(plan.filling.rbegin(), plan.filling.rend());
    const Link& last = day.network.links[plan.filling.back()];
    if (plan.inlet_m3s > 0 && last.kind == LinkKind::pipe && last.to == plan.reservoir &&
        !day.network.nodes[last.from].has_fixed_head())
        upstream.front() = add_top_inlet(day.network, plan);
    std::erase(upstream, add_timer(day, plan));
    auto link = first_open(day.network, upstream, LinkKind::pump);
    if (!link) link = first_open(day.network, upstream, LinkKind::pipe);
    if (!link) return;
    day.operation.controls.push_back({.action = switched(day.network, *link, true),
                                      .when = Control::When::below,
                                      .node = tank->node,
                                      .pressure_m = tank->least_level_m + plan.start_share * plan.depth_m});
    // A tank counts as full a little under its top, and there its inlet shuts by itself. A float set at the
    // very top may then never switch, and the tank stays full, or not, by the rounding of a time step.
    constexpr double under_top_m = 0.002;
    day.operation.controls.push_back({.action = switched(day.network, *link, false),
                                      .when = Control::When::above,
                                      .node = tank->node,
                                      .pressure_m = tank->greatest_level_m - under_top_m});
}

QualityOptions chlorine_of(const Network& network, const DayPlan& plan) {
    QualityOptions chlorine{.kind = QualityKind::chemical,
                            .bulk_per_s = -plan.bulk_decay_per_day / seconds_per_day,
                            .wall = -plan.wall_decay_m_per_day / seconds_per_day,
                            .tolerance = 0.001};
    std::vector<bool> raw(network.nodes.size());
    for (const std::size_t link : plan.raw_main)
        raw[network.links[link].from] = raw[network.links[link].to] = true;
    for (std::size_t i = 0; i < raw.size(); ++i) {
        if (!raw[i] || network.nodes[i].kind == NodeKind::tank)
            chlorine.initial.push_back({i, plan.chlorine_mg_l});
        if (network.nodes[i].demand_m3s < 0)
            chlorine.sources.push_back({.node = i, .strength = plan.chlorine_mg_l});
    }
    return chlorine;
}

}  // namespace

double greatest_drawdown_m3(const DayPattern& pattern, double mean_m3s, double inflow_m3s) {
    double greatest_m3 = 0;
    for (std::size_t start = 0; start < pattern.size(); ++start) {
        double drawn_m3 = 0;
        for (std::size_t hour = start; hour < start + pattern.size(); ++hour) {
            drawn_m3 += seconds_per_hour * (mean_m3s * pattern.at(hour % pattern.size()) - inflow_m3s);
            greatest_m3 = std::max(greatest_m3, drawn_m3);
        }
    }
    return greatest_m3;
}

OperatedNetwork plan_day(Network network, const DayPlan& plan) {
    // A least volume of zero would fill the tower under the floor with water.
    constexpr double dregs_m3 = 0.001;
    OperatedNetwork day{.network = std::move(network)};
    Operation& operation = day.operation;
    operation.times = {
        .duration_s = 86400, .hydraulic_step_s = 900, .report_step_s = 900, .quality_step_s = 180};
    operation.patterns = {{"day", {plan.pattern.begin(), plan.pattern.end()}}};
    for (std::size_t i = 0; i < day.network.nodes.size(); ++i) {
        const Node& node = day.network.nodes[i];
        if (!node.has_fixed_head() && node.demand_m3s > 0)
            operation.demands.push_back(
                {.node = i, .base_m3s = node.demand_m3s / plan.peak_hour_factor, .pattern = 0});
    }
    for (const DayPlan::Storage& storage : plan.tanks) {
        Node& node = day.network.nodes[storage.node];
        const double floor_m = node.head_m - node.elevation_m;
        operation.tanks.push_back({.node = storage.node,
                                   .least_level_m = floor_m,
                                   .greatest_level_m = floor_m + plan.depth_m,
                                   .area_m2 = storage.volume_m3 / plan.depth_m,
                                   .least_volume_m3 = dregs_m3});
        node.head_m += plan.start_share * plan.depth_m;
    }
    add_float(day, plan);
    day.quality = chlorine_of(day.network, plan);
    return day;
}

}  // namespace nascente
