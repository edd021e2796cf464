#pragma once

#include "core/design/treatment_plant.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// Groundwater within the drinking limits has no filter, and FILTER_UNITS is 0.
/// Outputs: VERDICT (unknown, suffices, needs_ph_correction, needs_prefilter or unsuitable), FILTER_UNITS,
/// FILTER_AREA (m² of one unit), FILTER_LENGTH, FILTER_WIDTH and CLEAN_BED_LOSS (m); and, if there is a
/// contact time, CONTACT_MINUTES, CONTACT_VOLUME and CONTACT_TANK (L), and HYPOCHLORITE (g a day).
Section treatment_section(const Settings& settings, const TreatmentPlant& plant, double raw_tank_m3);

}  // namespace nascente
