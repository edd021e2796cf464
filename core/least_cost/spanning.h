#pragma once

#include "core/least_cost/walk.h"

// Large steps for a looped network. Each takes the flows as fixed, sizes a spanning tree for them, solves,
// and repeats with the flows that come out. Each returns its last sizes, which may miss the limits a little,
// and throws SizeWalk::Spent.
namespace nascente {

/// From no design: the tree of shortest ways, with each length scaled at random by up to `disorder` times.
SizeSteps sizes_from_nothing(SizeWalk& walk, double disorder, SearchDice& random);

/// On the tree of the design's own greatest flows.
SizeSteps sizes_for_own_flows(SizeWalk& walk, SizeSteps steps);

/// The same, after one loop is opened at another pipe.
SizeSteps sizes_after_rerouting(SizeWalk& walk, SizeSteps steps, SearchDice& random);

}  // namespace nascente
