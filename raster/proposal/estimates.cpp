#include "raster/proposal/estimates.h"

#include <algorithm>
#include <cmath>

#include "core/design/bill.h"
#include "core/design/flows.h"
#include "core/hydraulics/head_loss.h"
#include "core/sizing/house_pressures.h"
#include "raster/proposal/tank_sites.h"

namespace nascente {
namespace {

constexpr double flow_power = 1.8;
/// Of a main's fall, this is left for the DEM's error and the inlet.
constexpr double margin_of_fall_m = 1.5;

/// For each point, the steepest loss from its zone's start that leaves all below it their heads.
std::vector<double> allowed_gradients(const LayoutTask& task, const PipeForest& forest) {
    const std::vector<double> need_m = needed_heads_m(task, forest, 0);
    std::vector<double> along_m(need_m.size());
    for (std::size_t i = 0; i < need_m.size(); ++i) {
        const PipePoint& point = forest.points[i];
        along_m[i] = forest.zones[point.zone].first == i ? 0 : along_m[point.parent] + point.length_m();
    }
    std::vector<double> gradients(need_m.size(), no_limit);
    for (std::size_t i = need_m.size(); i-- > 0;) {
        const PipePoint& point = forest.points[i];
        if (along_m[i] == 0) continue;
        gradients[i] = std::min(
            gradients[i], (forest.points[forest.zones[point.zone].first].peak_m - need_m[i]) / along_m[i]);
        gradients[point.parent] = std::min(gradients[point.parent], gradients[i]);
    }
    return gradients;
}

}  // namespace

double usual_outlet_m(const ProposalTask& task, const TankSite& tank) {
    return tank.ground_m + highest_plinth_m + tank.depth_m + task.options.works.source.treatment.head_m +
           margin_of_fall_m;
}

Estimates::Estimates(const ProposalTask& task) : task_(task), prices_(task.prices()) {
    constexpr double usual_ms = 0.7;
    const System& system = task.kept.system;
    for (PipeSize size : system.catalog) {
        if (!system.limits.limit_velocity_by_size) size.max_velocity_ms = no_limit;
        const double flow_m3s = usual_ms * bore_area_m2(size.bore_m);
        const double loss =
            pipe_head_loss({.length_m = 1, .bore_m = size.bore_m, .roughness = size.roughness}, flow_m3s,
                           system.network.options)
                .loss_m;
        sizes_.push_back({size,
                          size.nominal_mm < system.limits.min_nominal_mm
                              ? -1
                              : capacity_m3s(size, system.limits, system.network.options),
                          loss / std::pow(flow_m3s, flow_power)});
    }
    std::ranges::stable_sort(sizes_, {}, [](const Size& one) { return one.size.cost_per_m; });
    widest_ = std::ranges::max_element(
                  sizes_, {}, [](const Size& one) { return std::pair(one.size.rating_m, one.size.bore_m); }) -
              sizes_.begin();
}

template <class Test>
const Estimates::Size& Estimates::cheapest(double pressure_m, const Test& test) const {
    const auto found = std::ranges::find_if(
        sizes_, [&](const Size& one) { return one.size.rating_m >= pressure_m && test(one); });
    return found != sizes_.end() ? *found : sizes_[widest_];
}

double Estimates::network(const PipeForest& forest) const {
    const LayoutTask& layout = task_.layout;
    const std::vector<double> flow_m3s =
        forest.sum_below([&](std::size_t house) { return task_.peak_m3s[house]; });
    const std::vector<double> gradients = allowed_gradients(layout, forest);
    std::vector<bool> dug(layout.graph.trenches);
    double cost = 0;
    for (std::size_t i = 0; i < flow_m3s.size(); ++i) {
        const PipePoint& point = forest.points[i];
        if (point.device != Device::none) cost += device();
        // A kept pipe that cannot carry the flow gets another beside it.
        const double new_m3s = flow_m3s[i] - (point.kept != nullptr ? point.kept->capacity_m3s : 0);
        if (point.length_m() == 0 || new_m3s <= 0) continue;
        const double lowest_m =
            point.way != nullptr ? point.way->lowest_m : layout.graph.spots[point.spot].ground_m;
        const double resistance = std::max(gradients[i], layout.least_loss()) / std::pow(new_m3s, flow_power);
        const Size& size = cheapest(forest.zones[point.zone].rest_m - lowest_m, [&](const Size& one) {
            return one.capacity_m3s >= new_m3s && one.resistance <= resistance;
        });
        const bool is_shared = point.way != nullptr && dug[point.way->trench];
        cost += point.length_m() * (size.size.cost_per_m * (size.capacity_m3s < new_m3s ? 10 : 1) +
                                    (is_shared ? 0 : prices_.trench_per_m));
        if (point.way != nullptr) dug[point.way->trench] = true;
    }
    for (const HouseTap& tap : forest.houses)
        cost += (tap.point != nowhere && !task_.has_standposts() ? prices_.connection : 0) +
                (tap.own_valve ? prices_.own_valve : 0);
    return cost;
}

double Estimates::pumping(double flow_m3s, double head_m) const {
    // A pump from a list works a little off its best point.
    constexpr double off_best = 1.07;
    const PumpEstimate pump = estimate_pump(prices_, flow_m3s, off_best * std::max(head_m, 1.0),
                                            task_.options.works.source.pump.motor_efficiency);
    return lifetime_cost(prices_, pump.capital, pump.kwh_a_year) + tending(0.08) +
           task_.options.pump_aversion;
}

MainEstimate Estimates::main(const Approach& way, const MainStart& start, const TankSite& tank,
                             double flow_m3s) const {
    // The station's fittings, and a pump that gives somewhat more than is asked.
    constexpr double station_loss_m = 3;
    constexpr double pump_margin_m = 8;
    constexpr double surge_m = 22;
    const LayoutTask& layout = task_.layout;
    const Parameters& works = task_.options.works;
    const bool lifts_twice = start.needs_filters && is_tower(tank.tower_m);
    const double outlet_m = lifts_twice ? tank.ground_m
                                        : tank.floor_m() + tank.depth_m +
                                              (start.needs_filters ? works.source.treatment.head_m : 0);
    const double rise_m = std::max(outlet_m + margin_of_fall_m - usual_outlet_m(task_, tank), 0.0);
    const double need_m = way.boosters > 0
                              ? way.need_m
                              : std::max<double>(way.need_m, usual_outlet_m(task_, tank) + rise_m +
                                                                 layout.least_loss() * way.length_m);
    const bool by_gravity = !start.is_pumped && way.boosters == 0 && start.level_m >= need_m;
    const double usual_hours = start.needs_filters ? 24 : filling_hours;
    const double hours =
        by_gravity ? usual_hours : std::clamp(works.source.pump.hours.value_or(usual_hours), 1.0, 24.0);
    const double running_m3s = flow_m3s * 24 / hours;
    const double power = std::pow(running_m3s, flow_power);
    const double resistance =
        by_gravity ? std::max(start.level_m - outlet_m - margin_of_fall_m, 0.1) / way.length_m / power
                   : no_limit;
    const double bore_m = by_gravity ? 0
                                     : (works.economic_mains ? narrowest_main_share : 1) *
                                           forchheimer_diameter_m(running_m3s, hours);
    const double rest_m = by_gravity ? start.rest_m : std::max(need_m, start.rest_m);
    const double metre_cost =
        by_gravity || !works.economic_mains
            ? 0
            : lifting_cost_per_m(prices_, flow_m3s, works.source.pump.motor_efficiency) * power;
    const auto size_under = [&](double pressure_m) -> const Size& {
        const auto fits = [&](const Size& one) {
            return one.size.bore_m >= bore_m && one.resistance <= resistance;
        };
        const auto cost = [&](const Size& one) { return one.size.cost_per_m + metre_cost * one.resistance; };
        const Size* best = &cheapest(pressure_m + surge_m, fits);
        for (const Size* one = best + 1;
             one != sizes_.data() + sizes_.size() && one->size.cost_per_m < cost(*best); ++one) {
            if (one->size.rating_m >= pressure_m + surge_m && cost(*one) < cost(*best)) best = one;
        }
        return *best;
    };
    const double deepest_m = rest_m - way.lowest_m;
    const Size& usual =
        size_under(way.boosters > 0 ? 0.8 * way.boosted_m / way.boosters : rest_m - way.mean_ground_m);
    MainEstimate main{
        way.length_m *
            (prices_.trench_per_m + 0.7 * usual.size.cost_per_m +
             0.3 * size_under(std::max<double>(deepest_m,
                                               way.boosted_m / static_cast<float>(std::max(way.boosters, 1))))
                       .size.cost_per_m),
        0, rest_m};
    double excess_m = std::max(deepest_m - layout.line_pressure_m(),
                               deepest_m + surge_m - layout.options.strongest_class_m);
    if (!by_gravity) {
        const double friction_m =
            std::max(usual.resistance * power - layout.least_loss(), 0.0) * way.length_m;
        const double own_friction_m = friction_m / (1 + way.boosters);
        const double head_m = std::max(need_m + own_friction_m - start.level_m, 0.0) + station_loss_m;
        const double boosted_m = way.boosters > 0 ? way.boosted_m + rise_m + friction_m - own_friction_m : 0;
        main.lift_m = head_m + boosted_m;
        main.cost += pumping(flow_m3s, main.lift_m) + way.boosters * (prices_.pump + 2 * prices_.pump_per_cv);
        excess_m =
            std::max({excess_m, deepest_m + own_friction_m + pump_margin_m / 2 - layout.line_pressure_m(),
                      std::max(start.is_well ? 0 : head_m, boosted_m / std::max(way.boosters, 1)) +
                          pump_margin_m - layout.options.limits.rules.pump_head_m});
    }
    if (lifts_twice) {
        const double head_m = tank.tower_m + tank.depth_m + works.source.treatment.head_m + 1;
        main.lift_m += head_m;
        main.cost += pumping(flow_m3s, head_m);
    }
    if (excess_m > 0) main.cost += task_.fault_cost() * (1 + excess_m / 100);
    return main;
}

double Estimates::tank(const TankSite& site, double flow_m3s) const {
    const SitingOptions& whole = task_.costs.options();
    const double volume_m3 = 1 + whole.tank_m3 * flow_m3s / whole.flows.treatment_m3s;
    if (task_.is_built(site.node)) {
        const StorageTank* built = task_.kept.system.tank_at(site.node.value());
        const double lacking_m3 =
            built == nullptr ? 0 : std::max(volume_m3 - built->volume_m3.value_or(volume_m3), 0.0);
        return prices_.tank_per_m3 * lacking_m3 + tower_cost(prices_, site.tower_m, lacking_m3);
    }
    return prices_.tank_per_m3 * volume_m3 + prices_.tank_fittings + 3 * prices_.isolation_valve +
           tending(0.12) + tower_cost(prices_, site.tower_m, volume_m3) + plot_cost(task_, site, volume_m3);
}

double Estimates::source(const SourceSite& source, double flow_m3s) const {
    const Source& water = source.source;
    const bool is_untreatable = water.water.turbidity_ntu > water.treatment.limits.prefiltered_ntu ||
                                water.water.colour_uh > water.treatment.limits.prefiltered_uh;
    const bool is_undescribed = water.type == SourceType::well && !water.dynamic_depth_m;
    return (source.node ? 0 : source_price(prices_, water.type) + task_.costs.risk(source.site, flow_m3s)) +
           prices_.chlorinator + tending(water.needs_filters() ? 0.3 : 0.05) +
           source.plant_cost_per_m3s * flow_m3s + (is_untreatable || is_undescribed ? task_.fault_cost() : 0);
}

double Estimates::unserved(const PipeForest& forest) const {
    const std::size_t left = forest.houses.size() - forest.served();
    return task_.costs.unserved(static_cast<int>(left), static_cast<int>(forest.houses.size())) +
           (check_coverage(forest.served(), forest.houses.size()).empty() ? 0 : task_.fault_cost());
}

}  // namespace nascente
