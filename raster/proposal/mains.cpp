#include "raster/proposal/mains.h"

#include <algorithm>
#include <functional>
#include <set>

namespace nascente {
namespace {

/// Over the ground at a booster, as the design of the works takes it.
constexpr double suction_m = 3;

using Arrival = std::function<void(const UpstreamSearch& search, std::uint32_t number, const Approach& way)>;

struct MainSearch {
    double head_cost;  ///< In metres of pipe.
    bool keeps_rules;
};

/// The search for a structure can afford only one way of weighing length against height. It goes on at any
/// pressure for the planner's sites, if no other way reaches them.
constexpr std::array<MainSearch, 2> quick_searches{{{10, true}, {10, false}}};
constexpr std::array<MainSearch, 4> full_searches{{{10, true}, {1, true}, {40, true}, {10, false}}};

void search_mains(const ProposalTask& task, const TankSite& tank, const MainSearch& kind,
                  const std::vector<bool>* dug, const std::vector<Descent>& meetings,
                  const std::vector<bool>& is_wanted, const Arrival& arrive) {
    constexpr int most_boosters = 4;
    const LayoutTask& layout = task.layout;
    const double line_m = kind.keeps_rules ? layout.line_pressure_m() : 1e4;
    // Leaves room for friction, and for a tower.
    const double stage_m = std::min(layout.options.limits.rules.pump_head_m, line_m);
    UpstreamSearch search(layout.graph, {.loss = layout.least_loss(),
                                         .line_m = line_m,
                                         .clearance_m = -layout.options.limits.cover_m / 2,
                                         .head_cost = kind.head_cost,
                                         .like_need_m = no_limit,
                                         .like_most_m = 0.3 * line_m,
                                         .dug = dug});
    search.offer({.spot = tank.spot, .need_m = usual_outlet_m(task, tank), .most_m = tank.ground_m + line_m});
    for (const Descent& meeting : meetings) search.offer(meeting);
    const double booster_m = 2 * task.prices().pump / std::max(task.prices().trench_per_m, 1.0);
    const bool has_one_end = std::ranges::count(is_wanted, true) == 1;
    double last_key = no_limit;
    while (const std::optional<std::uint32_t> number = search.next()) {
        const Descent step = search[*number];
        if (search.key(step) > last_key) return;
        if (step.way == nullptr) continue;
        if (has_one_end && is_wanted[step.spot])
            last_key = std::min(last_key, search.key(step) + step.cost_m / 4 + 2 * booster_m);
        const auto as_float = [](double value) { return static_cast<float>(value); };
        const double ground_m = layout.graph.spots[step.spot].ground_m;
        const double lift_m = step.need_m - ground_m;
        // One pump does the work of two that lift so little.
        if (is_wanted[step.spot] && (step.devices == 0 || lift_m > 0.15 * stage_m))
            arrive(search, *number,
                   {step.length_m, as_float(step.need_m), as_float(step.most_m - line_m),
                    step.ground_m2 / step.length_m, as_float(step.lift_m), step.devices});
        if (!kind.keeps_rules || step.devices == most_boosters || lift_m < 0.6 * stage_m ||
            lift_m > 0.78 * stage_m || layout.place.cover_at(layout.graph.spots[step.spot].position).stream)
            continue;
        search.offer_device(*number, [&](Descent& booster) {
            booster.cost_m += booster_m;
            booster.held_m = step.need_m;
            booster.lift_m += lift_m - suction_m;
            booster.need_m = ground_m + suction_m;
            booster.most_m = ground_m + line_m;
        });
    }
}

/// Works need a few metres of pipe to stand on.
bool has_room(const Approach& way) {
    return way.length_m >= 14;
}

/// Where a source's main could join that of another, after its last booster. `points` gets the point at each
/// spot.
std::vector<Descent> meetings_with(const LayoutTask& layout, const PipeForest& forest, std::uint32_t tank,
                                   std::map<std::uint32_t, std::uint32_t>& points) {
    constexpr double spare_m = 4;
    constexpr double room_m = 30;
    std::vector<Descent> meetings;
    for (std::uint32_t end = 0; end < forest.points.size(); ++end) {
        if (forest.points[end].joins != tank || !forest.zones[forest.points[end].zone].is_main) continue;
        Descent meeting{.most_m = no_limit};
        for (std::uint32_t i = end;
             forest.points[i].way != nullptr && forest.points[forest.points[i].parent].way != nullptr;
             i = forest.points[i].parent) {
            const PipePoint& above = forest.points[forest.points[i].parent];
            meeting.spot = above.spot;
            meeting.need_m = above.peak_m + spare_m;
            meeting.most_m =
                std::min(meeting.most_m, forest.points[i].way->lowest_m + layout.line_pressure_m());
            // The pipe that they share must be wider.
            meeting.cost_m += shared_trench_cost / 2 * forest.points[i].way->length_m;
            if (meeting.cost_m < shared_trench_cost / 2 * room_m) continue;
            meetings.push_back(meeting);
            points.emplace(above.spot, forest.points[i].parent);
        }
    }
    return meetings;
}

/// The few that are cheapest for each size of flow, and those that give most for their cost.
std::set<std::size_t> best_streams(const ProposalTask& task, const Estimates& estimates, const TankSite& tank,
                                   const std::vector<std::pair<std::size_t, Approach>>& ways) {
    constexpr std::size_t kept = 3;
    constexpr double flow_step = 1.7;
    std::set<std::size_t> chosen;
    double flow_m3s = task.costs.options().flows.treatment_m3s * flow_step;
    do {
        flow_m3s /= flow_step;
        std::vector<std::pair<double, std::size_t>> costs;
        for (std::size_t i = 0; i < ways.size(); ++i) {
            const SourceSite& source = task.sources[ways[i].first];
            if (source.capacity_m3s >= flow_m3s)
                costs.emplace_back(estimates.main(ways[i].second, start_at(source), tank, flow_m3s).cost +
                                       estimates.source(source, flow_m3s),
                                   i);
        }
        std::ranges::sort(costs);
        Polyline taken;
        for (auto cost = costs.begin(); cost != costs.end() && taken.size() < kept; ++cost) {
            const Point at = task.sources[ways[cost->second].first].site.position;
            if (std::ranges::any_of(taken, [&](Point other) {
                    return distance(at, other) < task.costs.options().separation_m;
                }))
                continue;
            taken.push_back(at);
            chosen.insert(cost->second);
        }
    } while (flow_m3s > std::max(8 * task.usual_house_m3s, task.costs.options().flows.treatment_m3s / 25));
    return chosen;
}

}  // namespace

MainStart start_at(const SourceSite& source) {
    const bool is_well = source.source.type == SourceType::well;
    return {source.level_m, source.level_m, is_well || source.source.supply == SupplyMode::pumped, is_well,
            source.source.needs_filters()};
}

MainStart start_at(const TankSite& tank) {
    return {tank.floor_m(), tank.floor_m() + tank.depth_m};
}

Approaches find_approaches(const ProposalTask& task, const Estimates& estimates, const TankSite& tank) {
    const std::size_t spots = task.layout.graph.spots.size();
    std::vector<bool> is_wanted(spots);
    std::vector<std::size_t> source_at(spots, SIZE_MAX);
    std::set<std::uint32_t> unreached;
    for (const TankSite& other : task.tanks) {
        is_wanted[other.spot] = true;
        if (other.node && tank.node && other.spot != tank.spot) unreached.insert(other.spot);
    }
    for (std::size_t i = 0; i < task.sources.size(); ++i) {
        is_wanted[task.sources[i].spot] = true;
        source_at[task.sources[i].spot] = i;
        if (task.sources[i].node || (task.sources[i].site.own && tank.node))
            unreached.insert(task.sources[i].spot);
    }
    Approaches found;
    std::vector<std::pair<std::size_t, Approach>> streams;
    for (const MainSearch& kind : quick_searches) {
        if (!kind.keeps_rules && unreached.empty()) break;
        search_mains(task, tank, kind, nullptr, {}, is_wanted,
                     [&](const UpstreamSearch& search, std::uint32_t number, const Approach& way) {
                         const std::uint32_t spot = search[number].spot;
                         if ((unreached.erase(spot) == 0 && !kind.keeps_rules) || !has_room(way)) return;
                         if (source_at[spot] == SIZE_MAX)
                             return static_cast<void>(found.from_tanks.emplace(spot, way));
                         (task.sources[source_at[spot]].site.own ? found.from_sources : streams)
                             .emplace_back(source_at[spot], way);
                     });
    }
    for (const std::size_t i : best_streams(task, estimates, tank, streams))
        found.from_sources.push_back(streams[i]);
    return found;
}

bool lay_main(const ProposalTask& task, const Estimates& estimates, PipeForest& forest, std::uint32_t from,
              const MainStart& start, std::uint32_t number, const TankSite& tank, double flow_m3s) {
    const LayoutTask& layout = task.layout;
    const std::vector<bool> dug = forest.dug(layout.graph);
    std::vector<bool> is_wanted(layout.graph.spots.size());
    is_wanted[forest.points[from].spot] = true;
    std::map<std::uint32_t, std::uint32_t> joints{{tank.spot, number}};
    const std::vector<Descent> meetings =
        start.may_meet ? meetings_with(layout, forest, number, joints) : std::vector<Descent>();
    MainEstimate best;
    std::vector<Descent> steps;
    for (const MainSearch& kind : full_searches) {
        if (!kind.keeps_rules && !steps.empty()) break;
        for (const std::vector<bool>* shared : {&dug, static_cast<const std::vector<bool>*>(nullptr)}) {
            search_mains(task, tank, kind, shared, kind.keeps_rules ? meetings : std::vector<Descent>(),
                         is_wanted,
                         [&](const UpstreamSearch& search, std::uint32_t label, const Approach& way) {
                             MainEstimate main = estimates.main(way, start, tank, flow_m3s);
                             std::vector<Descent> down = search.way_down(label);
                             for (const Descent& step : down)
                                 main.cost -= step.way != nullptr && dug[step.way->trench]
                                                  ? task.prices().trench_per_m * step.way->length_m
                                                  : 0;
                             if (has_room(way) && main.cost < best.cost)
                                 std::tie(best, steps) = std::pair(main, std::move(down));
                         });
        }
    }
    if (steps.empty()) return false;
    auto zone = static_cast<std::uint32_t>(forest.zones.size());
    forest.zones.push_back({number, static_cast<std::uint32_t>(forest.points.size()), best.head_m, true});
    std::uint32_t point = from;
    for (std::size_t i = 0; i + 1 < steps.size(); ++i) {
        const Descent& end = steps[i + 1];
        if (steps[i].way == nullptr) {
            point = forest.add_device(point, Device::booster, steps[i].held_m, steps[i].held_m);
            zone = forest.points[point].zone;
            continue;
        }
        // A main by gravity may rise to where a narrow pipe would still pass.
        const double falling_m = best.lift_m > 0 ? -no_limit
                                                 : std::lerp(steps.back().need_m, start.level_m,
                                                             end.length_m / steps.front().length_m);
        const double top_m = std::max({steps[i].need_m, falling_m, layout.graph.spots[end.spot].ground_m});
        point = forest.add(
            {.spot = end.spot, .parent = point, .zone = zone, .way = steps[i].way, .peak_m = top_m});
    }
    forest.points[point].joins = joints.at(steps.back().spot);
    return true;
}

}  // namespace nascente
