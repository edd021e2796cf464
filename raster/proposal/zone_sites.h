#pragma once

#include "raster/proposal/planner.h"

namespace nascente {

/// Ranks intakes and reservoirs for the houses of each tank of a plan, the zone with most houses first. A
/// plan with one tank is ranked for every house. The suitability is the best that a cell has for any zone.
Siting rank_zone_sites(const ProposalTask& task, const Plan& plan, const Progress& progress);

}  // namespace nascente
