#pragma once

#include "core/sizing/checks.h"

namespace nascente {

/// Where a house draws its water, and how high it stands.
struct HouseConnection {
    std::size_t number = 0;  ///< By which findings name the house.
    Point position;
    std::size_t link = 0;
    double fraction = 0;     ///< Of the pipe's length in plan, from its `from` end.
    double elevation_m = 0;  ///< NaN if it is not known.
    bool own_valve = false;
};

enum class HouseState : std::uint8_t {
    ok,
    low,  ///< Or with no water at all.
    high,
    unchecked,  ///< Its elevation is not known.
};

struct HousePressure {
    HouseConnection house;
    double pressure_m = 0;  ///< At peak hour.
    double static_pressure_m = 0;
    HouseState state = HouseState::ok;
};

/// The head in the pipe at each connection, less the house's own ground. The connection's loss is left out.
std::vector<HousePressure> house_pressures(const Network& network, const std::vector<HouseConnection>& houses,
                                           const Solution& solution, const std::vector<double>& static_head_m,
                                           const Limits& limits);

/// A failure for each limit that a house breaks, the worst first, and one warning for those unchecked.
Findings check_houses(const Network& network, const std::vector<HousePressure>& houses, const Limits& limits);

/// A failure if under 95% of the houses are served.
Findings check_coverage(std::size_t served, std::size_t houses);

/// A failure if more than a stub of open distribution pipe carries nothing at peak hour. What is locked or
/// exists is passed over.
Findings check_idle_pipes(const Network& network, const std::vector<PipeFacts>& pipes,
                          const Solution& solution);

}  // namespace nascente
