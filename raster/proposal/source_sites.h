#pragma once

#include <vector>

#include "raster/proposal/task.h"

namespace nascente {

/// The fixed sources that feed nothing yet, the planner's own, and points along the streams. Each gets a
/// spot. The streams are left out if the planner has fixed a source that is yet to be built.
std::vector<SourceSite> source_sites(const ProposalTask& task, std::vector<Spot>& spots, Findings& findings,
                                     const Progress& progress);

}  // namespace nascente
