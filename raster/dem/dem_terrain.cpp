#include "raster/dem/dem_terrain.h"

#include <algorithm>

namespace nascente {

DemTerrain::DemTerrain(CrsDescription crs, std::vector<std::string> dem_paths,
                       std::shared_ptr<const SurveyedGround> survey)
    : crs_(std::move(crs)), dem_paths_(std::move(dem_paths)), survey_(std::move(survey)), metric_(crs_.wkt) {}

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
    if (!survey_) return sample_dem_alone(point);
    const auto found = survey_->surface.height(survey_->frame.metres(point), [this](Point metres) {
        return sample_dem_alone(survey_->frame.map(metres)).elevation_m;
    });
    return found ? ElevationSample{found->height_m, SampleQuality::measured} : sample_dem_alone(point);
}

bool DemTerrain::is_surveyed(Point point) const {
    // With no DEM, only what is surveyed has a height.
    return survey_ && survey_->surface.height(survey_->frame.metres(point), [](Point) { return NAN; });
}

void DemTerrain::overlay_survey(Dem& relief) const {
    if (!survey_) return;
    const LocalFrame& frame = survey_->frame;
    const CrsTransform to_relief(crs_.wkt, relief.grid.crs_wkt);
    const CrsTransform to_map(relief.grid.crs_wkt, crs_.wkt);
    const Extent& box = survey_->surface.extent();
    const Window window = relief.grid.window_over(
        to_relief(box_around({frame.map({box.west, box.south}), frame.map({box.east, box.north})})));
    const Dem before = relief;
    const auto before_m = [&](Point metres) {
        return sample_dem(before, to_relief(frame.map(metres))).elevation_m;
    };
    for (int row = window.row; row < window.row + window.rows; ++row) {
        for (int column = window.column; column < window.column + window.columns; ++column) {
            const Point centre = frame.metres(to_map(relief.grid.centre({column, row})));
            if (const auto found = survey_->surface.height(centre, before_m))
                relief.elevation_m[relief.grid.index({column, row})] = static_cast<float>(found->height_m);
        }
    }
}

ElevationSample DemTerrain::sample_dem_alone(Point point) const {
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
                if (survey_) return least_step_m;
                return sampler() != nullptr ? std::fmax(sampler()->cell_size_m() / 2, least_step_m) : 1e12;
            },
            crs_.geographic ? 1e-4 : 10};
}

}  // namespace nascente
