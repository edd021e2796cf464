#pragma once

#include "plugin/editing/from_layers.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// The population, Q1, Q2 and Q3, and where the demand is placed. Outputs: POPULATION_AT_DESIGN, and
/// Q1, Q2 and Q3 in L/s.
Section demand_sheet(const Design& design);

/// Takes the houses and the point demands from the layers that are given, and spreads the demand anew.
Section take_demand(Design& design, const InputLayer& houses, const QString& residents_field,
                    const InputLayer& point_demands);

}  // namespace nascente
