#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/common/finding.h"
#include "core/common/progress.h"
#include "raster/dem/sampler.h"
#include "raster/grid/grid.h"

namespace nascente {

/// Elevations in memory, one for each cell of the grid.
struct Dem {
    Grid grid;
    std::vector<float> elevation_m;  ///< NaN in a large void, and where no tile lies.
    std::vector<SampleQuality> quality;
    Findings findings;  ///< Voids, and what was assumed about the files.
};

struct Region {
    Extent extent;
    std::string crs_wkt;  ///< Of the extent. Empty stands for the DEM's own.
};

/// The most cells that are read at once. Three by three 1" tiles have 117 million.
inline constexpr std::size_t max_dem_cells = 120'000'000;

/// Reads tiles, each given as a `DemSource`'s text, as one mosaic with small voids filled. Its grid is that
/// of the finest, unless that is far finer than the rest and covers only a part. On the finest grid a cell
/// has the same value whatever the region, and the same as `ElevationSampler` gives at its centre.
/// @throws InputError if a file is unfit, the region holds no ground, or there are too many cells.
Dem read_dem(const std::vector<std::string>& paths, const std::optional<Region>& region = {},
             const Progress& progress = {});

/// Two 1" tiles: a few seconds of hydrology, and room for any catchment that a village draws on.
inline constexpr double surroundings_cells = 26e6;

/// The region with as much ground around it as `most_cells` allows, so that catchments within it are
/// whole. That is the entire mosaic if it fits. @throws InputError as `read_dem` does.
Dem read_dem_around(const std::vector<std::string>& paths, const Region& region,
                    const Progress& progress = {}, double most_cells = surroundings_cells);

/// A warning for each two tiles that disagree where they overlap. It is quick once it has been asked.
/// @throws InputError if a file is unfit.
Findings dem_steps(const std::vector<std::string>& paths);

/// A DEM of elevations already in memory. NaN marks a void, which stays one.
Dem make_dem(Grid grid, std::vector<float> elevation_m);

/// The bilinear elevation at a point in the DEM's CRS.
ElevationSample sample_dem(const Dem& dem, Point point);

/// @throws InputError if the grid has more than `max_dem_cells`.
void require_readable_size(double columns, double rows);

}  // namespace nascente
