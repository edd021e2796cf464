#pragma once

#include "core/design/supply.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

inline Supply supply_of(const Design& design) {
    return design_supply(to_system(design), parameters_of(design));
}

/// Outputs: PUMPED (1 or 0), BORE_MM, LENGTH and GREATEST_PRESSURE.
Section main_sheet(const Design& design, const Supply& supply);

/// Outputs: TOTAL_HEAD and NPSH_AVAILABLE; and, if a pump fits, PUMP_NAME, DUTY_FLOW, DUTY_HEAD,
/// POWER_CV, MOTOR_CV, ENERGY_KWH and CAVITATION_MARGIN.
Section station_sheet(const QString& title, const Station& station, const Settings& settings);

/// Says so if the main runs by gravity.
Section intake_pump_sheet(const Design& design, const Supply& supply);

/// With the float switch, which stops the last pump, or shuts the inlet if there is none.
/// More outputs: FLOAT_START_LEVEL and FLOAT_STOP_LEVEL.
Section second_lift_sheet(const Design& design, const Supply& supply);

}  // namespace nascente
