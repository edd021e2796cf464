#pragma once

#include <array>
#include <functional>
#include <optional>

#include "core/common/finding.h"
#include "core/geometry/box_index.h"

namespace nascente {

struct SpotHeight {
    Point position;
    double height_m = 0;
};

/// The ground between surveyed points, on a plane in metres.
///
/// It is the points' alpha shape (Edelsbrunner, Kirkpatrick and Seidel, 1983): the Delaunay triangles whose
/// circles are no wider than the reach, and the short edges between neighbours, which is all that a survey
/// along a road has. Heights on those are the survey's alone. Beside them the DEM gives the slope, and is
/// raised or lowered to meet them: wholly within the reach, and less and less up to twice that.
/// Several threads may use one.
class SurveySurface {
public:
    /// Of two points at one place, either may be taken.
    SurveySurface(std::vector<SpotHeight> points, double reach_m);

    struct Height {
        double height_m = 0;
        bool surveyed = false;  ///< On a triangle, or within `on_line_m` of an edge or a point.
    };
    static constexpr double on_line_m = 5;

    /// Empty where the DEM stands. `dem_m` gives NaN where it has no ground.
    [[nodiscard]] std::optional<Height> height(Point point, const std::function<double(Point)>& dem_m) const;
    /// Of all that it changes.
    [[nodiscard]] const Extent& extent() const { return extent_; }

private:
    [[nodiscard]] std::optional<double> on_triangle_m(Point point) const;

    std::vector<SpotHeight> points_;
    double reach_m_;
    Extent extent_;
    std::vector<std::array<std::size_t, 3>> triangles_;
    std::vector<std::array<std::size_t, 2>> rim_;  ///< Edges with no triangle on a side, and lone points.
    BoxIndex triangle_index_;
    BoxIndex rim_index_;
};

}  // namespace nascente
