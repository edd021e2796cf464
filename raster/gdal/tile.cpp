#include "raster/gdal/tile.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <map>

#include "raster/gdal/cell_sizes.h"
#include "raster/gdal/crs.h"
#include "raster/gdal/library.h"
#include "raster/gdal/memo.h"

namespace nascente {
namespace {

// Values beyond the deepest trench and the highest summit are nodata that nobody declared.
constexpr double lowest_ground_m = -11000;
constexpr double highest_ground_m = 9000;
constexpr double srtm_void = -32768;
constexpr double esri_void = -9999;

constexpr double foot_m = 0.3048;
constexpr double survey_foot_m = 1200.0 / 3937;

/// Undeclared voids are judged by the whole of such a square, so that no window changes the verdict. It holds
/// a 1" tile.
constexpr int page_side = 4096;

std::optional<double> length_of_unit_m(const std::string& unit) {
    static const std::map<std::string, double> lengths{{"m", 1},
                                                       {"metre", 1},
                                                       {"metres", 1},
                                                       {"meter", 1},
                                                       {"meters", 1},
                                                       {"dm", 0.1},
                                                       {"cm", 0.01},
                                                       {"centimetre", 0.01},
                                                       {"mm", 0.001},
                                                       {"ft", foot_m},
                                                       {"foot", foot_m},
                                                       {"feet", foot_m},
                                                       {"international foot", foot_m},
                                                       {"us survey foot", survey_foot_m},
                                                       {"us survey feet", survey_foot_m},
                                                       {"us-ft", survey_foot_m},
                                                       {"ftus", survey_foot_m},
                                                       {"foot_us", survey_foot_m}};
    const auto found = lengths.find(CPLString(unit).Trim().tolower());
    return found != lengths.end() ? std::optional(found->second) : std::nullopt;
}

/// The declared nodata as the band stores it: a Float32 band rounds it.
double stored_nodata(GDALRasterBand& band) {
    int declared = 0;
    const double nodata = band.GetNoDataValue(&declared);
    if (declared == 0) return srtm_void;
    if (band.GetRasterDataType() != GDT_Float32) return nodata;
    return GDALAdjustValueToDataType(GDT_Float32, nodata, nullptr, nullptr);
}

/// TOPODATA's files name no CRS. No DEM in metres has cells of millimetres beside its origin.
bool is_in_degrees(const std::array<double, 6>& to_map) {
    constexpr double widest_cell = 0.005;
    return std::abs(to_map[0]) <= 181 && std::abs(to_map[3]) <= 91 &&
           std::hypot(to_map[1], to_map[4]) < widest_cell;
}

/// GDAL takes an alpha band for a mask only if it holds bytes or 16 bits without a sign.
GDALRasterBand* mask_of(GDALDataset& dataset) {
    for (GDALRasterBand* band : dataset.GetBands()) {
        if (band->GetColorInterpretation() == GCI_AlphaBand) return band;
    }
    GDALRasterBand& heights = *dataset.GetRasterBand(1);
    return (heights.GetMaskFlags() & GMF_PER_DATASET) != 0 ? heights.GetMaskBand() : nullptr;
}

}  // namespace

Tile::Tile(const DemSource& source, const std::string& raster)
    : source_(source),
      name_(CPLGetFilename(source.file.c_str())),
      stamp_(raster + source.text() + file_stamp(source.file)) {
    const gdal::Session session;
    GDALDataset* dataset =
        GDALDataset::Open(raster.c_str(), GDAL_OF_RASTER | GDAL_OF_READONLY | GDAL_OF_VERBOSE_ERROR);
    if (dataset == nullptr) {
        throw InputError(
            Finding{.code = "dem_unreadable", .texts = {{"file", name_}, {"reason", gdal::last_error()}}});
    }
    dataset_.reset(dataset, [](GDALDataset* open) { GDALClose(GDALDataset::ToHandle(open)); });

    GDALRasterBand* band = dataset->GetRasterCount() > 0 ? dataset->GetRasterBand(1) : nullptr;
    const bool is_picture =
        band != nullptr && (band->GetColorInterpretation() == GCI_RedBand ||
                            (band->GetRasterDataType() == GDT_Byte &&
                             (dataset->GetRasterCount() >= 3 || band->GetColorTable() != nullptr)));
    if (band == nullptr || is_picture) {
        throw InputError(Finding{.code = "dem_not_elevation", .texts = {{"file", name_}}});
    }
    read_georeference();
    read_vertical_unit();
    cell_ = central_cell_size(grid_);
    if (source.shift_m != 0) {
        findings_.push_back({.code = "dem_shifted",
                             .severity = Severity::assumption,
                             .values = {{"shift_m", source.shift_m}},
                             .texts = {{"file", name_}}});
    }
}

Findings Tile::findings() const {
    Findings findings = findings_;
    if (met_.empty()) return findings;
    double cells = 0;
    for (const auto& [page, found] : met_) cells += static_cast<double>(found->count);
    findings.push_back({.code = "dem_undeclared_voids",
                        .severity = Severity::warning,
                        .values = {{"cells", cells}, {"value_m", met_.begin()->second->value_m}},
                        .texts = {{"file", name_}}});
    return findings;
}

void Tile::read_georeference() {
    const bool placed = dataset_->GetGeoTransform(to_map_.data()) == CE_None &&
                        std::ranges::all_of(to_map_, [](double term) { return std::isfinite(term); }) &&
                        GDALInvGeoTransform(to_map_.data(), to_cells_.data());
    const OGRSpatialReference* own = dataset_->GetSpatialRef();
    if (!source_.crs.empty()) {
        crs_wkt_ = crs_to_wkt(source_.crs);
    } else if (own != nullptr && !own->IsEmpty()) {
        crs_wkt_ = gdal::to_wkt(*own);
    } else if (placed && is_in_degrees(to_map_)) {
        crs_wkt_ = crs_to_wkt("EPSG:4326");
        findings_.push_back(
            {.code = "dem_degrees_assumed", .severity = Severity::assumption, .texts = {{"file", name_}}});
    } else {
        throw InputError(Finding{.code = "dem_no_crs", .texts = {{"file", name_}}});
    }
    if (!placed) throw InputError(Finding{.code = "dem_not_georeferenced", .texts = {{"file", name_}}});
    OGRSpatialReference horizontal = gdal::parse_crs(crs_wkt_);
    if (horizontal.IsCompound()) horizontal.StripVertical();
    if (horizontal.GetAxesCount() > 2) horizontal.DemoteTo2D(nullptr);

    const auto [x, x_by_column, x_by_row, y, y_by_column, y_by_row] = to_map_;
    const Window cells = whole();
    const Point across{x_by_column * cells.columns, y_by_column * cells.columns};
    const Point down{x_by_row * cells.rows, y_by_row * cells.rows};
    grid_.west = x + std::min(across.x, 0.0) + std::min(down.x, 0.0);
    grid_.north = y + std::max(across.y, 0.0) + std::max(down.y, 0.0);
    grid_.cell_width = std::hypot(x_by_column, y_by_column);
    grid_.cell_height = std::hypot(x_by_row, y_by_row);
    grid_.columns = static_cast<int>(std::lround((std::abs(across.x) + std::abs(down.x)) / grid_.cell_width));
    grid_.rows = static_cast<int>(std::lround((std::abs(across.y) + std::abs(down.y)) / grid_.cell_height));
    grid_.crs_wkt = gdal::to_wkt(horizontal);

    // Metres that were labelled as degrees. A global grid's outer half cell may pass the pole.
    constexpr double beyond_any_latitude = 101;
    const Extent extent = grid_.extent();
    if (horizontal.IsGeographic() && std::max(extent.north, -extent.south) > beyond_any_latitude) {
        throw InputError(Finding{.code = "dem_wrong_crs", .texts = {{"file", name_}}});
    }
}

void Tile::read_vertical_unit() {
    const OGRSpatialReference crs = gdal::parse_crs(crs_wkt_);
    const std::string unit = dataset_->GetRasterBand(1)->GetUnitType();
    if (const auto length_m = length_of_unit_m(unit)) {
        metres_per_value_ = *length_m;
    } else if (crs.IsCompound()) {
        metres_per_value_ = crs.GetTargetLinearUnits("VERT_CS");
    } else if (!unit.empty() || (!crs.IsGeographic() && crs.GetLinearUnits() != 1)) {
        findings_.push_back(
            {.code = "dem_metres_assumed", .severity = Severity::assumption, .texts = {{"file", name_}}});
    }
}

bool Tile::is_north_up() const {
    return to_map_[1] > 0 && to_map_[2] == 0 && to_map_[4] == 0 && to_map_[5] < 0;
}

Window Tile::whole() const {
    return {0, 0, dataset_->GetRasterXSize(), dataset_->GetRasterYSize()};
}

Point Tile::position(Point point) const {
    return {to_cells_[0] + to_cells_[1] * point.x + to_cells_[2] * point.y,
            to_cells_[3] + to_cells_[4] * point.x + to_cells_[5] * point.y};
}

std::vector<float> Tile::read(const Window& window) const {
    std::vector<float> heights_m = read_stored(window);
    if (may_hold_false_ground(heights_m, window.columns, cell_.height_m))
        clear_false_ground(window, heights_m);
    if (source_.shift_m != 0) {
        for (float& height_m : heights_m) height_m += static_cast<float>(source_.shift_m);
    }
    return heights_m;
}

std::shared_ptr<const FalseGround> Tile::false_ground_in(const Window& page) const {
    static Memo<std::shared_ptr<const FalseGround>> known;
    return known.get(stamp_ + ' ' + std::to_string(page.column) + ' ' + std::to_string(page.row), [&] {
        constexpr int rows_at_once = 256;
        std::vector<float> heights_m;
        heights_m.reserve(static_cast<std::size_t>(page.columns) * page.rows);
        for (int row = page.row; row < page.row + page.rows; row += rows_at_once) {
            const std::vector<float> strip =
                read_stored(Window{page.column, row, page.columns, rows_at_once}.intersection(page));
            heights_m.insert(heights_m.end(), strip.begin(), strip.end());
            release_cache();
        }
        return std::make_shared<const FalseGround>(
            find_false_ground(heights_m, page.columns, cell_.height_m));
    });
}

void Tile::clear_false_ground(const Window& window, std::vector<float>& heights_m) const {
    for (int top = window.row / page_side * page_side; top < window.row + window.rows; top += page_side) {
        for (int left = window.column / page_side * page_side; left < window.column + window.columns;
             left += page_side) {
            const Window page = Window{left, top, page_side, page_side}.intersection(whole());
            const std::shared_ptr<const FalseGround> found = false_ground_in(page);
            if (found->count == 0) continue;
            const Window part = window.intersection(page);
            bool is_met = false;
            for (int row = part.row; row < part.row + part.rows; ++row) {
                for (int column = part.column; column < part.column + part.columns; ++column) {
                    if (!found->cells[static_cast<std::size_t>(row - top) * page.columns + column - left])
                        continue;
                    heights_m[static_cast<std::size_t>(row - window.row) * window.columns + column -
                              window.column] = NAN;
                    is_met = true;
                }
            }
            if (is_met) met_[{left, top}] = found;
        }
    }
}

std::vector<float> Tile::read_stored(const Window& window) const {
    const gdal::Session session;
    const auto fetch = [&](GDALRasterBand& from, void* into, GDALDataType type) {
        if (from.RasterIO(GF_Read, window.column, window.row, window.columns, window.rows, into,
                          window.columns, window.rows, type, 0, 0, nullptr) != CE_None) {
            throw InputError(
                Finding{.code = "dem_damaged", .texts = {{"file", name_}, {"reason", gdal::last_error()}}});
        }
    };
    GDALRasterBand& band = *dataset_->GetRasterBand(1);
    std::vector<double> stored(static_cast<std::size_t>(window.columns) * window.rows);
    fetch(band, stored.data(), GDT_Float64);

    constexpr float no_value = std::numeric_limits<float>::quiet_NaN();
    const double nodata = source_.file_nodata ? stored_nodata(band) : srtm_void;
    const double scale = band.GetScale() * metres_per_value_;
    const double offset_m = band.GetOffset() * metres_per_value_;
    std::vector<float> elevations_m(stored.size());
    std::ranges::transform(stored, elevations_m.begin(), [&](double value) {
        const double elevation_m = value * scale + offset_m;
        const bool valid = value != nodata && value != srtm_void && value != esri_void &&
                           elevation_m > lowest_ground_m && elevation_m < highest_ground_m;
        return valid ? static_cast<float>(elevation_m) : no_value;
    });

    for (const auto& [least, most] : source_.nodata) {
        // What the user typed has more digits than a Float32 band keeps.
        const auto as_stored = [](double value) {
            return GDALAdjustValueToDataType(GDT_Float32, value, nullptr, nullptr);
        };
        const double from = std::min(least, as_stored(least));
        const double to = std::max(most, as_stored(most));
        for (std::size_t i = 0; i < stored.size(); ++i) {
            if (stored[i] >= from && stored[i] <= to) elevations_m[i] = no_value;
        }
    }
    if (GDALRasterBand* mask_band = mask_of(*dataset_)) {
        std::vector<std::uint8_t> mask(stored.size());
        fetch(*mask_band, mask.data(), GDT_Byte);
        for (std::size_t i = 0; i < mask.size(); ++i) {
            if (mask[i] == 0) elevations_m[i] = no_value;
        }
    }
    return elevations_m;
}

void Tile::release_cache() const {
    dataset_->GetRasterBand(1)->FlushCache();
}

}  // namespace nascente
