#include "core/operation/design_day.h"

#include <algorithm>
#include <cmath>
#include <map>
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

/// @returns the short pipe, in which the link now ends.
std::size_t add_limit(Network& network, const DayPlan::FlowLimit& limit) {
    const Link link = network.links[limit.end.link];
    const Node end = network.nodes[limit.end.node];
    const std::size_t first = network.nodes.size();
    for (const char* suffix : {"_a", "_b"})
        network.nodes.push_back(
            {.id = unused_id(network.nodes, link.id + suffix), .elevation_m = end.elevation_m});
    (limit.end.outgoing ? network.links[limit.end.link].to : network.links[limit.end.link].from) = first;
    network.links.push_back({.id = unused_id(network.links, link.id + "_limit"),
                             .kind = LinkKind::valve,
                             .from = first,
                             .to = first + 1,
                             .bore_m = link.bore_m,
                             .valve_kind = ValveKind::flow_control,
                             .valve_setting = limit.flow_m3s});
    network.links.push_back({.id = unused_id(network.links, link.id + "_in"),
                             .from = first + 1,
                             .to = limit.end.node,
                             .length_m = 0.1,
                             .bore_m = link.bore_m,
                             .roughness = link.roughness});
    return network.links.size() - 1;
}

Action switched(const Network& network, std::size_t link, bool on) {
    Action action{.link = link, .status = on ? LinkStatus::open : LinkStatus::closed};
    if (on && network.links[link].kind == LinkKind::pump) action.setting = 1;
    return action;
}

void add_timer(OperatedNetwork& day, const DayPlan::Timer& timer) {
    const double stop_h = timer.start_h + timer.hours;
    for (const auto& [hour, on] : {std::pair(timer.start_h, true), std::pair(stop_h, false)}) {
        day.operation.controls.push_back({.action = switched(day.network, timer.pump, on),
                                          .when = Control::When::at_clock_time,
                                          .time_s = std::llround(std::fmod(hour, 24) * seconds_per_hour)});
    }
    if (timer.start_h > 0 && stop_h <= 24) day.network.links[timer.pump].status = LinkStatus::closed;
}

void add_float(OperatedNetwork& day, const DayPlan::Storage& storage, std::size_t link) {
    const Tank& tank = *std::ranges::find(day.operation.tanks, storage.node, &Tank::node);
    day.operation.controls.push_back(
        {.action = switched(day.network, link, true),
         .when = Control::When::below,
         .node = tank.node,
         .pressure_m = tank.least_level_m + storage.start_share * storage.depth_m});
    // A tank counts as full a little under its top, and there its inlet shuts by itself. A float set at the
    // very top may then never switch, and the tank stays full, or not, by the rounding of a time step.
    constexpr double under_top_m = 0.002;
    day.operation.controls.push_back({.action = switched(day.network, link, false),
                                      .when = Control::When::above,
                                      .node = tank.node,
                                      .pressure_m = tank.greatest_level_m - under_top_m});
}

void add_controls(OperatedNetwork& day, const DayPlan& plan) {
    std::map<std::size_t, std::size_t> inlets;
    for (const DayPlan::FlowLimit& limit : plan.limits)
        inlets[limit.end.link] = add_limit(day.network, limit);
    // A link that the planner closed stays so, and a check valve takes no control.
    const auto is_open = [&](std::size_t link) { return day.network.links[link].status == LinkStatus::open; };
    for (const auto& [tank, links] : plan.floats) {
        const auto storage = std::ranges::find(plan.tanks, tank, &DayPlan::Storage::node);
        for (const std::size_t link : links) {
            const std::size_t switching =
                inlets.contains(link) && day.network.links[link].kind == LinkKind::pipe ? inlets[link] : link;
            if (storage != plan.tanks.end() && is_open(switching)) add_float(day, *storage, switching);
        }
    }
    for (const DayPlan::Timer& timer : plan.timers) {
        if (is_open(timer.pump)) add_timer(day, timer);
    }
}

QualityOptions chlorine_of(const Network& network, const DayPlan& plan) {
    QualityOptions chlorine{.kind = QualityKind::chemical,
                            .bulk_per_s = -plan.bulk_decay_per_day / seconds_per_day,
                            .wall = -plan.wall_decay_m_per_day / seconds_per_day,
                            .tolerance = 0.001};
    std::vector<bool> raw(network.nodes.size());
    for (const std::size_t node : plan.raw_nodes) raw[node] = true;
    for (std::size_t i = 0; i < raw.size(); ++i) {
        if (!raw[i]) chlorine.initial.push_back({i, plan.chlorine_mg_l});
        if (network.nodes[i].demand_m3s < 0)
            chlorine.sources.push_back({.node = i, .strength = plan.chlorine_mg_l});
    }
    for (const std::size_t node : plan.dosing_nodes)
        chlorine.sources.push_back({node, SourceKind::setpoint, plan.chlorine_mg_l});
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
                                   .greatest_level_m = floor_m + storage.depth_m,
                                   .area_m2 = storage.volume_m3 / storage.depth_m,
                                   .least_volume_m3 = dregs_m3});
        node.head_m += storage.start_share * storage.depth_m;
    }
    add_controls(day, plan);
    day.quality = chlorine_of(day.network, plan);
    return day;
}

}  // namespace nascente
