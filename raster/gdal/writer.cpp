#include "raster/gdal/writer.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

#include "core/common/finding.h"
#include "raster/gdal/library.h"

namespace nascente {
namespace {

constexpr const char* credit_tag = "TIFFTAG_COPYRIGHT";
constexpr std::array<const char*, 2> only_geotiff{"GTiff", nullptr};

[[noreturn]] void refuse_output(const std::string& path) {
    throw InputError(
        Finding{.code = code::raster_not_written, .texts = {{"file", path}, {"reason", gdal::last_error()}}});
}

GDALDriver& driver_for(const std::string& path) {
    GDALDriverManager& drivers = *GetGDALDriverManager();
    const std::string extension = CPLGetExtension(path.c_str());
    const bool is_tiff = extension.empty() || STARTS_WITH_CI(extension.c_str(), "tif");
    for (int i = 0; !is_tiff && i < drivers.GetDriverCount(); ++i) {
        GDALDriver& driver = *drivers.GetDriver(i);
        const auto has = [&](const char* key) { return driver.GetMetadataItem(key) != nullptr; };
        if (has(GDAL_DCAP_RASTER) && (has(GDAL_DCAP_CREATE) || has(GDAL_DCAP_CREATECOPY)) &&
            has(GDAL_DMD_EXTENSIONS) && !EQUAL(driver.GetDescription(), "VRT") &&
            CPLStringList(CSLTokenizeString(driver.GetMetadataItem(GDAL_DMD_EXTENSIONS)))
                    .FindString(extension.c_str()) >= 0) {
            return driver;
        }
    }
    return *drivers.GetDriverByName("GTiff");
}

bool write_band(GDALDataset& dataset, const Grid& grid, std::span<const float> values,
                const std::string& unit, const Progress& progress) {
    std::array transform{grid.west, grid.cell_width, 0.0, grid.north, 0.0, -grid.cell_height};
    dataset.SetGeoTransform(transform.data());
    if (!grid.crs_wkt.empty()) {
        const OGRSpatialReference crs = gdal::parse_crs(grid.crs_wkt);
        dataset.SetSpatialRef(&crs);
    }
    GDALRasterBand& band = *dataset.GetRasterBand(1);
    band.SetNoDataValue(raster_nodata);
    band.SetUnitType(unit.c_str());

    // Flushing each strip keeps a second copy of the raster out of GDAL's cache.
    constexpr int strip_rows = 64;
    std::vector<float> strip;
    for (int row = 0; row < grid.rows; row += strip_rows) {
        progress.report(static_cast<double>(row) / grid.rows);
        const int rows = std::min(strip_rows, grid.rows - row);
        strip.resize(static_cast<std::size_t>(rows) * grid.columns);
        std::ranges::transform(values.subspan(grid.index({0, row}), strip.size()), strip.begin(),
                               [](float value) { return std::isnan(value) ? raster_nodata : value; });
        if (band.RasterIO(GF_Write, 0, row, grid.columns, rows, strip.data(), grid.columns, rows, GDT_Float32,
                          0, 0, nullptr) != CE_None ||
            band.FlushCache() != CE_None) {
            return false;
        }
    }
    return true;
}

}  // namespace

void write_raster(const Grid& grid, std::span<const float> values, const std::string& unit,
                  const std::string& path, const Progress& progress) {
    const gdal::Session session;
    GDALDriver& driver = driver_for(path);
    const bool direct = EQUAL(driver.GetDescription(), "GTiff");
    GDALDriver& first = direct ? driver : *GetGDALDriverManager()->GetDriverByName("MEM");
    GDALDatasetUniquePtr dataset(
        first.Create(direct ? path.c_str() : "", grid.columns, grid.rows, 1, GDT_Float32, nullptr));
    if (!dataset) refuse_output(path);
    try {
        if (!write_band(*dataset, grid, values, unit, progress)) refuse_output(path);
        if (!direct) {
            const GDALDatasetUniquePtr copy(
                driver.CreateCopy(path.c_str(), dataset.get(), TRUE, nullptr, nullptr, nullptr));
            if (!copy) refuse_output(path);
        }
        CPLErrorReset();
        dataset.reset();
        if (CPLGetLastErrorType() >= CE_Failure) refuse_output(path);
    } catch (...) {
        dataset.reset();
        if (direct) VSIUnlink(path.c_str());
        throw;
    }
}

std::string raster_credit(const std::string& path) {
    const gdal::Session session;
    const GDALDatasetUniquePtr file(GDALDataset::Open(path.c_str(), GDAL_OF_RASTER, only_geotiff.data()));
    const char* credit = file ? file->GetMetadataItem(credit_tag) : nullptr;
    return credit != nullptr ? credit : "";
}

void set_raster_credit(const std::string& path, const std::string& credit) {
    const gdal::Session session;
    const GDALDatasetUniquePtr file(
        GDALDataset::Open(path.c_str(), GDAL_OF_RASTER | GDAL_OF_UPDATE, only_geotiff.data()));
    if (file) file->SetMetadataItem(credit_tag, credit.c_str());
}

}  // namespace nascente
