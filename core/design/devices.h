#pragma once

#include "core/design/valve_settings.h"
#include "core/system/system.h"
#include "core/zones/valves.h"

namespace nascente {

struct DeviceOptions {
    PressureBreak pressure_break = PressureBreak::valve;
    std::optional<double> loss_allowance_m_per_km;  ///< For pipes that are not yet sized.
    bool accessories = true;                        ///< Washouts and air valves.
    double ripple_m = AccessoryOptions().ripple_m;
    /// The ground has changed: valves that are there are set anew, and washouts and air valves moved, first.
    bool adjusts = false;
};

struct AddedDevices {
    std::vector<std::size_t> valves;                                   ///< Links, upper ones first.
    std::vector<std::pair<std::size_t, AccessoryReason>> accessories;  ///< Nodes.
    Findings findings;  ///< What no valve can protect, and what was assumed.
    std::vector<ValveReset> resets;
    std::vector<std::pair<std::size_t, std::size_t>>
        moves;  ///< Of an accessory, from a node to one of those above.

    [[nodiscard]] std::size_t size() const { return valves.size() + accessories.size(); }
};

/// Puts in valves or break-pressure tanks, washouts and air valves, until there is nothing more to propose.
/// @throws InputError if the system cannot be solved.
AddedDevices add_devices(System& system, const Terrain& terrain, const DeviceOptions& options,
                         const Progress& progress = {});

}  // namespace nascente
