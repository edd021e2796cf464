#pragma once

#include <optional>
#include <vector>

#include "raster/proposal/mains.h"

namespace nascente {

/// A tank of a structure, as its supply sees it.
struct TankToFill {
    TankSite site;
    const Approaches* approaches = nullptr;
    double zone_m3s = 0;
};

struct TankSupply {
    std::optional<std::size_t> from_tank;                 ///< Among the structure's.
    std::vector<std::pair<std::size_t, double>> sources;  ///< Among the task's, each with its flow.
    double zone_m3s = 0;
    double flow_m3s = 0;  ///< With what it passes on.
    double lacking_m3s = 0;
    double lift_m = 0;  ///< How far its water has been pumped in all.
    int pumped_mains = 0;
};

struct Supply {
    std::vector<TankSupply> tanks;
    double cost = no_limit;  ///< Of the sources, mains, pumps and tanks, and of what is lacking.
};

/// Chooses for each tank whether another tank fills it, or sources of its own, by moving one feed at a time
/// for as long as that saves. Every fixed source gets a tank. It starts from `before`, if that has tanks.
Supply choose_supply(const ProposalTask& task, const Estimates& estimates,
                     const std::vector<TankToFill>& tanks, const Supply& before = {});

}  // namespace nascente
