#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "raster/gdal/cell_sizes.h"
#include "raster/grid/grid.h"

namespace nascente {

/// Where a cell's water goes. The first eight values index `neighbour_steps`.
enum class Flow : std::uint8_t {
    south,
    north,
    west,
    east,
    south_east,
    north_west,
    south_west,
    north_east,
    off_edge,  ///< An outlet: the water leaves the DEM.
    into_sea,  ///< An outlet: the cell lies on the coast.
    sea,
    no_ground,
};

/// Sides come before corners, so that flow over a flat runs straight where it can. Opposite
/// directions differ in their lowest bit.
inline constexpr std::array<Cell, 8> neighbour_steps{
    {{0, 1}, {0, -1}, {-1, 0}, {1, 0}, {1, 1}, {-1, -1}, {-1, 1}, {1, -1}}};

constexpr int opposite(int direction) {
    return direction ^ 1;
}

constexpr Cell neighbour(Cell cell, int direction) {
    return {cell.column + neighbour_steps[direction].column, cell.row + neighbour_steps[direction].row};
}

constexpr bool leads_on(Flow flow) {
    return flow < Flow::off_edge;
}

constexpr bool is_land(Flow flow) {
    return flow < Flow::sea;
}

/// What to add to a cell's index to reach each neighbour.
inline std::array<std::ptrdiff_t, 8> neighbour_offsets(const Grid& grid) {
    std::array<std::ptrdiff_t, 8> offsets{};
    for (int k = 0; k < 8; ++k) {
        offsets[k] =
            static_cast<std::ptrdiff_t>(neighbour_steps[k].row) * grid.columns + neighbour_steps[k].column;
    }
    return offsets;
}

/// Calls `visit(direction, index)` for each neighbour that lies on the grid.
template <typename Visit>
void for_each_neighbour(const Grid& grid, std::size_t index, const Visit& visit) {
    const Cell cell = grid.cell(index);
    for (int k = 0; k < 8; ++k) {
        if (grid.contains(neighbour(cell, k))) visit(k, grid.index(neighbour(cell, k)));
    }
}

inline double step_length_m(const CellSize& cell, int direction) {
    return std::hypot(neighbour_steps[direction].column * cell.width_m,
                      neighbour_steps[direction].row * cell.height_m);
}

}  // namespace nascente
