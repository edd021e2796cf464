#include "plugin/processing/overwrites.h"

#include <QFileInfo>

#include <qgsdatasourceuri.h>
#include <qgsvectorfilewriter.h>

#include <ogrsf_frmts.h>

#include "plugin/store/file_swap.h"
#include "plugin/store/source_files.h"

namespace nascente {
namespace {

bool file_has_table(const Inputs::File& file) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(qUtf8Printable(file.path), GDAL_OF_VECTOR));
    return dataset && dataset->GetLayerByName(qUtf8Printable(file.table)) != nullptr;
}

void require_unread(const Inputs::File& output, const std::vector<Inputs::File>& inputs) {
    for (const Inputs::File& input : inputs) {
        if (!is_same_file(input.path, output.path)) continue;
        const bool spared =
            !output.table.isEmpty() &&
            (input.table.isEmpty() ? !file_has_table(output)
                                   : input.table.compare(output.table, Qt::CaseInsensitive) != 0);
        if (!spared)
            throw InputError(
                Finding{.code = "output_is_input", .texts = {{"file", output.path.toStdString()}}});
    }
}

}  // namespace

void require_not_input(const QString& path, const std::vector<Inputs::File>& inputs) {
    require_unread({file_behind(path)}, inputs);
}

void require_separate_outputs(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values,
                              QgsProcessingContext& context, const std::vector<Inputs::File>& inputs) {
    QMap<QString, QString> written;  // The parameter, by its file and table.
    for (const QgsProcessingParameterDefinition* parameter : algorithm.destinationParameterDefinitions()) {
        if (!values.contains(parameter->name())) continue;
        const QString destination =
            QgsProcessingParameters::parameterAsFileOutput(parameter, values, context);
        if (destination.isEmpty() || destination.startsWith("memory:") ||
            parameter->type() == QgsProcessingParameterFolderDestination::typeName())
            continue;
        const Inputs::File output{
            file_behind(destination.startsWith("ogr:") && !destination.contains("dbname=")
                            ? destination.mid(4)
                            : destination),
            destination.contains("dbname=") ? QgsDataSourceUri(destination.section(':', 1)).table()
                                            : QString()};
        require_unread(output, inputs);
        // QGIS gives a layer's file an ending of its own, unless it knows the one that it has.
        const auto* sink = dynamic_cast<const QgsProcessingParameterFeatureSink*>(parameter);
        if (sink != nullptr &&
            QgsVectorFileWriter::driverForExtension(QFileInfo(output.path).suffix()).isEmpty())
            require_unread({output.path + '.' + sink->defaultFileExtension()}, inputs);
        const QFileInfo file(output.path);
        if (file.exists() && !file.isFile()) continue;
        const QString table = values[parameter->name()]
                                  .value<QgsProcessingOutputLayerDefinition>()
                                  .createOptions.value("layerName")
                                  .toString();
        const QString place =
            (file.exists() ? file.canonicalFilePath() : file.absoluteFilePath()) + '|' + output.table + table;
        if (written.contains(place)) {
            throw InputError(Finding{.code = "outputs_coincide",
                                     .texts = {{"file", output.path.toStdString()},
                                               {"one", written[place].toStdString()},
                                               {"other", parameter->name().toStdString()}}});
        }
        written[place] = parameter->name();
    }
}

}  // namespace nascente
