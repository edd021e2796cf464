#pragma once

#include "core/design/analysis.h"

namespace nascente {

/// A failure for each valve, break-pressure tank, pump and pipe that breaks the system's BuildRules, and one
/// if too many houses have valves of their own. What exists is passed over.
Findings check_build_rules(const Analysis& analysis);

}  // namespace nascente
