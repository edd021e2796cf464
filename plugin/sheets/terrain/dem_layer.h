#pragma once

#include "plugin/store/dem_paths.h"

class QgsMapLayer;

namespace nascente {

/// The layer's property that holds the metres to add to its heights.
inline constexpr const char* dem_shift_property = "nascente/shift_m";

/// The file of a raster layer that can be a DEM, with the nodata, CRS and shift of the layer's properties as
/// options. Empty for a picture, a basemap or any other web layer.
QString dem_path_of(const QgsMapLayer* layer);

}  // namespace nascente
