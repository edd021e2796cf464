#include "core/hydraulics/branches.h"

#include <algorithm>

#include "core/hydraulics/elements.h"
#include "core/hydraulics/outlets.h"

namespace nascente {

Partition peel_branches(const Network& network, const Adjacency& adjacency,
                        const std::vector<std::size_t>& switched) {
    std::vector<bool> is_switched(network.links.size());
    for (const std::size_t link : switched) is_switched[link] = true;
    std::vector<bool> link_remains(network.links.size());
    std::vector<bool> node_remains(network.nodes.size(), true);
    std::vector<int> degree(network.nodes.size());
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        if (gate_of(network, link).is_shut() && !is_switched[i]) continue;
        link_remains[i] = true;
        ++degree[link.from];
        ++degree[link.to];
    }

    Partition partition;
    for (std::size_t first = 0; first < network.nodes.size(); ++first) {
        std::size_t tip = first;
        while (degree[tip] == 1 && !network.nodes[tip].has_fixed_head()) {
            const auto neighbours = adjacency.at(tip);
            const Neighbour root =
                *std::find_if(neighbours.begin(), neighbours.end(),
                              [&](const Neighbour& next) { return link_remains[next.link]; });
            if (is_switched[root.link] || !gate_of(network, network.links[root.link]).is_plain()) break;
            partition.branches.push_back(
                {.link = root.link, .root = root.node, .tip = tip, .direction = root.outgoing ? -1.0 : 1.0});
            link_remains[root.link] = false;
            node_remains[tip] = false;
            --degree[tip];
            --degree[root.node];
            tip = root.node;
        }
    }
    for (std::size_t node = 0; node < node_remains.size(); ++node) {
        if (node_remains[node]) partition.core_nodes.push_back(node);
    }
    for (std::size_t link = 0; link < link_remains.size(); ++link) {
        if (link_remains[link]) partition.core_links.push_back(link);
    }
    return partition;
}

std::vector<Branch> fixed_flow_branches(const Network& network) {
    if (Outlets::are_needed(network)) return {};
    Network piped = network;
    for (Link& link : piped.links) {
        link.status = gate_of(network, link).is_shut() ? LinkStatus::closed : LinkStatus::open;
        link.kind = LinkKind::pipe;
    }
    for (Node& node : piped.nodes) node.full = node.empty = false;
    return peel_branches(piped, Adjacency(piped)).branches;
}

}  // namespace nascente
