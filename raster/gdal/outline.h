#pragma once

#include <cstdint>
#include <vector>

#include "raster/grid/grid.h"

namespace nascente {

/// Closed rings: the outer one, then its holes.
using PolygonRings = std::vector<Polyline>;

/// The outlines of the cells whose mask is 1. Cells that meet only at a corner lie in different
/// polygons, so that together they form a valid multipolygon.
std::vector<PolygonRings> outline_cells(const Grid& grid, std::vector<std::uint8_t> mask);

}  // namespace nascente
