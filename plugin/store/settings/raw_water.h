#pragma once

#include "plugin/store/settings/settings.h"

// The source's water before treatment. Each is empty until it is entered.
namespace nascente::setting {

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

}  // namespace nascente::setting
