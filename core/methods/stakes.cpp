#include "core/methods/stakes.h"

#include <map>
#include <queue>

#include "core/network/topology.h"

namespace nascente {

std::vector<Staking> stake_out(const Network& network, const std::vector<PipeFacts>& pipes) {
    std::vector<Staking> stakings(network.links.size());
    std::vector<bool> staked(network.links.size());
    const auto stake = [&](std::size_t link, bool forward, double start_m) {
        const Link& pipe = network.links[link];
        const double end_m = start_m + (pipe.kind == LinkKind::pipe ? pipe.length_m : 0);
        stakings[link] = forward ? Staking{start_m, end_m} : Staking{end_m, start_m};
        staked[link] = true;
        return end_m;
    };
    std::map<std::size_t, double> on_mains_m;
    for (const Walk& main : supply_walks(network, pipes)) {
        double chainage_m =
            network.nodes[main.front().from].has_fixed_head() ? 0 : on_mains_m[main.front().from];
        for (const Leg& leg : main)
            on_mains_m[leg.to] = chainage_m = stake(leg.link, leg.sign > 0, chainage_m);
    }
    using Reached = std::pair<double, std::size_t>;
    std::priority_queue<Reached, std::vector<Reached>, std::greater<>> queue;
    for (std::size_t node = 0; node < network.nodes.size(); ++node) {
        if (network.nodes[node].has_fixed_head()) queue.emplace(0, node);
    }
    for (const auto& [node, chainage_m] : on_mains_m) queue.emplace(chainage_m, node);
    const Adjacency adjacency(network);
    while (!queue.empty()) {
        const auto [chainage_m, node] = queue.top();
        queue.pop();
        for (const Neighbour& way : adjacency.at(node)) {
            if (!staked[way.link]) queue.emplace(stake(way.link, way.outgoing, chainage_m), way.node);
        }
    }
    return stakings;
}

}  // namespace nascente
