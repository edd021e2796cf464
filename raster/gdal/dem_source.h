#pragma once

#include <string>
#include <utility>
#include <vector>

namespace nascente {

/// An elevation file, with what its user knows that it does not say. As text, which is how every function
/// here takes it, that is the path followed by any of `|crs=EPSG:31983`, `|nodata=0`, `|nodata=-9999:-500`,
/// `|file_nodata=off` and `|shift=-31`.
struct DemSource {
    std::string file;
    std::string crs;                                ///< In place of the file's.
    std::vector<std::pair<double, double>> nodata;  ///< Ranges of stored values, with their ends.
    bool file_nodata = true;                        ///< Whether the value that the file declares is a void.
    double shift_m = 0;                             ///< Added to every height.

    /// @throws InputError if an option's value cannot be read.
    static DemSource parse(const std::string& text);
    [[nodiscard]] std::string text() const;
};

/// The part of a source's text before its options.
std::string file_of_source(const std::string& text);

/// GDAL's names for the elevation rasters in an archive as it is downloaded, without the masks and counts
/// that come with them. Any other file is its own one raster.
std::vector<std::string> rasters_in(const std::string& file);

/// Changes when the file does.
std::string file_stamp(const std::string& file);

}  // namespace nascente
