#pragma once

#include "core/methods/feed_tree.h"
#include "core/methods/pipe_loss.h"

namespace nascente {

struct PathReach {
    Leg leg;
    PipeLoss pipe;          ///< All zero for a pump or valve.
    double flow_m3s = 0;    ///< Positive along the path.
    double loss_m = 0;      ///< The fall in head; negative through a pump.
    double distance_m = 0;  ///< From the source to its end.
    double total_m = 0;     ///< The loss from the source to its end.
};

/// The node with the minimum pressure among those that serve houses, or else among all junctions.
/// @throws InputError if water reaches no junction.
std::size_t critical_node(const Network& network, const std::vector<PipeFacts>& pipes,
                          const Solution& solution);

/// From a source to `node`, by the way that brings it most water at each junction.
/// @throws InputError if `node` is a source, or water does not reach it.
std::vector<PathReach> path_loss(const Network& network, const Solution& solution, std::size_t node);

}  // namespace nascente
