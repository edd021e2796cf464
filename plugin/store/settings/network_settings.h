#pragma once

#include "core/common/units.h"
#include "core/sizing/checks.h"
#include "core/sizing/demand.h"
#include "plugin/store/design.h"
#include "plugin/store/settings/settings.h"

namespace nascente::setting {

enum class StaticLevel : std::uint8_t { full, floor };
enum class Standard : std::uint8_t { rural, nbr_2017, nbr_2017_rugged, nbr_1994 };
enum class VelocityLimits : std::uint8_t { catalog, sabesp, porto };

inline const auto& population = declare<double>(
    {.key = "POPULATION",
     .label = i18n_noop("Population"),
     .unit = i18n_noop("people"),
     .fallback = 0,
     .most = 1e7,
     .help = i18n_noop("Today's. With 0, the residents of the design's houses are counted.")});
inline const auto& per_capita = declare<double>({.key = "PER_CAPITA",
                                                 .label = i18n_noop("Per capita demand"),
                                                 .unit = i18n_noop("L/day"),
                                                 .least = 1,
                                                 .most = 2000});
inline const auto& peak_day = declare<double>(
    {.key = "K1", .label = i18n_noop("Peak-day factor K1"), .least = 1, .most = 10, .advanced = true});
inline const auto& peak_hour = declare<double>(
    {.key = "K2", .label = i18n_noop("Peak-hour factor K2"), .least = 1, .most = 10, .advanced = true});
inline const auto& leakage = declare<double>({.key = "LEAKAGE_FACTOR",
                                              .label = i18n_noop("Leakage factor Cd"),
                                              .least = 1,
                                              .most = 5,
                                              .help = i18n_noop("1.2 adds 20% for losses in distribution."),
                                              .advanced = true});

inline const auto& head_loss_law = declare<HeadLossLaw>({.key = "HEAD_LOSS",
                                                         .label = i18n_noop("Head loss"),
                                                         .fallback = "darcy_weisbach",
                                                         .choices = {{"darcy_weisbach", "Darcy-Weisbach"},
                                                                     {"hazen_williams", "Hazen-Williams"},
                                                                     {"flamant", "Flamant"},
                                                                     {"chezy_manning", "Chezy-Manning"}}});
inline const auto& friction =
    declare<FrictionEquation>({.key = "FRICTION",
                               .label = i18n_noop("Friction factor"),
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
inline const auto& viscosity = declare<double>({.key = "VISCOSITY",
                                                .label = i18n_noop("Viscosity"),
                                                .unit = "mm²/s",
                                                .fallback = 1.01,
                                                .least = 0.1,
                                                .most = 10,
                                                .help = i18n_noop("Kinematic; 1.01 for water at 20 °C."),
                                                .advanced = true});
inline const auto& roughness =
    declare<double>({.key = "ROUGHNESS",
                     .label = i18n_noop("Roughness"),
                     .unit = "mm",
                     .fallback = 0.0015,
                     .most = 20,
                     .help = i18n_noop("For Darcy-Weisbach, on pipes that have none of their own."),
                     .advanced = true});
inline const auto& hazen_williams_c =
    declare<double>({.key = "HAZEN_WILLIAMS_C",
                     .label = i18n_noop("Hazen-Williams C"),
                     .fallback = Roughness{}.hazen_williams_c,
                     .least = 20,
                     .most = 200,
                     .help = i18n_noop("On pipes that have none of their own."),
                     .advanced = true});
inline const auto& flamant_b =
    declare<double>({.key = "FLAMANT_B",
                     .label = i18n_noop("Flamant b"),
                     .fallback = Roughness{}.flamant_b,
                     .least = 1e-5,
                     .most = 1e-2,
                     .help = i18n_noop("On pipes that have none of their own; 0.000135 for plastic."),
                     .advanced = true});

inline const auto& manning_n = declare<double>({.key = "MANNING_N",
                                                .label = i18n_noop("Manning n"),
                                                .fallback = Roughness{}.manning_n,
                                                .least = 0.001,
                                                .most = 0.1,
                                                .help = i18n_noop("On pipes that have none of their own."),
                                                .advanced = true});

inline const auto& min_pressure = declare<double>({.key = "MIN_PRESSURE",
                                                   .label = i18n_noop("Minimum pressure"),
                                                   .unit = "m",
                                                   .most = 200,
                                                   .help = i18n_noop("At the peak hour.")});
inline const auto& max_pressure = declare<double>({.key = "MAX_PRESSURE",
                                                   .label = i18n_noop("Maximum static pressure"),
                                                   .unit = "m",
                                                   .least = 1,
                                                   .most = 1000,
                                                   .help = i18n_noop("When nobody draws water.")});

inline const auto& water_depth = declare<double>({.key = "WATER_DEPTH",
                                                  .label = i18n_noop("Depth of water when full"),
                                                  .unit = "m",
                                                  .fallback = 2,
                                                  .least = 0.3,
                                                  .most = 30});
inline const auto& static_level = declare<StaticLevel>(
    {.key = "STATIC_LEVEL",
     .label = i18n_noop("At rest, the reservoir is"),
     .fallback = "full",
     .choices = {{"full", i18n_noop("Full")}, {"floor", i18n_noop("At its floor, as in the papers")}},
     .help = i18n_noop("The floor understates static pressures by the depth of the water."),
     .advanced = true});

inline const auto& new_pipe_bore =
    declare<double>({.key = "BORE",
                     .label = i18n_noop("Bore of new pipes"),
                     .unit = "mm",
                     .fallback = 44,
                     .least = 5,
                     .most = 5000,
                     .help = i18n_noop("The inside diameter. Unless you enter one, it is that of the "
                                       "catalogue's cheapest size of 44 mm or more."),
                     .affects_results = false});
inline const auto& snap_tolerance = declare<double>({.key = "TOLERANCE",
                                                     .label = i18n_noop("Join ends within"),
                                                     .unit = "m",
                                                     .fallback = 0.5,
                                                     .least = 0.001,
                                                     .most = 50,
                                                     .advanced = true,
                                                     .affects_results = false});

inline const auto& residents = declare<double>({.key = "RESIDENTS",
                                                .label = i18n_noop("Residents of a house with no count"),
                                                .most = 1000,
                                                .advanced = true});
inline const auto& growth = declare<double>({.key = "GROWTH_RATE",
                                             .label = i18n_noop("Growth"),
                                             .unit = i18n_noop("% a year"),
                                             .fallback = 0,
                                             .least = -20,
                                             .most = 20});
inline const auto& design_years = declare<double>(
    {.key = "DESIGN_YEARS", .label = i18n_noop("Years to the design year"), .fallback = 20, .most = 100});
inline const auto& treatment_use =
    declare<double>({.key = "TREATMENT_FACTOR",
                     .label = i18n_noop("Treatment factor Ceta"),
                     .least = 1,
                     .most = 2,
                     .help = i18n_noop("1.03 adds 3% for washing the filters."),
                     .advanced = true});
inline const auto& allocation = declare<Allocation>(
    {.key = "ALLOCATION",
     .label = i18n_noop("Spread the demand"),
     .fallback = "length",
     .choices = {{"length", i18n_noop("Along the pipes")}, {"houses", i18n_noop("House by house")}},
     .help =
         i18n_noop("By the length of the pipes that serve houses, or each house to the nearest of them.")});
inline const auto& house_reach = declare<double>({.key = "HOUSE_REACH",
                                                  .label = i18n_noop("Longest house connection"),
                                                  .unit = "m",
                                                  .fallback = 60,
                                                  .least = 1,
                                                  .most = 5000,
                                                  .advanced = true});

/// A standard of the profile, which sets all the limits.
Choice standard_choice(const char* key, const char* label);

inline const auto& standard = declare<Standard>(
    {.key = "STANDARD",
     .label = i18n_noop("Standard"),
     .fallback = "rural",
     .choices = {standard_choice("rural", i18n_noop("Rural")), standard_choice("nbr_2017", "NBR 12218:2017"),
                 standard_choice("nbr_2017_rugged", i18n_noop("NBR 12218:2017, rugged terrain")),
                 standard_choice("nbr_1994", "NBR 12218:1994")},
     .help = i18n_noop("Choosing one sets all the limits, which you may then change.")});
inline const auto& min_velocity = declare<Number>({.key = "MIN_VELOCITY",
                                                   .label = i18n_noop("Advised minimum velocity"),
                                                   .unit = "m/s",
                                                   .most = 5,
                                                   .advanced = true});
inline const auto& max_velocity = declare<Number>({.key = "MAX_VELOCITY",
                                                   .label = i18n_noop("Maximum velocity"),
                                                   .unit = "m/s",
                                                   .least = 0.05,
                                                   .most = 20,
                                                   .help = i18n_noop("For every size."),
                                                   .advanced = true});
inline const auto& max_unit_loss = declare<Number>({.key = "MAX_UNIT_LOSS",
                                                    .label = i18n_noop("Maximum unit loss"),
                                                    .unit = "m/km",
                                                    .least = 0.01,
                                                    .most = 1000,
                                                    .advanced = true});
inline const auto& min_size = declare<double>({.key = "MIN_SIZE",
                                               .label = i18n_noop("Minimum nominal size"),
                                               .unit = "mm",
                                               .most = 5000,
                                               .advanced = true});
inline const auto& velocity_by_size = declare<bool>(
    {.key = "VELOCITY_BY_SIZE", .label = i18n_noop("Check each size's velocity limit"), .advanced = true});
inline const auto& pipe_cover = declare<double>(
    {.key = "PIPE_COVER",
     .label = i18n_noop("Depth of the pipes"),
     .unit = "m",
     .fallback = 0.8,
     .most = 5,
     .help = i18n_noop(
         "The ground may rise this far over the grade line. Pressures are still given at the ground."),
     .advanced = true});
inline const auto& velocity_rule =
    declare<VelocityLimits>({.key = "VELOCITY_LIMITS",
                             .label = i18n_noop("Velocity limits by size"),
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
std::pair<const SettingOf<double>*, Number LinkRecord::*> roughness_by_law(const Settings& settings);

/// Those of `hydraulic_settings` that the design's results rest on.
std::vector<const Setting*> hydraulic_settings_used(const Design& design);

}  // namespace nascente
