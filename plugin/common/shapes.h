#pragma once

#include <vector>

#include <qgsgeometry.h>

#include "core/common/point.h"

// Between QGIS's geometry and the core's.
namespace nascente {

inline Point to_point(const QgsPointXY& point) {
    return {point.x(), point.y()};
}
inline QgsPointXY to_qgs(Point point) {
    return {point.x, point.y};
}

QgsGeometry to_geometry(Point point);
/// Null for fewer than two points.
QgsGeometry to_geometry(const Polyline& line);

/// Each part of a line, in plan, with curves cut into segments. None for any other geometry.
std::vector<Polyline> line_parts(const QgsGeometry& geometry);
/// Each part of a point, or a point inside each polygon. None for an empty geometry.
std::vector<Point> point_parts(const QgsGeometry& geometry);

}  // namespace nascente
