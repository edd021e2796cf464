#include "raster/layout/growth.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "raster/layout/plantation.h"
#include "raster/layout/zone_spread.h"

namespace nascente {
namespace {

/// Over the need of a zone's highest house, for the losses on the way to others as high.
constexpr double reserve_m = 3;

std::vector<float> best_heads_m(const std::vector<FeedingTank>& tanks) {
    std::vector<float> best_m(tanks.front().reach_m.begin(), tanks.front().reach_m.end());
    for (const FeedingTank& tank : tanks)
        std::ranges::transform(best_m, tank.reach_m, best_m.begin(),
                               [](float a, float b) { return std::max(a, b); });
    return best_m;
}

/// Each house is worth so many metres of pipe; a branch that is worth less than its length goes. The way to
/// most of a tank's houses always stays.
void cut_remote_branches(PipeForest& forest, double worth_m) {
    const std::vector<double> all = forest.houses_below();
    std::vector<double> below(forest.points.size());
    std::vector<double> length_m(forest.points.size());
    std::vector<bool> cut(forest.points.size());
    for (const HouseTap& tap : forest.houses) {
        if (tap.point != nowhere) ++below[tap.point];
    }
    for (std::size_t i = cut.size(); i-- > 0;) {
        const PipePoint& point = forest.points[i];
        if (point.parent == nowhere) continue;
        length_m[i] = point.on_kept_pipe ? -no_limit : length_m[i] + point.length_m();
        cut[i] = length_m[i] >= worth_m * below[i] && point.way != nullptr &&
                 2 * below[i] <= all[forest.zones[point.zone].tank];
        if (cut[i]) continue;
        length_m[point.parent] += length_m[i];
        below[point.parent] += below[i];
    }
    for (std::size_t i = 0; i < cut.size(); ++i)
        cut[i] = cut[i] || (forest.points[i].parent != nowhere && cut[forest.points[i].parent]);
    for (HouseTap& tap : forest.houses) {
        if (tap.point != nowhere && cut[tap.point]) tap = {Service::too_remote};
    }
    forest.prune();
}

class Grower {
public:
    Grower(const LayoutTask& task, const std::vector<FeedingTank>& tanks, const GrowthOptions& options)
        : task_(task),
          plantation_(task, tanks, options),
          best_head_m_(best_heads_m(tanks)),
          search_(task.graph, {task.least_loss(), task.line_pressure_m(), LayoutTask::clearance_m, 2, 12, 20,
                               best_head_m_, &plantation_.dug}) {}

    PipeForest run() {
        const std::vector<FeedingTank>& tanks = plantation_.tanks;
        for (std::uint32_t tank = 0; tank < tanks.size(); ++tank) plantation_.adopt_kept_pipes(tank);
        for (auto zone = static_cast<std::uint32_t>(forest_.zones.size()); zone-- > 0;) {
            const bool is_kept = zone >= tanks.size() || task_.kept.contains(tanks[zone].spot);
            if (is_kept || tanks[zone].must_serve) spread_.grow(zone, 0, 0, !is_kept);
        }
        for (const auto& [spot, ways] : task_.kept) {
            if (!plantation_.adopted[spot]) join_kept_pipes(spot);
        }
        std::vector<std::size_t> order;
        for (std::size_t house = 0; house < forest_.houses.size(); ++house) {
            if (plantation_.waiting[house]) order.push_back(house);
        }
        std::ranges::stable_sort(order, std::greater{}, [&](std::size_t house) {
            return task_.place.input.houses[house].elevation_m;
        });
        for (const std::size_t house : order) {
            if (plantation_.waiting[house]) join_house(house);
        }
        cut_remote_branches(forest_, task_.options.longest_spur_m);
        return std::move(forest_);
    }

private:
    [[nodiscard]] double ground_m(const Descent& descent) const {
        return task_.graph.spots[descent.spot].ground_m;
    }

