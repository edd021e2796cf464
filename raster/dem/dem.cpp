#include "raster/dem/dem.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "raster/dem/bilinear.h"
#include "raster/dem/tile_set.h"
#include "raster/gdal/cell_sizes.h"
#include "raster/gdal/crs.h"
#include "raster/gdal/memo.h"

namespace nascente {
namespace {

void report_voids(Dem& dem) {
    const auto count = [&](SampleQuality quality) {
        return static_cast<double>(std::ranges::count(dem.quality, quality));
    };
    if (std::ranges::find(dem.quality, SampleQuality::measured) == dem.quality.end()) {
        throw InputError(Finding{.code = "dem_all_void"});
    }
    if (const double cells = count(SampleQuality::filled); cells > 0) {
        dem.findings.push_back(
            {.code = "dem_voids_filled", .severity = Severity::assumption, .values = {{"cells", cells}}});
    }
    if (const double cells = count(SampleQuality::in_void); cells > 0) {
        const double area_km2 = cells * central_cell_size(dem.grid).area_m2 / 1e6;
        dem.findings.push_back(
            {.code = "dem_voids_left", .severity = Severity::warning, .values = {{"area_km2", area_km2}}});
    }
}

Window window_of(const Region& region, const Grid& grid) {
    const Window window = grid.window_over(CrsTransform(region.crs_wkt, grid.crs_wkt)(region.extent));
    if (window.empty()) throw InputError(Finding{.code = "dem_extent_outside"});
    return window;
}

/// A region that names no CRS is in the finest tile's, whichever gives the grid.
Region with_crs(Region region, const std::vector<Tile>& tiles) {
    if (region.crs_wkt.empty()) region.crs_wkt = tiles.front().grid().crs_wkt;
    return region;
}

Dem read_window(const std::vector<std::string>& paths, const Mosaic& mosaic, const Window& window,
                const Progress& progress) {
    require_readable_size(window.columns, window.rows);
    Dem dem = mosaic.read(window, progress);
    dem.findings = mosaic.findings();
    append(dem.findings, dem_steps(paths));
    report_voids(dem);
    return dem;
}

}  // namespace

void require_readable_size(double columns, double rows) {
    if (columns * rows <= max_dem_cells) return;
    throw InputError(
        Finding{.code = "dem_too_large",
                .values = {{"cells_million", columns * rows / 1e6}, {"limit_million", max_dem_cells / 1e6}}});
}

Dem read_dem(const std::vector<std::string>& paths, const std::optional<Region>& region,
             const Progress& progress) {
    const std::vector<Tile> tiles = open_tiles(paths);
    const std::optional<Region> wanted = region ? std::optional(with_crs(*region, tiles)) : std::nullopt;
    const Mosaic mosaic = working_mosaic(tiles, wanted);
    return read_window(paths, mosaic, wanted ? window_of(*wanted, mosaic.grid()) : mosaic.grid().whole(),
                       progress);
}

Dem read_dem_around(const std::vector<std::string>& paths, const Region& region, const Progress& progress,
                    double most_cells) {
    const std::vector<Tile> tiles = open_tiles(paths);
    const Mosaic mosaic = working_mosaic(tiles, {}, most_cells);
    const Grid& grid = mosaic.grid();
    Window window = window_of(with_crs(region, tiles), grid);
    while (window.columns < grid.columns || window.rows < grid.rows) {
        const Window wider = window.grown(1).intersection(grid.whole());
        if (static_cast<double>(wider.columns) * wider.rows > most_cells) break;
        window = wider;
    }
    return read_window(paths, mosaic, window, progress);
}

Findings dem_steps(const std::vector<std::string>& paths) {
    if (paths.size() < 2) return {};
    std::string key;
    for (const std::string& path : paths) key += path + file_stamp(file_of_source(path));
    static Memo<Findings> known;
    return known.get(key, [&] { return height_steps(open_tiles(paths)); });
}

Dem make_dem(Grid grid, std::vector<float> elevation_m) {
    std::vector<SampleQuality> quality(elevation_m.size());
    std::ranges::transform(elevation_m, quality.begin(), [](float value) {
        return std::isnan(value) ? SampleQuality::in_void : SampleQuality::measured;
    });
    return {.grid = std::move(grid), .elevation_m = std::move(elevation_m), .quality = std::move(quality)};
}

ElevationSample sample_dem(const Dem& dem, Point point) {
    const auto home = dem.grid.cell_at(point);
    if (!home) return {no_elevation, SampleQuality::outside};
    return bilinear(dem.grid.position(point), *home, [&](Cell cell) -> ElevationSample {
        if (!dem.grid.contains(cell)) return {no_elevation, SampleQuality::outside};
        return {dem.elevation_m[dem.grid.index(cell)], dem.quality[dem.grid.index(cell)]};
    });
}

}  // namespace nascente
