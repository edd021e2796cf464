#pragma once

#include <array>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "core/common/finding.h"
#include "raster/gdal/cell_sizes.h"
#include "raster/gdal/dem_source.h"
#include "raster/gdal/false_ground.h"
#include "raster/grid/grid.h"

class GDALDataset;

namespace nascente {

/// One open elevation file. One thread at a time may use it.
class Tile {
public:
    /// `raster` is one of `rasters_in(source.file)`.
    /// @throws InputError if it is no georeferenced elevation raster.
    Tile(const DemSource& source, const std::string& raster);

    /// Of its file, without the folder.
    [[nodiscard]] const std::string& name() const { return name_; }
    [[nodiscard]] const CellSize& cell() const { return cell_; }

    /// The file's own grid if `is_north_up`; otherwise a north-up one around it, as fine as it is.
    [[nodiscard]] const Grid& grid() const { return grid_; }
    [[nodiscard]] bool is_north_up() const;
    /// The file's own columns and rows.
    [[nodiscard]] Window whole() const;
    /// The file's fractional column and row at a point in its CRS.
    [[nodiscard]] Point position(Point point) const;
    /// What was assumed about the file, and the undeclared voids in what has been read of it.
    [[nodiscard]] Findings findings() const;

    /// Metres, row by row, NaN in voids, declared or not. `window` lies within `whole`. @throws InputError
    [[nodiscard]] std::vector<float> read(const Window& window) const;
    /// Frees the blocks that GDAL has cached.
    void release_cache() const;

private:
    void read_georeference();
    void read_vertical_unit();
    /// Without the shift, and with the undeclared voids.
    [[nodiscard]] std::vector<float> read_stored(const Window& window) const;
    [[nodiscard]] std::shared_ptr<const FalseGround> false_ground_in(const Window& page) const;
    void clear_false_ground(const Window& window, std::vector<float>& heights_m) const;

    DemSource source_;
    std::string name_;
    std::string stamp_;    ///< Changes when its heights may have.
    std::string crs_wkt_;  ///< With its vertical part, if any.
    CellSize cell_;
    /// By the first cell of each page in which some was met.
    mutable std::map<std::pair<int, int>, std::shared_ptr<const FalseGround>> met_;
    std::shared_ptr<GDALDataset> dataset_;
    std::array<double, 6> to_map_{};
    std::array<double, 6> to_cells_{};
    Grid grid_;
    double metres_per_value_ = 1;
    Findings findings_;
};

}  // namespace nascente
