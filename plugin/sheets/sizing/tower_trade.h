#pragma once

#include "core/least_cost/tower.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// Gives the design's reservoir the height at which pipes, tower and pumping cost least, and adds the best
/// sizes found for it to `options.known`. The section has the table `tower_heights` and the output
/// TOWER_HEIGHT; or only a warning, if there is no reservoir to raise.
Section trade_tower(Design& design, LeastCostOptions& options, const Progress& progress);

/// The design's sizing problem, as its settings for least cost ask.
SizingProblem least_cost_problem(const Design& design);

}  // namespace nascente
