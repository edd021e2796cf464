#pragma once

#include "core/least_cost/tree.h"

namespace nascente {

/// A way to build part of a tree: the head that it needs, and what it costs.
struct FrontPair {
    double head_m = 0;
    double cost = 0;
    std::uint16_t option = 0;  ///< The place, among its link's options, of the one that it starts with.

    [[nodiscard]] double worth(double head_price) const { return cost + head_price * head_m; }
};

/// The ways that no other beats, by rising head and falling cost.
using Front = std::vector<FrontPair>;

/// Of two branches that start at the same node.
Front joined(const Front& one, const Front& other);

/// The ways of either that none beats. `other` need only be in order of head.
Front best_of(const Front& one, const Front& other);

/// Infinite if there is no pair.
double least_worth(const Front& front, double head_price);

/// Keeps about `most` pairs: half for their low worth, and half spread over the heads.
void thin_out(Front& front, double head_price, std::size_t most);

}  // namespace nascente
