#pragma once

#include "plugin/store/settings/settings.h"
#include "raster/hydrology/streams.h"

namespace nascente::setting {

inline const auto& stream_threshold = declare<double>(
    {.key = "STREAM_THRESHOLD",
     .label = i18n_noop("A stream begins at"),
     .unit = "km²",
     .fallback = default_stream_threshold_km2,
     .least = 0.0001,
     .most = 1e6,
     .help = i18n_noop(
         "The minimum area that drains to a stream. It says nothing of whether the stream runs all year."),
     .affects_results = false});

inline const auto& terrain_contour_interval =
    declare<Number>({.key = "CONTOUR_INTERVAL",
                     .label = i18n_noop("Contour interval"),
                     .unit = "m",
                     .least = 0.01,
                     .most = 5000,
                     .help = i18n_noop("If empty, a round interval that suits the relief."),
                     .affects_results = false});

}  // namespace nascente::setting
