#pragma once

#include "plugin/store/design.h"

namespace nascente {

/// Removes what the last proposal made, so that the rest is the planner's own: the sites that were placed or
/// moved, the pipes that were traced or reshaped, and whatever is locked or exists. A main stays or goes as a
/// whole, and a site stays with its pipes. Junctions stay too, for the sake of their point demands.
void keep_own_parts(Design& design);

}  // namespace nascente
