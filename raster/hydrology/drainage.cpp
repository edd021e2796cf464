#include "raster/hydrology/drainage.h"

#include <cmath>

#include "raster/dem/bilinear.h"
#include "raster/gdal/cell_sizes.h"
#include "raster/gdal/writer.h"
#include "raster/grid/large_pages.h"
#include "raster/hydrology/directions.h"
#include "raster/hydrology/land.h"

namespace nascente {
namespace {

/// A divide lower than this may be SRTM's noise, whose standard deviation is about 4 m.
constexpr float doubtful_divide_m = 5;

/// Where a river enters the DEM, a bump in its bed turns the first reach back over the edge, and the
/// catchment below would seem complete. So ground just across a low divide from an outlet is doubted.
void doubt_low_divides(const Dem& dem, std::size_t outlet, Doubt cause, Drainage& drainage,
                       std::vector<bool>& in_pool) {
    const float level_m = dem.elevation_m[outlet] + doubtful_divide_m;
    std::vector<std::size_t> pool{outlet};
    std::vector<std::size_t> beside;
    for (std::size_t i = 0; i < pool.size(); ++i) {
        in_pool[pool[i]] = true;
        for_each_neighbour(dem.grid, pool[i], [&](int k, std::size_t next) {
            if (!(dem.elevation_m[next] <= level_m) || in_pool[next]) return;
            (drainage.flow[next] == static_cast<Flow>(opposite(k)) ? pool : beside).push_back(next);
        });
    }
    for (const std::size_t index : beside) {
        if (in_pool[index]) continue;
        drainage.doubt[index].add(cause);
    }
    for (const std::size_t index : pool) in_pool[index] = false;
}

void mark_doubts(const Dem& dem, Drainage& drainage) {
    drainage.doubt = cell_values<Doubt>(dem.grid.size());
    for (std::size_t index = 0; index < dem.grid.size(); ++index) {
        if (std::isnan(dem.elevation_m[index])) drainage.doubt[index].large_void = true;
    }
    std::vector<bool> in_pool(dem.grid.size());
    for (const std::size_t index : find_rim(dem.grid, drainage.flow)) {
        Doubt cause;
        int neighbours = 0;
        for_each_neighbour(dem.grid, index, [&](int, std::size_t next) {
            if (dem.quality[next] != SampleQuality::outside) ++neighbours;
            if (dem.quality[next] == SampleQuality::in_void) cause.large_void = true;
        });
        cause.edge = neighbours < 8;
        drainage.doubt[index].add(cause);
        if (drainage.flow[index] == Flow::off_edge) doubt_low_divides(dem, index, cause, drainage, in_pool);
    }
}

/// Walks down from each ridge cell for as long as every inflow of the next cell has been added.
void accumulate(Drainage& drainage, const Progress& progress) {
    const Grid& grid = drainage.grid;
    const auto offsets = neighbour_offsets(grid);
    const std::vector<CellSize> sizes = cell_sizes(grid);
    drainage.accumulation_km2 = cell_values<float>(grid.size());
    std::vector<std::uint8_t> inflows_left = cell_values<std::uint8_t>(grid.size());

    // Plain pointers, or each write of a byte would oblige the compiler to reload the vectors'.
    const Flow* flow = drainage.flow.data();
    float* area_km2 = drainage.accumulation_km2.data();
    Doubt* doubt = drainage.doubt.data();
    std::uint8_t* waiting = inflows_left.data();
    for (int row = 0; row < grid.rows; ++row) {
        const auto cell_km2 = static_cast<float>(sizes[row].area_m2 / 1e6);
        for (std::size_t i = grid.index({0, row}), end = i + grid.columns; i < end; ++i) {
            area_km2[i] = is_land(flow[i]) ? cell_km2 : no_elevation;
            if (leads_on(flow[i])) ++waiting[i + offsets[static_cast<int>(flow[i])]];
        }
    }
    for (int row = 0; row < grid.rows; ++row) {
        progress.report(static_cast<double>(row) / grid.rows);
        for (std::size_t start = grid.index({0, row}), end = start + grid.columns; start < end; ++start) {
            // A cell beyond `start` is left for the scan, which so meets every cell once.
            for (std::size_t i = start; i <= start && waiting[i] == 0 && leads_on(flow[i]);) {
                const std::size_t next = i + offsets[static_cast<int>(flow[i])];
                area_km2[next] += area_km2[i];
                if (doubt[i].any()) doubt[next].add(doubt[i]);
                --waiting[next];
                i = next;
            }
        }
    }
}

}  // namespace

Drainage derive_drainage(const Dem& dem, const Progress& progress) {
    Drainage drainage{.grid = dem.grid, .flow = flow_directions(dem, progress.part(0, 0.75))};
    mark_doubts(dem, drainage);
    accumulate(drainage, progress.part(0.8, 1));
    return drainage;
}

void write_accumulation(const Dem& dem, Drainage drainage, const std::string& path,
                        const Progress& progress) {
    for (std::size_t i = 0; i < dem.grid.size(); ++i) {
        if (std::isnan(dem.elevation_m[i])) drainage.accumulation_km2[i] = no_elevation;
    }
    write_raster(drainage.grid, drainage.accumulation_km2, "km2", path, progress);
}

}  // namespace nascente
