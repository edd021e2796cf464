#pragma once

#include "core/common/progress.h"
#include "core/design/analysis.h"
#include "core/design/parameters.h"

// Pipes and tanks that are already built.
namespace nascente {

/// For each existing pipe that is over a limit of velocity or unit loss: by how much, and what to add.
Findings check_existing_pipes(const Analysis& analysis);

/// What sizing may do about an existing pipe that is too small.
enum class Reinforcement : std::uint8_t { none, parallel, replace };

/// Finds the fewest existing pipes that keep the network from its limits, and lays a new pipe beside each, or
/// makes each a new one. The new pipes are left for sizing. A locked pipe is spared.
/// @throws InputError as `size_by_velocity` does.
Findings reinforce_existing(System& system, const Terrain& terrain, Reinforcement how,
                            const Progress& progress = {});

/// Builds a tank beside each existing one that is too small, level with it and joined to it, and sizes the
/// works anew. @throws InputError as `design_works` does.
Findings add_twin_tanks(System& system, const Parameters& parameters, const Terrain& terrain);

}  // namespace nascente
