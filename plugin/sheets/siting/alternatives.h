#pragma once

#include "plugin/sheets/sizing/bill.h"

namespace nascente {

struct Alternative {
    Design design;
    Findings findings;
    Bill cost;
    int houses = 0;
    int served = 0;
    int failures = 0;
    /// The lifetime cost, with the price of an unserved house for each such house and each broken limit.
    double score = 0;
};

/// Solves the design, and fills in the rest.
void appraise(Alternative& alternative);

/// The rows of `table::alternatives`.
Table alternatives_table(const std::vector<Alternative>& alternatives, bool intake_fixed,
                         bool reservoir_fixed);

/// A design's alternatives side by side, one in each column.
DataTable comparison_table(const Design& design);
/// Each house that is left out, with the reason.
DataTable left_out_table(const Design& design);

/// Removes the sites that stand where a proposal put them, so that only the planner's own count as fixed.
void release_proposed_sites(Design& design);
/// Makes the sites those of an alternative, counted from 1. @throws InputError if there is no such one.
void fix_sites_of(Design& design, int number);

}  // namespace nascente
