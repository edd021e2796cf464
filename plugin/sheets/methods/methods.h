#pragma once

#include "plugin/sheets/document/section.h"

// The papers' methods as sheets. None changes the design, and each throws InputError when it cannot apply.
namespace nascente {

/// Tables `reaches` and `levels`.
Section calculation_sheet_section(const Design& design);

/// Tables `pipes`, `nodes`, `loops`, `corrections` and `iterations`.
Section hardy_cross_section(const Design& design, const Progress& progress);

/// Tables `equations` and `pipes`.
Section friction_study_section(const Design& design, const Progress& progress);

/// Table `reaches`. With an empty `node_id`, the path ends at the critical node.
Section path_loss_section(const Design& design, const QString& node_id);

Section pipe_loss_section(const Settings& settings);

}  // namespace nascente
