#pragma once

#include "plugin/sheets/document/section.h"
#include "plugin/sheets/works/works_study.h"

namespace nascente {

/// Outputs: VOLUME and TANK_VOLUME in m³; and, with a tank on the map, LEAST_LEVEL and TOWER_HEIGHT. With no
/// tank, it is for the whole demand. @throws InputError if there is none.
Section storage_section(const Design& design, const WorksStudy& study, const StorageTank* tank);

/// More outputs: FLOAT_START_LEVEL and FLOAT_STOP_LEVEL.
void add_float(const Settings& settings, const WorksStudy& study, const TankDesign& tank, Section& section);

}  // namespace nascente