    void offer_break_tank(std::uint32_t number) {
        const Descent below = search_[number];
        const double level_m = ground_m(below);
        if (below.way == nullptr || level_m < below.need_m + LayoutTask::clearance_m ||
            level_m > below.most_m - LayoutTask::clearance_m)
            return;
        const Limits& limits = task_.options.limits;
        // One that stands higher or lower than it should serves fewer houses.
        const double waste = below.devices > 0 ? 0
                                               : std::abs(level_m - below.need_m - reserve_m) /
                                                     (limits.max_static_pressure_m - limits.min_pressure_m);
        search_.offer_device(number, [&](Descent& tank) {
            tank.cost_m += plantation_.options.device_cost_m * (1 + std::min(2 * waste, 2.0));
            tank.held_m = level_m;
            tank.need_m = level_m + LayoutTask::tap_margin_m;
            tank.most_m = level_m + std::min(limits.rules.break_tank_drop_m - LayoutTask::tap_margin_m,
                                             task_.line_pressure_m());
        });
    }

    /// The last valve is tried at the tap, and is moved up its pipe later. Another is tried only where the
    /// ground nears the head that is borne, or else is added where the way ends.
    void offer_valve(std::uint32_t number) {
        constexpr double near_m = 30;
        const Descent below = search_[number];
        const double least_m = std::max(below.need_m, ground_m(below) + LayoutTask::tap_margin_m);
        const bool is_due = below.devices == 0 ? below.way == nullptr : below.most_m - least_m < near_m;
        if (!is_due || below.most_m < least_m) return;
        search_.offer_device(number, [&](Descent& valve) {
            valve.cost_m += plantation_.options.device_cost_m;
            valve.held_m = below.devices > 0 ? below.most_m : std::min(below.most_m, least_m + reserve_m);
            valve.most_m = std::min(valve.held_m + valve_drop_m_, ground_m(below) + task_.line_pressure_m());
        });
    }

    /// How many more valves a descent needs at its head, to hang from that point. Empty if it cannot.
    [[nodiscard]] std::optional<int> valves_to_join(const Descent& descent, std::uint32_t point) const {
        const double excess_m = forest_.zones[forest_.points[point].zone].rest_m - descent.most_m;
        if (forest_.points[point].peak_m < descent.need_m) return std::nullopt;
        if (excess_m <= 0) return 0;
        if (descent.devices == 0 || task_.options.pressure_break == PressureBreak::tank ||
            descent.most_m < ground_m(descent) + LayoutTask::tap_margin_m)
            return std::nullopt;
        return static_cast<int>(std::ceil(excess_m / valve_drop_m_));
    }

    /// Moves the last valve as far up as leaves it a fair setting, so that its zone can use the pipe.
    void raise_last_valve(std::vector<Descent>& way) const {
        const auto last = std::find_if(way.rbegin(), way.rend(),
                                       [](const Descent& step) { return !std::isnan(step.held_m); });
        if (last == way.rend() || task_.options.pressure_break == PressureBreak::tank) return;
        for (auto valve = std::prev(last.base()); valve != way.begin(); --valve) {
            const Descent& above = *std::prev(valve);
            if (above.way == nullptr || above.need_m > valve->held_m - reserve_m / 2 ||
                valve->held_m - ground_m(above) < task_.options.limits.min_pressure_m)
                return;
            valve->spot = above.spot;
            std::iter_swap(valve, std::prev(valve));
        }
    }

    /// Lays the cheapest way from some zone to one of the ends that were offered. @returns its last point.
    template <class Surcharge>
    std::optional<std::uint32_t> lay_cheapest_way(const Surcharge& surcharge_m) {
        std::tuple<double, std::uint32_t, std::uint32_t> best{no_limit, nowhere, nowhere};
        while (const std::optional<std::uint32_t> number = search_.next()) {
            const Descent& descent = search_[*number];
            forest_.effort += 3;
            if (search_.key(descent) >= std::get<0>(best)) break;
            for (std::uint32_t point = plantation_.first_at(descent.spot); point != nowhere;
                 point = plantation_.next_at(point)) {
                if (const std::optional<int> valves = valves_to_join(descent, point)) {
                    const double more_m = *valves * plantation_.options.device_cost_m +
                                          surcharge_m(forest_.zones[forest_.points[point].zone].tank);
                    best = std::min(best, {search_.key(descent) + more_m, *number, point});
                }
            }
            if (descent.most_m > top_m_) continue;
            task_.options.pressure_break == PressureBreak::tank ? offer_break_tank(*number)
                                                                : offer_valve(*number);
        }
        auto [cost_m, number, point] = best;
        if (number == nowhere) return std::nullopt;
        std::vector<Descent> way = search_.way_down(number);
        for (int left = valves_to_join(way.front(), point).value(); left-- > 0;)
            point = plantation_.add_device(point, way.front().most_m + left * valve_drop_m_);
        raise_last_valve(way);
        for (std::size_t i = 0; i + 1 < way.size(); ++i) {
            if (way[i].way != nullptr) {
                point = plantation_.lay(point, way[i + 1].spot, *way[i].way);
            } else if (way[i].held_m < forest_.zones[forest_.points[point].zone].rest_m) {
                point = plantation_.add_device(point, way[i].held_m);
            }
        }
        return point;
    }

