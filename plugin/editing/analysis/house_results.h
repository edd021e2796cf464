#pragma once

#include "plugin/editing/analysis/results.h"

namespace nascente {

/// A design that was stored without its houses' ground gets it from the DEM, if that is still at hand.
Design with_house_levels(Design design);

/// Writes each house's pipe, pressures and state into `houses`. A table that has them already is left as it
/// is.
void store_house_results(Design& design, const Analysis& analysis);

/// The rows of a solved design's houses that break a pressure limit.
Table failing_houses(const Design& design);

}  // namespace nascente
