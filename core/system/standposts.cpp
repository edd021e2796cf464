#include "core/system/standposts.h"

#include <algorithm>
#include <cmath>

#include "core/geometry/box_index.h"
#include "core/system/consumption.h"

namespace nascente {
namespace {

double peak_of_m3s(const System& system, double people) {
    return design_flows(people, system.demand.factors).network_m3s;
}

double count_by_taps(System& system) {
    double taps = 0;
    for (const NodeDetails& node : system.nodes) taps += node.taps;
    const double people = population_of(system).at_design;
    bool has_connections = false;
    for (std::size_t i = 0; i < system.links.size(); ++i)
        has_connections = has_connections ||
                          (system.network.links[i].kind == LinkKind::pipe && system.pipes[i].serves_houses);
    const double users =
        has_connections ? std::min(people, taps * system.demand.standposts.users_per_tap) : people;
    for (NodeDetails& node : system.nodes) node.fetching.users = users * node.taps / taps;
    return people > 0 ? users / people : 0;
}

double count_by_houses(System& system) {
    const auto residents = [&](const Consumer& house) {
        return house.residents.value_or(system.demand.residents);
    };
    double all = 0;
    for (const Consumer& house : system.consumers)
        all += house.service == Service::served ? residents(house) : 0;
    const double people = population_of(system).at_design;
    double share = 0;
    for (const HouseWalk& walk : walks_to_standposts(system)) {
        NodeDetails::Fetching& fetching = system.nodes[walk.node].fetching;
        const double own = all > 0 ? residents(system.consumers[walk.consumer]) / all : 0;
        share += own;
        fetching.users += own * people;
        fetching.mean_walk_m += (walk.length_m - fetching.mean_walk_m) / ++fetching.houses;
    }
    return std::min(share, 1.0);
}

}  // namespace

std::vector<HouseWalk> walks_to_standposts(const System& system) {
    constexpr double same_place_m = 0.5;
    std::vector<std::size_t> nodes;
    Polyline places;
    BoxIndex index;
    for (std::size_t i = 0; i < system.nodes.size(); ++i) {
        const NodeDetails& node = system.nodes[i];
        if (!(node.taps > 0) || !node.position) continue;
        nodes.push_back(i);
        index.add(box_around(places.emplace_back(system.frame.metres(*node.position))));
    }
    if (nodes.empty()) return {};
    std::vector<bool> connected(system.consumers.size());
    for (const ServiceLine& line : service_lines(system)) connected[line.consumer] = true;
    std::vector<HouseWalk> walks;
    for (std::size_t i = 0; i < connected.size(); ++i) {
        const Consumer& house = system.consumers[i];
        if (connected[i] || house.service != Service::served) continue;
        const Point place = system.frame.metres(house.position);
        const auto named = house.tap
                               ? index.touching(box_around(system.frame.metres(*house.tap), same_place_m))
                               : std::vector<std::size_t>();
        const std::size_t post = named.empty() ? index.nearest(place, 1).front() : named.front();
        walks.push_back({i, nodes[post], distance(place, places[post])});
    }
    return walks;
}

double count_fetchers(System& system) {
    for (NodeDetails& node : system.nodes) node.fetching = {};
    if (!system.has_standposts()) return 0;
    const double share = system.consumers.empty() ? count_by_taps(system) : count_by_houses(system);
    for (NodeDetails& node : system.nodes) {
        if (node.taps > 0)
            node.fetching.open_m3s = std::max(node.taps * system.demand.standposts.tap_m3s,
                                              peak_of_m3s(system, node.fetching.users));
    }
    return share;
}

void serve_within_walk(System& system) {
    for (Consumer& house : system.consumers) {
        const auto is_near = [&](const NodeDetails& node) {
            return node.taps > 0 && node.position &&
                   distance(system.frame.metres(*node.position), system.frame.metres(house.position)) <=
                       system.demand.standposts.max_walk_m;
        };
        if ((house.service == Service::too_high || house.service == Service::too_remote) &&
            std::ranges::any_of(system.nodes, is_near))
            house.service = Service::served;
    }
}

void fit_taps(System& system) {
    const StandpostRules& rules = system.demand.standposts;
    count_fetchers(system);
    for (NodeDetails& node : system.nodes) {
        if (node.taps > 0 && !node.existing && !node.locked)
            node.taps =
                std::clamp(std::ceil(node.fetching.users / rules.users_per_tap - 1e-9), 1.0, rules.most_taps);
    }
    spread_demand(system);
}

std::vector<double> daily_peaks_m3s(const System& system) {
    std::vector<double> peaks;
    for (std::size_t i = 0; i < system.nodes.size(); ++i) {
        const NodeDetails& node = system.nodes[i];
        peaks.push_back(
            system.network.nodes[i].demand_m3s +
            (node.taps > 0 ? peak_of_m3s(system, node.fetching.users) - node.fetching.open_m3s : 0));
    }
    return peaks;
}

Findings check_standposts(const System& system, const std::vector<HouseWalk>& walks) {
    const StandpostRules& rules = system.demand.standposts;
    Findings findings;
    if (!walks.empty()) {
        const HouseWalk& longest = *std::ranges::max_element(walks, {}, &HouseWalk::length_m);
        double sum_m = 0;
        double far = 0;
        for (const HouseWalk& walk : walks) {
            sum_m += walk.length_m;
            far += walk.length_m > rules.max_walk_m ? 1 : 0;
        }
        if (far > 0)
            findings.push_back(
                {.code = "walk_too_far",
                 .severity = Severity::failure,
                 .values = {{"count", far}, {"limit_m", rules.max_walk_m}, {"longest_m", longest.length_m}},
                 .place = system.consumers[longest.consumer].position});
        const double mean_m = sum_m / static_cast<double>(walks.size());
        if (mean_m > rules.mean_walk_m.value_or(no_limit))
            findings.push_back({.code = "mean_walk_too_long",
                                .severity = Severity::failure,
                                .values = {{"mean_m", mean_m}, {"limit_m", rules.mean_walk_m.value_or(0)}}});
    }
    for (std::size_t i = 0; i < system.nodes.size(); ++i) {
        const NodeDetails& node = system.nodes[i];
        if (node.taps > 0 && node.fetching.users > node.taps * rules.users_per_tap + 1e-6)
            findings.push_back({.code = "standpost_crowded",
                                .severity = Severity::failure,
                                .nodes = {system.network.nodes[i].id},
                                .values = {{"users", node.fetching.users},
                                           {"most_users", node.taps * rules.users_per_tap}}});
    }
    return findings;
}

}  // namespace nascente
