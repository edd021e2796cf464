#pragma once

#include "core/design/bill.h"

namespace nascente {

/// Adds the lines of the pipes, their trenches, fittings and valves.
void add_pipework(const System& system, const Parameters& parameters, Bill& bill);

/// What the itemised lines come to for a metre of a village's usual trench, for estimates.
double itemised_trench_per_m(const Parameters& parameters, double cover_m);

}  // namespace nascente
