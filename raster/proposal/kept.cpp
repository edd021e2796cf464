#include "raster/proposal/kept.h"

#include <algorithm>
#include <cmath>

#include "core/design/flows.h"
#include "core/diameters/problem.h"
#include "core/geometry/polyline.h"
#include "core/system/supply_graph.h"

namespace nascente {
namespace {

/// Notes what the kept mains bring. @returns for each link whether it is part of one.
std::vector<bool> note_mains(Kept& kept) {
    const System& system = kept.system;
    const SupplyGraph graph = trace_supply(system);
    const auto give = [&](std::size_t to, std::size_t from) {
        const Source* source = system.source_at(from);
        kept.supplied_m3s[to] += source != nullptr ? source->yield_m3s.value_or(no_limit) : no_limit;
        if (source != nullptr) kept.piped_sources.insert(from);
    };
    std::vector<bool> is_main(system.links.size());
    for (std::size_t i = 0; i < graph.legs.size(); ++i) {
        for (const Neighbour& reach : graph.legs[i].reaches) is_main[reach.link] = true;
        if (!graph.legs[i].after.empty()) continue;
        for (const std::size_t origin : graph.origins_of(i))
            give(graph.legs[i].to(), graph.legs[origin].from);
    }
    for (const auto& [twin, beside] : graph.twins) give(twin, beside);
    for (const ServiceArea& area : graph.areas) {
        for (const std::size_t feeder : area.feeders) {
            if (system.source_at(feeder) != nullptr) give(feeder, feeder);
        }
    }
    return is_main;
}

KeptWay way_along(const System& system, std::size_t index) {
    const Link& link = system.network.links[index];
    KeptWay way{.serves_houses = link.kind == LinkKind::pipe && system.pipes[index].serves_houses};
    if (link.kind == LinkKind::pipe && system.pipes[index].locked && link.bore_m > 0) {
        const double fastest_ms =
            system.limits.limit_velocity_by_size ? system.pipes[index].max_velocity_ms : no_limit;
        way.capacity_m3s =
            capacity_m3s({.bore_m = link.bore_m, .roughness = link.roughness, .max_velocity_ms = fastest_ms},
                         system.limits, system.network.options);
    }
    if (link.reduces_pressure())
        way.held_m = system.network.nodes[link.to].elevation_m + link.valve_setting_m;
    if (link.kind == LinkKind::pump && !link.pump_curve.empty())
        way.lift_m = link.pump_curve[link.pump_curve.size() / 2].head_m;
    return way;
}

}  // namespace

System without_loose_junctions(const System& system, std::vector<PointDemand>& demands) {
    System left = system;
    left.nodes.clear();
    left.network.nodes.clear();
    const Adjacency adjacency(system.network);
    std::vector<std::size_t> number(system.nodes.size());
    for (std::size_t i = 0; i < number.size(); ++i) {
        const NodeDetails& node = system.nodes[i];
        number[i] = left.nodes.size();
        if (system.network.nodes[i].has_fixed_head() || !adjacency.at(i).empty()) {
            left.nodes.push_back(node);
            left.network.nodes.push_back(system.network.nodes[i]);
        } else if (node.position && node.point_demand_m3s != 0) {
            demands.push_back({*node.position, node.point_demand_m3s});
        }
    }
    for (Link& link : left.network.links)
        std::tie(link.from, link.to) = std::pair(number[link.from], number[link.to]);
    for (Source& source : left.sources) source.node = number[source.node];
    for (StorageTank& tank : left.tanks) tank.node = number[tank.node];
    return left;
}

Kept take_kept(const System& start, LayoutTask& task, std::vector<Spot>& spots) {
    constexpr double step_m = 20;
    Kept kept;
    kept.system = without_loose_junctions(start, kept.loose_demands);
    const Adjacency adjacency(start.network);
    for (std::size_t i = 0; i < start.nodes.size(); ++i) {
        if (start.nodes[i].taps > 0 && start.nodes[i].position && adjacency.at(i).empty())
            kept.loose_standposts.emplace(start.network.nodes[i].id, start.nodes[i]);
    }
    const System& system = kept.system;
    std::map<std::pair<double, double>, std::uint32_t> by_place;
    const auto spot_at = [&](Point point, Spot::Kind kind) {
        const auto [found, is_new] =
            by_place.try_emplace({point.x, point.y}, static_cast<std::uint32_t>(spots.size()));
        if (is_new) spots.push_back(task.gauge.spot(point, kind));
        return found->second;
    };
    for (std::size_t i = 0; i < system.nodes.size(); ++i) {
        const Node& node = system.network.nodes[i];
        if (!system.nodes[i].position)
            throw InputError(Finding{.code = "kept_node_without_place", .nodes = {node.id}});
        if (!node.has_fixed_head() || system.nodes[i].role != Role::none) continue;
        const std::uint32_t spot = kept.spots[i] = spot_at(*system.nodes[i].position, Spot::Kind::site);
        if (!std::isnan(spots[spot].ground_m)) continue;
        Finding off = node.kind == NodeKind::tank ? Finding{.code = "reservoir_off_dem"}
                                                  : Finding{.code = "fixed_intake_off_dem"};
        off.place = system.nodes[i].position;
        throw InputError(off);
    }
    const std::vector<bool> is_main = note_mains(kept);
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        const Link& link = system.network.links[i];
        const Polyline& path = system.links[i].path;
        if (is_main[i] || path.size() < 2 || link.status == LinkStatus::closed) continue;
        KeptWay way = way_along(system, i);
        const double length_m = line_length(path);
        const int steps = link.kind == LinkKind::pipe ? static_cast<int>(std::ceil(length_m / step_m)) : 1;
        way.length_m = length_m / steps;
        std::uint32_t last = spot_at(system.nodes[link.from].position.value(), Spot::Kind::kept_pipe);
        for (int step = 1; step <= steps; ++step) {
            way.to = spot_at(step == steps ? system.nodes[link.to].position.value()
                                           : position_along(path, step * way.length_m).point,
                             Spot::Kind::kept_pipe);
            task.kept[last].push_back(way);
            std::vector<KeptWay>& back = task.kept[way.to];
            if (link.kind == LinkKind::pipe && link.status != LinkStatus::check)
                back.emplace_back(way).to = last;
            last = way.to;
        }
    }
    return kept;
}

}  // namespace nascente
