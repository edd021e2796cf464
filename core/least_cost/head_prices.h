#pragma once

#include "core/least_cost/tree.h"

namespace nascente {

/// For each node, what a metre more of head would save in the link that feeds it and all beyond, if a
/// pipe could be split between sizes. These are the duals of that linear programme, and 0 at a root.
/// @param least_m The least head that each node can have in a design that meets the needs.
std::vector<double> head_prices(const Tree& tree, const std::vector<double>& least_m);

}  // namespace nascente
