#pragma once

#include <vector>

#include "raster/proposal/planner.h"

namespace nascente {

/// Each list has up to three that differ, the cheapest first by their estimates.
struct Finalists {
    std::vector<Structure> simplest;  ///< With one tank, or with none but the fixed ones.
    std::vector<Structure> overall;
};

/// Adds one tank at a time, the one that saves most, and then moves and drops tanks for as long as that
/// saves. The simplest do not depend on how many tanks are allowed. @throws InputError if no choice serves a
/// house.
Finalists search_structures(const Planner& planner, const Progress& progress);

/// Whether the two have other numbers of tanks, sources or pumped mains, or other kinds of source.
bool differ_in_kind(const ProposalTask& task, const Structure& one, const Structure& other);

}  // namespace nascente
