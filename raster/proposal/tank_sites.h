#pragma once

#include <vector>

#include "raster/proposal/task.h"

namespace nascente {

/// The fixed tanks; for each group of houses, the best plots on the ground and for a tower, on each side; and
/// plots that the planner's sources reach by gravity.
std::vector<TankSite> tank_sites(const ProposalTask& task, const Progress& progress);

/// Earthworks on a slope, and a track from the road. They tell sites apart, and are in no bill.
double plot_cost(const ProposalTask& task, const TankSite& site, double volume_m3);

}  // namespace nascente
