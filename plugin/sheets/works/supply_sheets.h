#pragma once

#include "plugin/sheets/document/section.h"
#include "plugin/sheets/works/works_study.h"

namespace nascente {

/// Outputs: PUMPED (1 or 0), BORE_MM, LENGTH and GREATEST_PRESSURE.
Section main_section(const Design& design, const WorksStudy& study, std::size_t leg, const LegDesign& sized);

/// Outputs: TOTAL_HEAD and NPSH_AVAILABLE; and, if a pump fits, PUMP_NAME, DUTY_FLOW, DUTY_HEAD,
/// POWER_CV, MOTOR_CV, ENERGY_KWH and CAVITATION_MARGIN.
Section station_sheet(const QString& title, const Station& station, const Settings& settings);

/// Of a source's pump or a booster.
Section pump_section(const Design& design, const WorksStudy& study, const Asset& pump);
Section second_lift_section(const Settings& settings, const LegDesign& sized);

}  // namespace nascente
