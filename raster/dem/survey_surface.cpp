#include "raster/dem/survey_surface.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>

#include <ogr_geometry.h>

#include "core/geometry/polyline.h"

namespace nascente {
namespace {

using VertexPair = std::array<std::size_t, 2>;

double twice_area(Point a, Point b, Point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/// The vertices of each of Delaunay's triangles, or of each of its edges, which points in a line have too.
std::vector<std::vector<std::size_t>> delaunay(const std::vector<SpotHeight>& points, bool edges) {
    OGRMultiPoint sites;
    // Each carries its number as its height.
    for (std::size_t i = 0; i < points.size(); ++i) {
        const OGRPoint site(points[i].position.x, points[i].position.y, static_cast<double>(i));
        sites.addGeometry(&site);
    }
    const std::unique_ptr<OGRGeometry> shapes(sites.DelaunayTriangulation(0, edges ? 1 : 0));
    if (!shapes) throw InputError(Finding{.code = "survey_not_triangulated"});
    std::vector<std::vector<std::size_t>> parts;
    for (const OGRGeometry* shape : *shapes->toGeometryCollection()) {
        const OGRSimpleCurve* line = edges ? shape->toLineString() : shape->toPolygon()->getExteriorRing();
        std::vector<std::size_t>& part = parts.emplace_back();
        for (int i = 0; i < (edges ? 2 : 3); ++i) part.push_back(static_cast<std::size_t>(line->getZ(i)));
        std::ranges::sort(part);
    }
    return parts;
}

}  // namespace

SurveySurface::SurveySurface(std::vector<SpotHeight> points, double reach_m)
    : points_(std::move(points)), reach_m_(reach_m) {
    Polyline places;
    std::vector<Extent> boxes;
    for (const SpotHeight& point : points_) {
        places.push_back(point.position);
        boxes.push_back(box_around(point.position));
    }
    extent_ = box_around(places, 2 * reach_m);
    const BoxIndex point_index(boxes);
    boxes.clear();
    std::map<VertexPair, int> sides;
    for (const std::vector<std::size_t>& corners : delaunay(points_, false)) {
        const Polyline at{places[corners[0]], places[corners[1]], places[corners[2]]};
        // The circle's radius is abc / 4A.
        if (distance(at[0], at[1]) * distance(at[1], at[2]) * distance(at[2], at[0]) >
            2 * std::abs(twice_area(at[0], at[1], at[2])) * reach_m)
            continue;
        triangles_.push_back({corners[0], corners[1], corners[2]});
        boxes.push_back(box_around(at));
        for (const auto& [i, j] : {std::pair(0, 1), {1, 2}, {0, 2}}) ++sides[{corners[i], corners[j]}];
    }
    triangle_index_ = BoxIndex(boxes);
    std::vector<bool> joined(points_.size());
    for (const std::vector<std::size_t>& ends : delaunay(points_, true)) {
        const VertexPair edge{ends[0], ends[1]};
        const Point middle = interpolate(places[edge[0]], places[edge[1]], 0.5);
        const double half_m = distance(middle, places[edge[0]]);
        // Not a chord that passes by a point between its ends.
        if (!sides.contains(edge) &&
            (half_m > reach_m ||
             distance(middle, places[point_index.nearest(middle, 1).front()]) < 0.999 * half_m))
            continue;
        joined[edge[0]] = joined[edge[1]] = true;
        if (sides[edge] < 2) rim_.push_back(edge);
    }
    for (std::size_t i = 0; i < points_.size(); ++i) {
        if (!joined[i]) rim_.push_back({i, i});
    }
    boxes.clear();
    for (const auto& [from, to] : rim_) boxes.push_back(box_around({places[from], places[to]}));
    rim_index_ = BoxIndex(boxes);
}

std::optional<double> SurveySurface::on_triangle_m(Point point) const {
    for (const std::size_t triangle : triangle_index_.touching(box_around(point))) {
        const auto [a, b, c] = triangles_[triangle];
        const double whole = twice_area(points_[a].position, points_[b].position, points_[c].position);
        const double of_a = twice_area(point, points_[b].position, points_[c].position) / whole;
        const double of_b = twice_area(points_[a].position, point, points_[c].position) / whole;
        if (std::min({of_a, of_b, 1 - of_a - of_b}) >= -1e-9)
            return of_a * points_[a].height_m + of_b * points_[b].height_m +
                   (1 - of_a - of_b) * points_[c].height_m;
    }
    return std::nullopt;
}

std::optional<SurveySurface::Height> SurveySurface::height(Point point,
                                                           const std::function<double(Point)>& dem_m) const {
    if (const std::optional<double> height_m = on_triangle_m(point)) return Height{*height_m, true};
    const double radius_m = 2 * reach_m_;
    std::vector<std::pair<double, SpotHeight>> feet;  // Of each edge: its nearest place, by distance.
    for (const std::size_t edge : rim_index_.touching(box_around(point, radius_m))) {
        const SpotHeight& from = points_[rim_[edge][0]];
        const SpotHeight& to = points_[rim_[edge][1]];
        const double length_m = distance(from.position, to.position);
        const double share =
            length_m > 0 ? nearest_on({from.position, to.position}, point).along / length_m : 0;
        const Point foot = interpolate(from.position, to.position, share);
        if (distance(foot, point) < radius_m)
            feet.emplace_back(distance(foot, point),
                              SpotHeight{foot, std::lerp(from.height_m, to.height_m, share)});
    }
    if (feet.empty()) return std::nullopt;
    const auto [nearest_m, nearest] = std::ranges::min(feet, {}, &decltype(feet)::value_type::first);
    const double ground_m = dem_m(point);
    // Shepard's weights, which end at twice the nearest distance, so that the surface has no step.
    const double span_m = std::min(2 * nearest_m, radius_m);
    double rise_m = 0;
    double weights = 0;
    for (const auto& [away_m, foot] : feet) {
        const double error_m = away_m < span_m ? foot.height_m - dem_m(foot.position) : NAN;
        if (std::isnan(error_m)) continue;
        const double weight = std::pow(span_m / away_m - 1, 2);
        rise_m += weight * error_m;
        weights += weight;
    }
    const bool is_on_line = nearest_m <= on_line_m;
    if (weights == 0 || std::isnan(ground_m))
        return is_on_line ? std::optional(Height{nearest.height_m, true}) : std::nullopt;
    return Height{ground_m + rise_m / weights * std::min(2 - nearest_m / reach_m_, 1.0), is_on_line};
}

}  // namespace nascente
