#include "core/works/storage.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "core/common/units.h"

namespace nascente {

namespace {

double mean_factor(const DayPattern& pattern) {
    return std::accumulate(pattern.begin(), pattern.end(), 0.0) / static_cast<double>(pattern.size());
}

}  // namespace

DayPattern peaking_pattern(double peak_hour_factor) {
    const auto shape = [&](double power) {
        DayPattern pattern{};
        for (std::size_t hour = 0; hour < pattern.size(); ++hour) {
            const double rise = (1 - std::cos(static_cast<double>(hour) * std::numbers::pi / 12)) / 2;
            pattern.at(hour) =
                std::lerp(std::max(2 - peak_hour_factor, 0.0), peak_hour_factor, std::pow(rise, power));
        }
        return pattern;
    };
    double blunt = 1;
    double sharp = peak_hour_factor > 2 ? 1e4 : 1;
    while (sharp - blunt > 1e-10) {
        const double middle = std::midpoint(blunt, sharp);
        (mean_factor(shape(middle)) > 1 ? blunt : sharp) = middle;
    }
    return shape(blunt);
}

DayPattern with_mean_of_one(DayPattern pattern) {
    const double mean = mean_factor(pattern);
    if (!(mean > 0) || std::ranges::min(pattern) < 0) throw InputError(Finding{.code = "pattern_impossible"});
    for (double& factor : pattern) factor /= mean;
    return pattern;
}

double sinusoid_volume_m3(double flow_m3s, double peak_hour_factor) {
    return seconds_per_day * flow_m3s * (peak_hour_factor - 1) / std::numbers::pi;
}

double third_of_day_m3(double peak_day_m3s) {
    return seconds_per_day * peak_day_m3s / 3;
}

MassCurve mass_curve(double peak_day_m3s, const DayPattern& pattern, double start_hour, double hours) {
    const double sum = std::accumulate(pattern.begin(), pattern.end(), 0.0);
    if (!(sum > 0) || std::ranges::min(pattern) < 0) throw InputError(Finding{.code = "pattern_impossible"});
    if (!(hours > 0 && hours <= 24))
        throw InputError(Finding{.code = "pump_hours_impossible", .values = {{"hours", hours}}});
    const double day_m3 = peak_day_m3s * seconds_per_day;
    const auto inflow_by = [&](double time_h) {
        // Yesterday's run may go on past midnight.
        const double yesterday_h = std::clamp(start_hour + hours - 24, 0.0, time_h);
        return day_m3 * (yesterday_h + std::clamp(time_h - start_hour, 0.0, hours)) / hours;
    };
    const auto outflow_by = [&](double time_h) {
        const int whole = std::min(static_cast<int>(time_h), 23);
        return day_m3 *
               (std::accumulate(pattern.begin(), pattern.begin() + whole, 0.0) +
                pattern.at(whole) * (time_h - whole)) /
               sum;
    };
    MassCurve curve{.step_h = 0.25};
    // Both curves are straight between the hours and the pump's two switchings.
    std::vector<double> surplus_m3;
    for (const double time_h : {start_hour, std::fmod(start_hour + hours, 24)})
        surplus_m3.push_back(inflow_by(time_h) - outflow_by(time_h));
    for (int step = 0; step * curve.step_h <= 24; ++step) {
        curve.inflow_m3.push_back(inflow_by(step * curve.step_h));
        curve.outflow_m3.push_back(outflow_by(step * curve.step_h));
        surplus_m3.push_back(curve.inflow_m3.back() - curve.outflow_m3.back());
    }
    curve.volume_m3 = std::ranges::max(surplus_m3) - std::ranges::min(surplus_m3);
    return curve;
}

std::optional<LeastLevel> least_level(const Network& network, const std::vector<PipeFacts>& pipes,
                                      const Limits& limits, std::size_t tank, double highest_m) {
    Solver solver(network);
    const auto spare_at = [&](double head_m) {
        solver.set_fixed_head(tank, head_m);
        std::vector<double> spare_m = solver.solve().head_m;
        for (std::size_t i = 0; i < spare_m.size(); ++i)
            spare_m[i] -= network.nodes[i].elevation_m + limits.min_pressure_m;
        return spare_m;
    };
    constexpr double slack_m = 1e-6;
    double low = std::ranges::min(network.nodes, {}, &Node::elevation_m).elevation_m - 1;
    double high = network.nodes[tank].elevation_m + highest_m;
    const std::vector<double> at_lowest = spare_at(low);
    const std::vector<double> at_highest = spare_at(high);
    const std::vector<bool> service = service_nodes(network, pipes);
    LeastLevel level;
    std::vector<std::size_t> dependent;
    for (std::size_t i = 0; i < service.size(); ++i) {
        if (!service[i] || !(at_lowest[i] < -slack_m) || !(at_highest[i] > at_lowest[i] + slack_m)) continue;
        (at_highest[i] < -slack_m ? level.beyond_reach : dependent).push_back(i);
    }
    if (dependent.empty() && level.beyond_reach.empty()) return std::nullopt;
    level.critical_node = (dependent.empty() ? level.beyond_reach : dependent).front();
    while (!dependent.empty() && high - low > 1e-4) {
        const double middle = (low + high) / 2;
        const std::vector<double> spare_m = spare_at(middle);
        const std::size_t worst =
            std::ranges::min(dependent, {}, [&](std::size_t node) { return spare_m[node]; });
        (spare_m[worst] < -slack_m ? low : high) = middle;
        if (low == middle) level.critical_node = worst;
    }
    level.head_m = high;
    return level;
}

double most_starts_an_hour(double pump_m3s, double volume_between_levels_m3) {
    return pump_m3s * seconds_per_hour / (4 * volume_between_levels_m3);
}

}  // namespace nascente
