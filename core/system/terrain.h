#pragma once

#include <functional>

#include "core/common/point.h"
#include "core/geometry/profile.h"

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
};

/// The ground under a system, in its map coordinates. The defaults suit a plane in metres.
struct Terrain {
    std::function<double(Point)> elevation_m;  ///< NaN where there is none.
    std::function<double(Point, Point)> length_m = [](Point a, Point b) { return distance(a, b); };
    std::function<double()> sample_step_m = [] { return 5.0; };
    double small_step = 10;  ///< About ten metres, in map units.

    [[nodiscard]] LocalFrame frame_at(Point origin) const;
    /// With a point at each vertex. `path` has two or more.
    [[nodiscard]] Profile profile(const Polyline& path) const;
};

/// As elevations and lengths are stored.
inline double to_millimetre(double metres) {
    return std::round(metres * 1000) / 1000;
}

}  // namespace nascente