    void join_house(std::size_t house) {
        search_.clear();
        for (const std::uint32_t tap : task_.graph.taps[house])
            search_.offer({.spot = tap,
                           .need_m = task_.least_head_m(house, tap),
                           .most_m = task_.most_head_m(house, tap, plantation_.may_have_own_valve(house))});
        const auto first = static_cast<std::uint32_t>(forest_.points.size());
        const auto end = lay_cheapest_way([&](std::uint32_t tank) {
            return task_.followers[house] * plantation_.surcharge_m(house, tank);
        });
        if (end && plantation_.serve(house, *end)) {
            const std::uint32_t zone = forest_.points[*end].zone;
            spread_.grow(zone, first, plantation_.surcharge_m(house, forest_.zones[zone].tank));
        }
        plantation_.waiting[house] = false;
    }

    /// For those that lead to no tank. They get the head that suits their highest point.
    void join_kept_pipes(std::uint32_t start) {
        std::vector<std::uint32_t> spots{start};
        for (std::size_t next = 0; next < spots.size(); ++next) {
            for (const KeptWay& way : task_.kept.at(spots[next])) {
                if (!plantation_.adopted[way.to] && std::ranges::count(spots, way.to) == 0)
                    spots.push_back(way.to);
            }
        }
        const auto height_m = [&](std::uint32_t spot) { return task_.graph.spots[spot].ground_m; };
        const auto [lowest, highest] = std::ranges::minmax(spots, {}, height_m);
        const Limits& limits = task_.options.limits;
        const double need_m = height_m(highest) + limits.min_pressure_m + reserve_m;
        const auto first = static_cast<std::uint32_t>(forest_.points.size());
        for (const double least_m : {need_m, -no_limit}) {
            search_.clear();
            for (const std::uint32_t spot : spots)
                search_.offer({.spot = spot,
                               .need_m = std::max(least_m, height_m(spot)),
                               .most_m = std::max(
                                   height_m(lowest) + limits.max_static_pressure_m - LayoutTask::tap_margin_m,
                                   need_m + reserve_m)});
            std::optional<std::uint32_t> end = lay_cheapest_way([](std::uint32_t) { return 0; });
            if (!end) continue;
            if (!forest_.points[*end].takes_taps()) end = forest_.add_stub(*end);
            forest_.points[*end].on_kept_pipe = true;
            plantation_.adopt_kept_pipes(*end);
            return spread_.grow(forest_.points[*end].zone, first);
        }
        for (const std::uint32_t spot : spots) plantation_.adopted[spot] = true;
    }

    const LayoutTask& task_;
    Plantation plantation_;
    PipeForest& forest_ = plantation_.forest;
    double top_m_ = std::ranges::max(forest_.zones, {}, &PressureZone::rest_m).rest_m;
    double valve_drop_m_ = task_.options.limits.rules.valve_drop_m - LayoutTask::house_margin_m;
    std::vector<float> best_head_m_;
    UpstreamSearch search_;
    ZoneSpread spread_{plantation_};
};

}  // namespace

PipeForest grow_forest(const LayoutTask& task, const std::vector<FeedingTank>& tanks,
                       const GrowthOptions& options) {
    return Grower(task, tanks, options).run();
}

}  // namespace nascente
