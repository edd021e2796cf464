#pragma once

#include "plugin/editing/analysis/results.h"

namespace nascente {

/// Adds the served houses' pressures to an analysis that is solved, with what they break.
void analyse_houses(const Design& design, Analysis& analysis);

/// Writes each house's pipe, pressures and state into `houses`. A table that has them already is left as it
/// is.
void store_house_results(Design& design, const Analysis& analysis);

/// The rows of a solved design's houses that break a pressure limit.
Table failing_houses(const Design& design);

}  // namespace nascente
