#include "core/operation/demand_course.h"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>

#include "core/common/units.h"

namespace nascente {
namespace {

/// Patterns that would take longer to come round together are followed as far as the longest.
constexpr std::size_t most_cycle_steps = 20'000;

/// One total for each step of the patterns, from time 0.
std::vector<double> demand_totals_m3s(const Network& network, const Operation& operation) {
    std::vector<bool> is_listed(network.nodes.size());
    std::map<std::size_t, double> base_by_pattern_m3s;
    double steady_m3s = 0;
    for (const Demand& demand : operation.demands) {
        is_listed[demand.node] = true;
        (demand.pattern ? base_by_pattern_m3s[*demand.pattern] : steady_m3s) += demand.base_m3s;
    }
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        if (!is_listed[i] && !network.nodes[i].has_fixed_head()) steady_m3s += network.nodes[i].demand_m3s;
    }
    std::size_t cycle = 1;
    std::size_t longest = 1;
    for (const auto& [pattern, base_m3s] : base_by_pattern_m3s) {
        const std::size_t length = std::max<std::size_t>(1, operation.patterns[pattern].factors.size());
        longest = std::max(longest, length);
        if (cycle <= most_cycle_steps) cycle = std::lcm(cycle, length);
    }
    std::vector<double> totals_m3s(cycle <= most_cycle_steps ? cycle : longest, steady_m3s);
    for (std::size_t step = 0; step < totals_m3s.size(); ++step) {
        const Seconds time_s = static_cast<Seconds>(step) * operation.times.pattern_step_s;
        for (const auto& [pattern, base_m3s] : base_by_pattern_m3s)
            totals_m3s[step] += base_m3s * operation.factor(pattern, time_s);
        totals_m3s[step] *= operation.demand_multiplier;
    }
    return totals_m3s;
}

/// Of the days that start or end with a step, among which the greatest must be.
double greatest_daily_mean(const std::vector<double>& cycle, Seconds step_s) {
    std::vector<double> sums(cycle.size() + 1);
    std::partial_sum(cycle.begin(), cycle.end(), sums.begin() + 1);
    const auto sum_before = [&](std::size_t step) {
        const std::size_t rounds = step / cycle.size();
        return static_cast<double>(rounds) * sums.back() + sums[step % cycle.size()];
    };
    const double steps_a_day = seconds_per_day / static_cast<double>(step_s);
    const auto whole = static_cast<std::size_t>(steps_a_day);
    const double part = steps_a_day - static_cast<double>(whole);
    double greatest = std::numeric_limits<double>::lowest();
    for (std::size_t first = 1; first <= cycle.size(); ++first) {
        const double beside = std::max(cycle[first - 1], cycle[(first + whole) % cycle.size()]);
        greatest = std::max(greatest, sum_before(first + whole) - sum_before(first) + part * beside);
    }
    return greatest / steps_a_day;
}

}  // namespace

DemandCourse demand_course(const Network& network, const Operation& operation) {
    const std::vector<double> totals_m3s = demand_totals_m3s(network, operation);
    const auto [least_m3s, peak_m3s] = std::ranges::minmax(totals_m3s);
    return {.start_m3s = totals_m3s.front(),
            .peak_m3s = peak_m3s,
            .greatest_day_m3s = greatest_daily_mean(totals_m3s, operation.times.pattern_step_s),
            .varies = least_m3s < peak_m3s};
}

DesignFlows with_demand_course(DesignFlows flows, const DemandCourse& course, const DemandOptions& options) {
    constexpr double least_demand_m3s = 1e-9;  // Less is what rounding leaves of a difference.
    if (course.peak_m3s < least_demand_m3s) return flows;
    if (!course.varies) return with_point_demand(flows, course.peak_m3s, options);
    const double day_m3s = std::max(course.greatest_day_m3s, 0.0);
    flows.network_m3s += course.peak_m3s;
    flows.treatment_m3s += day_m3s;
    flows.intake_m3s += day_m3s * options.treatment_factor;
    return flows;
}

}  // namespace nascente
