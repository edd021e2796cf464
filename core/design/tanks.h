#pragma once

#include "core/design/parameters.h"
#include "core/design/supply.h"

namespace nascente {

struct StorageVolume {
    DesignFlows flows;
    std::array<double, 4> by_method_m3{};  ///< In the order of StorageMethod.
    MassCurve curve;
    double needed_m3 = 0;  ///< By the chosen method.
    double commercial_m3 = 0;
    Findings findings;
};

/// @throws InputError if there is no demand.
StorageVolume storage_volume(const System& system, const Parameters& parameters);

struct TankHeight {
    LeastLevel level;
    double tower_m = 0;  ///< Of its floor over the ground, to the centimetre above; zero on the ground.
    Findings findings;
};

/// What gives every service node its minimum pressure. Empty if none depends on that tank.
/// @throws InputError as the solver does.
std::optional<TankHeight> tank_height(const System& system, const Parameters& parameters, std::size_t node);

/// Stops the last pump, or shuts the inlet if there is none.
struct FloatSwitch {
    double floor_m = 0;
    double start_m = 0;
    double stop_m = 0;
    double filling_m3s = 0;
    double between_m3 = 0;
    double most_starts_an_hour = 0;
};

FloatSwitch design_float(const System& system, const Parameters& parameters, const Supply& supply);

}  // namespace nascente
