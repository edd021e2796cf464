#pragma once

#include "core/least_cost/least_cost.h"

namespace nascente {

/// Sizes that came from elsewhere.
struct RivalSizing {
    LinkSizes sizes;
    std::optional<double> cost;  ///< Of the sizable pipes, if each has a size.
    bool passes = false;         ///< As `sizes_pass_checks` says.
};

struct MarginCost {
    double min_pressure_m = 0;
    std::optional<double> cost;  ///< None if some node or pipe was left outside its limits.
    bool is_proven = false;
    /// The nodes to which the widest pipes cannot give it. Each gets the highest of the curve that they can.
    std::size_t relieved = 0;
};

struct LeastCostStudy {
    LeastCostSizing sizing;
    RivalSizing current;
    /// None if the method fails, or takes too much of the time.
    std::optional<RivalSizing> by_velocity;
    std::optional<RivalSizing> by_sectioning;
    /// By rising pressure, the problem's own included. It lacks the points for which no time was left.
    std::vector<MarginCost> curve;
};

/// `size_for_least_cost`, beside the current sizes and the other methods under the same limits, and again
/// for lower and higher minimum pressures, all by the deadline. Cancelling keeps the best design so far.
/// @throws as `size_for_least_cost` does.
LeastCostStudy study_least_cost(const SizingProblem& problem, const LinkSizes& current,
                                const LeastCostOptions& options, const Progress& progress = {});

}  // namespace nascente
