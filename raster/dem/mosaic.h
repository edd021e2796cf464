#pragma once

#include <optional>
#include <string>
#include <vector>

#include "raster/dem/dem.h"
#include "raster/dem/voids.h"
#include "raster/gdal/cell_sizes.h"
#include "raster/gdal/crs.h"
#include "raster/gdal/tile.h"

namespace nascente {

/// Open tiles, seen as one raster. Where tiles overlap, the first that has a value gives it. One thread at a
/// time may use it.
class Mosaic {
public:
    /// It has the CRS and cells of `cells`, extended to hold every tile. @throws InputError
    Mosaic(std::vector<Tile> tiles, const Grid& cells);

    [[nodiscard]] const Grid& grid() const { return grid_; }
    [[nodiscard]] Findings findings() const;

    /// The cells of a window within the grid, with small voids filled. @throws InputError
    [[nodiscard]] Dem read(const Window& window, const Progress& progress = {}) const;

private:
    struct Source {
        Tile tile;
        CrsTransform from_mosaic;
        Window covered;  ///< In the mosaic's cells.
        bool aligned;    ///< Its cells are the mosaic's, so that they are copied and not resampled.
    };

    static void copy(const Source& source, const Window& part, const Window& window, Dem& dem);
    void resample(const Source& source, const Window& part, const Window& window, Dem& dem) const;

    std::vector<Source> sources_;
    Grid grid_;
    CellSize cell_;
    VoidLimit void_limit_;
};

}  // namespace nascente
