#pragma once

#include "core/design/bill.h"
#include "core/system/terrain.h"
#include "raster/proposal/planner.h"

namespace nascente {

/// A whole system, sized, checked and costed.
struct Alternative {
    System system;
    Bill bill;
    Findings findings;
    /// The lifetime cost, with the price of an unserved house for each such house and each broken limit.
    double score = 0;
};

/// Draws a plan on what is kept, sizes its pipes and works, and adds its valves. A house that the sized pipes
/// would leave outside its limits is left out.
Alternative build_plan(const Planner& planner, Plan plan, const Terrain& terrain, const Progress& progress);

}  // namespace nascente
