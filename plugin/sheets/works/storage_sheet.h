#pragma once

#include "plugin/editing/system/read_system.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// Outputs: VOLUME and TANK_VOLUME in m³; and, with a reservoir on the map, LEAST_LEVEL and TOWER_HEIGHT.
Section storage_sheet(const Design& design);

}  // namespace nascente
