#pragma once

#include "core/design/existing.h"
#include "core/diameters/problem.h"
#include "plugin/store/settings/settings.h"

namespace nascente::setting {

inline const auto& time_limit =
    declare<double>({.key = "TIME_LIMIT",
                     .label = i18n_noop("Time limit"),
                     .unit = "s",
                     .fallback = 30,
                     .least = 0.1,
                     .most = 86400,
                     .help = i18n_noop("A branched or small network needs far less."),
                     .affects_results = false});
inline const auto& trade_tower = declare<bool>(
    {.key = "TRADE_TOWER",
     .label = i18n_noop("Choose the tower's height too"),
     .fallback = false,
     .help = i18n_noop("Sets the cost of the tower and of pumping up it against that of the pipes."),
     .affects_results = false});
inline const auto& every_junction = declare<bool>(
    {.key = "EVERY_JUNCTION",
     .label = i18n_noop("Minimum pressure at every junction"),
     .fallback = false,
     .help = i18n_noop("Also at those that serve nobody, where the widest pipes can give it. For an "
                       "EPANET file, it is on unless you turn it off."),
     .advanced = true,
     .affects_results = false});
inline const auto& search_seed = declare<double>({.key = "SEED",
                                                  .label = i18n_noop("Seed of the search"),
                                                  .fallback = 1,
                                                  .most = 1e15,
                                                  .advanced = true,
                                                  .affects_results = false});
inline const auto& search_evaluations = declare<Number>(
    {.key = "EVALUATIONS",
     .label = i18n_noop("Maximum evaluations"),
     .least = 1,
     .most = 1e15,
     .help = i18n_noop("With the same seed, and time enough for them all, the search repeats exactly."),
     .advanced = true,
     .affects_results = false});
inline const auto& proposal_sizing = declare<SizingMethod>(
    {.key = "SIZING",
     .label = i18n_noop("Size the pipes"),
     .fallback = "least_cost",
     .choices = {{"least_cost", i18n_noop("For least cost")}, {"velocity", i18n_noop("By velocity")}},
     .advanced = true,
     .affects_results = false});

inline const auto& existing_pipes =
    declare<Reinforcement>({.key = "EXISTING_PIPES",
                            .label = i18n_noop("Existing pipes that are too small"),
                            .fallback = "keep",
                            .choices = {{"keep", i18n_noop("Keep, and report")},
                                        {"parallel", i18n_noop("Lay one beside")},
                                        {"replace", i18n_noop("Replace")}},
                            .affects_results = false});

inline const std::vector<const Setting*> least_cost_settings{
    &time_limit, &existing_pipes, &trade_tower, &every_junction, &search_seed, &search_evaluations};

}  // namespace nascente::setting
