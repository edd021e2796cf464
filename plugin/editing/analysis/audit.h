#pragma once

#include "core/common/finding.h"
#include "plugin/store/design.h"

namespace nascente {

/// What is wrong or doubtful in the drawing and its data, before any hydraulics: missing
/// elevations, pipes that cross or lie twice, demand that is not placed, and assumed levels.
Findings audit(const Design& design);

}  // namespace nascente
