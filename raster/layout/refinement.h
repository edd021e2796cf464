#pragma once

#include <vector>

#include "raster/layout/forest.h"

namespace nascente {

// Changes to a forest that is grown, and has no mains yet.

/// Gives each house the nearest pipe that suits it. A spur that only one or two houses need goes, if
/// connections can reach them from another pipe.
void shorten_spurs(const LayoutTask& task, PipeForest& forest);

/// The houses that have a valve of their own, and those of the zones that are least worth their device, as
/// far as `part` of what the rules still allow. `own_valve_cost` is a share of a device's.
std::vector<bool> houses_for_own_valves(const LayoutTask& task, const PipeForest& forest,
                                        double own_valve_cost, double part);

/// Joins a dead end to its zone where a short pipe gives a long way round a second feed.
void close_loops(const LayoutTask& task, PipeForest& forest);

}  // namespace nascente
