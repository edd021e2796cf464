#include "raster/layout/refinement.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

namespace nascente {
namespace {

using PointsBySpot = std::multimap<std::uint32_t, std::uint32_t>;

PointsBySpot points_by_spot(const PipeForest& forest) {
    PointsBySpot points;
    for (std::uint32_t i = 0; i < forest.points.size(); ++i) {
        if (forest.points[i].takes_taps()) points.emplace(forest.points[i].spot, i);
    }
    return points;
}

std::vector<int> child_counts(const PipeForest& forest) {
    std::vector<int> counts(forest.points.size());
    for (const PipePoint& point : forest.points) {
        if (point.parent != nowhere) ++counts[point.parent];
    }
    return counts;
}

class SpurCutter {
public:
    SpurCutter(const LayoutTask& task, PipeForest& forest)
        : task_(task),
          forest_(forest),
          by_spot_(points_by_spot(forest)),
          children_(child_counts(forest)),
          gone_(forest.points.size()),
          houses_(forest.points.size()),
          need_m_(needed_heads_m(task, forest, task.least_loss())) {
        for (std::size_t i = 0; i < forest.houses.size(); ++i) {
            if (forest.houses[i].point != nowhere) houses_[forest.houses[i].point].push_back(i);
        }
    }

    void run() {
        for (auto leaf = static_cast<std::uint32_t>(forest_.points.size()); leaf-- > 0;) {
            if (is_free_end(leaf) && !cut(spur_to(leaf), task_.graph.within_reach, 2))
                cut({leaf}, task_.graph.taps, SIZE_MAX);
        }
        for (std::size_t house = 0; house < forest_.houses.size(); ++house) {
            HouseTap& tap = forest_.houses[house];
            if (tap.point != nowhere) tap = other_tap(house, task_.graph.within_reach).value_or(tap);
        }
        forest_.prune();
    }

private:
    [[nodiscard]] bool is_free_end(std::uint32_t point) const {
        return !gone_[point] && children_[point] == 0 && forest_.points[point].parent != nowhere &&
               !forest_.points[point].on_kept_pipe;
    }

    /// From the leaf up to its fork.
    [[nodiscard]] std::vector<std::uint32_t> spur_to(std::uint32_t leaf) const {
        std::vector<std::uint32_t> spur{leaf};
        for (std::uint32_t up = forest_.points[leaf].parent;
             children_[up] == 1 && forest_.points[up].parent != nowhere && !forest_.points[up].on_kept_pipe;
             up = forest_.points[up].parent)
            spur.push_back(up);
        return spur;
    }

    /// The nearest among those spots. It does not ask a pipe for head that only the widest sizes would leave.
    [[nodiscard]] std::optional<HouseTap> other_tap(
        std::size_t house, const std::vector<std::vector<std::uint32_t>>& spots) const {
        constexpr double spare_m = 2;
        for (const bool own_valve : {false, forest_.houses[house].own_valve}) {
            for (const std::uint32_t spot : spots[house]) {
                for (auto [at, end] = by_spot_.equal_range(spot); at != end; ++at) {
                    const PipePoint& point = forest_.points[at->second];
                    if (!gone_[at->second] &&
                        task_.least_head_m(house, spot) <=
                            std::min(point.peak_m, std::max(point.peak_m - spare_m, need_m_[at->second])) &&
                        forest_.zones[point.zone].rest_m <= task_.most_head_m(house, spot, own_valve))
                        return HouseTap{Service::served, at->second, own_valve};
                }
            }
        }
        return std::nullopt;
    }

    bool cut(const std::vector<std::uint32_t>& points, const std::vector<std::vector<std::uint32_t>>& spots,
             std::size_t most_houses) {
        std::vector<std::size_t> houses;
        for (const std::uint32_t point : points) {
            houses.insert(houses.end(), houses_[point].begin(), houses_[point].end());
            gone_[point] = true;
        }
        if (houses.size() > most_houses || !std::ranges::all_of(houses, [&](std::size_t house) {
                return other_tap(house, spots).has_value();
            })) {
            for (const std::uint32_t point : points) gone_[point] = false;
            return false;
        }
        for (const std::size_t house : houses) {
            forest_.houses[house] = other_tap(house, spots).value();
            houses_[forest_.houses[house].point].push_back(house);
        }
        --children_[forest_.points[points.back()].parent];
        return true;
    }

