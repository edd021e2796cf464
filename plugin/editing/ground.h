#pragma once

#include <optional>

#include "plugin/store/design.h"
#include "raster/dem/sampler.h"

namespace nascente {

/// Metres east and north near one place, for snapping and searching in a CRS of any unit.
struct LocalFrame {
    Point origin;
    double east_m = 1;  ///< Per map unit.
    double north_m = 1;

    [[nodiscard]] Point metres(Point map) const {
        return {(map.x - origin.x) * east_m, (map.y - origin.y) * north_m};
    }
    [[nodiscard]] Point map(Point metres) const {
        return {origin.x + metres.x / east_m, origin.y + metres.y / north_m};
    }
    [[nodiscard]] Polyline metres(Polyline line) const;
    [[nodiscard]] Polyline map(Polyline line) const;
};

/// The ellipsoid and the DEM under a design. The DEM is opened when it is first needed. One thread
/// at a time may use it.
class Ground {
public:
    explicit Ground(const Design& design);

    /// Whether it was made for this CRS and DEM.
    [[nodiscard]] bool suits(const Design& design) const;

    /// Around the design's first node or pipe.
    [[nodiscard]] LocalFrame frame(const Design& design) const;
    /// On the ellipsoid; in map units if there is no CRS.
    [[nodiscard]] double plan_length_m(const Polyline& path) const;
    [[nodiscard]] ElevationSample sample(Point point) const;

    /// What was assumed about the DEM, and what was found wrong with it where it has been sampled.
    [[nodiscard]] Findings findings() const;

    /// Takes the node's elevation from the DEM, unless it is surveyed.
    void set_elevation(NodeRecord& node) const;
    /// Takes a pipe's profile from the DEM, and its length unless that was entered.
    void measure(LinkRecord& link, double from_elevation_m, double to_elevation_m) const;

private:
    [[nodiscard]] const ElevationSampler* sampler() const;
    [[nodiscard]] double plan_length_m(Point a, Point b) const;

    Crs crs_;
    QStringList dem_paths_;
    GroundMetric metric_;
    mutable std::optional<ElevationSampler> sampler_;
    mutable std::optional<CrsTransform> to_dem_;
};

/// Forms show every digit that is stored.
inline double to_millimetre(double metres) {
    return std::round(metres * 1000) / 1000;
}

}  // namespace nascente
