#include "plugin/sheets/terrain/tables.h"

#include "plugin/common/shapes.h"
#include "plugin/common/text.h"

namespace nascente {

Crs crs_of(const Grid& grid) {
    return grid.crs_wkt.empty() ? Crs() : Crs(grid.crs_wkt);
}

Region to_region(const QgsRectangle& rectangle, const Crs& crs) {
    return {{rectangle.xMinimum(), rectangle.yMinimum(), rectangle.xMaximum(), rectangle.yMaximum()},
            crs.wkt()};
}

Table stream_table(const std::vector<Stream>& streams) {
    Table table = make_table(
        compat::WkbType::LineString,
        {{"strahler", QMetaType::Int}, {"catchment_km2"}, {"length_m"}, {"incomplete", QMetaType::Bool}});
    for (const Stream& stream : streams) {
        table.add({stream.strahler_order, stream.catchment_km2, stream.length_m, stream.doubt.any()},
                  to_geometry(stream.line));
    }
    return table;
}

Table contour_table(const std::vector<Contour>& contours, double interval_m) {
    Table table = make_table(compat::WkbType::LineString, {{"elevation_m"}, {"is_index", QMetaType::Bool}});
    for (const Contour& contour : contours) {
        table.add({contour.elevation_m, is_index_contour(contour.elevation_m, interval_m)},
                  to_geometry(contour.line));
    }
    return table;
}

Table catchment_table(const Catchment& catchment) {
    QgsMultiPolygonXY polygons;
    for (const PolygonRings& rings : catchment.polygons) {
        QgsPolygonXY polygon;
        for (const Polyline& ring : rings) polygon << to_geometry(ring).asPolyline();
        polygons << polygon;
    }
    Table table =
        make_table(compat::WkbType::MultiPolygon,
                   {{"area_km2"}, {"incomplete", QMetaType::Bool}, {"outlet_x"}, {"outlet_y"}, {"moved_m"}});
    table.add({catchment.area_km2, catchment.doubt.any(), catchment.outlet.x, catchment.outlet.y,
               catchment.moved_m},
              QgsGeometry::fromMultiPolygonXY(polygons));
    return table;
}

}  // namespace nascente
