#pragma once

#include "core/zones/valves.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

struct Proposals {
    Section section;
    Table points;  ///< For the map; styled by `valve_proposals.qml`.
};

/// `add_devices`, then a fresh solve and check of the design, and its sheet.
Proposals propose_devices(Design& design, const Progress& progress = {});

}  // namespace nascente
