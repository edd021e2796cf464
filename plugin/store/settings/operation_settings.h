#pragma once

#include "plugin/store/settings/treatment_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente::setting {

inline const auto& bulk_decay = declare<double>(
    {.key = "BULK_DECAY",
     .label = i18n_noop("Chlorine's decay in the water"),
     .unit = i18n_noop("1/day"),
     .fallback = 0.5,
     .most = 50,
     .help = i18n_noop("First order. Measure it in a closed bottle of the treated water: ln(C0 / C) / days."),
     .advanced = true,
     .affects_results = false});
inline const auto& wall_decay =
    declare<double>({.key = "WALL_DECAY",
                     .label = i18n_noop("Chlorine's decay at the wall"),
                     .unit = i18n_noop("m/day"),
                     .fallback = 0.01,
                     .most = 10,
                     .help = i18n_noop("First order. Near zero in clean plastic; far more in old iron."),
                     .advanced = true,
                     .affects_results = false});
inline const auto& least_chlorine = declare<double>({.key = "MIN_CHLORINE",
                                                     .label = i18n_noop("Minimum chlorine at a tap"),
                                                     .unit = "mg/L",
                                                     .most = 5,
                                                     .advanced = true,
                                                     .affects_results = false});
inline const std::vector<const Setting*> day_settings{&float_start,       &water_depth, &demand_pattern,
                                                      &chlorine_residual, &bulk_decay,  &wall_decay,
                                                      &least_chlorine};

inline const auto& fire_flow = declare<double>(
    {.key = "FIRE_FLOW",
     .label = i18n_noop("Fire flow needed"),
     .unit = "L/s",
     .fallback = 10,
     .least = 0.1,
     .most = 1000,
     .help = i18n_noop("Ask the fire brigade. Many village networks are not meant to give any."),
     .affects_results = false});
inline const auto& fire_pressure = declare<double>({.key = "FIRE_PRESSURE",
                                                    .label = i18n_noop("Pressure left at the hydrant"),
                                                    .unit = "m",
                                                    .fallback = 10,
                                                    .most = 100,
                                                    .affects_results = false});
inline const auto& fire_elsewhere =
    declare<double>({.key = "FIRE_PRESSURE_ELSEWHERE",
                     .label = i18n_noop("Pressure left at the houses"),
                     .unit = "m",
                     .fallback = 0,
                     .most = 100,
                     .help = i18n_noop("At 0 the pipes just stay full, and suck nothing in."),
                     .affects_results = false});
inline const std::vector<const Setting*> fire_settings{&fire_flow, &fire_pressure, &fire_elsewhere};

}  // namespace nascente::setting
