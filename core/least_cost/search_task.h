#pragma once

#include "core/least_cost/walk.h"

namespace nascente {

/// One piece of a search, which one thread does alone. The same task always finds the same.
struct SearchTask {
    std::uint64_t seed = 0;
    std::uint64_t number = 0;
    std::uint64_t evaluations = 0;  ///< That it plans for.
    SizeSteps own;                  ///< The design to improve. Empty to start from nothing.
    SizeSteps donor;                ///< One to borrow a district from, or empty.
};

/// Changes the design in one large step, anneals it, and sizes its spanning tree again. What it finds is
/// the walk's best.
void run_task(const SearchTask& job, SizeWalk& walk);

}  // namespace nascente
