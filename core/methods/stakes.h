#pragma once

#include "core/methods/walks.h"

namespace nascente {

inline constexpr double stake_spacing_m = 20;

/// The chainage at a link's two ends.
struct Staking {
    double from_m = 0;
    double to_m = 0;
};

/// For each link. A supply main is staked from its source, and the rest from the nearest reservoir, by the
/// pipes' own lengths, as profiles are. A pipe that closes a loop is staked from its nearer end.
std::vector<Staking> stake_out(const Network& network, const std::vector<PipeFacts>& pipes);

}  // namespace nascente
