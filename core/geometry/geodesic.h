#pragma once

#include "core/common/point.h"

namespace nascente {

/// The shortest way over the WGS 84 ellipsoid, by Vincenty (1975). Longitude and latitude are in radians.
double geodesic_length_m(Point from, Point to);

}  // namespace nascente
