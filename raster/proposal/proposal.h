#pragma once

#include "core/design/bill.h"
#include "raster/proposal/distribution.h"
#include "raster/siting/sites.h"

namespace nascente {

struct ProposalOptions {
    Parameters works;
    DistributionOptions distribution;
    std::vector<OwnSource> own_sources;
};

/// By the system's demand. Its first source and its first tank that have a place are fixed.
SitingOptions siting_options(const System& system, const ProposalOptions& options);

/// A whole system, sized, checked and costed. Its tank is its first node.
struct Alternative {
    System system;
    Bill bill;
    Findings findings;
    /// The lifetime cost, with the price of an unserved house for each such house and each broken limit.
    double score = 0;
};

struct Proposal {
    SitingOptions options;
    Siting siting;
    std::vector<Alternative> alternatives;  ///< Up to three, the best first.
};

/// From houses and terrain to whole systems. `start` gives the houses of `place`, the demand, the limits, the
/// catalogue and any fixed sites; its pipes are replaced. The same input gives the same systems.
/// @throws InputError if no house can be served.
Proposal propose_systems(const System& start, const Place& place, const Terrain& terrain,
                         const ProposalOptions& options, const Progress& progress = {});

}  // namespace nascente
