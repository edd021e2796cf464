#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

/// Outputs: AVAILABLE_FLOW, LOW_FLOW and Q1 in L/s, and SUFFICES (1 or 0); and, unless the yield is
/// measured, AREA and NEEDED_AREA in km².
/// @throws InputError if there is no demand, or nothing tells the yield.
Section source_sheet(const Design& design, const Progress& progress);

}  // namespace nascente
