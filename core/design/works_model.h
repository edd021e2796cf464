#pragma once

#include "core/design/works.h"

// The works as part of the hydraulic network.
namespace nascente {

/// Raises each tank that is free to the height that its network needs, puts the pumps, the treatment and the
/// inlets into the network, and parts each main where its class may change. Doing it again adds only what is
/// missing. @throws InputError if no main or booster can be sized.
void lay_works(System& system, const Parameters& parameters, const Terrain& terrain);

/// Whether the network has every link that the leg's design calls for.
bool is_laid(const System& system, const SupplyGraph& graph, std::size_t leg, const LegDesign& design);

/// Fits the sizes, curves, levels and volumes of the works that are laid, but for what exists or is locked.
/// What cannot be designed is left as it is, and `check_works` tells why.
void refit_works(System& system, const Parameters& parameters);

}  // namespace nascente
