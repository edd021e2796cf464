#pragma once

#include <vector>

#include "raster/proposal/building.h"
#include "raster/proposal/options.h"

namespace nascente {

/// What a scheme would cost to build with another mean walk, by estimate.
struct WalkTrade {
    double mean_walk_m = 0;
    double cost = 0;
    std::size_t standposts = 0;  ///< None for house connections.
    std::size_t houses = 0;      ///< That it serves.
    bool is_chosen = false;
};

struct Proposal {
    Siting siting;                          ///< For each zone of the best; none for standposts.
    std::vector<Alternative> alternatives;  ///< Up to three, the best first.
    Findings findings;                      ///< Of the sources that could not be used.
    std::vector<WalkTrade> trade;           ///< For standposts, by falling walk.
};

/// From houses and terrain to whole systems. `start` gives the houses of `place`, the demand, the limits, the
/// catalogue, and the sites and pipes that are kept. The same input gives the same systems.
/// @throws InputError if no house can be served.
Proposal propose_systems(const System& start, const Place& place, const Terrain& terrain,
                         const ProposalOptions& options, const Progress& progress = {});

/// Goes only as far as the zones, and ranks sites for each.
Siting propose_sites(const System& start, const Place& place, const ProposalOptions& options,
                     const Progress& progress = {});

/// `start`, with pipes that have no sizes from its first tank to the houses. @throws InputError if it serves
/// none.
System propose_layout(const System& start, const Place& place, const Terrain& terrain,
                      const LayoutOptions& options, Findings& findings, const Progress& progress = {});

}  // namespace nascente
