#pragma once

#include "plugin/editing/analysis/results.h"

namespace nascente {

/// Adds to the findings of a solve that is done, and to their table.
void add_findings(Design& design, Analysis& analysis, const Findings& findings);

}  // namespace nascente
