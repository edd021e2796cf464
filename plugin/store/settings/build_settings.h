#pragma once

#include <vector>

#include "core/sizing/checks.h"
#include "plugin/common/text.h"
#include "plugin/store/settings/settings.h"

namespace nascente::setting {

inline const auto& build_rules =
    declare<bool>({.key = "BUILD_RULES",
                   .label = i18n_noop("Check the rules of a buildable design"),
                   .fallback = false,
                   .help = i18n_noop("Drops, lifts and line pressures. A proposal turns it on."),
                   .advanced = true});
inline const auto& valve_drop = declare<double>({.key = "MOST_VALVE_DROP",
                                                 .label = i18n_noop("Most drop in a reducing valve"),
                                                 .unit = "m",
                                                 .fallback = BuildRules{}.valve_drop_m,
                                                 .least = 15,
                                                 .most = 1000,
                                                 .advanced = true});
inline const auto& least_valve_drop = declare<double>({.key = "LEAST_VALVE_DROP",
                                                       .label = i18n_noop("Least drop in a reducing valve"),
                                                       .unit = "m",
                                                       .fallback = BuildRules{}.least_valve_drop_m,
                                                       .least = 0,
                                                       .most = 100,
                                                       .advanced = true});
inline const auto& break_tank_drop =
    declare<double>({.key = "MOST_TANK_DROP",
                     .label = i18n_noop("Most drop in a break-pressure tank"),
                     .unit = "m",
                     .fallback = BuildRules{}.break_tank_drop_m,
                     .least = 15,
                     .most = 1000,
                     .advanced = true});
inline const auto& pump_stage = declare<double>({.key = "MOST_PUMP_HEAD",
                                                 .label = i18n_noop("Most lift in one pump stage"),
                                                 .unit = "m",
                                                 .fallback = BuildRules{}.pump_head_m,
                                                 .least = 30,
                                                 .most = 2000,
                                                 .advanced = true});
inline const auto& line_pressure = declare<double>({.key = "MOST_LINE_PRESSURE",
                                                    .label = i18n_noop("Most pressure in any pipe"),
                                                    .unit = "m",
                                                    .fallback = BuildRules{}.line_pressure_m,
                                                    .least = 30,
                                                    .most = 2000,
                                                    .advanced = true});
inline const auto& own_valve_pressure =
    declare<double>({.key = "OWN_VALVE_PRESSURE",
                     .label = i18n_noop("Most pressure before a house's own valve"),
                     .unit = "m",
                     .fallback = BuildRules{}.own_valve_pressure_m,
                     .least = 0,
                     .most = 1000,
                     .advanced = true});
inline const auto& own_valve_share =
    declare<double>({.key = "OWN_VALVE_SHARE",
                     .label = i18n_noop("Houses that may have their own valve"),
                     .unit = "%",
                     .fallback = BuildRules{}.own_valve_share * 100,
                     .least = 0,
                     .most = 100,
                     .advanced = true});
inline const auto& isolated_length =
    declare<double>({.key = "ISOLATED_LENGTH",
                     .label = i18n_noop("Most pipe between isolation valves"),
                     .unit = "m",
                     .fallback = BuildRules{}.isolated_m,
                     .least = 50,
                     .most = 100000,
                     .advanced = true});
inline const auto& isolated_houses =
    declare<double>({.key = "ISOLATED_HOUSES",
                     .label = i18n_noop("Most houses between isolation valves"),
                     .fallback = BuildRules{}.isolated_houses,
                     .least = 1,
                     .most = 100000,
                     .advanced = true});

inline const std::vector<const Setting*> rule_settings{
    &valve_drop,         &least_valve_drop, &break_tank_drop, &pump_stage,     &line_pressure,
    &own_valve_pressure, &own_valve_share,  &isolated_length, &isolated_houses};

}  // namespace nascente::setting
