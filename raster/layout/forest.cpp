#include "raster/layout/forest.h"

#include <algorithm>
#include <ranges>

namespace nascente {
namespace {

/// For each zone, the greatest head that its houses, its pipes and the devices below it bear.
std::vector<double> bearable_heads_m(const LayoutTask& task, const PipeForest& forest) {
    const BuildRules& rules = task.options.limits.rules;
    std::vector<double> most_m(forest.zones.size(), no_limit);
    const auto limit = [&](std::uint32_t point, double head_m) {
        double& zone_m = most_m[forest.points[point].zone];
        zone_m = std::min(zone_m, head_m);
    };
    for (std::size_t i = 0; i < forest.houses.size(); ++i) {
        const HouseTap& tap = forest.houses[i];
        if (tap.point != nowhere)
            limit(tap.point, task.most_head_m(i, forest.points[tap.point].spot, tap.own_valve));
    }
    for (auto i = static_cast<std::uint32_t>(forest.points.size()); i-- > 0;) {
        const PipePoint& point = forest.points[i];
        const double rest_m = forest.zones[point.zone].rest_m;
        if (point.way != nullptr) limit(i, point.way->lowest_m + task.line_pressure_m());
        if (point.kept != nullptr) limit(i, rest_m);
        if (point.device == Device::valve)
            limit(point.parent, most_m[point.zone] + rules.valve_drop_m - LayoutTask::house_margin_m);
        if (point.device == Device::break_tank)
            limit(point.parent, rest_m + rules.break_tank_drop_m - LayoutTask::tap_margin_m);
    }
    return most_m;
}

}  // namespace

std::uint32_t PipeForest::add_device(std::uint32_t parent, Device device, double rest_m, double peak_m) {
    const std::uint32_t inlet = add_stub(parent);
    PressureZone zone = zones[points[inlet].zone];
    zone.rest_m = rest_m;
    zone.first = add({.spot = points[inlet].spot,
                      .parent = inlet,
                      .zone = static_cast<std::uint32_t>(zones.size()),
                      .peak_m = peak_m,
                      .device = device});
    zones.push_back(zone);
    return zone.first;
}

std::size_t PipeForest::served() const {
    return std::ranges::count(houses, Service::served, &HouseTap::service);
}

std::vector<double> PipeForest::sum_below(const std::function<double(std::size_t)>& value) const {
    std::vector<double> sums(points.size());
    for (std::size_t i = 0; i < houses.size(); ++i) {
        if (houses[i].point != nowhere) sums[houses[i].point] += value(i);
    }
    for (std::size_t i = points.size(); i-- > 0;) {
        if (points[i].parent != nowhere) sums[points[i].parent] += sums[i];
    }
    return sums;
}

std::vector<bool> PipeForest::dug(const WayGraph& graph) const {
    std::vector<bool> trenches(graph.trenches);
    for (const PipePoint& point : points) {
        if (point.way != nullptr) trenches[point.way->trench] = true;
    }
    return trenches;
}

void PipeForest::prune() {
    std::vector<bool> needed(points.size());
    for (const HouseTap& tap : houses) {
        if (tap.point != nowhere) needed[tap.point] = true;
    }
    for (std::size_t i = points.size(); i-- > 0;) {
        const PipePoint& point = points[i];
        if (point.parent == nowhere || point.on_kept_pipe || point.joins != nowhere) needed[i] = true;
        if (point.joins != nowhere) needed[point.joins] = true;
        if (needed[i] && point.parent != nowhere) needed[point.parent] = true;
    }
    std::vector<std::uint32_t> number(points.size(), nowhere);
    std::vector<std::uint32_t> zone_number(zones.size(), nowhere);
    PipeForest left{.houses = std::move(houses), .effort = effort};
    for (std::uint32_t i = 0; i < points.size(); ++i) {
        if (!needed[i]) continue;
        PipePoint point = points[i];
        if (zone_number[point.zone] == nowhere) {
            zone_number[point.zone] = static_cast<std::uint32_t>(left.zones.size());
            left.zones.emplace_back(zones[point.zone]).first = static_cast<std::uint32_t>(left.points.size());
        }
        point.zone = zone_number[point.zone];
        if (point.parent != nowhere) point.parent = number[point.parent];
        if (point.joins != nowhere) point.joins = number[point.joins];
        number[i] = left.add(point);
    }
    for (HouseTap& tap : left.houses) tap.point = tap.point == nowhere ? nowhere : number[tap.point];
    *this = std::move(left);
}

std::vector<double> needed_heads_m(const LayoutTask& task, const PipeForest& forest, double loss) {
    std::vector<double> need_m(forest.points.size(), -no_limit);
    for (std::size_t i = 0; i < forest.houses.size(); ++i) {
        const std::uint32_t point = forest.houses[i].point;
        if (point != nowhere)
            need_m[point] = std::max(need_m[point], task.least_head_m(i, forest.points[point].spot));
    }
    for (std::size_t i = need_m.size(); i-- > 0;) {
        const PipePoint& point = forest.points[i];
        if (point.parent == nowhere || forest.zones[point.zone].is_main) continue;
        const double ground_m = task.graph.spots[point.spot].ground_m;
        double above_m = need_m[i];
        if (point.length_m() > 0)
            above_m = std::max(above_m, ground_m + LayoutTask::clearance_m) + loss * point.length_m();
        if (point.way != nullptr) above_m = std::max(above_m, point.way->crest_m + LayoutTask::clearance_m);
        if (point.kept != nullptr) above_m -= point.kept->lift_m;
        if (point.device == Device::break_tank) above_m = ground_m + LayoutTask::tap_margin_m;
        need_m[point.parent] = std::max(need_m[point.parent], above_m);
    }
    return need_m;
}

void set_valves(const LayoutTask& task, PipeForest& forest) {
    // More head lets the pipes be narrower, but no tap gains by having all that it bears.
    constexpr double ample_m = 10;
    const BuildRules& rules = task.options.limits.rules;
    const std::vector<double> least_m = needed_heads_m(task, forest, task.least_loss());
    const std::vector<double> wanted_m = needed_heads_m(task, forest, 3 * task.usual_loss());
    const std::vector<double> most_m = bearable_heads_m(task, forest);
    for (std::size_t i = 0; i < forest.points.size(); ++i) {
        PipePoint& point = forest.points[i];
        if (point.parent == nowhere || point.device == Device::break_tank ||
            (point.kept != nullptr && point.zone != forest.points[point.parent].zone))
            continue;
        const PipePoint& parent = forest.points[point.parent];
        point.peak_m = parent.peak_m - task.least_loss() * point.length_m();
        if (point.device != Device::valve) continue;
        const double above_m = forest.zones[parent.zone].rest_m;
        const double ground_m = task.graph.spots[point.spot].ground_m;
        // A valve cavitates if its absolute pressures are in a ratio of over 3 to 1.
        const double quiet_m = ground_m + (above_m - ground_m + 10) / 3 - 8;
        const double head_m =
            std::min(std::max(wanted_m[i] + ample_m, quiet_m), above_m - rules.least_valve_drop_m);
        double& rest_m = forest.zones[point.zone].rest_m;
        rest_m = std::min(std::max({head_m, least_m[i], ground_m + LayoutTask::tap_margin_m,
                                    above_m - rules.valve_drop_m + LayoutTask::house_margin_m}),
                          most_m[point.zone]);
        point.peak_m = std::min(point.peak_m, rest_m);
    }
    for (std::size_t i = 0; i < forest.houses.size(); ++i) {
        HouseTap& tap = forest.houses[i];
        tap.own_valve = tap.point != nowhere && tap.own_valve &&
                        forest.zones[forest.points[tap.point].zone].rest_m >
                            task.most_head_m(i, forest.points[tap.point].spot, false);
    }
}

}  // namespace nascente
