#pragma once

#include "core/sizing/checks.h"

namespace nascente {

enum class SupplyLoss : std::uint8_t {
    none,
    pressure,  ///< A service node that is now under the minimum pressure, and lower than it was.
    water,     ///< Water reached it, and no longer does.
};

struct Shutdown {
    std::vector<SupplyLoss> nodes;
    std::vector<bool> dry_links;  ///< The shut ones, and those that water no longer reaches.
    std::vector<double> pressure_before_m;
    std::vector<double> pressure_m;  ///< NaN where it is dry.
    double unserved_m3s = 0;
    std::vector<std::size_t> unfilled_tanks;  ///< They were being filled, and no longer are.
};

/// The network with some links shut at both ends, so that nobody draws along them. Tanks go on supplying.
/// @throws InputError if it cannot be solved, before or after.
Shutdown shut_links(Network network, const std::vector<PipeFacts>& pipes,
                    const std::vector<std::size_t>& links, double least_pressure_m);

}  // namespace nascente
