#pragma once

#include "core/hydraulics/solver.h"
#include "core/sizing/house_pressures.h"
#include "core/system/standposts.h"
#include "core/system/system.h"

namespace nascente {

/// A system with its hydraulics, in the order of its nodes and links.
struct Analysis {
    System system;
    Solution solution;
    std::vector<double> static_head_m;
    std::vector<HousePressure> houses;  ///< Those that have a connection.
    std::vector<HouseWalk> walks;
    Findings findings;  ///< The gravest first.
    double solve_seconds = 0;

    [[nodiscard]] double pressure_m(std::size_t node) const {
        return solution.head_m[node] - system.network.nodes[node].elevation_m;
    }
    [[nodiscard]] double static_pressure_m(std::size_t node) const {
        return static_head_m[node] - system.network.nodes[node].elevation_m;
    }
};

/// Solves at peak hour and at rest, and checks the network and the houses. @throws InputError as Solver does.
Analysis analyse(System system);

/// The least or the maximum of some values, and the node, link or house that has it. NaN if there is none.
struct Extreme {
    double sign = 1;
    double value = std::numeric_limits<double>::quiet_NaN();
    std::size_t item = 0;

    void offer(double other, std::size_t whose) {
        if (!std::isnan(other) && !(sign * other <= sign * value)) *this = {sign, other, whose};
    }
};

/// The worst value that each limit meets, among the places to which it applies.
struct WorstValues {
    Extreme pressure_m{-1};
    Extreme static_pressure_m;
    Extreme house_pressure_m{-1};
    Extreme house_static_pressure_m;
    Extreme velocity_ms;
    Extreme velocity_percent;  ///< Of its size's limit.
    Extreme unit_loss_m_per_km;
    Extreme class_percent;
    Extreme size_mm{-1};
};

WorstValues worst_values(const Analysis& analysis);

}  // namespace nascente
