#pragma once

#include "core/operation/design_day.h"
#include "plugin/editing/analysis/model.h"

namespace nascente {

/// The day of greatest demand of a design that was drawn here, not imported: its pattern, reservoir, float
/// switch, pump timer and chlorine. See `plan_day` for the junction and pipe that it may add.
/// `findings` gets what was assumed. @throws InputError if the design cannot be solved.
OperatedNetwork design_day(const Design& design, const Model& model, Findings& findings);

/// The design's own operation, or else its day.
OperatedNetwork operated_network(const Design& design, const Model& model, Findings& findings);

}  // namespace nascente
