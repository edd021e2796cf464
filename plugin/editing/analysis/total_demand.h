#pragma once

#include "core/operation/demand_course.h"
#include "plugin/store/design.h"

// What a design draws in all. A node's `demand_lps` is only a base demand if the design has its own
// operation. These functions throw InputError if that cannot be read.
namespace nascente {

DemandCourse total_demand(const Design& design);

/// Without the population's share, which is drawn along the pipes.
DemandCourse total_point_demand(const Design& design);

/// With the point demands, which are taken to peak as the population does unless they have patterns.
DesignFlows design_flows(const Design& design);

}  // namespace nascente
