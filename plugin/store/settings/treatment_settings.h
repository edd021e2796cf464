#pragma once

#include "core/works/chlorination.h"
#include "core/works/treatment.h"
#include "plugin/store/settings/settings.h"

namespace nascente::setting {

// The source's water before treatment.
inline const auto& raw_turbidity =
    declare<Number>({.key = "RAW_TURBIDITY",
                     .label = i18n_noop("Raw turbidity"),
                     .unit = "NTU",
                     .most = 1e5,
                     .help = i18n_noop("The worst of the year, as after rain."),
                     .affects_results = false});
inline const auto& raw_colour = declare<Number>({.key = "RAW_COLOUR",
                                                 .label = i18n_noop("Raw apparent colour"),
                                                 .unit = "uH",
                                                 .most = 1e5,
                                                 .affects_results = false});
inline const auto& raw_ph =
    declare<Number>({.key = "RAW_PH", .label = i18n_noop("Raw pH"), .most = 14, .affects_results = false});

inline const auto& filter_rate = declare<double>({.key = "FILTER_RATE",
                                                  .label = i18n_noop("Filtration rate"),
                                                  .unit = i18n_noop("m a day"),
                                                  .fallback = most_filter_rate_m_day,
                                                  .least = 0.1,
                                                  .most = 1000,
                                                  .help = i18n_noop("At most 6 for a slow filter."),
                                                  .affects_results = false});
inline const auto& sand_grain = declare<double>({.key = "SAND_GRAIN",
                                                 .label = i18n_noop("Grain of the sand"),
                                                 .unit = "mm",
                                                 .fallback = 0.3,
                                                 .least = 0.01,
                                                 .most = 5,
                                                 .advanced = true,
                                                 .affects_results = false});
inline const auto& sand_depth = declare<double>({.key = "SAND_DEPTH",
                                                 .label = i18n_noop("Depth of the sand"),
                                                 .unit = "m",
                                                 .fallback = FilterOptions().sand_depth_m,
                                                 .least = 0.5,
                                                 .most = 3,
                                                 .advanced = true,
                                                 .affects_results = false});
inline const auto& prefilter_turbidity =
    declare<double>({.key = "PREFILTER_TURBIDITY",
                     .label = i18n_noop("Maximum turbidity with a pre-filter"),
                     .unit = "NTU",
                     .fallback = RawWaterLimits().prefiltered_ntu,
                     .least = 10,
                     .most = 1000,
                     .help = i18n_noop("The default is that of up-flow gravel."),
                     .advanced = true,
                     .affects_results = false});
inline const auto& prefilter_colour = declare<double>({.key = "PREFILTER_COLOUR",
                                                       .label = i18n_noop("Maximum colour with a pre-filter"),
                                                       .unit = "uH",
                                                       .fallback = RawWaterLimits().prefiltered_uh,
                                                       .least = 15,
                                                       .most = 1000,
                                                       .help = i18n_noop("The default is an assumption."),
                                                       .advanced = true,
                                                       .affects_results = false});
inline const auto& contact_time = declare<Number>(
    {.key = "CONTACT_TIME",
     .label = i18n_noop("Contact time"),
     .unit = "min",
     .least = 1,
     .most = 1440,
     .help = i18n_noop("From your regulation's table. If empty, an estimate by Smith et al. (1995)."),
     .affects_results = false});
inline const auto& contact_ph = declare<Number>(
    {.key = "CONTACT_PH",
     .label = i18n_noop("pH in the contact tank"),
     .most = 14,
     .help = i18n_noop("If it is corrected. Otherwise the estimate of the contact time takes the raw pH."),
     .advanced = true,
     .affects_results = false});
inline const auto& chlorine_residual = declare<double>({.key = "CHLORINE_RESIDUAL",
                                                        .label = i18n_noop("Free chlorine after contact"),
                                                        .unit = "mg/L",
                                                        .fallback = ChlorineOptions().residual_mg_l,
                                                        .least = 0.05,
                                                        .most = 5,
                                                        .advanced = true,
                                                        .affects_results = false});
inline const auto& chlorine_demand = declare<double>(
    {.key = "CHLORINE_DEMAND",
     .label = i18n_noop("Chlorine demand"),
     .unit = "mg/L",
     .fallback = ChlorineOptions().demand_mg_l,
     .most = 20,
     .help =
         i18n_noop("What the filtered water consumes. The default is an assumption; a jar test gives it."),
     .advanced = true,
     .affects_results = false});
inline const auto& hypochlorite_strength =
    declare<double>({.key = "HYPOCHLORITE_STRENGTH",
                     .label = i18n_noop("Active chlorine in the product"),
                     .unit = "%",
                     .fallback = 65,
                     .least = 0.1,
                     .most = 100,
                     .help = i18n_noop("By mass. The default is that of calcium hypochlorite tablets."),
                     .advanced = true,
                     .affects_results = false});
inline const auto& giardia_logs = declare<double>({.key = "GIARDIA_LOGS",
                                                   .label = i18n_noop("Inactivation of Giardia"),
                                                   .unit = i18n_noop("logs"),
                                                   .fallback = ChlorineOptions().giardia_logs,
                                                   .least = 0.5,
                                                   .most = 3,
                                                   .help = i18n_noop("For the estimate of the contact time."),
                                                   .advanced = true,
                                                   .affects_results = false});

inline const auto& filter_water_depth = declare<double>({.key = "FILTER_WATER_DEPTH",
                                                         .label = i18n_noop("Water over the sand"),
                                                         .unit = "m",
                                                         .fallback = 1,
                                                         .least = 0.1,
                                                         .most = 3,
                                                         .advanced = true,
                                                         .affects_results = false});

inline const auto& baffling_factor =
    declare<double>({.key = "BAFFLING_FACTOR",
                     .label = i18n_noop("Baffling factor of the contact tank"),
                     .fallback = 1,
                     .least = 0.1,
                     .most = 1,
                     .help = i18n_noop("0.1 with no baffles, 0.3 with poor ones, and 0.7 for a serpentine. "
                                       "The default is the paper's, and is reached only in a pipe."),
                     .affects_results = false});
inline const auto& prefilter_rate = declare<double>({.key = "PREFILTER_RATE",
                                                     .label = i18n_noop("Rate of the pre-filter"),
                                                     .unit = "m/h",
                                                     .fallback = 0.6,
                                                     .least = 0.3,
                                                     .most = 1,
                                                     .advanced = true,
                                                     .affects_results = false});

inline const std::vector<const Setting*> chlorine_settings{
    &contact_time, &chlorine_residual, &chlorine_demand, &hypochlorite_strength,
    &giardia_logs, &contact_ph,        &baffling_factor};
inline const std::vector<const Setting*> treatment_settings{&raw_turbidity,
                                                            &raw_colour,
                                                            &raw_ph,
                                                            &filter_rate,
                                                            &contact_time,
                                                            &sand_grain,
                                                            &sand_depth,
                                                            &filter_water_depth,
                                                            &prefilter_turbidity,
                                                            &prefilter_colour,
                                                            &chlorine_residual,
                                                            &chlorine_demand,
                                                            &hypochlorite_strength,
                                                            &giardia_logs,
                                                            &contact_ph,
                                                            &baffling_factor,
                                                            &prefilter_rate};

}  // namespace nascente::setting
