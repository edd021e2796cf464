#include "raster/dem/sampler.h"

#include <algorithm>
#include <cmath>
#include <list>

#include "core/geometry/polyline.h"
#include "raster/dem/bilinear.h"
#include "raster/dem/tile_set.h"
#include "raster/gdal/cell_sizes.h"

namespace nascente {

class ElevationSampler::Blocks {
public:
    Blocks(Mosaic tiles, const std::string& points_crs)
        : mosaic(std::move(tiles)),
          cell(central_cell_size(mosaic.grid())),
          to_mosaic_(points_crs, mosaic.grid().crs_wkt) {}

    ElevationSample sample(Point given) {
        const Point point = to_mosaic_(given);
        const auto home = mosaic.grid().cell_at(point);
        if (!home) return {no_elevation, SampleQuality::outside};
        return bilinear(mosaic.grid().position(point), *home, [&](Cell corner) { return value_of(corner); });
    }

    [[nodiscard]] double cell_size_m() const { return std::min(cell.width_m, cell.height_m); }

    ElevationSample value_of(Cell wanted) {
        if (!mosaic.grid().contains(wanted)) return {no_elevation, SampleQuality::outside};
        const Cell local{wanted.column % side, wanted.row % side};
        const Cell corner{wanted.column - local.column, wanted.row - local.row};
        const auto found = std::ranges::find(recent_, corner, &Block::corner);
        if (found != recent_.end()) {
            recent_.splice(recent_.begin(), recent_, found);
        } else {
            const Window window{corner.column, corner.row, side, side};
            recent_.push_front({corner, mosaic.read(window.intersection(mosaic.grid().whole()))});
            if (recent_.size() > most_blocks) recent_.pop_back();
        }
        const Dem& block = recent_.front().cells;
        return {block.elevation_m[block.grid.index(local)], block.quality[block.grid.index(local)]};
    }

    const Mosaic mosaic;
    const CellSize cell;

private:
    static constexpr int side = 256;
    static constexpr std::size_t most_blocks = 128;  ///< About 50 MB.

    struct Block {
        Cell corner;
        Dem cells;
    };
    CrsTransform to_mosaic_;
    std::list<Block> recent_;
};

ElevationSampler::ElevationSampler(const std::vector<std::string>& paths) {
    const std::vector<Tile> tiles = open_tiles(paths);
    for (Mosaic& mosaic : mosaics_by_fineness(tiles))
        layers_.push_back(std::make_unique<Blocks>(std::move(mosaic), tiles.front().grid().crs_wkt));
}
ElevationSampler::ElevationSampler(ElevationSampler&& other) noexcept = default;
ElevationSampler& ElevationSampler::operator=(ElevationSampler&& other) noexcept = default;
ElevationSampler::~ElevationSampler() = default;

std::string ElevationSampler::crs_wkt() const {
    return layers_.front()->mosaic.grid().crs_wkt;
}

Extent ElevationSampler::extent() const {
    Polyline corners;
    for (const auto& layer : layers_) {
        const Grid& grid = layer->mosaic.grid();
        const Extent own = CrsTransform(grid.crs_wkt, crs_wkt())(grid.extent());
        corners.insert(corners.end(), {{own.west, own.south}, {own.east, own.north}});
    }
    return box_around(corners);
}

double ElevationSampler::cell_size_m() const {
    return layers_.front()->cell_size_m();
}

double ElevationSampler::coarsest_cell_m() const {
    return layers_.back()->cell_size_m();
}

Findings ElevationSampler::findings() const {
    Findings findings;
    for (const auto& layer : layers_) append(findings, layer->mosaic.findings());
    return findings;
}

ElevationSample ElevationSampler::sample(Point point) const {
    ElevationSample none{no_elevation, SampleQuality::outside};
    for (const auto& layer : layers_) {
        const ElevationSample found = layer->sample(point);
        if (!std::isnan(found.elevation_m)) return found;
        if (found.quality == SampleQuality::in_void) none = found;
    }
    return none;
}

double ElevationSampler::fine_elevation_m(Point point) const {
    double elevation_m = no_elevation;
    for (std::size_t i = 0; i + 1 < layers_.size() && std::isnan(elevation_m); ++i)
        elevation_m = layers_[i]->sample(point).elevation_m;
    return elevation_m;
}

std::string srtm_tile_name(Point lon_lat) {
    if (!std::isfinite(lon_lat.x + lon_lat.y)) return "?";
    const auto padded = [](char hemisphere, int degrees, std::size_t digits) {
        const std::string number = std::to_string(std::abs(degrees));
        return hemisphere + std::string(digits - number.size(), '0') + number;
    };
    // A tile is named after its south-west corner.
    const int south = static_cast<int>(std::clamp(std::floor(lon_lat.y), -90.0, 89.0));
    int west = static_cast<int>(std::floor(std::remainder(lon_lat.x, 360.0)));
    if (west == 180) west = -180;
    return padded(south < 0 ? 'S' : 'N', south, 2) + padded(west < 0 ? 'W' : 'E', west, 3);
}

}  // namespace nascente
