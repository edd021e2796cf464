#pragma once

#include "plugin/store/settings.h"

namespace nascente::setting {

inline const Setting& time_limit = declare({.key = "TIME_LIMIT",
                                            .label = i18n_noop("Time limit"),
                                            .unit = "s",
                                            .fallback = 30,
                                            .least = 0.1,
                                            .most = 86400,
                                            .help = i18n_noop("A branched or small network needs far less."),
                                            .affects_results = false});
inline const Setting& trade_tower =
    declare({.key = "TRADE_TOWER",
             .label = i18n_noop("Choose the tower's height too"),
             .type = SettingType::flag,
             .fallback = false,
             .help = i18n_noop("Sets the cost of the tower and of pumping up it against that of the pipes."),
             .affects_results = false});
inline const Setting& every_junction =
    declare({.key = "EVERY_JUNCTION",
             .label = i18n_noop("Least pressure at every junction"),
             .type = SettingType::flag,
             .fallback = false,
             .help = i18n_noop("Also at those that serve nobody, where the widest pipes can give it. For an "
                               "EPANET file, it is on unless you turn it off."),
             .advanced = true,
             .affects_results = false});
inline const Setting& search_seed = declare({.key = "SEED",
                                             .label = i18n_noop("Seed of the search"),
                                             .fallback = 1,
                                             .most = 1e15,
                                             .advanced = true,
                                             .affects_results = false});
inline const Setting& search_evaluations = declare(
    {.key = "EVALUATIONS",
     .label = i18n_noop("Most evaluations"),
     .least = 1,
     .most = 1e15,
     .help = i18n_noop("With the same seed, and time enough for them all, the search repeats exactly."),
     .advanced = true,
     .affects_results = false});
inline const Setting& proposal_sizing =
    declare({.key = "SIZING",
             .label = i18n_noop("Size the pipes"),
             .type = SettingType::choice,
             .fallback = "least_cost",
             .choices = {{"least_cost", i18n_noop("For least cost")}, {"velocity", i18n_noop("By velocity")}},
             .advanced = true,
             .affects_results = false});

inline const std::vector<const Setting*> least_cost_settings{&time_limit, &trade_tower, &every_junction,
                                                             &search_seed, &search_evaluations};

}  // namespace nascente::setting
