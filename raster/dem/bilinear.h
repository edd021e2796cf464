#pragma once

#include <cmath>
#include <limits>

#include "raster/dem/sampler.h"
#include "raster/grid/grid.h"

namespace nascente {

inline constexpr float no_elevation = std::numeric_limits<float>::quiet_NaN();

/// Interpolates between the four cell centres around a fractional column and row, which lies in the
/// cell `home`. There is a value wherever `home` has one: neighbours that lack theirs are left out,
/// which carries the ground to the rim of a void and across the outer half cell.
/// `cell_value` takes a Cell, perhaps off the grid, and returns an ElevationSample.
template <typename CellValue>
ElevationSample bilinear(Point position, Cell home, const CellValue& cell_value) {
    const ElevationSample own = cell_value(home);
    if (std::isnan(own.elevation_m)) return own;

    // Below this weight a neighbour counts only through the rounding of coordinates.
    constexpr double least_weight = 1e-7;
    const Point off{position.x - home.column - 0.5, position.y - home.row - 0.5};
    double weights = 0;
    double rise_m = 0;
    SampleQuality quality = SampleQuality::measured;
    for (const int down : {0, 1}) {
        for (const int across : {0, 1}) {
            const double weight = (across != 0 ? std::abs(off.x) : 1 - std::abs(off.x)) *
                                  (down != 0 ? std::abs(off.y) : 1 - std::abs(off.y));
            if (weight < least_weight) continue;
            const ElevationSample corner = cell_value(
                Cell{home.column + (off.x < 0 ? -across : across), home.row + (off.y < 0 ? -down : down)});
            if (std::isnan(corner.elevation_m)) continue;
            weights += weight;
            rise_m += weight * (corner.elevation_m - own.elevation_m);
            if (corner.quality == SampleQuality::filled) quality = SampleQuality::filled;
        }
    }
    return {own.elevation_m + rise_m / weights, quality};
}

}  // namespace nascente
