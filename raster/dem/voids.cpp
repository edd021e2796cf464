#include "raster/dem/voids.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <queue>

#include "raster/gdal/cell_sizes.h"

namespace nascente {
namespace {

constexpr double small_void_span_m = 500;
constexpr double least_void_span = 3;
constexpr double greatest_void_span = 64;

struct Void {
    std::vector<Cell> cells;  ///< Incomplete once the void has outgrown the limit.
    Cell low;
    Cell high;
    bool small = true;
};

/// The void cells joined to `seed` by a side or a corner.
Void gather_void(const Dem& dem, Cell seed, VoidLimit limit, std::vector<bool>& seen) {
    Void found{.low = seed, .high = seed};
    std::queue<Cell> open;
    open.push(seed);
    seen[dem.grid.index(seed)] = true;
    for (; !open.empty(); open.pop()) {
        const Cell cell = open.front();
        found.low = {std::min(found.low.column, cell.column), std::min(found.low.row, cell.row)};
        found.high = {std::max(found.high.column, cell.column), std::max(found.high.row, cell.row)};
        found.small = found.high.column - found.low.column < limit.columns &&
                      found.high.row - found.low.row < limit.rows;
        if (found.small) found.cells.push_back(cell);
        for (int row = cell.row - 1; row <= cell.row + 1; ++row) {
            for (int column = cell.column - 1; column <= cell.column + 1; ++column) {
                if (!dem.grid.contains({column, row})) continue;
                const std::size_t index = dem.grid.index({column, row});
                if (seen[index] || dem.quality[index] != SampleQuality::in_void) continue;
                seen[index] = true;
                open.push({column, row});
            }
        }
    }
    return found;
}

/// Solves Laplace's equation over the void by successive over-relaxation.
void fill_void(Dem& dem, const Void& gap) {
    const Grid box{.columns = gap.high.column - gap.low.column + 3, .rows = gap.high.row - gap.low.row + 3};
    const auto in_box = [&](Cell cell) {
        return box.index({cell.column - gap.low.column + 1, cell.row - gap.low.row + 1});
    };
    const auto sides = [](Cell c) {
        return std::array<Cell, 4>{
            {{c.column - 1, c.row}, {c.column + 1, c.row}, {c.column, c.row - 1}, {c.column, c.row + 1}}};
    };
    std::vector<double> surface_m(box.size(), std::nan(""));
    double rim_sum_m = 0;
    int rim_cells = 0;
    for (const Cell cell : gap.cells) {
        for (const Cell side : sides(cell)) {
            if (!dem.grid.contains(side) || dem.quality[dem.grid.index(side)] != SampleQuality::measured)
                continue;
            surface_m[in_box(side)] = dem.elevation_m[dem.grid.index(side)];
            rim_sum_m += surface_m[in_box(side)];
            ++rim_cells;
        }
    }
    if (rim_cells == 0) return;
    for (const Cell cell : gap.cells) surface_m[in_box(cell)] = rim_sum_m / rim_cells;

    // Young's best factor for a square of this span.
    const double relaxation = 2 / (1 + std::sin(std::numbers::pi / (std::max(box.columns, box.rows) - 1)));
    constexpr double settled_m = 1e-5;
    constexpr int most_sweeps = 2000;
    double change_m = 1;
    for (int sweep = 0; sweep < most_sweeps && change_m > settled_m; ++sweep) {
        change_m = 0;
        for (const Cell cell : gap.cells) {
            double sum_m = 0;
            int count = 0;
            for (const Cell side : sides(cell)) {
                if (std::isnan(surface_m[in_box(side)])) continue;
                sum_m += surface_m[in_box(side)];
                ++count;
            }
            if (count == 0) continue;
            const double step_m = sum_m / count - surface_m[in_box(cell)];
            surface_m[in_box(cell)] += relaxation * step_m;
            change_m = std::max(change_m, std::abs(step_m));
        }
    }
    for (const Cell cell : gap.cells) {
        dem.elevation_m[dem.grid.index(cell)] = static_cast<float>(surface_m[in_box(cell)]);
        dem.quality[dem.grid.index(cell)] = SampleQuality::filled;
    }
}

}  // namespace

VoidLimit small_void_limit(const CellSize& cell) {
    const auto span = [](double side_m) {
        return static_cast<int>(std::fmin(std::fmax(std::round(small_void_span_m / side_m), least_void_span),
                                          greatest_void_span));
    };
    return {span(cell.width_m), span(cell.height_m)};
}

void fill_small_voids(Dem& dem, VoidLimit limit, const Progress& progress) {
    std::vector<bool> seen(dem.grid.size());
    for (int row = 0; row < dem.grid.rows; ++row) {
        progress.report(static_cast<double>(row) / dem.grid.rows);
        for (int column = 0; column < dem.grid.columns; ++column) {
            const std::size_t index = dem.grid.index({column, row});
            if (dem.quality[index] != SampleQuality::in_void || seen[index]) continue;
            const Void found = gather_void(dem, {column, row}, limit, seen);
            if (found.small) fill_void(dem, found);
        }
    }
}

}  // namespace nascente
