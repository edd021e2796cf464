#include "raster/hydrology/catchment.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "raster/gdal/cell_sizes.h"

namespace nascente {
namespace {

struct SnappedOutlet {
    Cell cell;
    double moved_m = 0;
};

SnappedOutlet snap_outlet(const Drainage& drainage, Point point, const OutletSnap& snap) {
    const Grid& grid = drainage.grid;
    const auto home = grid.cell_at(point);
    if (!home) throw InputError(Finding{.code = "catchment_outside_dem"});
    const CellSize size = central_cell_size(grid.part({0, home->row, grid.columns, 1}));
    const Point at = grid.position(point);
    const double reach_cells = std::fmin(std::fmax(snap.radius_m, 0) / std::min(size.width_m, size.height_m),
                                         std::max(grid.columns, grid.rows));
    const Window near = Window{home->column, home->row, 1, 1}
                            .grown(static_cast<int>(reach_cells) + 1)
                            .intersection(grid.whole());

    // All streams rank alike, so that a click on a tributary does not jump to the river beside it.
    std::optional<SnappedOutlet> best;
    std::pair<double, double> best_rank;
    for (int row = near.row; row < near.row + near.rows; ++row) {
        for (int column = near.column; column < near.column + near.columns; ++column) {
            const Cell cell{column, row};
            const double moved_m =
                std::hypot((column + 0.5 - at.x) * size.width_m, (row + 0.5 - at.y) * size.height_m);
            if (!is_land(drainage.flow[grid.index(cell)]) || (moved_m > snap.radius_m && cell != *home))
                continue;
            const std::pair rank{
                std::min<double>(drainage.accumulation_km2[grid.index(cell)], snap.stream_threshold_km2),
                -moved_m};
            if (best && rank <= best_rank) continue;
            best = {cell, moved_m};
            best_rank = rank;
        }
    }
    if (best) return *best;
    if (drainage.flow[grid.index(*home)] == Flow::sea) throw InputError(Finding{.code = "catchment_in_sea"});
    throw InputError(Finding{.code = "catchment_outside_dem"});
}

std::vector<PolygonRings> outline_of(const Grid& grid, const std::vector<std::size_t>& cells) {
    Cell low = grid.cell(cells.front());
    Cell high = low;
    for (const std::size_t index : cells) {
        const Cell cell = grid.cell(index);
        low = {std::min(low.column, cell.column), std::min(low.row, cell.row)};
        high = {std::max(high.column, cell.column), std::max(high.row, cell.row)};
    }
    const Grid box = grid.part({low.column, low.row, high.column - low.column + 1, high.row - low.row + 1});
    std::vector<std::uint8_t> mask(box.size());
    for (const std::size_t index : cells) {
        const Cell cell = grid.cell(index);
        mask[box.index({cell.column - low.column, cell.row - low.row})] = 1;
    }
    return outline_cells(box, std::move(mask));
}

}  // namespace

std::vector<std::size_t> cells_upstream(const Drainage& drainage, Cell outlet, const Progress& progress) {
    constexpr std::size_t cells_between_reports = 1 << 17;
    std::vector<std::size_t> cells{drainage.grid.index(outlet)};
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (i % cells_between_reports == 0) progress.report(static_cast<double>(i) / drainage.grid.size());
        for_each_neighbour(drainage.grid, cells[i], [&](int k, std::size_t next) {
            if (drainage.flow[next] == static_cast<Flow>(opposite(k))) cells.push_back(next);
        });
    }
    return cells;
}

Catchment delineate_catchment(const Drainage& drainage, Point point, const OutletSnap& snap,
                              const Progress& progress) {
    const SnappedOutlet outlet = snap_outlet(drainage, point, snap);
    const std::size_t index = drainage.grid.index(outlet.cell);
    Catchment catchment{
        .outlet = drainage.grid.centre(outlet.cell),
        .moved_m = outlet.moved_m,
        .area_km2 = drainage.accumulation_km2[index],
        .polygons = outline_of(drainage.grid, cells_upstream(drainage, outlet.cell, progress)),
        .doubt = drainage.doubt[index]};
    const std::map<std::string, double> values{{"area_km2", catchment.area_km2}, {"radius_m", snap.radius_m}};
    Findings& findings = catchment.findings;
    if (catchment.doubt.edge) {
        findings.push_back(
            {.code = "catchment_cut_by_edge", .severity = Severity::warning, .values = values});
    }
    if (catchment.doubt.large_void) {
        findings.push_back(
            {.code = "catchment_cut_by_void", .severity = Severity::warning, .values = values});
    }
    if (catchment.area_km2 < snap.stream_threshold_km2) {
        findings.push_back({.code = "catchment_off_stream", .severity = Severity::advice, .values = values});
    }
    return catchment;
}

}  // namespace nascente
