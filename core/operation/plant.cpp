#include "core/operation/plant.h"

#include <algorithm>
#include <cmath>

namespace nascente {
namespace {

constexpr double still_flow_m3s = 2.8e-8;

void check_times(const Times& times) {
    constexpr Seconds most_steps = 10'000'000;
    const Seconds least_step_s =
        std::min({times.hydraulic_step_s, times.pattern_step_s, times.report_step_s});
    const Seconds least_s = std::min({times.duration_s, times.pattern_start_s, times.report_start_s,
                                      times.rule_step_s, times.start_clock_s});
    if (least_step_s <= 0 || least_s < 0 || times.duration_s / least_step_s > most_steps)
        throw InputError(Finding{.code = "bad_times", .values = {{"most_steps", most_steps}}});
}

bool names_only_what_there_is(const Network& network, const Operation& operation) {
    const auto is_node = [&](std::size_t node) { return node < network.nodes.size(); };
    const auto is_pattern = [&](std::size_t pattern) { return pattern < operation.patterns.size(); };
    const auto is_action = [&](const Action& action) {
        return action.link < network.links.size() && std::isfinite(action.setting.value_or(0));
    };
    const auto is_premise = [&](const Premise& premise) {
        using enum Premise::Quantity;
        return premise.quantity >= total_demand ||
               premise.item < (premise.quantity >= flow ? network.links.size() : network.nodes.size());
    };
    using std::ranges::all_of;
    return all_of(network.links, [&](const Link& link) { return is_node(link.from) && is_node(link.to); }) &&
           all_of(operation.demands,
                  [&](const Demand& demand) {
                      return is_node(demand.node) && (!demand.pattern || is_pattern(*demand.pattern));
                  }) &&
           all_of(operation.head_patterns,
                  [&](const PatternUse& use) {
                      return is_node(use.item) && network.nodes[use.item].has_fixed_head() &&
                             is_pattern(use.pattern);
                  }) &&
           all_of(operation.speed_patterns,
                  [&](const PatternUse& use) {
                      return use.item < network.links.size() && is_pattern(use.pattern);
                  }) &&
           all_of(operation.tanks,
                  [&](const Tank& tank) {
                      return is_node(tank.node) && network.nodes[tank.node].has_fixed_head();
                  }) &&
           all_of(operation.controls,
                  [&](const Control& control) {
                      return is_action(control.action) &&
                             (control.when >= Control::When::at_time || is_node(control.node));
                  }) &&
           all_of(operation.rules, [&](const Rule& rule) {
               return all_of(rule.premises, is_premise) && all_of(rule.then, is_action) &&
                      all_of(rule.otherwise, is_action);
           });
}

bool is_valid_tank(const Tank& tank, const Node& node) {
    const Polyline& curve = tank.volume_curve;
    const bool rises = curve.size() >= 2 && std::ranges::adjacent_find(curve, [](Point a, Point b) {
                                                return !(b.x > a.x && b.y >= a.y);
                                            }) == curve.end();
    const double level_m = node.head_m - node.elevation_m;
    return (curve.empty() ? tank.area_m2 > 0 : rises) && level_m >= tank.least_level_m - level_tolerance_m &&
           level_m <= tank.greatest_level_m + level_tolerance_m;
}

Network operable(Network network, const Operation& operation) {
    check_times(operation.times);
    if (!names_only_what_there_is(network, operation)) throw InputError(Finding{.code = "bad_operation"});
    Finding bad{.code = "bad_tank"};
    for (const Tank& tank : operation.tanks) {
        if (!is_valid_tank(tank, network.nodes[tank.node])) bad.nodes.push_back(network.nodes[tank.node].id);
    }
    if (!bad.nodes.empty()) throw InputError(bad);
    return network;
}

std::vector<std::size_t> switched_links(const Operation& operation, const Adjacency& adjacency) {
    std::vector<std::size_t> links;
    for (const Tank& tank : operation.tanks)
        std::ranges::transform(adjacency.at(tank.node), std::back_inserter(links), &Neighbour::link);
    for (const PatternUse& use : operation.speed_patterns) links.push_back(use.item);
    for (const Control& control : operation.controls) links.push_back(control.action.link);
    for (const Rule& rule : operation.rules) {
        for (const auto* actions : {&rule.then, &rule.otherwise})
            std::ranges::transform(*actions, std::back_inserter(links), &Action::link);
    }
    return links;
}

}  // namespace

Plant::Plant(Network network, const Operation& operation)
    : operation_(operation),
      network_(operable(std::move(network), operation)),
      adjacency_(network_),
      tank_at_(network_.nodes.size(), SIZE_MAX),
      tank_inflow_m3s_(operation.tanks.size()),
      factors_(operation.patterns.size()) {
    for (const Tank& tank : operation.tanks) {
        const double level_m = network_.nodes[tank.node].head_m - network_.nodes[tank.node].elevation_m;
        tank_at_[tank.node] = volume_m3_.size();
        volume_m3_.push_back(tank.volume_m3(level_m));
        show_level(tank_at_[tank.node], level_m);
    }
    for (const PatternUse& use : operation.head_patterns)
        base_head_m_.push_back(network_.nodes[use.item].head_m);
    for (const Node& node : network_.nodes)
        steady_m3s_.push_back(node.demand_m3s * operation.demand_multiplier);
    for (const Demand& demand : operation.demands) steady_m3s_[demand.node] = 0;
    for (const Demand& demand : operation.demands) {
        const double base_m3s = demand.base_m3s * operation.demand_multiplier;
        if (!demand.pattern) steady_m3s_[demand.node] += base_m3s;
        if (demand.pattern && base_m3s != 0)
            draws_.push_back({static_cast<std::uint32_t>(demand.node),
                              static_cast<std::uint32_t>(*demand.pattern), base_m3s});
    }
}

const Solution& Plant::solve() {
    if (!solver_)
        solver_.emplace(std::move(network_),
                        SolverOptions{Precision::working, switched_links(operation_, adjacency_), true});
    solution_ = &solver_->solve();
    for (std::size_t tank = 0; tank < volume_m3_.size(); ++tank)
        tank_inflow_m3s_[tank] = inflow_m3s(operation_.tanks[tank].node);
    return *solution_;
}

void Plant::follow_patterns(Seconds time_s) {
    const Seconds period = (time_s + operation_.times.pattern_start_s) / operation_.times.pattern_step_s;
    if (std::exchange(period_, period) != period) {
        for (std::size_t i = 0; i < factors_.size(); ++i) factors_[i] = operation_.factor(i, time_s);
        demand_m3s_ = steady_m3s_;
        for (const Draw& draw : draws_) demand_m3s_[draw.node] += draw.base_m3s * factors_[draw.factor];
        if (solver_) solver_->set_demands(demand_m3s_);
        for (std::size_t node = 0; !solver_ && node < demand_m3s_.size(); ++node)
            network_.nodes[node].demand_m3s = demand_m3s_[node];
        for (std::size_t i = 0; i < base_head_m_.size(); ++i)
            set_head(operation_.head_patterns[i].item,
                     base_head_m_[i] * factors_[operation_.head_patterns[i].pattern]);
    }
    for (const PatternUse& use : operation_.speed_patterns)
        take({use.item, LinkStatus::open, factors_[use.pattern]});
}

std::pair<LinkStatus, double> Plant::outcome(const Action& action) const {
    const Link& link = network().links[action.link];
    const double kept = link.*link.setting();
    if (link.kind == LinkKind::valve) return {action.status, action.setting.value_or(kept)};
    if (action.status == LinkStatus::closed || action.setting == 0) return {LinkStatus::closed, kept};
    if (link.kind == LinkKind::pump) return {LinkStatus::open, action.setting.value_or(1)};
    return {link.status == LinkStatus::check ? LinkStatus::check : LinkStatus::open, kept};
}

bool Plant::would_change(const Action& action) const {
    const Link& link = network().links[action.link];
    const auto [status, setting] = outcome(action);
    const bool stands = link.kind == LinkKind::pump && link.pump_speed == 0;
    return status != (stands ? LinkStatus::closed : link.status) ||
           (status == LinkStatus::open && setting != link.*link.setting());
}

bool Plant::take(const Action& action) {
    if (!would_change(action)) return false;
    const auto [status, setting] = outcome(action);
    if (solver_) {
        solver_->set_link(action.link, status, setting);
    } else {
        Link& link = network_.links[action.link];
        link.status = status;
        link.*link.setting() = setting;
    }
    return true;
}

double Plant::head_m(std::size_t node) const {
    return network().nodes[node].has_fixed_head() ? network().nodes[node].head_m : solution_->head_m[node];
}

double Plant::inflow_m3s(std::size_t node) const {
    double sum_m3s = 0;
    for (const Neighbour& next : adjacency_.at(node))
        sum_m3s += solution_ == nullptr ? 0 : (next.outgoing ? -1 : 1) * solution_->flow_m3s[next.link];
    return sum_m3s;
}

std::optional<std::size_t> Plant::tank_at(std::size_t node) const {
    return tank_at_[node] == SIZE_MAX ? std::nullopt : std::optional(tank_at_[node]);
}

double Plant::seconds_to_level(std::size_t tank, double level_m) const {
    const double inflow_m3s = tank_inflow_m3s_[tank];
    return std::abs(inflow_m3s) <= still_flow_m3s
               ? 0
               : (operation_.tanks[tank].volume_m3(level_m) - volume_m3_[tank]) / inflow_m3s;
}

void Plant::set_head(std::size_t node, double head_m) {
    solver_ ? solver_->set_fixed_head(node, head_m) : static_cast<void>(network_.nodes[node].head_m = head_m);
}

void Plant::show_level(std::size_t tank, double level_m) {
    const Tank& values = operation_.tanks[tank];
    set_head(values.node, network().nodes[values.node].elevation_m + level_m);
    const bool full = !values.may_overflow && level_m >= values.greatest_level_m - level_tolerance_m;
    const bool empty = level_m <= values.least_level_m + level_tolerance_m;
    if (solver_) return solver_->set_tank_state(values.node, full, empty);
    network_.nodes[values.node].full = full;
    network_.nodes[values.node].empty = empty;
}

void Plant::fill_tanks(Seconds step_s) {
    for (std::size_t i = 0; i < volume_m3_.size(); ++i) {
        const Tank& tank = operation_.tanks[i];
        double& volume_m3 = volume_m3_[i];
        volume_m3 += tank_inflow_m3s_[i] * static_cast<double>(step_s);
        // Steps are whole seconds, so a tank within one of a limit has reached it.
        const double soon_m3 = volume_m3 + tank_inflow_m3s_[i];
        const double least_m3 = tank.volume_m3(tank.least_level_m);
        const double most_m3 = tank.volume_m3(tank.greatest_level_m);
        if (soon_m3 >= most_m3 || soon_m3 <= least_m3) volume_m3 = soon_m3 >= most_m3 ? most_m3 : least_m3;
        show_level(i, tank.level_m(volume_m3));
    }
}

}  // namespace nascente
