#include "raster/gdal/cell_sizes.h"

#include <cmath>

#include "raster/gdal/crs.h"

namespace nascente {

std::vector<CellSize> cell_sizes(const Grid& grid) {
    const GroundMetric metric(grid.crs_wkt);
    const double middle = grid.columns / 2.0;
    std::vector<CellSize> sizes;
    sizes.reserve(grid.rows);
    for (int row = 0; row < grid.rows; ++row) {
        const Point across =
            metric.offset_m(grid.place(middle - 0.5, row + 0.5), grid.place(middle + 0.5, row + 0.5));
        const Point up = metric.offset_m(grid.place(middle, row + 1), grid.place(middle, row));
        sizes.push_back({std::hypot(across.x, across.y), std::hypot(up.x, up.y),
                         std::abs(across.x * up.y - across.y * up.x)});
    }
    return sizes;
}

CellSize central_cell_size(const Grid& grid) {
    return cell_sizes(grid.part({0, grid.rows / 2, grid.columns, 1})).front();
}

}  // namespace nascente
