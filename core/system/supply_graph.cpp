#include "core/system/supply_graph.h"

namespace nascente {

std::vector<Neighbour> follow_chain(const Network& network, const Adjacency& adjacency, Neighbour first) {
    std::vector<Neighbour> reaches{first};
    while (reaches.size() < network.links.size()) {
        const Neighbour last = reaches.back();
        const auto ways = adjacency.at(last.node);
        if (network.nodes[last.node].has_fixed_head() || ways.size() != 2) break;
        reaches.push_back(ways[0].link == last.link ? ways[1] : ways[0]);
    }
    return reaches;
}

const SupplyLeg* SupplyGraph::leg_from(std::size_t node) const {
    const auto found = std::ranges::find(legs, node, &SupplyLeg::from);
    return found == legs.end() ? nullptr : &*found;
}

SupplyGraph trace_supply(const System& system) {
    const Network& network = system.network;
    const Adjacency adjacency(network);
    SupplyGraph graph;
    std::vector<bool> taken(network.links.size());
    std::vector<std::size_t> queue;
    for (const Source& source : system.sources) queue.push_back(source.node);
    const auto branches = [&](const Neighbour& reach) {
        return !network.nodes[reach.node].has_fixed_head() &&
               (adjacency.at(reach.node).size() > 2 || system.nodes[reach.node].point_demand_m3s != 0);
    };
    for (std::size_t next = 0; next < queue.size(); ++next) {
        for (const Neighbour& first : adjacency.at(queue[next])) {
            if (taken[first.link]) continue;
            const SupplyLeg leg{queue[next], follow_chain(network, adjacency, first)};
            if (const auto branch = std::ranges::find_if(leg.reaches, branches);
                branch != leg.reaches.end()) {
                graph.obstacles.push_back(
                    {.code = "main_has_branch", .nodes = {network.nodes[branch->node].id}});
            } else if (network.nodes[leg.to()].kind == NodeKind::tank) {
                for (const Neighbour& reach : leg.reaches) taken[reach.link] = true;
                graph.legs.push_back(leg);
                queue.push_back(leg.to());
            }
        }
    }
    return graph;
}

}  // namespace nascente
