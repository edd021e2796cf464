#pragma once

#include "core/common/units.h"
#include "core/sizing/checks.h"
#include "core/sizing/demand.h"
#include "plugin/store/design.h"
#include "plugin/store/settings.h"

namespace nascente::setting {

inline const Setting& population =
    declare({.key = "POPULATION",
             .label = i18n_noop("Population"),
             .unit = i18n_noop("people"),
             .fallback = 0,
             .most = 1e7,
             .help = i18n_noop("Today's. With 0, the residents of the design's houses are counted.")});
inline const Setting& per_capita = declare({.key = "PER_CAPITA",
                                            .label = i18n_noop("Use per person"),
                                            .unit = i18n_noop("L/day"),
                                            .fallback = DemandOptions{}.per_capita_lpd,
                                            .least = 1,
                                            .most = 2000});
inline const Setting& peak_day = declare({.key = "K1",
                                          .label = i18n_noop("Peak-day factor K1"),
                                          .fallback = DemandOptions{}.peak_day_factor,
                                          .least = 1,
                                          .most = 10,
                                          .advanced = true});
inline const Setting& peak_hour = declare({.key = "K2",
                                           .label = i18n_noop("Peak-hour factor K2"),
                                           .fallback = DemandOptions{}.peak_hour_factor,
                                           .least = 1,
                                           .most = 10,
                                           .advanced = true});
inline const Setting& leakage = declare({.key = "LEAKAGE_FACTOR",
                                         .label = i18n_noop("Leakage factor Cd"),
                                         .fallback = DemandOptions{}.leakage_factor,
                                         .least = 1,
                                         .most = 5,
                                         .help = i18n_noop("1.2 adds 20% for losses in distribution."),
                                         .advanced = true});

/// The choices mirror HeadLossLaw and FrictionEquation.
inline const Setting& head_loss_law = declare({.key = "HEAD_LOSS",
                                               .label = i18n_noop("Head loss"),
                                               .type = SettingType::choice,
                                               .fallback = "darcy_weisbach",
                                               .choices = {{"darcy_weisbach", "Darcy-Weisbach"},
                                                           {"hazen_williams", "Hazen-Williams"},
                                                           {"flamant", "Flamant"},
                                                           {"chezy_manning", "Chezy-Manning"}}});
inline const Setting& friction = declare({.key = "FRICTION",
                                          .label = i18n_noop("Friction factor"),
                                          .type = SettingType::choice,
                                          .fallback = "colebrook_white",
                                          .choices = {{"colebrook_white", "Colebrook-White"},
                                                      {"moody", "Moody"},
                                                      {"swamee_jain", "Swamee-Jain"},
                                                      {"haaland", "Haaland"},
                                                      {"zigrang_sylvester", "Zigrang-Sylvester"},
                                                      {"brkic_1", "Brkić 1"},
                                                      {"brkic_2", "Brkić 2"},
                                                      {"sousa_cunha_marques", "Sousa-Cunha-Marques"},
                                                      {"blasius", "Blasius"},
                                                      {"sousa_neto", "Sousa-Neto"}},
                                          .help = i18n_noop("For Darcy-Weisbach."),
                                          .advanced = true});
inline const Setting& viscosity = declare({.key = "VISCOSITY",
                                           .label = i18n_noop("Viscosity"),
                                           .unit = "mm²/s",
                                           .fallback = 1.01,
                                           .least = 0.1,
                                           .most = 10,
                                           .help = i18n_noop("Kinematic; 1.01 for water at 20 °C."),
                                           .advanced = true});
inline const Setting& roughness =
    declare({.key = "ROUGHNESS",
             .label = i18n_noop("Roughness"),
             .unit = "mm",
             .fallback = 0.0015,
             .most = 20,
             .help = i18n_noop("For Darcy-Weisbach, on pipes that have none of their own."),
             .advanced = true});
inline const Setting& hazen_williams_c = declare({.key = "HAZEN_WILLIAMS_C",
                                                  .label = i18n_noop("Hazen-Williams C"),
                                                  .fallback = Roughness{}.hazen_williams_c,
                                                  .least = 20,
                                                  .most = 200,
                                                  .help = i18n_noop("On pipes that have none of their own."),
                                                  .advanced = true});
inline const Setting& flamant_b =
    declare({.key = "FLAMANT_B",
             .label = i18n_noop("Flamant b"),
             .fallback = Roughness{}.flamant_b,
             .least = 1e-5,
             .most = 1e-2,
             .help = i18n_noop("On pipes that have none of their own; 0.000135 for plastic."),
             .advanced = true});

inline const Setting& manning_n = declare({.key = "MANNING_N",
                                           .label = i18n_noop("Manning n"),
                                           .fallback = Roughness{}.manning_n,
                                           .least = 0.001,
                                           .most = 0.1,
                                           .help = i18n_noop("On pipes that have none of their own."),
                                           .advanced = true});

inline const Setting& min_pressure = declare({.key = "MIN_PRESSURE",
                                              .label = i18n_noop("Least pressure"),
                                              .unit = "m",
                                              .fallback = Limits{}.min_pressure_m,
                                              .most = 200,
                                              .help = i18n_noop("At the hour of greatest demand.")});
inline const Setting& max_pressure = declare({.key = "MAX_PRESSURE",
                                              .label = i18n_noop("Greatest static pressure"),
                                              .unit = "m",
                                              .fallback = Limits{}.max_static_pressure_m,
                                              .least = 1,
                                              .most = 1000,
                                              .help = i18n_noop("When nobody draws water.")});

inline const Setting& water_depth = declare({.key = "WATER_DEPTH",
                                             .label = i18n_noop("Depth of water when full"),
                                             .unit = "m",
                                             .fallback = 2,
                                             .least = 0.3,
                                             .most = 30});
inline const Setting& static_level =
    declare({.key = "STATIC_LEVEL",
             .label = i18n_noop("At rest, the reservoir is"),
             .type = SettingType::choice,
             .fallback = "full",
             .choices = {{"full", i18n_noop("Full")}, {"floor", i18n_noop("At its floor, as in the papers")}},
             .help = i18n_noop("The floor understates static pressures by the depth of the water."),
             .advanced = true});

inline const Setting& new_pipe_bore =
    declare({.key = "BORE",
             .label = i18n_noop("Bore of new pipes"),
             .unit = "mm",
             .fallback = 44,
             .least = 5,
             .most = 5000,
             .help = i18n_noop("The inside diameter; 44 mm is that of HDPE SDR 17 DN 50."),
             .affects_results = false});
inline const Setting& snap_tolerance = declare({.key = "TOLERANCE",
                                                .label = i18n_noop("Join ends within"),
                                                .unit = "m",
                                                .fallback = 0.5,
                                                .least = 0.001,
                                                .most = 50,
                                                .advanced = true,
                                                .affects_results = false});

inline const Setting& residents = declare({.key = "RESIDENTS",
                                           .label = i18n_noop("Residents of a house with no count"),
                                           .fallback = 4,
                                           .most = 1000,
                                           .advanced = true});
inline const Setting& growth = declare({.key = "GROWTH_RATE",
                                        .label = i18n_noop("Growth"),
                                        .unit = i18n_noop("% a year"),
                                        .fallback = 0,
                                        .least = -20,
                                        .most = 20});
inline const Setting& design_years = declare(
    {.key = "DESIGN_YEARS", .label = i18n_noop("Years to the design year"), .fallback = 20, .most = 100});
inline const Setting& treatment_use = declare({.key = "TREATMENT_FACTOR",
                                               .label = i18n_noop("Treatment factor Ceta"),
                                               .fallback = DemandOptions{}.treatment_factor,
                                               .least = 1,
                                               .most = 2,
                                               .help = i18n_noop("1.03 adds 3% for washing the filters."),
                                               .advanced = true});
inline const Setting& allocation =
    declare({.key = "ALLOCATION",
             .label = i18n_noop("Spread the demand"),
             .type = SettingType::choice,
             .fallback = "length",
             .choices = {{"length", i18n_noop("Along the pipes")}, {"houses", i18n_noop("House by house")}},
             .help = i18n_noop(
                 "By the length of the pipes that serve houses, or each house to the nearest of them.")});
inline const Setting& house_reach = declare({.key = "HOUSE_REACH",
                                             .label = i18n_noop("Longest house connection"),
                                             .unit = "m",
                                             .fallback = 60,
                                             .least = 1,
                                             .most = 5000,
                                             .advanced = true});

/// The 2017 figures come from quotations of the standard, not from its text.
inline const Setting& standard =
    declare({.key = "STANDARD",
             .label = i18n_noop("Standard"),
             .type = SettingType::choice,
             .fallback = "rural",
             .choices = {{"rural",
                          i18n_noop("Rural"),
                          {{"MIN_PRESSURE", "10"},
                           {"MAX_PRESSURE", "50"},
                           {"MIN_VELOCITY", "0.4"},
                           {"MAX_VELOCITY", ""},
                           {"MAX_UNIT_LOSS", "10"},
                           {"MIN_SIZE", "25"},
                           {"VELOCITY_BY_SIZE", "true"}}},
                         {"nbr_2017",
                          "NBR 12218:2017",
                          {{"MIN_PRESSURE", "10"},
                           {"MAX_PRESSURE", "40"},
                           {"MIN_VELOCITY", "0.4"},
                           {"MAX_VELOCITY", ""},
                           {"MAX_UNIT_LOSS", "10"},
                           {"MIN_SIZE", "50"},
                           {"VELOCITY_BY_SIZE", "false"}}},
                         {"nbr_2017_rugged",
                          i18n_noop("NBR 12218:2017, rugged terrain"),
                          {{"MIN_PRESSURE", "10"},
                           {"MAX_PRESSURE", "50"},
                           {"MIN_VELOCITY", "0.4"},
                           {"MAX_VELOCITY", ""},
                           {"MAX_UNIT_LOSS", "10"},
                           {"MIN_SIZE", "50"},
                           {"VELOCITY_BY_SIZE", "false"}}},
                         {"nbr_1994",
                          "NBR 12218:1994",
                          {{"MIN_PRESSURE", "10"},
                           {"MAX_PRESSURE", "50"},
                           {"MIN_VELOCITY", "0.6"},
                           {"MAX_VELOCITY", "3.5"},
                           {"MAX_UNIT_LOSS", ""},
                           {"MIN_SIZE", "50"},
                           {"VELOCITY_BY_SIZE", "false"}}}},
             .help = i18n_noop("Choosing one sets all the limits, which you may then change.")});
inline const Setting& min_velocity = declare({.key = "MIN_VELOCITY",
                                              .label = i18n_noop("Advised least velocity"),
                                              .unit = "m/s",
                                              .fallback = 0.4,
                                              .most = 5,
                                              .advanced = true,
                                              .may_be_empty = true});
inline const Setting& max_velocity = declare({.key = "MAX_VELOCITY",
                                              .label = i18n_noop("Greatest velocity"),
                                              .unit = "m/s",
                                              .least = 0.05,
                                              .most = 20,
                                              .help = i18n_noop("For every size."),
                                              .advanced = true});
inline const Setting& max_unit_loss = declare({.key = "MAX_UNIT_LOSS",
                                               .label = i18n_noop("Greatest unit loss"),
                                               .unit = "m/km",
                                               .fallback = 10,
                                               .least = 0.01,
                                               .most = 1000,
                                               .advanced = true,
                                               .may_be_empty = true});
inline const Setting& min_size = declare({.key = "MIN_SIZE",
                                          .label = i18n_noop("Least nominal size"),
                                          .unit = "mm",
                                          .fallback = 25,
                                          .most = 5000,
                                          .advanced = true});
inline const Setting& velocity_by_size = declare({.key = "VELOCITY_BY_SIZE",
                                                  .label = i18n_noop("Check each size's velocity limit"),
                                                  .type = SettingType::flag,
                                                  .fallback = true,
                                                  .advanced = true});
inline const Setting& pipe_cover = declare(
    {.key = "PIPE_COVER",
     .label = i18n_noop("Depth of the pipes"),
     .unit = "m",
     .fallback = 0.8,
     .most = 5,
     .help = i18n_noop(
         "The ground may rise this far over the grade line. Pressures are still given at the ground."),
     .advanced = true});
inline const Setting& velocity_rule =
    declare({.key = "VELOCITY_LIMITS",
             .label = i18n_noop("Velocity limits by size"),
             .type = SettingType::choice,
             .fallback = "catalog",
             .choices = {{"catalog", i18n_noop("The catalogue's")},
                         {"sabesp", "SABESP (1999)"},
                         {"porto", "Porto (2000)"}},
             .help = i18n_noop("A size with no limit in the catalogue takes SABESP's.")});

inline const std::vector<const Setting*> demand_settings{
    &population, &growth,    &design_years, &per_capita,    &allocation, &residents,
    &peak_day,   &peak_hour, &leakage,      &treatment_use, &house_reach};
/// The standard comes first, so that the others override it.
inline const std::vector<const Setting*> limit_settings{
    &standard,     &min_pressure,  &max_pressure, &velocity_rule, &velocity_by_size, &min_velocity,
    &max_velocity, &max_unit_loss, &min_size,     &pipe_cover,    &static_level};
inline const std::vector<const Setting*> hydraulic_settings{
    &head_loss_law, &friction, &roughness, &hazen_williams_c, &flamant_b, &manning_n, &viscosity};

}  // namespace nascente::setting

