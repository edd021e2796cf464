#pragma once

#include "core/network/topology.h"
#include "core/system/system.h"

namespace nascente {

/// An unbranched way from a source, a treatment plant or a tank to a plant or a tank.
struct SupplyLeg {
    std::size_t from = 0;
    std::vector<Neighbour> reaches;  ///< In the direction of the flow, each with the node that it ends at.

    [[nodiscard]] std::size_t to() const { return reaches.back().node; }
};

/// The ways by which water reaches the tanks.
struct SupplyGraph {
    std::vector<SupplyLeg> legs;  ///< Each after the one that feeds it.
    Findings obstacles;           ///< The branches at which a way from a source was lost.

    /// Null if there is none.
    [[nodiscard]] const SupplyLeg* leg_from(std::size_t node) const;
};

SupplyGraph trace_supply(const System& system);

/// Follows links from `first` while only two meet. The last reach ends at a fixed head, a fork or a dead end.
std::vector<Neighbour> follow_chain(const Network& network, const Adjacency& adjacency, Neighbour first);

}  // namespace nascente
