#pragma once

#include "core/least_cost/walk.h"

namespace nascente {

/// One piece of a search, which one thread does alone. The same outing always finds the same.
struct Outing {
    std::uint64_t seed = 0;
    std::uint64_t number = 0;
    std::uint64_t evaluations = 0;  ///< That it plans for.
    SizeSteps own;                  ///< The design to improve. Empty to start from nothing.
    SizeSteps mate;                 ///< One to borrow a district from, or empty.
};

/// Changes the design in one large step, anneals it, and sizes its spanning tree again. What it finds is
/// the walk's best.
void go_on(const Outing& outing, SizeWalk& walk);

}  // namespace nascente