    const LayoutTask& task_;
    PipeForest& forest_;
    PointsBySpot by_spot_;
    std::vector<int> children_;
    std::vector<bool> gone_;
    std::vector<std::vector<std::size_t>> houses_;
    std::vector<double> need_m_;
};

/// Along the tree between two points of one zone.
double way_round_m(const PipeForest& forest, std::uint32_t a, std::uint32_t b) {
    double length_m = 0;
    while (a != b) {
        std::uint32_t& later = a > b ? a : b;
        length_m += forest.points[later].length_m();
        later = forest.points[later].parent;
    }
    return length_m;
}

/// The ways from a dead end to a point of its zone, and that point. No ways if no loop is worth closing.
std::pair<std::vector<const Way*>, std::uint32_t> find_closure(const LayoutTask& task,
                                                               const PipeForest& forest,
                                                               const PointsBySpot& by_spot,
                                                               const std::set<std::uint32_t>& taken,
                                                               std::uint32_t leaf) {
    constexpr double longest_cost_m = 200;
    constexpr double least_gain = 5;
    const PipePoint& end = forest.points[leaf];
    std::map<std::uint32_t, std::pair<std::uint32_t, const Way*>> came_by;
    for (std::multimap<double, std::tuple<std::uint32_t, std::uint32_t, const Way*>> queue{
             {0, {end.spot, nowhere, nullptr}}};
         !queue.empty();) {
        const auto entry = queue.extract(queue.begin());
        const auto [spot, before, arrival] = entry.mapped();
        if (entry.key() > longest_cost_m || taken.contains(spot) ||
            !came_by.try_emplace(spot, before, arrival).second)
            continue;
        const auto there = by_spot.find(spot);
        if (spot == end.spot || there == by_spot.end()) {
            for (const Way& way : task.graph.ways[spot]) {
                if (std::max<double>(way.crest_m, task.graph.spots[way.to].ground_m) <
                        end.peak_m - task.options.limits.min_pressure_m &&
                    forest.zones[end.zone].rest_m <= way.lowest_m + task.line_pressure_m())
                    queue.emplace(entry.key() + way.cost_m, std::tuple(way.to, spot, &way));
            }
        } else if (forest.points[there->second].zone == end.zone &&
                   way_round_m(forest, leaf, there->second) >
                       least_gain * std::max(entry.key(), longest_cost_m / 4)) {
            std::vector<const Way*> ways;
            for (std::uint32_t step = spot; step != end.spot; step = came_by[step].first)
                ways.insert(ways.begin(), came_by[step].second);
            return {ways, there->second};
        }
    }
    return {};
}

}  // namespace

void shorten_spurs(const LayoutTask& task, PipeForest& forest) {
    SpurCutter(task, forest).run();
}

std::vector<bool> houses_for_own_valves(const LayoutTask& task, const PipeForest& forest,
                                        double own_valve_cost, double part) {
    std::vector<bool> chosen(forest.houses.size());
    std::vector<std::vector<std::size_t>> by_zone(forest.zones.size());
    for (std::size_t i = 0; i < chosen.size(); ++i) {
        chosen[i] = forest.houses[i].own_valve;
        if (forest.houses[i].point != nowhere && !chosen[i])
            by_zone[forest.points[forest.houses[i].point].zone].push_back(i);
    }
    std::multimap<std::size_t, std::size_t> by_size;
    for (std::size_t zone = 0; zone < by_zone.size(); ++zone) {
        const PipePoint& first = forest.points[forest.zones[zone].first];
        if (first.device == Device::none) continue;
        const double above_m = forest.zones[forest.points[first.parent].zone].rest_m;
        const auto bears = [&](std::size_t house) {
            return above_m <= task.most_head_m(house, forest.points[forest.houses[house].point].spot, true);
        };
        if (static_cast<double>(by_zone[zone].size()) * own_valve_cost < 1 &&
            std::ranges::all_of(by_zone[zone], bears))
            by_size.emplace(by_zone[zone].size(), zone);
    }
    double allowed = task.options.limits.rules.own_valve_share * static_cast<double>(chosen.size()) -
                     static_cast<double>(std::ranges::count(chosen, true));
    allowed *= part;
    for (const auto& [size, zone] : by_size) {
        allowed -= static_cast<double>(size);
        if (allowed < -1e-9) break;
        for (const std::size_t house : by_zone[zone]) chosen[house] = true;
    }
    return chosen;
}

void close_loops(const LayoutTask& task, PipeForest& forest) {
    const PointsBySpot by_spot = points_by_spot(forest);
    const std::vector<int> children = child_counts(forest);
    std::set<std::uint32_t> taken;
    for (std::uint32_t leaf = 0; leaf < children.size(); ++leaf) {
        if (children[leaf] > 0 || !forest.points[leaf].takes_taps()) continue;
        const auto [ways, target] = find_closure(task, forest, by_spot, taken, leaf);
        std::uint32_t point = leaf;
        for (const Way* way : ways) {
            const PipePoint above = forest.points[point];
            taken.insert({above.spot, way->to});
            point = forest.add(
                {.spot = way->to, .parent = point, .zone = above.zone, .way = way, .peak_m = above.peak_m});
        }
        if (point != leaf) forest.points[point].joins = target;
    }
}

}  // namespace nascente
