#include "raster/dem/dem_terrain.h"

#include <algorithm>

namespace nascente {

DemTerrain::DemTerrain(CrsDescription crs, std::vector<std::string> dem_paths)
    : crs_(std::move(crs)), dem_paths_(std::move(dem_paths)), metric_(crs_.wkt) {}

const ElevationSampler* DemTerrain::sampler() const {
    if (dem_paths_.empty() || crs_.wkt.empty()) return nullptr;
    if (!to_dem_) to_dem_.emplace(crs_.wkt, sampler_.emplace(dem_paths_).crs_wkt());
    return &*sampler_;
}

double DemTerrain::length_m(Point a, Point b) const {
    if (crs_.wkt.empty()) return distance(a, b);
    const double length = metric_.length_m(a, b);
    if (!std::isfinite(length) || (length == 0 && distance(a, b) > 1)) refuse_outside(crs_, a);
    return length;
}

double DemTerrain::plan_length_m(const Polyline& path) const {
    double length = 0;
    for (std::size_t i = 1; i < path.size(); ++i) length += length_m(path[i - 1], path[i]);
    return length;
}

ElevationSample DemTerrain::sample(Point point) const {
    const ElevationSampler* dem = sampler();
    return dem != nullptr ? dem->sample((*to_dem_)(point)) : ElevationSample{NAN, SampleQuality::outside};
}

Findings DemTerrain::findings() const {
    return sampler() != nullptr ? sampler()->findings() : Findings();
}

Terrain DemTerrain::terrain() const {
    // Two samples a cell catch a summit; finer ones on a lidar DEM would measure its noise.
    constexpr double least_step_m = 5;
    return {[this](Point point) { return sample(point).elevation_m; },
            [this](Point a, Point b) { return length_m(a, b); },
            [this] {
                return sampler() != nullptr ? std::fmax(sampler()->cell_size_m() / 2, least_step_m) : 1e12;
            },
            crs_.geographic ? 1e-4 : 10};
}

}  // namespace nascente
