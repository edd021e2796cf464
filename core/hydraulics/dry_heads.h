#pragma once

#include "core/hydraulics/elements.h"
#include "core/hydraulics/solver.h"
#include "core/network/topology.h"

namespace nascente {

/// Gives the nodes that no water reaches a head by EPANET's conventions, since any would balance. Every
/// closed link leaks alike there, so they stand at the mean of their neighbours' heads, or at the lowest
/// beyond the check valves that lead out of them. Those joined to an unserved demand keep NaN.
void give_epanet_heads(const Network& network, const Adjacency& adjacency, const Elements& elements,
                       const std::vector<std::size_t>& dry_nodes, Solution& solution);

}  // namespace nascente
