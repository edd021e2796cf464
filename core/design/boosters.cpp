#include "core/design/boosters.h"

#include <numeric>

#include "core/design/stations.h"
#include "core/hydraulics/solver.h"

namespace nascente {
namespace {

/// The junctions that a pump delivers to, up to the next pumps. Empty if water reaches them another way too.
std::vector<std::size_t> zone_behind(const Network& network, const Adjacency& adjacency,
                                     const SupplyGraph& graph, std::size_t pump) {
    std::vector<std::size_t> zone{network.links[pump].to};
    bool alone = true;
    flood(adjacency, zone, [&](const Neighbour& next) {
        if (network.links[next.link].status == LinkStatus::closed ||
            std::ranges::count(graph.zone_boosters, next.link) > 0)
            return false;
        alone = alone && !network.nodes[next.node].has_fixed_head() && next.node != network.links[pump].from;
        return alone;
    });
    return alone ? zone : std::vector<std::size_t>();
}

}  // namespace

std::vector<CurvePoint> curve_of(const Station& station) {
    if (station.total_head_m <= 0) return {};
    if (station.best() == nullptr) return {{station.input.flow_m3s, station.total_head_m}};
    std::vector<CurvePoint> curve;
    for (const PumpPoint& point : station.best()->model.points)
        curve.push_back({point.flow_m3s, point.head_m});
    // The solver would take three points for a power law.
    if (curve.size() == 3)
        curve.insert(curve.begin() + 1, {std::midpoint(curve[0].flow_m3s, curve[1].flow_m3s),
                                         std::midpoint(curve[0].head_m, curve[1].head_m)});
    return curve;
}

BoostedNetwork design_zone_boosters(const System& system, const Parameters& parameters,
                                    const SupplyGraph& graph, const std::vector<double>& taken_m3s) {
    System unboosted = system;
    const Adjacency adjacency(system.network);
    const Network drawn = distribution_network(system, graph, taken_m3s);
    std::map<std::size_t, std::vector<std::size_t>> zones;
    for (const std::size_t link : graph.zone_boosters) {
        const std::vector<std::size_t> zone = zone_behind(drawn, adjacency, graph, link);
        if (zone.empty() || system.has_operation) continue;
        zones[link] = zone;
        unboosted.network.links[link].pump_curve.clear();
        unboosted.network.links[link].pump_power_w = 0;
    }
    Network network = distribution_network(unboosted, graph, taken_m3s);
    Solution solution = solve(network);
    const std::vector<bool> service = service_nodes(system.network, system.pipes);
    // One that feeds another carries more, and comes first.
    std::vector<std::size_t> order = graph.zone_boosters;
    std::ranges::stable_sort(order, std::greater{},
                             [&](std::size_t link) { return solution.flow_m3s[link]; });
    BoostedNetwork boosted;
    for (const std::size_t link : order) {
        const Link& pump = system.network.links[link];
        const double flow_m3s = solution.flow_m3s[link];
        if (!zones.contains(link) || !(flow_m3s > mass_tolerance_m3s)) continue;
        const auto lack_m = [&](std::size_t node) {
            return network.nodes[node].elevation_m + (service[node] ? system.limits.min_pressure_m : 0) -
                   solution.head_m[node];
        };
        const std::size_t critical = std::ranges::max(zones[link], {}, lack_m);
        const double suction_m = solution.head_m[pump.from];
        StationInput input = booster_station(parameters, flow_m3s,
                                             {.pipes = {{}},
                                              .source_level_m = suction_m,
                                              .outlet_level_m = suction_m + lack_m(critical),
                                              .options = network.options},
                                             network.nodes[pump.from].elevation_m);
        input.most_m3s = flow_m3s;
        input.daily_m3 = flow_m3s / system.demand.factors.peak_hour_factor * seconds_per_day;
        const Catalog light = sizes_bearing(system.catalog, 0);
        const std::optional<Station> installed = installed_station(system, link, input, light);
        const Station& station =
            boosted.boosters
                .emplace_back(ZoneBooster{
                    link, installed ? *installed : design_station(input, light, parameters.pumps), critical})
                .station;
        if (!installed && station.total_head_m <= 0) continue;
        network.links[link] = pump;
        if (!installed) network.links[link].pump_curve = curve_of(station);
        solution = solve(network);
    }
    boosted.head_m = solution.head_m;
    return boosted;
}

}  // namespace nascente
