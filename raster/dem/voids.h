#pragma once

#include "raster/dem/dem.h"
#include "raster/gdal/cell_sizes.h"

namespace nascente {

/// The most cells that a void may span and still be filled.
struct VoidLimit {
    int columns = 0;
    int rows = 0;
};

/// 500 m each way, as a wider void can hide a whole hill; but at least 3 cells and at most 64.
VoidLimit small_void_limit(const CellSize& cell);

/// Fills each void within the limit with the harmonic surface through its rim, which has no pit or peak
/// of its own and restores a plane exactly, and marks its cells as filled.
void fill_small_voids(Dem& dem, VoidLimit limit, const Progress& progress = {});

}  // namespace nascente
