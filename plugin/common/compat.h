#pragma once

// Every difference between the supported versions of QGIS and Qt.

#include <QVariant>

#include <qgsconfig.h>
#include <qgsfield.h>
#include <qgslayoutrendercontext.h>
#include <qgslegendstyle.h>
#include <qgsprocessingalgorithm.h>
#include <qgsprocessingparameters.h>
#include <qgsunittypes.h>
#include <qgswkbtypes.h>

#if _QGIS_VERSION_INT >= 33000
#define NASCENTE_SINCE_3_30(now, before) now
#else
#define NASCENTE_SINCE_3_30(now, before) before
#endif
#if _QGIS_VERSION_INT >= 33600
#define NASCENTE_SINCE_3_36(now, before) now
#else
#define NASCENTE_SINCE_3_36(now, before) before
#endif

namespace nascente::compat {

using WkbType = NASCENTE_SINCE_3_30(Qgis::WkbType, QgsWkbTypes::Type);
using GeometryType = NASCENTE_SINCE_3_30(Qgis::GeometryType, QgsWkbTypes::GeometryType);
inline constexpr auto point_geometry = GeometryType::NASCENTE_SINCE_3_30(Point, PointGeometry);
inline constexpr auto line_geometry = GeometryType::NASCENTE_SINCE_3_30(Line, LineGeometry);
inline constexpr auto polygon_geometry = GeometryType::NASCENTE_SINCE_3_30(Polygon, PolygonGeometry);
inline constexpr auto no_geometry = GeometryType::NASCENTE_SINCE_3_30(Null, NullGeometry);

using SourceType = NASCENTE_SINCE_3_36(Qgis::ProcessingSourceType, QgsProcessing::SourceType);
inline constexpr auto raster_source = SourceType::NASCENTE_SINCE_3_36(Raster, TypeRaster);
inline constexpr auto point_source = SourceType::NASCENTE_SINCE_3_36(VectorPoint, TypeVectorPoint);
inline constexpr auto line_source = SourceType::NASCENTE_SINCE_3_36(VectorLine, TypeVectorLine);
inline constexpr auto polygon_source = SourceType::NASCENTE_SINCE_3_36(VectorPolygon, TypeVectorPolygon);
inline constexpr auto table_source = SourceType::NASCENTE_SINCE_3_36(Vector, TypeVector);

using NumberType = NASCENTE_SINCE_3_36(Qgis::ProcessingNumberParameterType,
                                       QgsProcessingParameterNumber::Type);
using FileBehavior = NASCENTE_SINCE_3_36(Qgis::ProcessingFileParameterBehavior,
                                         QgsProcessingParameterFile::Behavior);
inline constexpr auto advanced_parameter = NASCENTE_SINCE_3_36(
    Qgis::ProcessingParameterFlag::Advanced, QgsProcessingParameterDefinition::FlagAdvanced);
inline constexpr auto no_geometry_check =
    NASCENTE_SINCE_3_36(Qgis::InvalidGeometryCheck::NoCheck, QgsFeatureRequest::GeometryNoCheck);

#if _QGIS_VERSION_INT >= 33800
inline constexpr auto provider_field = Qgis::FieldOrigin::Provider;
inline constexpr auto edited_field = Qgis::FieldOrigin::Edit;
#else
inline constexpr auto provider_field = QgsFields::OriginProvider;
inline constexpr auto edited_field = QgsFields::OriginEdit;
#endif

#if _QGIS_VERSION_INT >= 34200
inline constexpr auto hidden_legend_title = Qgis::LegendComponent::Hidden;
#else
inline constexpr auto hidden_legend_title = QgsLegendStyle::Hidden;
#endif
inline constexpr auto text_as_text = Qgis::TextRenderFormat::AlwaysText;

inline void force_vectors(QgsLayoutRenderContext& context) {
#if _QGIS_VERSION_INT >= 34400
    context.setRasterizedRenderingPolicy(Qgis::RasterizedRenderingPolicy::ForceVector);
#else
    context.setFlag(QgsLayoutRenderContext::FlagForceVectorOutput);
    context.setFlag(QgsLayoutRenderContext::FlagUseAdvancedEffects, false);
#endif
}

inline QString wkt(const QgsCoordinateReferenceSystem& crs) {
    return crs.toWkt(
        NASCENTE_SINCE_3_36(Qgis::CrsWktVariant::Preferred, QgsCoordinateReferenceSystem::WKT_PREFERRED));
}

inline QgsField field(const QString& name, QMetaType::Type type) {
#if _QGIS_VERSION_INT >= 33800
    return QgsField(name, type);
#else
    return QgsField(name, static_cast<QVariant::Type>(type));
#endif
}

inline QMetaType::Type type_of(const QgsField& field) {
    return static_cast<QMetaType::Type>(field.type());
}

/// Qt 6 no longer takes a variant that holds a null string for null.
inline bool is_null(const QVariant& value) {
    return value.isNull() || (value.userType() == QMetaType::QString && value.toString().isNull());
}

}  // namespace nascente::compat
