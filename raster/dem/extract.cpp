#include "raster/dem/extract.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "raster/dem/bilinear.h"
#include "raster/gdal/cell_sizes.h"
#include "raster/gdal/crs.h"
#include "raster/gdal/writer.h"

namespace nascente {
namespace {

std::array<double, 4> spline_weights(double t) {
    const double s = 1 - t;
    return {s * s * s / 6, (4 - 3 * t * t * (2 - t)) / 6, (4 - 3 * s * s * (2 - s)) / 6, t * t * t / 6};
}

/// Cells that have no value are left out, as in `bilinear`.
float spline_elevation_m(const Dem& dem, Point position) {
    const Point base{std::floor(position.x - 0.5), std::floor(position.y - 0.5)};
    const auto across = spline_weights(position.x - 0.5 - base.x);
    const auto down = spline_weights(position.y - 0.5 - base.y);
    double sum_m = 0;
    double weights = 0;
    for (int j = 0; j < 4; ++j) {
        for (int i = 0; i < 4; ++i) {
            const Cell cell{static_cast<int>(base.x) + i - 1, static_cast<int>(base.y) + j - 1};
            if (!dem.grid.contains(cell) || std::isnan(dem.elevation_m[dem.grid.index(cell)])) continue;
            sum_m += across[i] * down[j] * dem.elevation_m[dem.grid.index(cell)];
            weights += across[i] * down[j];
        }
    }
    return static_cast<float>(sum_m / weights);
}

}  // namespace

Dem resample_smoothly(const Dem& dem, const Grid& target, const Progress& progress) {
    constexpr int linear_run = 16;  // Columns over which the change of CRS is taken as linear.
    const CrsTransform to_dem(target.crs_wkt, dem.grid.crs_wkt);
    Dem result{.grid = target, .findings = dem.findings};
    result.elevation_m.assign(target.size(), no_elevation);
    result.quality.assign(target.size(), SampleQuality::outside);
    for (int row = 0; row < target.rows; ++row) {
        progress.report(static_cast<double>(row) / target.rows);
        Point from;
        Point to = to_dem(target.centre({0, row}));
        for (int column = 0; column < target.columns; ++column) {
            if (column % linear_run == 0) {
                from = to;
                to = to_dem(target.centre({column + linear_run, row}));
            }
            const Point point = interpolate(from, to, (column % linear_run) * (1.0 / linear_run));
            const auto home = dem.grid.cell_at(point);
            if (!home) continue;
            const std::size_t index = target.index({column, row});
            result.quality[index] = dem.quality[dem.grid.index(*home)];
            if (std::isnan(dem.elevation_m[dem.grid.index(*home)])) continue;
            result.elevation_m[index] = spline_elevation_m(dem, dem.grid.position(point));
        }
    }
    return result;
}

Grid square_grid(const Extent& extent, const std::string& crs_wkt, double cell_size_m) {
    const auto unit_m = metres_per_unit(crs_wkt);
    if (!unit_m || !(cell_size_m > 0)) throw InputError(Finding{.code = "dem_extract_needs_metres"});
    const double side = cell_size_m / *unit_m;
    constexpr double rounding = 1e-9;
    const double columns = std::ceil((extent.east - extent.west) / side - rounding);
    const double rows = std::ceil((extent.north - extent.south) / side - rounding);
    if (!(columns >= 1) || !(rows >= 1)) throw InputError(Finding{.code = "dem_extent_outside"});
    require_readable_size(columns, rows);
    return {
        static_cast<int>(columns), static_cast<int>(rows), extent.west, extent.north, side, side, crs_wkt};
}

Dem relief_for_drawing(const Dem& dem, const Extent& extent, const std::string& crs_wkt,
                       const Progress& progress) {
    constexpr double most_cells = 4e6;
    constexpr double refinement = 4;
    const double area_m2 = (extent.east - extent.west) * (extent.north - extent.south) *
                           std::pow(metres_per_unit(crs_wkt).value_or(1), 2);
    const double cell_size_m = std::fmax(std::sqrt(central_cell_size(dem.grid).area_m2) / refinement,
                                         std::sqrt(area_m2 / most_cells));
    Dem relief = resample_smoothly(dem, square_grid(extent, crs_wkt, cell_size_m), progress);
    if (std::ranges::all_of(relief.elevation_m, [](float elevation_m) { return std::isnan(elevation_m); })) {
        throw InputError(Finding{.code = "dem_all_void"});
    }
    return relief;
}

void write_dem_extract(const std::vector<std::string>& paths, const Extent& extent,
                       const std::string& crs_wkt, double cell_size_m, const std::string& output_path) {
    const Grid target = square_grid(extent, crs_wkt, cell_size_m);
    // The spline reaches two of the DEM's cells beyond the extent, and those may be twice as long as wide.
    const ElevationSampler sampler(paths);
    const int margin = static_cast<int>(std::ceil(5 * sampler.coarsest_cell_m() / cell_size_m));
    const Dem dem = read_dem(paths, Region{target.part(target.whole().grown(margin)).extent(), crs_wkt});
    std::vector<float> heights_m = resample_smoothly(dem, target).elevation_m;
    if (sampler.cell_size_m() < sampler.coarsest_cell_m()) {
        // The contours must agree with the nodes, which stand on the fine tiles.
        const CrsTransform to_dem(crs_wkt, sampler.crs_wkt());
        for (std::size_t i = 0; i < heights_m.size(); ++i) {
            const double fine_m = sampler.fine_elevation_m(to_dem(target.centre(target.cell(i))));
            if (!std::isnan(fine_m)) heights_m[i] = static_cast<float>(fine_m);
        }
    }
    write_raster(target, heights_m, "m", output_path);
}

}  // namespace nascente
