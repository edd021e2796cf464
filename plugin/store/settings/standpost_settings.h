#pragma once

#include <vector>

#include "plugin/common/text.h"
#include "plugin/store/settings/settings.h"
#include "raster/proposal/options.h"

namespace nascente::setting {

inline const auto& service = declare<ServiceLevel>(
    {.key = "SERVICE",
     .label = i18n_noop("Service"),
     .fallback = "house",
     .choices = {{"house", i18n_noop("House connections")}, {"standpost", i18n_noop("Standposts")}},
     .affects_results = false});
inline const auto& max_walk = declare<double>({.key = "MAX_WALK",
                                               .label = i18n_noop("Longest walk to a standpost"),
                                               .unit = "m",
                                               .least = 20,
                                               .most = 10000,
                                               .help = i18n_noop("In a straight line.")});
inline const auto& mean_walk = declare<Number>(
    {.key = "MEAN_WALK", .label = i18n_noop("Longest mean walk"), .unit = "m", .least = 10, .most = 10000});
inline const auto& users_per_tap = declare<double>({.key = "USERS_PER_TAP",
                                                    .label = i18n_noop("Users of one tap"),
                                                    .least = 1,
                                                    .most = 5000,
                                                    .advanced = true});
inline const auto& tap_flow = declare<double>({.key = "TAP_FLOW",
                                               .label = i18n_noop("Flow of an open tap"),
                                               .unit = "L/min",
                                               .least = 0.1,
                                               .most = 200,
                                               .advanced = true});
inline const auto& most_taps = declare<double>({.key = "MOST_TAPS",
                                                .label = i18n_noop("Most taps at a standpost"),
                                                .least = 1,
                                                .most = 100,
                                                .advanced = true});
inline const auto& supplied_per_capita =
    declare<Number>({.key = "SUPPLIED_PER_CAPITA",
                     .label = i18n_noop("What the sources give a person"),
                     .unit = i18n_noop("L/day"),
                     .least = 0.1,
                     .most = 2000,
                     .help = i18n_noop("If it is less than the demand, the design is sized for it, and "
                                       "reports the lack. A proposal for standposts sets it."),
                     .advanced = true});

inline const std::vector<const Setting*> standpost_settings{&max_walk, &mean_walk, &users_per_tap, &tap_flow,
                                                            &most_taps};

}  // namespace nascente::setting