namespace nascente {

HydraulicOptions hydraulic_options(const Settings& settings);
DemandOptions demand_options(const Settings& settings);
Limits limits_of(const Settings& settings);
/// For a pipe that has none of its own.
Roughness usual_roughness(const Settings& settings);

/// Of a link or a catalogue's entry.
template <class Pipe>
Roughness roughness_of(const Pipe& pipe, const Roughness& usual) {
    return {pipe.roughness_mm ? *pipe.roughness_mm / mm_per_m : usual.absolute_m,
            pipe.hazen_williams_c.value_or(usual.hazen_williams_c), pipe.flamant_b.value_or(usual.flamant_b),
            pipe.manning_n.value_or(usual.manning_n)};
}

/// By the chosen rule; `listed_ms` is the catalogue's own for that size.
double size_velocity_limit_ms(const Settings& settings, double nominal_mm,
                              const std::optional<double>& listed_ms);

/// How far a storage reservoir's water rises over `level_m`; zero for any other node.
double depth_when_full_m(const NodeRecord& node, const Settings& settings);

/// The setting and the pipes' field that give the roughness under the design's law of head loss.
std::pair<const Setting*, Number LinkRecord::*> roughness_by_law(const Settings& settings);

/// Those of `hydraulic_settings` that the design's results rest on.
std::vector<const Setting*> hydraulic_settings_used(const Design& design);

}  // namespace nascente
