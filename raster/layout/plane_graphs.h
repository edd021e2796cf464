#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "core/common/point.h"

namespace nascente {

/// The roads within `area`, cut wherever they meet, and without their slightest bends.
/// @throws InputError if GEOS cannot read them.
std::vector<Polyline> noded_roads(const std::vector<Polyline>& roads, const Extent& area);

/// The edges of a Delaunay triangulation, as pairs of places among the points.
std::vector<std::pair<std::size_t, std::size_t>> delaunay_edges(const Polyline& points);

}  // namespace nascente
