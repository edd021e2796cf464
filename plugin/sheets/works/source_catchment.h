#pragma once

#include "plugin/store/design.h"
#include "raster/hydrology/catchment.h"

namespace nascente {

/// The catchment on the design's DEM of a point in its CRS, snapped to the nearest stream. The drainage
/// of the last DEM is kept, so only the first call is slow. Any thread may call it.
/// @throws InputError if the DEM cannot be read or has no land there.
Catchment catchment_at(const Design& design, Point point, const Progress& progress);

/// The drainage that `catchment_at` uses for that point.
std::shared_ptr<const Drainage> drainage_near(const Design& design, Point point, const Progress& progress);

}  // namespace nascente
