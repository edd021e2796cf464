#include "raster/hydrology/land.h"

#include <algorithm>
#include <cmath>
#include <queue>
#include <span>

#include "raster/grid/large_pages.h"

namespace nascente {
namespace {

/// Spreads from `seed` over the neighbours that `enter` accepts. It must accept each only once.
template <typename Enter>
void spread(const Grid& grid, std::size_t seed, const Enter& enter) {
    if (!enter(seed)) return;
    std::queue<std::size_t> open;
    for (open.push(seed); !open.empty(); open.pop()) {
        for_each_neighbour(grid, open.front(), [&](int, std::size_t next) {
            if (enter(next)) open.push(next);
        });
    }
}

/// Whether the cell is the north-west one of four at 0 m.
bool starts_open_water(const Dem& dem, std::size_t index) {
    const Cell cell = dem.grid.cell(index);
    const std::vector<float>& z = dem.elevation_m;
    return dem.grid.contains({cell.column + 1, cell.row + 1}) && z[index + 1] == 0 &&
           z[index + dem.grid.columns] == 0 && z[index + dem.grid.columns + 1] == 0;
}

void mark_sea(const Dem& dem, std::vector<Flow>& flow) {
    std::vector<bool> seen(flow.size());
    for (const std::size_t seed : find_rim(dem.grid, flow)) {
        bool open_water = false;
        spread(dem.grid, seed, [&](std::size_t index) {
            if (dem.elevation_m[index] != 0 || seen[index]) return false;
            seen[index] = true;
            open_water = open_water || starts_open_water(dem, index);
            return true;
        });
        if (!open_water) continue;
        spread(dem.grid, seed, [&](std::size_t index) {
            if (dem.elevation_m[index] != 0 || flow[index] == Flow::sea) return false;
            flow[index] = Flow::sea;
            return true;
        });
    }
}

}  // namespace

std::vector<Flow> find_land(const Dem& dem) {
    std::vector<Flow> flow = cell_values(dem.grid.size(), Flow::off_edge);
    const auto enter_void = [&](std::size_t index) {
        if (!std::isnan(dem.elevation_m[index]) || flow[index] == Flow::no_ground) return false;
        flow[index] = Flow::no_ground;
        return true;
    };
    for (const std::size_t seed : find_rim(dem.grid, flow)) spread(dem.grid, seed, enter_void);
    mark_sea(dem, flow);
    return flow;
}

std::vector<std::size_t> find_rim(const Grid& grid, const std::vector<Flow>& flow) {
    std::vector<std::size_t> rim;
    std::vector<bool> all_land(grid.rows);
    for (int row = 0; row < grid.rows; ++row) {
        // A plain maximum, which compilers vectorise.
        std::uint8_t last = 0;
        for (const Flow cell : std::span(flow).subspan(grid.index({0, row}), grid.columns)) {
            last = std::max(last, static_cast<std::uint8_t>(cell));
        }
        all_land[row] = is_land(static_cast<Flow>(last));
    }
    const std::size_t columns = grid.columns;
    const auto land_above_and_below = [&](std::size_t i) {
        return is_land(std::max({flow[i - columns], flow[i], flow[i + columns]}));
    };
    for (int row = 0; row < grid.rows; ++row) {
        const bool inner_row = row > 0 && row < grid.rows - 1;
        const bool only_ends = inner_row && all_land[row - 1] && all_land[row] && all_land[row + 1];
        const std::size_t first = grid.index({0, row});
        const std::size_t last = first + columns - 1;
        for (std::size_t i = first; i <= last; i = only_ends && i < last ? last : i + 1) {
            if (!is_land(flow[i])) continue;
            const bool inner = inner_row && i > first && i < last && land_above_and_below(i - 1) &&
                               land_above_and_below(i) && land_above_and_below(i + 1);
            if (!inner) rim.push_back(i);
        }
    }
    return rim;
}

}  // namespace nascente
