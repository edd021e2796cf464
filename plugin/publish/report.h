#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

/// The whole calculation report, for `save_section`: a one-page summary, then a chapter for each part that
/// the design has. A part that cannot be calculated is an open finding. Its findings are in its own blocks,
/// and are its `result`.
/// Outputs: COST, RUNNING_COST and FAILURES. @throws InputError if the design cannot be solved.
Section calculation_report(Design& design, const Progress& progress = {});

}  // namespace nascente
