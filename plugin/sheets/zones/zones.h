#pragma once

#include "plugin/editing/analysis/results.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

namespace table {
inline const TableKind& pressure_bands =
    declare({.name = "pressure_bands", .title = i18n_noop("Elevation bands"), .depth = 80});
}  // namespace table

/// Solves the design, draws its elevation bands into `pressure_bands`, and lists its bands and zones.
Section draw_pressure_zones(Design& design, const Progress& progress = {});

}  // namespace nascente
