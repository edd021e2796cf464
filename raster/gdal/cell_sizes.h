#pragma once

#include "raster/grid/grid.h"

namespace nascente {

/// The size of a cell on the ellipsoid.
struct CellSize {
    double width_m = 0;
    double height_m = 0;
    double area_m2 = 0;
};

/// The true size of each row's cells, taken at the middle column. That is exact for geographic and
/// Mercator grids, and within 0.3% of the area anywhere in a UTM zone.
std::vector<CellSize> cell_sizes(const Grid& grid);

/// The true size of the cell at the grid's centre.
CellSize central_cell_size(const Grid& grid);

}  // namespace nascente
