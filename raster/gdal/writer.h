#pragma once

#include <span>
#include <string>

#include "core/common/progress.h"
#include "raster/grid/grid.h"

namespace nascente {

/// Stands for NaN in the rasters that we write.
inline constexpr float raster_nodata = -9999;

/// Writes one Float32 band, whose NaNs become nodata: a GeoTIFF, unless the path's extension names
/// another format that GDAL writes. A failed or cancelled write leaves no file.
/// @throws InputError if the file cannot be written.
void write_raster(const Grid& grid, std::span<const float> values, const std::string& unit,
                  const std::string& path, const Progress& progress = {});

/// Whom a GeoTIFF's copyright tag credits; empty if it has none, or cannot be read.
std::string raster_credit(const std::string& path);
/// A format that has no such tag is left as it is.
void set_raster_credit(const std::string& path, const std::string& credit);

}  // namespace nascente
