#pragma once

#include "core/design/analysis.h"
#include "core/design/parameters.h"

// The works as part of the hydraulic network.
namespace nascente {

/// Raises the tank to the height that the network needs, and puts the pumps and the treatment into the
/// network. Doing it again changes only the height. @throws InputError as `design_supply` does.
void lay_works(System& system, const Parameters& parameters, const Terrain& terrain);

bool has_works(const System& system);

/// Fits the sizes, curves and levels of the works, but not those of a locked link. If they cannot be designed
/// it changes nothing, and `check_works` tells why.
void refit_works(System& system, const Parameters& parameters);

Findings check_works(const Analysis& analysis, const Parameters& parameters);

}  // namespace nascente
