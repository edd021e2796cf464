#include <QFileInfo>

#include <ogrsf_frmts.h>

#include "plugin/common/main_thread.h"
#include "plugin/processing/algorithm.h"
#include "plugin/session/session.h"
#include "plugin/store/file_swap.h"

namespace nascente {
namespace {

/// QGIS writes a sink's last rows as it closes the file, and tells nobody if that fails.
void require_rows(const QString& source, std::int64_t count, const QString& path) {
    // Other formats may leave rows out, or cannot be read back.
    static const QStringList checked{"gpkg", "csv", "geojson", "xlsx", "ods"};
    if (!checked.contains(QFileInfo(path).suffix(), Qt::CaseInsensitive)) return;
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const GDALDatasetUniquePtr file(
        GDALDataset::Open(qUtf8Printable(source.section('|', 0, 0)), GDAL_OF_VECTOR));
    std::int64_t found = 0;
    while (file && OGRFeatureUniquePtr(file->GetNextFeature(nullptr, nullptr, nullptr, nullptr))) ++found;
    if (found < count)
        throw InputError(Finding{.code = code::file_cut_short, .texts = {{"file", path.toStdString()}}});
}

/// Not a layer in memory or in a database, nor one to be added to a file.
bool is_whole_file(const QString& path, const QgsProcessingOutputLayerDefinition& output) {
    if (output.sink.staticValue() == QgsProcessing::TEMPORARY_OUTPUT || output.useRemapping() ||
        output.createOptions.contains("layerName") || path.contains('|') || path.startsWith("/vsi"))
        return false;
    const QFileInfo file(path);
    return file.exists() ? file.isFile() : file.isAbsolute();
}

/// In the desktop a sink's layer may join the project, and so its CRS must be the main thread's.
QgsCoordinateReferenceSystem crs_for_sink(const Crs& crs, const Progress& progress) {
    if (Session::current() == nullptr) return crs.to_qgis_without_desktop();
    QgsCoordinateReferenceSystem made;
    on_main_thread(progress.part(1, 1), [&] { made = crs.to_qgis(); });
    return made;
}

}  // namespace

QVariant Algorithm::write_table(const Call& call, const char* name, const Table& table,
                                const Crs& crs) const {
    const auto fill = [&](const QVariantMap& parameters) -> QVariant {
        QString destination;
        const std::unique_ptr<QgsFeatureSink> sink(parameterAsSink(parameters, name, call.context,
                                                                   destination, table.fields, table.geometry,
                                                                   crs_for_sink(crs, call.progress)));
        if (!sink) return {};
        QgsFeatureList rows = table.rows;
        if (!sink->addFeatures(rows, QgsFeatureSink::FastInsert) || !sink->flushBuffer())
            throw QgsProcessingException(writeFeatureError(sink.get(), call.parameters, name));
        return destination;
    };
    const QString path = output_path(call, name);
    const QVariant given = call.parameters.value(name);
    auto definition = given.userType() == qMetaTypeId<QgsProcessingOutputLayerDefinition>()
                          ? given.value<QgsProcessingOutputLayerDefinition>()
                          : QgsProcessingOutputLayerDefinition(given.toString());
    if (!is_whole_file(path, definition)) return fill(call.parameters);

    QString destination;
    replace_file(path, [&](const QString& draft) {
        QVariantMap parameters = call.parameters;
        definition.sink = QgsProperty::fromValue(draft);
        parameters[name] = QVariant::fromValue(definition);
        try {
            destination = fill(parameters).toString();
        } catch (const QgsProcessingException& error) {
            throw InputError(
                Finding{.code = code::file_unwritable,
                        .texts = {{"file", draft.toStdString()}, {"cause", error.what().toStdString()}}});
        }
        require_rows(destination, table.rows.size(), path);
        auto to_load = call.context.layersToLoadOnCompletion();
        const QString drafted = destination;
        destination.replace(draft, path);
        if (to_load.contains(drafted)) to_load.insert(destination, to_load.take(drafted));
        call.context.setLayersToLoadOnCompletion(to_load);
    });
    return destination;
}

}  // namespace nascente
