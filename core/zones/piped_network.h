#pragma once

#include <cstddef>
#include <vector>

#include "core/sizing/checks.h"

namespace nascente {

/// A network with what is known of each of its links.
struct PipedNetwork {
    Network network;
    std::vector<PipeFacts> pipes;
};

/// A pipe's profile; a straight slope between its nodes if it has none.
Profile ground_of(const PipedNetwork& piped, std::size_t link);

/// By linear interpolation, and level beyond the ends.
double ground_at(const Profile& ground, double chainage_m);

struct ValveProposal {
    std::size_t link = 0;  ///< The pipe that it goes into.
    double fraction = 0;   ///< Of the pipe's length in plan, from its `from` end to the valve's middle.
    bool forward = true;   ///< Water passes it towards the pipe's `to` end.
    double inlet_elevation_m = 0;
    double outlet_elevation_m = 0;
    double setting_m = 0;  ///< The pressure held at the outlet; 0 for a break-pressure tank.
};

/// The network with each valve, `gap_m` long, between two new nodes. Nodes and links keep their places; a
/// pipe that is cut keeps its first part. Its draw is shared among the parts by length. What is new is named
/// after the pipe, as in "P7/valve1", "P7/in1", "P7/out1" and "P7/1".
PipedNetwork with_valves(PipedNetwork piped, std::vector<ValveProposal> valves, double gap_m);

/// How far down a pipe from a break-pressure tank, in plan, its first house can be connected: from there on
/// the ground is `least_pressure_m` under a grade line that falls by `loss_m` in all. `ground` starts at the
/// tank. It is the whole length if even the far end lacks that.
double unserved_length_m(const Profile& ground, double loss_m, double least_pressure_m);

}  // namespace nascente
