#pragma once

#include "plugin/editing/analysis/studies.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// Puts `fire_flow` into the design. Outputs: NODES_SHORT, LEAST_FLOW and GREATEST_FLOW in L/s.
/// @throws InputError if the design cannot be solved.
Section study_fire_flow(Design& design, const Progress& progress);

/// Puts the three `shut_` tables into the design, whose links stay as they are. Outputs: HOUSES_DRY,
/// HOUSES_LOW, NODES_DRY, NODES_LOW and UNSERVED_FLOW in L/s.
/// @throws InputError if an ID is unknown, none is given, or the design cannot be solved.
Section study_shut_links(Design& design, const QStringList& ids);

}  // namespace nascente
