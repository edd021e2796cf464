#pragma once

#include <vector>

#include "core/system/system.h"

namespace nascente {

/// Puts isolation valves at each tank, pump and reducing valve, where a new pipe leaves an existing one, and
/// so that no more pipe or houses lie between them than the BuildRules allow. Existing pipes get none.
void place_isolation_valves(System& system);

bool has_isolation_valves(const System& system);

/// Those links, and all that no isolation valve, tank or source parts from them. In rising order.
std::vector<std::size_t> isolated_with(const System& system, const std::vector<std::size_t>& links);

}  // namespace nascente
