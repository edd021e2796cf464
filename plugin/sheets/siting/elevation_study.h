#pragma once

#include "plugin/editing/analysis/studies.h"
#include "plugin/sheets/document/section.h"
#include "plugin/store/settings/risk_settings.h"

namespace nascente {

/// Simulates the DEM's error, and puts both tables into the design. Any later edit that could change
/// them empties them. @throws InputError if the design cannot be solved.
Section study_elevation_error(Design& design, const Progress& progress = {});

/// By the stored study.
int count_nodes_at_risk(const Design& design);

}  // namespace nascente
