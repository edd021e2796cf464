#pragma once

#include "core/works/storage.h"
#include "core/works/supply_main.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/settings.h"

namespace nascente::setting {

inline const auto& supply = declare<SupplyMode>(
    {.key = "SUPPLY",
     .label = i18n_noop("Supply by"),
     .fallback = "auto",
     .choices = {{"auto", i18n_noop("Gravity, if it can")}, {"pumped", i18n_noop("Pumping")}}});
inline const auto& pumping_hours =
    declare<double>({.key = "PUMPING_HOURS",
                     .label = i18n_noop("Pumping"),
                     .unit = i18n_noop("hours a day"),
                     .fallback = 24,
                     .least = 1,
                     .most = 24,
                     .help = i18n_noop("By a timer. If it is not entered, floats alone switch the pumps, "
                                       "which are sized for 20 hours, or 24 before slow filters.")});
inline const auto& wave_speed =
    declare<Number>({.key = "WAVE_SPEED",
                     .label = i18n_noop("Speed of a surge"),
                     .unit = "m/s",
                     .least = 50,
                     .most = 1500,
                     .help = i18n_noop("If empty, that of each pipe's material and wall."),
                     .advanced = true});
inline const auto& treatment_head = declare<double>(
    {.key = "TREATMENT_HEAD",
     .label = i18n_noop("Head lost in treatment"),
     .unit = "m",
     .fallback = 1.5,
     .most = 20,
     .help = i18n_noop("From the filters' inlet to the chlorine tank, just before a cleaning."),
     .advanced = true});

inline const auto& suction_lift =
    declare<double>({.key = "SUCTION_LIFT",
                     .label = i18n_noop("Pump above the water"),
                     .unit = "m",
                     .fallback = 3,
                     .least = -500,
                     .most = 500,
                     .help = i18n_noop("Negative if the pump is under the water level.")});
inline const auto& suction_length = declare<double>(
    {.key = "SUCTION_LENGTH", .label = i18n_noop("Suction pipe"), .unit = "m", .fallback = 5, .most = 1000});
inline const auto& water_temperature = declare<double>({.key = "TEMPERATURE",
                                                        .label = i18n_noop("Water temperature"),
                                                        .unit = "°C",
                                                        .fallback = 20,
                                                        .most = 50,
                                                        .advanced = true});
inline const auto& suction_fittings = declare<QString>({.key = "SUCTION_FITTINGS",
                                                        .label = i18n_noop("Suction fittings"),
                                                        .fallback = "foot_valve; bend_90; reducer; exit",
                                                        .advanced = true});
inline const auto& delivery_fittings =
    declare<QString>({.key = "DELIVERY_FITTINGS",
                      .label = i18n_noop("Delivery fittings"),
                      .fallback = "check_valve; gate_valve; 2 bend_90; exit",
                      .advanced = true});
inline const auto& npsh_margin = declare<double>({.key = "NPSH_MARGIN",
                                                  .label = i18n_noop("Margin against cavitation"),
                                                  .unit = "m",
                                                  .fallback = 0.5,
                                                  .most = 5,
                                                  .advanced = true});
inline const auto& motor_efficiency = declare<double>({.key = "MOTOR_EFFICIENCY",
                                                       .label = i18n_noop("Motor efficiency"),
                                                       .unit = "%",
                                                       .fallback = 80,
                                                       .least = 10,
                                                       .most = 100,
                                                       .advanced = true});
inline const auto& energy_price =
    declare<double>({.key = "ENERGY_PRICE",
                     .label = i18n_noop("Price of a kWh"),
                     .help = i18n_noop("In the catalogue's currency. The default is a placeholder."),
                     .advanced = true,
                     .affects_results = false});
inline const auto& chosen_pump = declare<QString>(
    {.key = "PUMP",
     .label = i18n_noop("Use this pump"),
     .help = i18n_noop("A name from the catalogue. If empty, the one that fits with the least energy."),
     .advanced = true});

inline const auto& storage_method = declare<StorageMethod>(
    {.key = "STORAGE_METHOD",
     .label = i18n_noop("Volume by"),
     .fallback = "sinusoid",
     .choices = {{"sinusoid", i18n_noop("Sinusoid on Q3")},
                 {"sinusoid_q2", i18n_noop("Sinusoid on Q2")},
                 {"third", i18n_noop("A third of the peak day")},
                 {"mass_curve", i18n_noop("Mass curve")}},
     .help = i18n_noop("The sinusoid on Q3 is the paper's, and has a margin of K2 over the one on Q2.")});
inline const auto& highest_tower =
    declare<double>({.key = "HIGHEST_TOWER",
                     .label = i18n_noop("Highest tower"),
                     .unit = "m",
                     .fallback = 25,
                     .most = 80,
                     .help = i18n_noop("0 keeps the reservoir on the ground.")});
inline const auto& pumping_start = declare<double>({.key = "PUMPING_START",
                                                    .label = i18n_noop("Pumping starts at"),
                                                    .unit = i18n_noop("o'clock"),
                                                    .fallback = 6,
                                                    .most = 24,
                                                    .advanced = true});
inline const auto& demand_pattern = declare<QString>(
    {.key = "DEMAND_PATTERN",
     .label = i18n_noop("Hourly demand"),
     .help = i18n_noop("24 numbers from midnight, in any unit, apart by spaces or semicolons. If "
                       "empty, a sine that peaks at K2."),
     .advanced = true});
inline const auto& float_start = declare<double>({.key = "FLOAT_START",
                                                  .label = i18n_noop("The pump starts at"),
                                                  .unit = i18n_noop("% full"),
                                                  .fallback = 70,
                                                  .least = 5,
                                                  .most = 98});

inline const auto& economic_mains =
    declare<bool>({.key = "ECONOMIC_MAINS",
                   .label = i18n_noop("Size pumped mains by lifetime cost"),
                   .fallback = false,
                   .help = i18n_noop("In place of Forchheimer's formula. A proposal turns it on."),
                   .advanced = true});

inline const std::vector<const Setting*> main_settings{&economic_mains, &supply, &pumping_hours, &wave_speed,
                                                       &treatment_head};
inline const std::vector<const Setting*> pump_settings{
    &suction_lift, &suction_length,   &water_temperature, &suction_fittings, &delivery_fittings,
    &npsh_margin,  &motor_efficiency, &energy_price,      &chosen_pump};
inline const std::vector<const Setting*> storage_settings{&storage_method, &water_depth, &highest_tower,
                                                          &pumping_start, &demand_pattern};

}  // namespace nascente::setting
