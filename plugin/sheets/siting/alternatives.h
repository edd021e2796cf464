#pragma once

#include "plugin/sheets/document/section.h"
#include "raster/proposal/proposal.h"

namespace nascente {

/// The rows of `table::alternatives`.
Table alternatives_table(const Proposal& proposal);
/// Marks the one that a design is, by its place in them.
void adopt_alternative(Design& design, std::size_t place);
/// Which was adopted, and why. Empty if that was not stored.
QString reason_for_choice(const Design& design);

/// A design's alternatives side by side, one in each column.
DataTable comparison_table(const Design& design);
/// Each house that is left out, with the reason.
DataTable left_out_table(const Design& design);

DataTable own_valves_table(const Design& design);

/// A sentence for each alternative, on why it costs what it does.
QStringList alternative_reasons(const Design& design);

/// Where the alternatives put the sources, tanks and standposts that the planner had not fixed.
Polyline proposed_sites(const Design& design);

}  // namespace nascente
