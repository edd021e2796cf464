#include "core/methods/path_loss.h"

#include <cmath>
#include <map>
#include <optional>
#include <queue>

#include "core/network/topology.h"

namespace nascente {
namespace {

/// Searches upstream, maximum inflow first, so that it also finds its way out of still water.
std::vector<Leg> way_from_source(const Network& network, const Solution& solution, std::size_t target) {
    const auto brings_less = [&](const Leg& a, const Leg& b) {
        return a.sign * solution.flow_m3s[a.link] < b.sign * solution.flow_m3s[b.link];
    };
    std::priority_queue<Leg, std::vector<Leg>, decltype(brings_less)> inflows(brings_less);
    const Adjacency adjacency(network);
    std::map<std::size_t, Leg> onward{{target, {}}};
    std::size_t at = target;
    while (!network.nodes[at].has_fixed_head()) {
        for (const Neighbour& next : adjacency.at(at)) {
            if (solution.state[next.link] != LinkState::closed)
                inflows.push({next.link, next.node, at, next.outgoing ? -1.0 : 1.0});
        }
        while (!inflows.empty() && onward.contains(inflows.top().from)) inflows.pop();
        if (inflows.empty())
            throw InputError(Finding{.code = "method_node_unfed", .nodes = {network.nodes[target].id}});
        at = inflows.top().from;
        onward[at] = inflows.top();
    }
    std::vector<Leg> way;
    for (; at != target; at = way.back().to) way.push_back(onward.at(at));
    return way;
}

}  // namespace

std::size_t critical_node(const Network& network, const std::vector<PipeFacts>& pipes,
                          const Solution& solution) {
    const std::vector<bool> service = service_nodes(network, pipes);
    const auto rank = [&](std::size_t node) {
        return std::pair(!service[node], solution.head_m[node] - network.nodes[node].elevation_m);
    };
    std::optional<std::size_t> worst;
    for (std::size_t node = 0; node < service.size(); ++node) {
        if (network.nodes[node].has_fixed_head() || std::isnan(solution.head_m[node])) continue;
        if (!worst || rank(node) < rank(*worst)) worst = node;
    }
    if (!worst) throw InputError(Finding{.code = "nothing_distributed"});
    return *worst;
}

std::vector<PathReach> path_loss(const Network& network, const Solution& solution, std::size_t node) {
    if (network.nodes[node].has_fixed_head())
        throw InputError(Finding{.code = "path_ends_at_source", .nodes = {network.nodes[node].id}});
    std::vector<PathReach> reaches;
    PathReach reach;
    for (const Leg& leg : way_from_source(network, solution, node)) {
        const Link& link = network.links[leg.link];
        const bool is_pipe = link.kind == LinkKind::pipe;
        reach.leg = leg;
        reach.flow_m3s = leg.sign * solution.flow_m3s[leg.link];
        reach.pipe = is_pipe ? pipe_loss(link, reach.flow_m3s, network.options) : PipeLoss();
        reach.loss_m = solution.head_m[leg.from] - solution.head_m[leg.to];
        reach.distance_m += is_pipe ? link.length_m : 0;
        reach.total_m += reach.loss_m;
        reaches.push_back(reach);
    }
    return reaches;
}

}  // namespace nascente
