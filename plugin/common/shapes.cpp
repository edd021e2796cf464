#include "plugin/common/shapes.h"

#include <qgslinestring.h>

#include "plugin/common/compat.h"

namespace nascente {

QgsGeometry to_geometry(Point point) {
    return QgsGeometry(std::make_unique<QgsPoint>(point.x, point.y));
}

QgsGeometry to_geometry(const Polyline& line) {
    if (line.size() < 2) return {};
    QVector<double> xs(static_cast<int>(line.size()));
    QVector<double> ys(xs.size());
    std::ranges::transform(line, xs.begin(), &Point::x);
    std::ranges::transform(line, ys.begin(), &Point::y);
    return QgsGeometry(std::make_unique<QgsLineString>(xs, ys));
}

std::vector<Polyline> line_parts(const QgsGeometry& geometry) {
    std::vector<Polyline> parts;
    if (geometry.type() != compat::line_geometry) return parts;
    for (auto part = geometry.const_parts_begin(); part != geometry.const_parts_end(); ++part) {
        const auto* curve = dynamic_cast<const QgsCurve*>(*part);
        if (curve == nullptr || curve->numPoints() < 2) continue;
        const std::unique_ptr<QgsLineString> straight(curve->curveToLine());
        Polyline& line = parts.emplace_back();
        for (int i = 0; i < straight->numPoints(); ++i) line.push_back({straight->xAt(i), straight->yAt(i)});
    }
    return parts;
}

std::vector<Point> point_parts(const QgsGeometry& geometry) {
    std::vector<Point> points;
    if (geometry.isEmpty()) return points;
    if (geometry.type() == compat::point_geometry) {
        for (auto vertex = geometry.vertices_begin(); vertex != geometry.vertices_end(); ++vertex) {
            points.push_back({(*vertex).x(), (*vertex).y()});
        }
    } else if (geometry.type() == compat::polygon_geometry) {
        for (const QgsGeometry& part : geometry.asGeometryCollection()) {
            const QgsGeometry inside = part.pointOnSurface();
            points.push_back(to_point(inside.isEmpty() ? part.boundingBox().center() : inside.asPoint()));
        }
    }
    return points;
}

}  // namespace nascente
