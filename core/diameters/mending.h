#pragma once

#include "core/diameters/trial.h"

namespace nascente {

/// Widens pipes until every node has its minimum pressure and every summit lies under the grade line,
/// each time where most head is gained for the cost, and then takes back the steps that are no longer
/// needed. No pipe ends narrower than it began, and none is widened for a place that stays short.
/// @returns a failure for each such place, worst first, with the head that it lacks.
Findings mend_pressures(SizeTrial& trial, const Progress& progress);

}  // namespace nascente
