#include "plugin/processing/inputs.h"

#include <QDir>
#include <QFileInfo>

#include <qgsprocessingcontext.h>
#include <qgsprocessingutils.h>
#include <qgsproviderregistry.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerfeatureiterator.h>

#include "plugin/editing/places_table.h"
#include "plugin/processing/sublayers.h"
#include "plugin/sheets/terrain/dem_layer.h"
#include "plugin/store/network_size.h"
#include "plugin/store/source_files.h"

namespace nascente {
namespace {

QVariantList items_of(const QVariant& value) {
    const bool is_list =
        value.userType() == QMetaType::QVariantList || value.userType() == QMetaType::QStringList;
    return is_list ? value.toList() : QVariantList{value};
}

/// The layer's name or path in whatever QGIS wraps it in; empty for a layer that is given as an object.
QString source_text(const QVariant& value, QgsProcessingContext& context) {
    QgsProperty property;
    if (value.userType() == qMetaTypeId<QgsProcessingFeatureSourceDefinition>()) {
        property = value.value<QgsProcessingFeatureSourceDefinition>().source;
    } else if (value.userType() == qMetaTypeId<QgsProcessingOutputLayerDefinition>()) {
        property = value.value<QgsProcessingOutputLayerDefinition>().sink;
    } else if (value.userType() == qMetaTypeId<QgsProperty>()) {
        property = value.value<QgsProperty>();
    } else {
        return value.toString();
    }
    return property.valueAsString(context.expressionContext());
}

/// One that is given as an object, or is in the project or a model's store. Nothing is loaded.
QgsMapLayer* open_layer(const QVariant& value, QgsProcessingContext& context,
                        QgsProcessingUtils::LayerHint hint) {
    if (auto* layer = qobject_cast<QgsMapLayer*>(qvariant_cast<QObject*>(value))) return layer;
    return QgsProcessingUtils::mapLayerFromString(source_text(value, context), context, false, hint);
}

QList<compat::GeometryType> shapes_of(const QgsProcessingParameterFeatureSource& parameter) {
    QList<compat::GeometryType> shapes;
    for (const auto& [type, shape] : {std::pair(compat::point_source, compat::point_geometry),
                                      std::pair(compat::line_source, compat::line_geometry),
                                      std::pair(compat::polygon_source, compat::polygon_geometry)}) {
        if (parameter.dataTypes().contains(static_cast<int>(type))) shapes << shape;
    }
    return shapes;
}

}  // namespace

bool DemParameter::checkValueIsAcceptable(const QVariant& value, QgsProcessingContext* /*context*/) const {
    // Whether each is a DEM is told, with the cause, when the run begins.
    return QgsProcessingParameterMultipleLayers::checkValueIsAcceptable(value, nullptr) ||
           (value.userType() == QMetaType::QVariantList && !value.toList().isEmpty());
}

Inputs::Inputs(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values,
               QgsProcessingContext& context, Findings& findings) {
    for (const QgsProcessingParameterDefinition* parameter : algorithm.parameterDefinitions()) {
        if (!values.contains(parameter->name())) continue;
        const QVariant value = values[parameter->name()];
        if (const auto* source = dynamic_cast<const QgsProcessingParameterFeatureSource*>(parameter)) {
            add_layer(*source, value, context, findings);
        } else if (dynamic_cast<const DemParameter*>(parameter) != nullptr) {
            for (const QVariant& item : items_of(value)) add_dem(item, context);
        } else if (parameter->type() == QgsProcessingParameterFile::typeName()) {
            files_.push_back({file_behind(value.toString())});
        }
    }
}

void Inputs::add_dem(const QVariant& value, QgsProcessingContext& context) {
    const QString text = source_text(value, context);
    const QgsMapLayer* layer = open_layer(value, context, QgsProcessingUtils::LayerHint::Raster);
    const QFileInfo file(dem_file(text));
    // A style beside the file may declare its nodata, and only QGIS reads that.
    const bool has_style = file.dir().exists(file.completeBaseName() + ".qml") && text == dem_file(text);
    if (layer == nullptr && (!file.exists() || has_style))
        layer = QgsProcessingUtils::mapLayerFromString(text, context, true,
                                                       QgsProcessingUtils::LayerHint::Raster);
    const QString path = layer != nullptr ? dem_path_of(layer)
                         : file.exists()  ? file.absoluteFilePath() + text.mid(dem_file(text).size())
                                          : text;
    if (layer != nullptr && path.isEmpty())
        throw InputError(
            Finding{.code = "layer_is_no_dem", .texts = {{"layer", layer->name().toStdString()}}});
    dem_paths_ << path;
    for (const QString& part : files_behind(dem_file(path))) files_.push_back({part});
}

void Inputs::add_layer(const QgsProcessingParameterFeatureSource& parameter, QVariant value,
                       QgsProcessingContext& context, Findings& findings) {
    Layer& layer = layers_[parameter.name()];
    layer.shapes = shapes_of(parameter);
    // Such a definition may ask for only some of the rows.
    const bool is_definition = value.userType() == qMetaTypeId<QgsProcessingFeatureSourceDefinition>();
    const auto* given =
        qobject_cast<QgsVectorLayer*>(open_layer(value, context, QgsProcessingUtils::LayerHint::Vector));
    const bool in_project = given != nullptr && given->project() != nullptr;
    if (!in_project && qvariant_cast<QObject*>(value) == nullptr) {
        const QString text =
            with_sublayer(source_text(value, context), parameter.name(), layer.shapes, findings);
        given = qobject_cast<QgsVectorLayer*>(QgsProcessingUtils::mapLayerFromString(
            text, context, true, QgsProcessingUtils::LayerHint::Vector));
        auto definition = value.value<QgsProcessingFeatureSourceDefinition>();
        definition.source = QgsProperty::fromValue(text);
        value = is_definition ? QVariant::fromValue(definition) : QVariant(text);
    }
    const std::unique_ptr<QgsProcessingFeatureSource> source(
        QgsProcessingParameters::parameterAsSource(&parameter, value, context));
    if (given == nullptr || !source) {
        throw InputError(Finding{.code = "layer_unreadable",
                                 .texts = {{"key", parameter.name().toStdString()},
                                           {"source", source_text(value, context).toStdString()}}});
    }
    const QString table = QgsProviderRegistry::instance()
                              ->decodeUri(given->providerType(), given->source())
                              .value("layerName")
                              .toString();
    for (const QString& path : files_behind(*given)) files_.push_back({path, table});
    if (!is_definition) layer.table_file = table_file_of(given);

    layer.count = std::max<std::int64_t>(source->featureCount(), 0);
    // A pipe of no length is "invalid" to GEOS; we name such features ourselves.
    source->setInvalidGeometryCheck(compat::no_geometry_check);
    // A file, or a layer over the limit, would hold up the window.
    if (is_definition || (in_project && !layer.table_file && layer.count <= most_design_items)) {
        layer.copy = copy_layer(*source);
    } else {
        layer.copy = {source->sourceName(), Crs(source->sourceCrs()), {source->wkbType(), source->fields()}};
        layer.unread = std::make_shared<QgsVectorLayerFeatureSource>(given);
    }
}

InputLayer Inputs::layer(const QString& name) const {
    const Layer given = layers_.value(name);
    const bool takes_points = given.shapes.contains(compat::point_geometry);
    if (takes_points && given.table_file) return read_places(*given.table_file, given.copy.name);
    InputLayer layer = given.copy;
    if (given.unread) {
        QgsFeatureIterator features = given.unread->getFeatures();
        for (QgsFeature feature; features.nextFeature(feature);) layer.table.rows.append(feature);
    }
    if (takes_points) place_by_columns(layer);
    append(layer.findings, unusable_shapes(layer, given.shapes));
    return layer;
}

}  // namespace nascente
