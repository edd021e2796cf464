#include "raster/layout/plantation.h"

#include <algorithm>
#include <cmath>

namespace nascente {

Plantation::Plantation(const LayoutTask& layout, const std::vector<FeedingTank>& feeders,
                       const GrowthOptions& chosen)
    : task(layout),
      tanks(feeders),
      options(chosen),
      dug(task.graph.trenches),
      adopted(task.graph.spots.size()),
      first_at_(task.graph.spots.size(), nowhere) {
    for (std::uint32_t i = 0; i < tanks.size(); ++i) {
        forest.zones.push_back(
            {i, list(forest.add({.spot = tanks[i].spot, .zone = i, .peak_m = tanks[i].floor_m})),
             tanks[i].floor_m + tanks[i].depth_m});
        adopted[tanks[i].spot] = true;
    }
    const std::vector<Dwelling>& houses = task.place.input.houses;
    least_water_cost_m_.assign(houses.size(), no_limit);
    for (std::size_t house = 0; house < houses.size(); ++house) {
        Service reason = std::isnan(houses[house].elevation_m) ? Service::off_dem : Service::cut_off;
        for (std::uint32_t i = 0; i < tanks.size(); ++i) {
            for (const std::uint32_t tap : task.graph.taps[house]) {
                if (task.graph.part[tap] == task.graph.part[tanks[i].spot]) reason = Service::too_high;
                if (tanks[i].reach_m[tap] < task.least_head_m(house, tap)) continue;
                least_water_cost_m_[house] = std::min(least_water_cost_m_[house], water_cost_m(house, i));
                break;
            }
        }
        waiting.push_back(std::isfinite(least_water_cost_m_[house]));
        forest.houses.push_back({waiting.back() ? Service::pressure : reason});
    }
}

double Plantation::water_cost_m(std::size_t house, std::uint32_t tank) const {
    // What one more house adds to the price of each metre of pipe on its way.
    constexpr double widening = 0.008;
    const Point from = task.graph.spots[tanks[tank].spot].position;
    const Point to = task.place.input.houses[house].position;
    return tanks[tank].water_cost_m +
           widening * std::sqrt((from.x - to.x) * (from.x - to.x) + (from.y - to.y) * (from.y - to.y));
}

std::uint32_t Plantation::list(std::uint32_t point) {
    next_at_.resize(forest.points.size(), nowhere);
    next_at_[point] = std::exchange(first_at_[forest.points[point].spot], point);
    return point;
}

std::uint32_t Plantation::point_at(std::uint32_t spot, std::uint32_t zone) const {
    std::uint32_t point = first_at_[spot];
    while (point != nowhere && forest.points[point].zone != zone) point = next_at_[point];
    return point;
}

std::uint32_t Plantation::lay(std::uint32_t parent, std::uint32_t spot, const Way& way) {
    dug[way.trench] = true;
    const PipePoint& above = forest.points[parent];
    return list(forest.add({.spot = spot,
                            .parent = parent,
                            .zone = above.zone,
                            .way = &way,
                            .peak_m = above.peak_m - task.least_loss() * way.length_m}));
}

std::uint32_t Plantation::add_device(std::uint32_t parent, double held_m) {
    const Device device =
        task.options.pressure_break == PressureBreak::tank ? Device::break_tank : Device::valve;
    return list(forest.add_device(parent, device, held_m, std::min(held_m, forest.points[parent].peak_m)));
}

void Plantation::adopt_kept_pipes(std::uint32_t point) {
    adopted[forest.points[point].spot] = true;
    std::vector<std::uint32_t> found{point};
    for (std::size_t next = 0; next < found.size(); ++next) {
        const PipePoint above = forest.points[found[next]];
        if (!task.kept.contains(above.spot)) continue;
        for (const KeptWay& way : task.kept.at(above.spot)) {
            if (adopted[way.to]) continue;
            adopted[way.to] = true;
            PipePoint below{.spot = way.to,
                            .parent = found[next],
                            .zone = above.zone,
                            .kept = &way,
                            .peak_m = above.peak_m + way.lift_m - task.least_loss() * way.length_m,
                            .on_kept_pipe = true};
            if (way.held_m || way.lift_m > 0) {
                PressureZone zone = forest.zones[above.zone];
                zone.first = static_cast<std::uint32_t>(forest.points.size());
                // A pump gives about a third more when nothing is drawn.
                zone.rest_m = std::min(zone.rest_m + way.lift_m * 4 / 3, way.held_m.value_or(no_limit));
                below.peak_m = std::min(below.peak_m, zone.rest_m);
                below.zone = static_cast<std::uint32_t>(forest.zones.size());
                forest.zones.push_back(zone);
            }
            found.push_back(list(forest.add(below)));
        }
    }
}

bool Plantation::serve(std::size_t house, std::uint32_t point) {
    const PipePoint here = forest.points[point];
    if (!suits(house, here.spot, here.peak_m, forest.zones[here.zone].rest_m)) return false;
    if (!here.takes_taps()) {
        const std::uint32_t newest = point_at(here.spot, here.zone);
        point = forest.points[newest].takes_taps() ? newest : list(forest.add_stub(point));
    }
    forest.houses[house] = {Service::served, point, may_have_own_valve(house)};
    waiting[house] = false;
    return true;
}

}  // namespace nascente
