#pragma once

#include "raster/proposal/proposal.h"

namespace nascente {

/// Chooses standposts together with the tree that joins them to the springs, and then proposes the system
/// that serves them. It pumps only if gravity cannot reach enough houses. Where the planner's sources are too
/// small, the demand is cut to what they give.
Proposal propose_standposts(const System& start, const Place& place, const Terrain& terrain,
                            const ProposalOptions& options, const Progress& progress);

}  // namespace nascente
