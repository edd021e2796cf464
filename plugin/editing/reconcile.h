#pragma once

#include <cstdint>
#include <functional>

#include "core/common/finding.h"
#include "plugin/editing/ground.h"

namespace nascente {

enum class Joining : std::uint8_t {
    by_place,  ///< What touches on the map meets in the network.
    by_id,     ///< The edit names the nodes of its links, which may share a trench with others.
};

/// Completes a raw edit, whether a map tool, a QGIS tool or an algorithm made it: gives IDs, drags
/// pipes after their nodes, joins and splits, takes elevations and lengths, and spreads the demand.
/// Records are matched to `before` by `fid`, and all have one afterwards. `ground` must suit `design`.
/// @returns what the planner should know of the edit itself.
Findings reconcile(const Design& before, Design& design, const Ground& ground,
                   Joining joining = Joining::by_place);

/// The end of every `reconcile`, listed in steps.cpp. It may change values, but not the drawing, and
/// may not throw.
void finish_edit(Design& design);

/// Applies `change` and reconciles it.
Findings edit_design(Design& design, const std::function<void(Design&)>& change,
                     Joining joining = Joining::by_place);

/// Catches up with what was done to a file without the plugin: moved nodes, and drawn or reshaped
/// pipes. A design that is in order is left exactly as it is.
Findings catch_up(Design& design);

}  // namespace nascente
