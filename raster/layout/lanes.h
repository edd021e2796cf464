#pragma once

#include "raster/layout/forest.h"

namespace nascente {

/// The place of each point of a forest. Pipes that share a trench lie side by side, and the ends of a device
/// stand apart, so that the map shows each and no later edit snaps them together.
Polyline place_points(const LayoutTask& task, const PipeForest& forest);

}  // namespace nascente
