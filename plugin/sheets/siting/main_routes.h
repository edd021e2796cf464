#pragma once

#include "plugin/sheets/siting/surroundings.h"

namespace nascente {

/// Routes the supply main anew if the intake or the reservoir lies elsewhere in `design` than `before`. With
/// no route it keeps its line, and a finding says so.
Findings route_moved_mains(const Design& before, Design& design, const SiteLayers& layers,
                           const Progress& progress);

}  // namespace nascente
