#pragma once

#include "core/system/terrain.h"
#include "raster/dem/dem.h"
#include "raster/dem/sampler.h"
#include "raster/dem/survey_surface.h"
#include "raster/gdal/crs.h"

namespace nascente {

/// A survey in a map's coordinates.
struct SurveyedGround {
    LocalFrame frame;
    SurveySurface surface;  ///< In the frame's metres.
};

/// The ellipsoid and the DEM under a map, with the survey that takes its place where there is one. The DEM is
/// opened when it is first needed. One thread at a time may use it.
class DemTerrain {
public:
    /// With no CRS, lengths are in map units and there are no elevations.
    DemTerrain(CrsDescription crs, std::vector<std::string> dem_paths,
               std::shared_ptr<const SurveyedGround> survey = {});

    /// Valid while this is. Its lengths throw InputError for a point that is not on the Earth.
    [[nodiscard]] Terrain terrain() const;
    [[nodiscard]] ElevationSample sample(Point point) const;
    /// Without the survey.
    [[nodiscard]] ElevationSample sample_dem_alone(Point point) const;
    [[nodiscard]] bool is_surveyed(Point point) const;
    /// Puts the survey into a copy of the DEM that is to be drawn.
    void overlay_survey(Dem& relief) const;
    [[nodiscard]] double plan_length_m(const Polyline& path) const;
    /// What was assumed about the DEM, and what was found wrong with it where it has been sampled.
    [[nodiscard]] Findings findings() const;

private:
    [[nodiscard]] const ElevationSampler* sampler() const;
    [[nodiscard]] double length_m(Point a, Point b) const;

    CrsDescription crs_;
    std::vector<std::string> dem_paths_;
    std::shared_ptr<const SurveyedGround> survey_;
    GroundMetric metric_;
    mutable std::optional<ElevationSampler> sampler_;
    mutable std::optional<CrsTransform> to_dem_;
};

}  // namespace nascente
