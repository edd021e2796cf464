#pragma once

#include "core/works/diagnosis.h"
#include "plugin/store/settings/settings.h"

namespace nascente {
namespace setting {

inline const auto& village_houses = declare<Number>(
    {.key = "VILLAGE_HOUSES",
     .label = i18n_noop("Houses in the village"),
     .least = 1,
     .most = 1e6,
     .help = i18n_noop("Surveyed or not. If empty, the design's houses or the survey's, whichever are more."),
     .affects_results = false});
inline const auto& turbidity_limit = declare<double>({.key = "TURBIDITY_LIMIT",
                                                      .label = i18n_noop("Maximum turbidity"),
                                                      .unit = "NTU",
                                                      .most = 1000,
                                                      .advanced = true,
                                                      .affects_results = false});
inline const auto& treated_turbidity_limit =
    declare<double>({.key = "TREATED_TURBIDITY_LIMIT",
                     .label = i18n_noop("Maximum turbidity once treated"),
                     .unit = "NTU",
                     .most = 1000,
                     .advanced = true,
                     .affects_results = false});
inline const auto& colour_limit = declare<double>({.key = "COLOUR_LIMIT",
                                                   .label = i18n_noop("Maximum apparent colour"),
                                                   .unit = "uH",
                                                   .most = 1000,
                                                   .advanced = true,
                                                   .affects_results = false});
inline const auto& least_ph = declare<double>({.key = "LEAST_PH",
                                               .label = i18n_noop("Minimum pH"),
                                               .most = 7,
                                               .advanced = true,
                                               .affects_results = false});
inline const auto& most_ph = declare<double>({.key = "MOST_PH",
                                              .label = i18n_noop("Maximum pH"),
                                              .least = 7,
                                              .most = 14,
                                              .advanced = true,
                                              .affects_results = false});
inline const auto& cesspit_distance = declare<double>({.key = "CESSPIT_DISTANCE",
                                                       .label = i18n_noop("Minimum distance to a cesspit"),
                                                       .unit = "m",
                                                       .most = 1000,
                                                       .advanced = true,
                                                       .affects_results = false});
inline const auto& colour_per_absorbance = declare<Number>(
    {.key = "COLOUR_PER_ABSORBANCE",
     .label = i18n_noop("Colour per absorbance"),
     .unit = "uH",
     .least = 1,
     .most = 1e6,
     .help = i18n_noop("The laboratory's calibration, for samples that have an absorbance and no colour."),
     .advanced = true,
     .affects_results = false});

inline const std::vector<const Setting*> diagnosis_settings{
    &village_houses, &turbidity_limit, &treated_turbidity_limit, &colour_limit,
    &least_ph,       &most_ph,         &cesspit_distance,        &colour_per_absorbance};

}  // namespace setting

inline DiagnosisLimits diagnosis_limits(const Settings& settings) {
    return {.turbidity_ntu = settings[setting::turbidity_limit],
            .treated_ntu = settings[setting::treated_turbidity_limit],
            .colour_uh = settings[setting::colour_limit],
            .least_ph = settings[setting::least_ph],
            .most_ph = settings[setting::most_ph],
            .cesspit_m = settings[setting::cesspit_distance]};
}

}  // namespace nascente
