#include "plugin/common/crs.h"

#include <QDomDocument>

#include <qgsreadwritecontext.h>

#include "core/common/finding.h"
#include "plugin/common/compat.h"
#include "plugin/common/main_thread.h"
#include "plugin/common/text.h"

namespace nascente {

Crs::Crs(const QgsCoordinateReferenceSystem& crs) {
    if (!crs.isValid()) return;
    // The code outlasts the PROJ object, which another plugin's thread may have taken with it.
    const bool listed = crs.authid().startsWith("EPSG:") || crs.authid().startsWith("ESRI:");
    about_ = describe_crs((listed ? crs.authid() : compat::wkt(crs)).toStdString());
}

QString Crs::name() const {
    return qt(about_.title());
}

QgsCoordinateReferenceSystem Crs::to_qgis() const {
    if (!is_main_thread()) throw std::logic_error("a CRS for QGIS was asked for on a worker thread");
    return to_qgis_without_desktop();
}

QgsCoordinateReferenceSystem Crs::to_qgis_without_desktop() const {
    if (!is_valid()) return {};
    const QgsCoordinateReferenceSystem listed(qt(about_.code));
    return listed.isValid() ? listed : QgsCoordinateReferenceSystem::fromWkt(qt(about_.wkt));
}

bool Crs::operator==(const Crs& other) const {
    if (definition() == other.definition()) return true;
    return is_valid() && other.is_valid() && (about_.code.empty() || other.about_.code.empty()) &&
           is_same_crs(wkt(), other.wkt());
}

std::optional<QgsGeometry> Reprojection::operator()(QgsGeometry shape) const {
    if (is_identity() || shape.isEmpty()) return shape;
    bool placed = true;
    shape.transformVertices([&](QgsPoint vertex) {
        const Point moved = (*this)(Point{vertex.x(), vertex.y()});
        placed = placed && std::isfinite(moved.x + moved.y);
        vertex.setX(moved.x);
        vertex.setY(moved.y);
        return vertex;
    });
    return placed ? std::optional(shape) : std::nullopt;
}

Crs metric_crs(const Crs& crs, Point place) {
    if (!crs.is_valid()) return crs;
    if (crs.is_in_metres()) {
        const GroundMetric metric(crs.wkt());
        // A UTM zone is true within 0.1%; this lets it be used a little beyond its edge.
        constexpr double scale_error = 0.002;
        const auto is_true = [&](double dx, double dy) {
            return std::abs(metric.length_m(place, {place.x + dx, place.y + dy}) - 1) < scale_error;
        };
        if (is_true(1, 0) && is_true(0, 1)) return crs;
    }
    const Point lon_lat = Reprojection(crs, Crs::wgs_84())(place);
    if (!(std::abs(lon_lat.x) <= 360 && std::abs(lon_lat.y) <= 90)) refuse_outside(crs.about(), place);
    const int zone = std::clamp(static_cast<int>((lon_lat.x + 180) / 6) + 1, 1, 60);
    return Crs(utm_code(crs.wkt(), zone, lon_lat.y >= 0));
}

std::vector<ChosenOperation> operations_of(const QgsCoordinateTransformContext& context) {
    // The context's own list names a CRS only by its code, and a user's own has none that GDAL knows.
    QDomDocument document;
    QDomElement root = document.createElement("project");
    document.appendChild(root);
    context.writeXml(root, QgsReadWriteContext());
    std::vector<ChosenOperation> operations;
    const QDomNodeList pairs = root.elementsByTagName("srcDest");
    for (int i = 0; i < pairs.size(); ++i) {
        const QDomElement pair = pairs.at(i).toElement();
        const auto definition = [&](const char* end) {
            const QDomElement crs = pair.firstChildElement(end).firstChildElement("spatialrefsys");
            const QString wkt = crs.firstChildElement("wkt").text();
            return (wkt.isEmpty() ? crs.firstChildElement("authid").text() : wkt).toStdString();
        };
        if (const QString pipeline = pair.attribute("coordinateOp"); !pipeline.isEmpty())
            operations.push_back({definition("src"), definition("dest"), pipeline.toStdString()});
    }
    return operations;
}

}  // namespace nascente
