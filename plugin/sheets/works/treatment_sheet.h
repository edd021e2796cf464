#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

/// Outputs: VERDICT (unknown, suffices, needs_ph_correction, needs_prefilter or unsuitable), FILTER_UNITS,
/// FILTER_AREA (m² of one unit), FILTER_LENGTH, FILTER_WIDTH and CLEAN_BED_LOSS (m); and, if there is a
/// contact time, CONTACT_MINUTES, CONTACT_VOLUME and CONTACT_TANK (L), and HYPOCHLORITE (g a day).
/// @throws InputError if there is no demand, or the filter is impossible.
Section treatment_sheet(const Design& design);

}  // namespace nascente
