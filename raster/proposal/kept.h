#pragma once

#include <map>
#include <set>
#include <vector>

#include "core/system/consumption.h"
#include "core/system/system.h"
#include "raster/layout/layout_task.h"

namespace nascente {

/// What a proposal builds on: the planner's sites and pipes.
struct Kept {
    System system;                           ///< Without the junctions that no link ends at.
    std::vector<PointDemand> loose_demands;  ///< Of those junctions.
    /// The planner's standposts that have no pipe yet, by their IDs.
    std::map<std::string, NodeDetails> loose_standposts;
    std::map<std::size_t, std::uint32_t> spots;  ///< Of the sources and tanks, by node.
    /// By the node of each tank that has its main, and of each source that feeds houses: what it is given.
    std::map<std::size_t, double> supplied_m3s;
    std::set<std::size_t> piped_sources;  ///< The nodes of those that already feed something.
};

/// Adds a spot for each site and every few metres of distribution pipe, and gives the task the ways between
/// them.
/// @throws InputError if a site has no place or no ground.
Kept take_kept(const System& start, LayoutTask& task, std::vector<Spot>& spots);

/// Without the junctions that no link ends at. Their point demands are added to `demands`.
System without_loose_junctions(const System& system, std::vector<PointDemand>& demands);

}  // namespace nascente
