#pragma once

#include "core/design/parameters.h"
#include "core/diameters/costs.h"
#include "core/least_cost/tower.h"

namespace nascente {

/// With `every_junction`, those that serve nobody get the minimum pressure too, where they can. Under
/// the build rules, so does each house at its own height.
SizingProblem sizing_problem(const System& system, bool every_junction = false);

/// Each pipe's place in the catalogue; none if it is of no size there.
LinkSizes sizes_in(const System& system);
void apply_sizes(System& system, const LinkSizes& sizes);

/// The pipes as they are, or as they would be if those that have a place in `sizes` took it.
PipeCosts pipe_costs(const System& system, const LinkSizes& sizes = {});

/// The checks of a sized network, less those that would advise a wider pipe where `of_sizing` says that none
/// helps.
Findings without_vain_advice(Findings checks, const Findings& of_sizing);

struct TowerTrade {
    std::size_t node = 0;
    std::vector<TowerTrial> trials;  ///< The best first. None if there is no tank to raise.
    Findings findings;
};

/// Finds the height of the first tank that is free at which pipes, tower and pumping cost least.
TowerTrade trade_tower(const System& system, const Parameters& parameters, bool every_junction,
                       const LeastCostOptions& options, const Progress& progress = {});

}  // namespace nascente
