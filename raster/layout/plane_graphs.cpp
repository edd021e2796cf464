#include "raster/layout/plane_graphs.h"

#include <algorithm>
#include <map>

#include <ogr_geometry.h>

#include "core/common/finding.h"

namespace nascente {
namespace {

std::vector<Polyline> lines_of(const OGRGeometry* geometry) {
    std::vector<Polyline> lines;
    const auto add = [&](const OGRGeometry* part) {
        if (wkbFlatten(part->getGeometryType()) != wkbLineString) return;
        Polyline& line = lines.emplace_back();
        for (const OGRPoint& point : *part->toLineString()) line.push_back({point.getX(), point.getY()});
    };
    if (geometry == nullptr)
        throw InputError(Finding{.code = "roads_unusable", .texts = {{"cause", CPLGetLastErrorMsg()}}});
    if (OGR_GT_IsSubClassOf(geometry->getGeometryType(), wkbGeometryCollection) == 0) {
        add(geometry);
    } else {
        for (const OGRGeometry* part : *geometry->toGeometryCollection()) add(part);
    }
    return lines;
}

}  // namespace

std::vector<Polyline> noded_roads(const std::vector<Polyline>& roads, const Extent& area) {
    const auto inside = [&](Point a, Point b) {
        return std::max(a.x, b.x) >= area.west && std::min(a.x, b.x) <= area.east &&
               std::max(a.y, b.y) >= area.south && std::min(a.y, b.y) <= area.north;
    };
    OGRMultiLineString all;
    for (const Polyline& road : roads) {
        OGRLineString stretch;
        for (std::size_t i = 1; i <= road.size(); ++i) {
            if (i < road.size() && inside(road[i - 1], road[i])) {
                if (stretch.IsEmpty() != 0) stretch.addPoint(road[i - 1].x, road[i - 1].y);
                stretch.addPoint(road[i].x, road[i].y);
            } else {
                if (stretch.get_Length() > 0) all.addGeometry(&stretch);
                stretch.empty();
            }
        }
    }
    if (all.IsEmpty() != 0) return {};
    constexpr double slight_m = 0.7;
    const OGRGeometryUniquePtr noded(all.Union(all.getGeometryRef(0)));
    return lines_of(OGRGeometryUniquePtr(noded ? noded->Simplify(slight_m) : nullptr).get());
}

std::vector<std::pair<std::size_t, std::size_t>> delaunay_edges(const Polyline& points) {
    OGRMultiPoint all;
    std::map<std::pair<double, double>, std::size_t> numbers;
    for (std::size_t i = 0; i < points.size(); ++i) {
        all.addGeometryDirectly(new OGRPoint(points[i].x, points[i].y));
        numbers.emplace(std::pair(points[i].x, points[i].y), i);
    }
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    for (const Polyline& edge : lines_of(OGRGeometryUniquePtr(all.DelaunayTriangulation(0, TRUE)).get()))
        edges.emplace_back(numbers.at({edge.front().x, edge.front().y}),
                           numbers.at({edge.back().x, edge.back().y}));
    return edges;
}

}  // namespace nascente
