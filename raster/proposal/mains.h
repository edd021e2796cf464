#pragma once

#include <map>
#include <vector>

#include "raster/proposal/estimates.h"

namespace nascente {

MainStart start_at(const SourceSite& source);
MainStart start_at(const TankSite& tank);

/// The ways by which mains could reach one tank.
struct Approaches {
    std::multimap<std::uint32_t, Approach> from_tanks;  ///< By their spot.
    /// By the source's place in the task: the planner's own, and the best streams for each size of flow.
    std::vector<std::pair<std::size_t, Approach>> from_sources;
};

Approaches find_approaches(const ProposalTask& task, const Estimates& estimates, const TankSite& tank);

/// Lays the best main from a point with no parent to the tank of that number, in the forest's trenches where
/// they serve. @returns whether there is a way.
bool lay_main(const ProposalTask& task, const Estimates& estimates, PipeForest& forest, std::uint32_t from,
              const MainStart& start, std::uint32_t number, const TankSite& tank, double flow_m3s);

}  // namespace nascente
