#pragma once

#include "core/diameters/problem.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// Gives each pipe that has a place in `sizes` that size of the design's catalogue.
Findings apply_sizes(Design& design, const LinkSizes& sizes);

/// `pipe_sizes`: each pipe before and after. `by_size` says whether each size's own velocity limit applied,
/// and `widened` lists the pipes that are marked as widened for pressure.
DataTable pipe_sizes_table(const Design& before, const Design& after, const Analysis& analysis,
                           const LinkSizes& sizes, bool by_size,
                           const std::vector<std::size_t>& widened = {});

/// Ends the section of any method of sizing, once the design has its sizes and `analysis` is its fresh
/// solve: adds the checks, what is unpriced and the placeholders to the findings, says in the summary
/// whether the limits are met, and gives the outputs COST, UNPRICED_LENGTH and FAILURES.
void conclude_sizing(Section& section, const Design& design, const Analysis& analysis);

/// Sizes the design's pipes by maximum velocity. Its tables are `cost_by_size` and `pipe_sizes`; its
/// outputs also hold COST_BEFORE and COST_SECTIONING, which are null if any pipe in them is unpriced.
Section velocity_sizing_section(Design& design, const Progress& progress);

/// Doubles or replaces the existing pipes that are too small, if the settings allow it.
Findings reinforce_existing(Design& design, const Progress& progress);

}  // namespace nascente
