#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

/// Sizes the design's pipes for least cost, by its settings. `on_best` is told each new best cost of all the
/// priced pipes. Cancelling a search ends it with its best design.
/// Tables: `savings`, `cost_by_pressure`, `cost_by_size`, `pipe_sizes`, and `tower_heights`. Outputs:
/// PROVEN, EVALUATIONS_USED, TOWER_HEIGHT, those of `conclude_sizing`, and COST_BEFORE, COST_VELOCITY and
/// COST_SECTIONING, which are null if unknown.
Section least_cost_section(Design& design, const std::function<void(double cost)>& on_best,
                           const Progress& progress);

}  // namespace nascente
