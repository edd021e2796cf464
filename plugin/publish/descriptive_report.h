#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

/// The project in words, for `save_section`: the community, the alternatives, each unit, the network, its
/// building and cost, and the standards followed. `findings` are those of the calculation report.
/// @throws InputError if the design cannot be solved.
Section descriptive_report(Design& design, const Findings& findings);

}  // namespace nascente
