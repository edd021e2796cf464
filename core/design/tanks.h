#pragma once

#include "core/design/parameters.h"
#include "core/design/supply.h"

namespace nascente {

struct StorageVolume {
    double mean_m3s = 0;  ///< That leaves it on the peak day: Q2.
    double peak_m3s = 0;  ///< Q3.
    double inflow_hours = 24;
    std::array<double, 4> by_method_m3{};  ///< In the order of StorageMethod.
    MassCurve curve;
    double needed_m3 = 0;      ///< By the chosen method.
    double commercial_m3 = 0;  ///< Never under the mass curve.
};

/// By the methods alone, for a pump that runs as `pump` says.
StorageVolume storage_volume(const System& system, const Parameters& parameters, double mean_m3s,
                             const PumpStation& pump);
/// For the whole demand in one tank. @throws InputError if there is none.
StorageVolume storage_volume(const System& system, const Parameters& parameters);

struct TankDesign {
    std::size_t node = 0;
    double zone_m3s = 0;    ///< Means over the peak day: to its own houses,
    double passed_m3s = 0;  ///< and to other tanks.
    double filling_m3s = 0;
    /// Its commercial size is raised until the tank lasts, with its real inflow and outflow and its float.
    StorageVolume storage;
    double volume_m3 = 0;  ///< That, or the one that it keeps.
    double beside_m3 = 0;  ///< In its twins, which it fills and whose water it gives.
    double floor_m = 0;
    double start_m = 0;  ///< Its float starts the filling there,
    double stop_m = 0;   ///< and stops it there.
    double between_m3 = 0;
    double most_starts_an_hour = 0;
    Findings findings;
};

/// In the order of the system's. `legs` lacks those that could not be sized.
std::vector<TankDesign> design_tanks(const System& system, const Parameters& parameters,
                                     const SupplyGraph& graph, const SupplyFlows& flows,
                                     const std::map<std::size_t, LegDesign>& legs);

struct TankHeight {
    LeastLevel level;
    double tower_m = 0;  ///< Of its floor over the ground, to the centimetre above; zero on the ground.
    Findings findings;
};

/// What gives every service node its minimum pressure. Empty if none depends on that tank.
/// @throws InputError as the solver does.
std::optional<TankHeight> tank_height(const System& system, const Parameters& parameters, std::size_t node);

}  // namespace nascente
