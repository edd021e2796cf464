#include "raster/dem/mosaic.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include "raster/dem/bilinear.h"
#include "raster/gdal/cell_sizes.h"
#include "raster/grid/large_pages.h"

namespace nascente {
namespace {

/// In cells: grids that differ by less are the same grid, rounded differently.
constexpr double alignment_tolerance = 0.01;
constexpr int rows_per_read = 256;
/// Between these columns a change of CRS is taken as linear, which errs by under 0.001 cell on SRTM.
constexpr int columns_between_knots = 16;

/// The grid, extended to hold every extent.
Grid grid_around(const Grid& first, const std::vector<Extent>& extents) {
    Point low{0, 0};
    Point high{0, 0};
    for (const Extent& extent : extents) {
        const Point north_west = first.position({extent.west, extent.north});
        const Point south_east = first.position({extent.east, extent.south});
        low = {std::min(low.x, std::floor(north_west.x + alignment_tolerance)),
               std::min(low.y, std::floor(north_west.y + alignment_tolerance))};
        high = {std::max(high.x, std::ceil(south_east.x - alignment_tolerance)),
                std::max(high.y, std::ceil(south_east.y - alignment_tolerance))};
    }
    const Point span{high.x - low.x, high.y - low.y};
    if (std::max(span.x, span.y) > std::numeric_limits<int>::max() / 2.0)
        require_readable_size(span.x, span.y);
    return first.part({static_cast<int>(low.x), static_cast<int>(low.y), static_cast<int>(span.x),
                       static_cast<int>(span.y)});
}

/// The mosaic's cells that are the tile's own, if the two grids coincide.
std::optional<Window> coinciding_cells(const Grid& mosaic, const Grid& tile) {
    const Point first = mosaic.position(tile.place(0, 0));
    const Point last = mosaic.position(tile.place(tile.columns, tile.rows));
    const Point corner{std::round(first.x), std::round(first.y)};
    if (distance(first, corner) > alignment_tolerance ||
        distance(last, {corner.x + tile.columns, corner.y + tile.rows}) > alignment_tolerance) {
        return std::nullopt;
    }
    return Window{static_cast<int>(corner.x), static_cast<int>(corner.y), tile.columns, tile.rows};
}

void offer(Dem& dem, std::size_t index, float elevation_m) {
    if (dem.quality[index] == SampleQuality::measured) return;
    dem.elevation_m[index] = elevation_m;
    dem.quality[index] = std::isnan(elevation_m) ? SampleQuality::in_void : SampleQuality::measured;
}

bool lacks_any(const Dem& dem, const Window& cells) {
    for (int row = cells.row; row < cells.row + cells.rows; ++row) {
        const auto qualities =
            std::span(dem.quality).subspan(dem.grid.index({cells.column, row}), cells.columns);
        if (std::ranges::count(qualities, SampleQuality::measured) < cells.columns) return true;
    }
    return false;
}

/// Keeps the `inner` cells of a raster, in place.
template <typename Value>
void crop(std::vector<Value>& values, const Grid& grid, const Window& inner) {
    if (inner.columns == grid.columns && inner.rows == grid.rows) return;
    std::size_t kept = 0;
    for (int row = inner.row; row < inner.row + inner.rows; ++row) {
        const std::size_t start = grid.index({inner.column, row});
        for (int column = 0; column < inner.columns; ++column) values[kept++] = values[start + column];
    }
    values.resize(kept);
}

}  // namespace

Mosaic::Mosaic(std::vector<Tile> tiles, const Grid& cells) {
    std::vector<Extent> extents;
    extents.reserve(tiles.size());
    for (const Tile& tile : tiles) {
        extents.push_back(CrsTransform(tile.grid().crs_wkt, cells.crs_wkt)(tile.grid().extent()));
    }
    grid_ = grid_around(cells, extents);
    cell_ = central_cell_size(cells);
    void_limit_ = small_void_limit(cell_);
    for (std::size_t i = 0; i < tiles.size(); ++i) {
        const CrsTransform from_mosaic(grid_.crs_wkt, tiles[i].grid().crs_wkt);
        const auto own_cells = from_mosaic.is_identity() && tiles[i].is_north_up()
                                   ? coinciding_cells(grid_, tiles[i].grid())
                                   : std::nullopt;
        sources_.push_back({std::move(tiles[i]), from_mosaic,
                            own_cells.value_or(grid_.window_over(extents[i])), own_cells.has_value()});
    }
}

Findings Mosaic::findings() const {
    Findings findings;
    for (const Source& source : sources_) append(findings, source.tile.findings());
    return findings;
}

Dem Mosaic::read(const Window& window, const Progress& progress) const {
    // The margin holds the whole of any small void that reaches into the window, and its rim.
    const Window wider =
        window.grown(std::max(void_limit_.columns, void_limit_.rows) + 1).intersection(grid_.whole());
    Dem dem{.grid = grid_.part(wider)};
    dem.elevation_m = cell_values(dem.grid.size(), no_elevation);
    dem.quality = cell_values(dem.grid.size(), SampleQuality::outside);

    constexpr std::size_t cells_worth_caching = 1 << 20;
    for (int row = 0; row < wider.rows; row += rows_per_read) {
        progress.report(0.9 * row / wider.rows);
        const Window strip =
            Window{wider.column, wider.row + row, wider.columns, rows_per_read}.intersection(wider);
        for (const Source& source : sources_) {
            const Window part = strip.intersection(source.covered);
            if (part.empty()) continue;
            if (source.aligned) {
                copy(source, part, wider, dem);
            } else {
                // No more of a fine tile's rows at once than of the mosaic's.
                const int rows =
                    std::clamp(static_cast<int>(rows_per_read * source.tile.cell().height_m / cell_.height_m),
                               1, rows_per_read);
                for (int top = part.row; top < part.row + part.rows; top += rows) {
                    const Window band = Window{part.column, top, part.columns, rows}.intersection(part);
                    if (lacks_any(
                            dem, {band.column - wider.column, band.row - wider.row, band.columns, band.rows}))
                        resample(source, band, wider, dem);
                }
            }
            if (dem.grid.size() > cells_worth_caching) source.tile.release_cache();
        }
    }
    fill_small_voids(dem, void_limit_, progress.part(0.9, 1));

    const Window inner{window.column - wider.column, window.row - wider.row, window.columns, window.rows};
    crop(dem.elevation_m, dem.grid, inner);
    crop(dem.quality, dem.grid, inner);
    dem.grid = grid_.part(window);
    return dem;
}

void Mosaic::copy(const Source& source, const Window& part, const Window& window, Dem& dem) {
    const std::vector<float> values = source.tile.read(
        {part.column - source.covered.column, part.row - source.covered.row, part.columns, part.rows});
    auto value = values.begin();
    for (int row = part.row; row < part.row + part.rows; ++row) {
        const std::size_t start = dem.grid.index({part.column - window.column, row - window.row});
        for (int column = 0; column < part.columns; ++column) offer(dem, start + column, *value++);
    }
}

void Mosaic::resample(const Source& source, const Window& part, const Window& window, Dem& dem) const {
    // Knots stand on fixed columns of the mosaic, so that a cell's value does not depend on the window.
    const int first_knot = part.column / columns_between_knots;
    const int knots_in_row = (part.column + part.columns - 1) / columns_between_knots - first_knot + 2;
    Polyline knots;
    const Window whole = source.tile.whole();
    Point low{static_cast<double>(whole.columns), static_cast<double>(whole.rows)};
    Point high{0, 0};
    for (int row = part.row; row < part.row + part.rows; ++row) {
        for (int knot = first_knot; knot < first_knot + knots_in_row; ++knot) {
            const Point at =
                source.tile.position(source.from_mosaic(grid_.centre({knot * columns_between_knots, row})));
            knots.push_back(at);
            low = {std::fmin(low.x, at.x), std::fmin(low.y, at.y)};
            high = {std::fmax(high.x, at.x), std::fmax(high.y, at.y)};
        }
    }
    const Grid tile_cells{.columns = whole.columns, .rows = whole.rows};
    const Window needed = tile_cells.window_over({low.x - 1, -high.y - 1, high.x + 1, 1 - low.y});
    if (needed.empty()) return;
    const std::vector<float> values = source.tile.read(needed);
    const Grid held = tile_cells.part(needed);
    const auto value_of = [&](Cell cell) -> ElevationSample {
        const Cell local{cell.column - needed.column, cell.row - needed.row};
        return {held.contains(local) ? values[held.index(local)] : no_elevation, SampleQuality::measured};
    };

    for (int row = 0; row < part.rows; ++row) {
        for (int column = part.column; column < part.column + part.columns; ++column) {
            const std::size_t knot =
                static_cast<std::size_t>(row) * knots_in_row + column / columns_between_knots - first_knot;
            const Point at = interpolate(knots[knot], knots[knot + 1],
                                         (column % columns_between_knots) * (1.0 / columns_between_knots));
            const auto home = tile_cells.cell_at({at.x, -at.y});
            if (!home) continue;
            offer(dem, dem.grid.index({column - window.column, part.row + row - window.row}),
                  static_cast<float>(bilinear(at, *home, value_of).elevation_m));
        }
    }
}

}  // namespace nascente
