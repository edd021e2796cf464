#pragma once

#include "core/zones/accessories.h"
#include "core/zones/valves.h"
#include "plugin/store/settings/settings.h"

namespace nascente::setting {

inline const auto& band_height =
    declare<double>({.key = "BAND_HEIGHT",
                     .label = i18n_noop("Height of a band"),
                     .unit = "m",
                     .fallback = 40,
                     .least = 5,
                     .most = 1000,
                     .help = i18n_noop("The maximum static pressure less the minimum pressure."),
                     .affects_results = false});

inline const auto& pressure_break = declare<PressureBreak>(
    {.key = "PRESSURE_BREAK",
     .label = i18n_noop("Break pressure with"),
     .fallback = "valve",
     .choices = {{"valve", i18n_noop("Reducing valves")}, {"tank", i18n_noop("Break-pressure tanks")}},
     .help = i18n_noop("A tank needs less upkeep, but houses just below it have little pressure."),
     .affects_results = false});
inline const auto& propose_accessories_too = declare<bool>({.key = "ACCESSORIES",
                                                            .label = i18n_noop("Washouts and air valves"),
                                                            .fallback = true,
                                                            .affects_results = false});
inline const auto& ground_ripple = declare<double>(
    {.key = "GROUND_RIPPLE",
     .label = i18n_noop("Ignore rises and dips under"),
     .unit = "m",
     .fallback = AccessoryOptions{}.ripple_m,
     .least = 0.1,
     .most = 100,
     .help = i18n_noop("They are taken for the DEM's noise. Lower it for surveyed or lidar ground."),
     .advanced = true,
     .affects_results = false});
inline const auto& valve_loss_allowance = declare<Number>(
    {.key = "VALVE_LOSS_ALLOWANCE",
     .label = i18n_noop("Head-loss allowance"),
     .unit = "m/km",
     .most = 1000,
     .help = i18n_noop("For pipes that are not yet sized. If empty, the solved losses are used."),
     .advanced = true,
     .affects_results = false});

inline const std::vector<const Setting*> valve_settings{&pressure_break, &propose_accessories_too,
                                                        &ground_ripple, &valve_loss_allowance};

}  // namespace nascente::setting
