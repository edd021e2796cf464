#pragma once

#include "plugin/store/design.h"

namespace nascente {

// The small marks along the pipes of a plan, in the design's CRS. Each has the `angle` of its pipe.

/// Isolation valves, and the houses that have a reducing valve.
Table sheet_small_valves(const Design& design);
/// Those of the new pipes, each with its number.
Table sheet_stakes(const Design& design);

}  // namespace nascente
