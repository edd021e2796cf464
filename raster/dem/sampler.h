#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "core/common/finding.h"
#include "core/common/point.h"

namespace nascente {

enum class SampleQuality : std::uint8_t {
    measured,
    filled,   ///< Rests on a small void that was interpolated.
    in_void,  ///< In a void too large to fill.
    outside,  ///< No tile covers the point.
};

struct ElevationSample {
    double elevation_m = 0;  ///< NaN in a void or outside.
    SampleQuality quality = SampleQuality::outside;
};

/// Bilinear elevations from a mosaic of tiles, read block by block as they are asked for, so that
/// opening is quick whatever the size. The finest tile that has ground at a point gives it. One thread at a
/// time may use a sampler.
class ElevationSampler {
public:
    /// Each path is a `DemSource`'s text, in UTF-8. @throws InputError if a file is no elevation raster or
    /// has no CRS.
    explicit ElevationSampler(const std::vector<std::string>& paths);
    ElevationSampler(ElevationSampler&& other) noexcept;
    ElevationSampler& operator=(ElevationSampler&& other) noexcept;
    ElevationSampler(const ElevationSampler&) = delete;
    ElevationSampler& operator=(const ElevationSampler&) = delete;
    ~ElevationSampler();

    /// Of the finest tile.
    [[nodiscard]] std::string crs_wkt() const;
    [[nodiscard]] Extent extent() const;
    /// The shorter side of the finest cells.
    [[nodiscard]] double cell_size_m() const;
    /// The same of the coarsest, which may be all that there is at a point.
    [[nodiscard]] double coarsest_cell_m() const;
    /// What was assumed about the files, such as the unit of their heights, and the undeclared voids met so
    /// far.
    [[nodiscard]] Findings findings() const;

    /// `point` is in the mosaic's CRS. @throws InputError if a block cannot be read.
    [[nodiscard]] ElevationSample sample(Point point) const;
    /// Only from tiles that are far finer than the coarsest; NaN where there is none.
    [[nodiscard]] double fine_elevation_m(Point point) const;

private:
    class Blocks;
    std::vector<std::unique_ptr<Blocks>> layers_;  ///< The finest first.
};

/// The SRTM tile that holds a longitude and latitude, such as "S22W046".
std::string srtm_tile_name(Point lon_lat);

}  // namespace nascente
