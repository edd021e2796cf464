#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/network/network.h"

namespace nascente {

/// A link as seen from one of its ends.
struct Neighbour {
    std::size_t link = 0;
    std::size_t node = 0;  ///< The other end.
    bool outgoing = true;  ///< The link's `to` is the other end.
};

/// The links at each node, whatever their status. Every link's ends must be nodes of the network.
class Adjacency {
public:
    explicit Adjacency(const Network& network);

    [[nodiscard]] std::size_t node_count() const { return start_.size() - 1; }

    /// In the order of the network's links.
    [[nodiscard]] std::span<const Neighbour> at(std::size_t node) const {
        return std::span(neighbours_).subspan(start_[node], start_[node + 1] - start_[node]);
    }

private:
    std::vector<std::size_t> start_;
    std::vector<Neighbour> neighbours_;
};

/// Walks breadth first from the nodes in `queue`, and appends those that it enters. `enter(neighbour)`
/// says whether to step there, and must say so at most once for each node.
template <typename Enter>
void spread(const Adjacency& adjacency, std::vector<std::size_t>& queue, Enter enter) {
    for (std::size_t next = 0; next < queue.size(); ++next) {
        for (const Neighbour& neighbour : adjacency.at(queue[next])) {
            if (enter(neighbour)) queue.push_back(neighbour.node);
        }
    }
}

/// The same, entering each node at most once, wherever `may_pass(neighbour)`. @returns which are in `queue`.
template <typename MayPass>
std::vector<bool> flood(const Adjacency& adjacency, std::vector<std::size_t>& queue, MayPass may_pass) {
    std::vector<bool> reached(adjacency.node_count());
    for (const std::size_t node : queue) reached[node] = true;
    spread(adjacency, queue, [&](const Neighbour& next) {
        if (reached[next.node] || !may_pass(next)) return false;
        reached[next.node] = true;
        return true;
    });
    return reached;
}

/// The groups of nodes that links join, closed ones included. Each group is in rising order, and the
/// groups are in the order of their first nodes.
std::vector<std::vector<std::size_t>> connected_components(const Adjacency& adjacency);

}  // namespace nascente
