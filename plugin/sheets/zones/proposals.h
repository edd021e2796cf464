#pragma once

#include "core/zones/accessories.h"
#include "core/zones/valves.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// A valve, break-pressure tank, washout or air valve that was put into a design.
struct AddedDevice {
    QString id;                             ///< Of the valve's link, or of the accessory's node.
    std::optional<AccessoryReason> reason;  ///< Empty for a valve or tank.
};

struct AddedDevices {
    std::vector<AddedDevice> devices;
    Findings findings;  ///< What no valve can protect, and what was assumed.
};

/// Puts into the design what its settings call for, until there is nothing more to propose.
/// @throws InputError if the design cannot be solved.
AddedDevices add_devices(Design& design, const Progress& progress = {});

struct Proposals {
    Section section;
    Table points;  ///< For the map; styled by `valve_proposals.qml`.
};

/// `add_devices`, then a fresh solve and check of the design, and its sheet.
Proposals propose_devices(Design& design, const Progress& progress = {});

}  // namespace nascente
