#pragma once

#include <cstddef>
#include <vector>

#include "core/network/network.h"

namespace nascente {

/// Turns what depends on a junction's pressure into links, after the network's own, each to a reservoir of
/// its own. An emitter's is at the ground. A pressure-driven demand's is at the minimum pressure and gives no
/// water back, and its link passes at most the demand.
class Outlets {
public:
    explicit Outlets(Network& network);

    struct AtNode {
        std::size_t demand = SIZE_MAX;  ///< Links.
        std::size_t emitter = SIZE_MAX;
    };
    [[nodiscard]] AtNode at(std::size_t node) const { return links_.empty() ? AtNode() : links_[node]; }

    /// Gives a junction's demand to its link, or to the node if it has none or the demand is an inflow.
    void set_demand(Network& network, std::size_t node, double demand_m3s) const;
    /// Moves a junction's reservoirs to its elevation.
    void level(Network& network, std::size_t node) const;

    [[nodiscard]] static bool are_needed(const Network& network);

private:
    std::vector<AtNode> links_;
};

}  // namespace nascente
