#include "raster/layout/layout_task.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <queue>

#include "core/geometry/box_index.h"

namespace nascente {

LayoutTask::LayoutTask(const Place& surveyed, const LayoutOptions& chosen)
    : place(surveyed),
      options(chosen),
      gauge(place, options.route_costs),
      // The rest of the reach is for pipes that are moved aside.
      reach{0.93 * options.reach_m,
            std::max(0.3 * (options.limits.max_static_pressure_m - options.limits.min_pressure_m), 1.0)} {
    const Limits& limits = options.limits;
    if (limits.max_static_pressure_m <= limits.min_pressure_m)
        throw InputError(Finding{
            .code = "pressure_limits_cross",
            .values = {{"least_m", limits.min_pressure_m}, {"greatest_m", limits.max_static_pressure_m}}});
}

void LayoutTask::make_graph(const std::vector<Spot>& given, const Progress& progress) {
    constexpr double neighbourhood_m = 200;
    constexpr std::size_t most_followers = 15;
    graph = make_way_graph(place, gauge, given, reach, progress);
    std::vector<Extent> boxes;
    for (const Dwelling& house : place.input.houses) boxes.push_back(box_around(house.position));
    const BoxIndex index(boxes);
    for (const Dwelling& house : place.input.houses)
        followers.push_back(static_cast<int>(
            std::min(index.touching(box_around(house.position, neighbourhood_m)).size(), most_followers)));
}

double LayoutTask::line_pressure_m() const {
    constexpr double margin_m = 3;
    return std::min(options.limits.rules.line_pressure_m,
                    options.strongest_class_m - options.limits.cover_m) -
           margin_m;
}

std::vector<float> heads_within_reach(const LayoutTask& task, std::uint32_t tank, double floor_m) {
    const WayGraph& graph = task.graph;
    const double line_m = task.line_pressure_m();
    const double loss = task.least_loss();
    std::vector<float> head_m(graph.spots.size(), -std::numeric_limits<float>::infinity());
    std::priority_queue<std::pair<float, std::uint32_t>> queue;
    const auto offer = [&](std::uint32_t spot, double there_m) {
        if (static_cast<float>(there_m) > head_m[spot])
            queue.emplace(head_m[spot] = static_cast<float>(there_m), spot);
    };
    for (offer(tank, floor_m); !queue.empty();) {
        const auto [here_m, spot] = queue.top();
        queue.pop();
        if (here_m < head_m[spot]) continue;
        for (const Way& way : graph.ways[spot]) {
            const double start_m = std::min<double>(here_m, way.lowest_m + line_m);
            const double end_m = start_m - loss * way.length_m;
            if (start_m >= way.crest_m + LayoutTask::clearance_m &&
                end_m >= graph.spots[way.to].ground_m + LayoutTask::clearance_m)
                offer(way.to, end_m);
        }
        if (graph.spots[spot].kind == Spot::Kind::road || !task.kept.contains(spot)) continue;
        // A pump among the kept pipes is counted once, as a ring of them would never end.
        for (const KeptWay& way : task.kept.at(spot)) {
            if (way.lift_m == 0 || here_m <= floor_m)
                offer(way.to, here_m + way.lift_m - loss * way.length_m);
        }
    }
    return head_m;
}

}  // namespace nascente
