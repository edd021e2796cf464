#pragma once

#include "plugin/sheets/document/section.h"
#include "raster/proposal/proposal.h"

namespace nascente {

/// The rows of `table::alternatives`.
Table alternatives_table(const Proposal& proposal);

/// A design's alternatives side by side, one in each column.
DataTable comparison_table(const Design& design);
/// Each house that is left out, with the reason.
DataTable left_out_table(const Design& design);

/// Removes the sites that stand where a proposal put them, so that only the planner's own count as fixed.
void release_proposed_sites(Design& design);
/// Makes the sites those of an alternative, counted from 1. @throws InputError if there is no such one.
void fix_sites_of(Design& design, int number);

}  // namespace nascente
