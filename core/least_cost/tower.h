#pragma once

#include "core/least_cost/least_cost.h"

namespace nascente {

/// A system with its reservoir at some height.
struct RaisedSystem {
    SizingProblem problem;
    double works_cost = 0;  ///< All that the height changes, but for the pipes that are sized.
};

struct TowerTrial {
    double height_m = 0;
    double works_cost = 0;
    LeastCostSizing sizing;
    std::size_t failures = 0;  ///< Of `check_network`: too much static pressure counts too.

    [[nodiscard]] double total() const { return works_cost + sizing.cost; }
};

/// Sizes the pipes for the present height, the highest, and each whole metre up to that, from coarse steps
/// to fine, until the deadline or `progress` stops it. A looped network gets a short search at each.
/// @returns the trials, the best first: the fewest failures, and then the least total.
/// @throws as `size_for_least_cost` does, at the present height. Another height that fails is left out.
std::vector<TowerTrial> try_towers(double present_m, double highest_m,
                                   const std::function<RaisedSystem(double height_m)>& raised,
                                   LeastCostOptions options, const Progress& progress = {});

}  // namespace nascente
