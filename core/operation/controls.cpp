#include "core/operation/controls.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace nascente {
namespace {

using When = Control::When;

bool watches_junction(const Plant& plant, const Control& control) {
    return control.when < When::at_time && !plant.network().nodes[control.node].has_fixed_head();
}

/// How far the head is past the control's, in its direction.
double overshoot_m(const Plant& plant, const Control& control) {
    const double above_m =
        plant.head_m(control.node) - plant.network().nodes[control.node].elevation_m - control.pressure_m;
    return control.when == When::above ? above_m : -above_m;
}

Seconds wait_for_clock(const Operation& operation, Seconds time_s, Seconds clock_s) {
    return ((clock_s - time_s - operation.times.start_clock_s) % seconds_a_day + seconds_a_day) %
           seconds_a_day;
}

bool holds_at_time(const Premise& premise, Seconds first_s, Seconds last_s) {
    using enum Premise::Relation;
    const auto wanted_s = static_cast<Seconds>(std::clamp(premise.value, -1e15, 1e15));
    if (premise.relation == below || premise.relation == at_least)
        return (last_s < wanted_s) == (premise.relation == below);
    if (premise.relation == at_most || premise.relation == above)
        return (last_s <= wanted_s) == (premise.relation == at_most);
    const bool within = last_s < first_s ? wanted_s >= first_s || wanted_s <= last_s
                                         : wanted_s >= first_s && wanted_s <= last_s;
    return within == (premise.relation == equal);
}

/// NaN where it has none, so that no relation holds.
double value_of(const Plant& plant, const Operation& operation, const Premise& premise) {
    using enum Premise::Quantity;
    const Network& network = plant.network();
    const std::size_t item = premise.item;
    if (premise.quantity == demand) return plant.inflow_m3s(item);
    if (premise.quantity == head) return plant.head_m(item);
    if (premise.quantity == pressure) return plant.head_m(item) - network.nodes[item].elevation_m;
    if (premise.quantity == flow) return std::abs(plant.solution().flow_m3s[item]);
    if (premise.quantity == status) return static_cast<double>(plant.solution().state[item]);
    if (premise.quantity == setting) {
        const Link& link = network.links[item];
        return link.status == LinkStatus::open ? link.*link.setting() : link.kind == LinkKind::pump ? 0 : NAN;
    }
    if (premise.quantity == total_demand) {
        double sum_m3s = 0;
        for (const Node& node : network.nodes) sum_m3s += std::max(node.demand_m3s, 0.0);
        return sum_m3s;
    }
    const std::optional<std::size_t> tank = plant.tank_at(item);
    const bool fills = premise.quantity == fill_time;
    if (!tank || (fills ? 1 : -1) * plant.inflow_m3s(item) <= 0) return NAN;
    return plant.seconds_to_level(
        *tank, fills ? operation.tanks[*tank].greatest_level_m : operation.tanks[*tank].least_level_m);
}

bool holds(const Plant& plant, const Operation& operation, const Premise& premise, Seconds time_s,
           Seconds span_s) {
    using enum Premise::Relation;
    const Seconds clock_s = time_s + operation.times.start_clock_s;
    if (premise.quantity == Premise::Quantity::time)
        return holds_at_time(premise, time_s - span_s + 1, time_s);
    if (premise.quantity == Premise::Quantity::clock_time)
        return holds_at_time(premise, (clock_s - span_s + 1) % seconds_a_day, clock_s % seconds_a_day);
    // As in EPANET, no status is above or below another.
    if (premise.quantity == Premise::Quantity::status && premise.relation > unequal) return false;
    // EPANET's tolerance makes the strict relations the lenient ones.
    const double over = value_of(plant, operation, premise) - premise.value;
    switch (premise.relation) {
        case equal:
            return std::abs(over) <= premise.tolerance;
        case unequal:
            return std::abs(over) > premise.tolerance;
        case below:
            return over <= premise.tolerance;
        case at_most:
            return over <= -premise.tolerance;
        case above:
            return over >= -premise.tolerance;
        case at_least:
            return over >= premise.tolerance;
    }
    return false;
}

}  // namespace

void take_controls(Plant& plant, const Operation& operation, Seconds time_s) {
    for (const Control& control : operation.controls) {
        bool acts = false;
        if (control.when >= When::at_time) {
            acts = control.when == When::at_time ? control.time_s == time_s
                                                 : wait_for_clock(operation, time_s, control.time_s) == 0;
        } else if (!watches_junction(plant, control)) {
            // Steps are whole seconds, so a tank within one of the level has reached it.
            const std::optional<std::size_t> tank = plant.tank_at(control.node);
            const double wait_s = tank ? std::abs(plant.seconds_to_level(*tank, control.pressure_m)) : 0;
            acts = overshoot_m(plant, control) >= -1e-9 || (wait_s > 0 && wait_s <= 1);
        }
        if (acts) plant.take(control.action);
    }
}

std::vector<std::size_t> take_pressure_controls(Plant& plant, const Operation& operation) {
    std::vector<std::size_t> changed;
    for (const Control& control : operation.controls) {
        if (!watches_junction(plant, control)) continue;
        const bool reached = std::isnan(plant.head_m(control.node))
                                 ? control.when == When::below
                                 : overshoot_m(plant, control) >= -level_tolerance_m;
        if (reached && plant.take(control.action)) changed.push_back(control.action.link);
    }
    return changed;
}

Seconds time_to_control(const Plant& plant, const Operation& operation, Seconds time_s, Seconds step_s) {
    for (const Control& control : operation.controls) {
        auto wait_s = static_cast<double>(control.when == When::at_time
                                              ? control.time_s - time_s
                                              : wait_for_clock(operation, time_s, control.time_s));
        if (control.when < When::at_time) {
            const std::optional<std::size_t> tank = plant.tank_at(control.node);
            wait_s = tank && overshoot_m(plant, control) < 0
                         ? std::round(plant.seconds_to_level(*tank, control.pressure_m))
                         : 0;
        }
        if (!(wait_s > 0 && wait_s < static_cast<double>(step_s))) continue;
        // EPANET also stops for a link that should be open and has shut by itself.
        const bool has_shut = control.action.status != LinkStatus::closed &&
                              plant.solution().state[control.action.link] == LinkState::closed;
        if (has_shut || plant.would_change(control.action)) step_s = static_cast<Seconds>(wait_s);
    }
    return step_s;
}

bool take_rules(Plant& plant, const Operation& operation, Seconds time_s, Seconds span_s) {
    std::map<std::size_t, std::pair<const Rule*, const Action*>> chosen;
    for (const Rule& rule : operation.rules) {
        bool met = true;
        for (const Premise& premise : rule.premises) {
            if (!premise.is_or && !met) break;
            if (!premise.is_or || !met) met = holds(plant, operation, premise, time_s, span_s);
        }
        for (const Action& action : met ? rule.then : rule.otherwise) {
            auto& rival = chosen.try_emplace(action.link, &rule, &action).first->second;
            if (rule.priority > rival.first->priority) rival = {&rule, &action};
        }
    }
    bool changed = false;
    for (const auto& [link, choice] : chosen) {
        const Action& action = *choice.second;
        // As in EPANET, a rule opens only what is shut: a valve that is throttling goes on doing so.
        const bool is_shut = plant.solution().state[link] == LinkState::closed;
        if (action.status != LinkStatus::closed && !action.setting && !is_shut) continue;
        changed = plant.take(action) || changed;
    }
    return changed;
}

}  // namespace nascente
