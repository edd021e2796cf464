#pragma once

#include "core/works/source.h"
#include "plugin/store/settings/settings.h"

namespace nascente {
namespace setting {

inline const auto& low_flow_yield = declare<double>(
    {.key = "LOW_FLOW_YIELD",
     .label = i18n_noop("Low-flow yield"),
     .unit = i18n_noop("L/s per km²"),
     .fallback = RegionalYield().low_flow_lps_km2,
     .least = 0.001,
     .most = 200,
     .help =
         i18n_noop("The region's drought flow, such as Q7,10, for each km². The default is a placeholder."),
     .affects_results = false});
inline const auto& abstraction_share = declare<double>(
    {.key = "ABSTRACTION_SHARE",
     .label = i18n_noop("Share that may be taken"),
     .unit = "%",
     .fallback = 100 * RegionalYield().share,
     .least = 1,
     .most = 100,
     .help = i18n_noop("Of the low flow, as the water authority allows. The default is a placeholder."),
     .affects_results = false});
inline const auto& measured_yield = declare<Number>(
    {.key = "MEASURED_YIELD",
     .label = i18n_noop("Measured yield"),
     .unit = "L/s",
     .most = 1e6,
     .help = i18n_noop("What may be taken from a spring or a borehole in the dry season. It overrides the "
                       "estimate, and the share is not applied to it."),
     .affects_results = false});
inline const auto& catchment_area =
    declare<Number>({.key = "CATCHMENT_AREA",
                     .label = i18n_noop("Catchment area"),
                     .unit = "km²",
                     .most = 1e7,
                     .help = i18n_noop("If empty, that of the intake on the DEM."),
                     .affects_results = false});

inline const std::vector<const Setting*> source_settings{&low_flow_yield, &abstraction_share, &catchment_area,
                                                         &measured_yield};

}  // namespace setting

inline RegionalYield regional_yield(const Settings& settings) {
    return {settings[setting::low_flow_yield], settings[setting::abstraction_share] / 100};
}

}  // namespace nascente
