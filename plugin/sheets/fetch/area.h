#pragma once

#include "raster/dem/dem.h"

namespace nascente {

/// The longest side of what is fetched or read. A public Overpass server is for small queries.
inline constexpr double most_area_km = 100;
inline constexpr double most_overpass_km = 20;

/// A region in degrees of WGS 84. One with no CRS is taken to be in them.
/// @throws InputError if it is not on the Earth, or a side is over `most_km`.
Extent area_in_degrees(const Region& region, double most_km);

/// With that much more on each side, as far as the poles and the 180th meridian.
Extent with_margin(const Extent& degrees, double margin_m);

}  // namespace nascente
