#pragma once

#include "core/risk/elevation_risk.h"
#include "plugin/store/settings/settings.h"

namespace nascente::setting {

inline const auto& dem_sigma = declare<double>(
    {.key = "DEM_SIGMA",
     .label = i18n_noop("Error of the DEM, σ"),
     .unit = "m",
     .fallback = ErrorModel{}.sigma_m,
     .least = 0.05,
     .most = 50,
     .help = i18n_noop("The standard deviation of its heights. More under forest and on steep ground."),
     .affects_results = false});
inline const auto& dem_range = declare<double>({.key = "DEM_RANGE",
                                                .label = i18n_noop("Errors are alike within"),
                                                .unit = "m",
                                                .fallback = ErrorModel{}.range_m,
                                                .least = 1,
                                                .most = 5000,
                                                .help = i18n_noop("The range of a spherical variogram."),
                                                .affects_results = false});
inline const auto& risk_draws = declare<double>({.key = "DRAWS",
                                                 .label = i18n_noop("Draws"),
                                                 .fallback = RiskOptions{}.draws,
                                                 .least = 200,
                                                 .most = 1e5,
                                                 .advanced = true,
                                                 .affects_results = false});
inline const auto& survey_count = declare<double>({.key = "SURVEY_COUNT",
                                                   .label = i18n_noop("Maximum points to survey"),
                                                   .fallback = static_cast<int>(RiskOptions{}.survey_points),
                                                   .least = 1,
                                                   .most = 50,
                                                   .affects_results = false});
inline const std::vector<const Setting*> risk_settings{&dem_sigma, &dem_range, &survey_count, &risk_draws};

}  // namespace nascente::setting
