#pragma once

#include <optional>
#include <vector>

#include "core/works/storage.h"

namespace nascente {

struct BalancedTank {
    double volume_m3 = 0;
    double start_share = 0.7;  ///< Its float starts the filling there, and stops it when the tank is full.
    double mean_m3s = 0;       ///< Drawn by the pattern.
};

/// A steady flow into a tank, while its float and its timer let it run.
struct Transfer {
    std::size_t to = 0;
    double flow_m3s = 0;
    std::vector<std::pair<std::size_t, double>> from;  ///< The tanks that give it, each with its share.
    double start_h = 0;
    double hours = 24;
};

/// For each tank, the hours until it first empties, over `days` like days from a midnight at which every
/// float starts; empty if it never does. Inlets end above the water, so this needs no hydraulics.
std::vector<std::optional<double>> hours_until_empty(const std::vector<BalancedTank>& tanks,
                                                     const std::vector<Transfer>& transfers,
                                                     const DayPattern& pattern, int days);

}  // namespace nascente
