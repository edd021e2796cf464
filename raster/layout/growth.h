#pragma once

#include <span>
#include <vector>

#include "raster/layout/forest.h"

namespace nascente {

struct FeedingTank {
    std::uint32_t spot = 0;
    double floor_m = 0;
    double depth_m = 0;
    std::span<const float> reach_m;  ///< From `heads_within_reach`.
    double water_cost_m = 0;         ///< Of bringing it one house's water, in metres of pipe.
    bool must_serve = false;
};

/// The method's own knobs. Costs are in metres of pipe along a level road.
struct GrowthOptions {
    double device_cost_m = 300;
    /// A branch pays this share of the way from its tank or valve too, which keeps the flow from long
    /// detours.
    double directness = 0.1;
    std::vector<bool> may_have_own_valve;  ///< By house, unless it is empty.
};

/// Lays pipes to every house that the tanks can serve within the limits, and gives up those too remote. The
/// highest house that is left joins a zone, or starts one behind as many devices as it needs. That zone then
/// grows to the nearest houses that its head suits, as in the heuristic of Takahashi and Matsuyama (1980).
/// The same input gives the same forest.
PipeForest grow_forest(const LayoutTask& task, const std::vector<FeedingTank>& tanks,
                       const GrowthOptions& options);

}  // namespace nascente
