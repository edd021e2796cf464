#pragma once

#include "core/system/terrain.h"
#include "raster/dem/sampler.h"
#include "raster/gdal/crs.h"

namespace nascente {

/// The ellipsoid and the DEM under a map. The DEM is opened when it is first needed. One thread at a time may
/// use it.
class DemTerrain {
public:
    /// With no CRS, lengths are in map units and there are no elevations.
    DemTerrain(CrsDescription crs, std::vector<std::string> dem_paths);

    /// Valid while this is. Its lengths throw InputError for a point that is not on the Earth.
    [[nodiscard]] Terrain terrain() const;
    [[nodiscard]] ElevationSample sample(Point point) const;
    [[nodiscard]] double plan_length_m(const Polyline& path) const;
    /// What was assumed about the DEM, and what was found wrong with it where it has been sampled.
    [[nodiscard]] Findings findings() const;

private:
    [[nodiscard]] const ElevationSampler* sampler() const;
    [[nodiscard]] double length_m(Point a, Point b) const;

    CrsDescription crs_;
    std::vector<std::string> dem_paths_;
    GroundMetric metric_;
    mutable std::optional<ElevationSampler> sampler_;
    mutable std::optional<CrsTransform> to_dem_;
};

}  // namespace nascente
