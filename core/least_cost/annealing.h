#pragma once

#include "core/least_cost/walk.h"

namespace nascente {

/// Simulated annealing from `steps`, by one or two pipes at a time, for that many evaluations. A shortfall
/// is allowed at a price, which rises as the walk cools and while it stays outside the limits.
/// @param start_temperature The first temperature, as a share of what one size more usually costs.
/// @throws SizeWalk::Spent
void anneal(SizeWalk& walk, SizeSteps steps, double start_temperature, std::uint64_t evaluations,
            SearchDice& random);

}  // namespace nascente
