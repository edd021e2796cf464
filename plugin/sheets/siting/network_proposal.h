#pragma once

#include "core/common/progress.h"
#include "plugin/store/design.h"
#include "raster/layout/layout.h"

namespace nascente {

/// Clears the design's links and junctions, and leaves only `reservoir` of its nodes. Lays the pipes of
/// `layout` from it, and marks the houses that are left out. Point demands go to the nearest new junction.
Findings draw_layout(Design& design, const NodeRecord& reservoir, const Layout& layout);

/// Gives a drawn layout its valves and sizes. Houses at a node that still breaks a pressure limit are left
/// out, so that every node which serves one is within them.
Findings size_layout(Design& design, const Progress& progress);

/// One warning for each reason why houses are left out.
Findings left_out_findings(const Design& design);

}  // namespace nascente
