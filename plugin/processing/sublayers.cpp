#include "plugin/processing/sublayers.h"

#include <QFileInfo>

#include <qgsogrutils.h>

#include <ogrsf_frmts.h>

namespace nascente {
namespace {

struct Sublayer {
    QString name;
    compat::GeometryType shape;
    QStringList fields;
};

/// Those with features of these shapes; none if the file has a single layer.
std::vector<Sublayer> sublayers_with(const QString& path, const QList<compat::GeometryType>& shapes) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const GDALDatasetUniquePtr file(GDALDataset::Open(qUtf8Printable(path), GDAL_OF_VECTOR));
    if (!file || file->GetLayerCount() < 2) return {};
    std::vector<Sublayer> found;
    for (OGRLayer* layer : file->GetLayers()) {
        // A KML folder declares no shape.
        const OGRFeatureUniquePtr first(layer->GetNextFeature());
        if (!first) continue;
        const OGRGeometry* geometry = first->GetGeometryRef();
        Sublayer sublayer{QString::fromUtf8(layer->GetName()),
                          QgsWkbTypes::geometryType(QgsOgrUtils::ogrGeometryTypeToQgsWkbType(
                              geometry != nullptr ? geometry->getGeometryType() : layer->GetGeomType()))};
        for (int i = 0; i < first->GetFieldCount(); ++i)
            sublayer.fields << first->GetFieldDefnRef(i)->GetNameRef();
        if (shapes.contains(sublayer.shape)) found.push_back(sublayer);
    }
    return found;
}

}  // namespace

QString with_sublayer(const QString& source, const QString& parameter,
                      const QList<compat::GeometryType>& shapes, Findings& findings) {
    // The table reader chooses among a workbook's sheets, and the other formats hold one layer.
    static const QStringList passed{"csv", "tsv", "txt", "geojson", "json", "shp"};
    const QFileInfo file(source);
    if (shapes.isEmpty() || !file.exists() || passed.contains(file.suffix(), Qt::CaseInsensitive))
        return source;
    const std::vector<Sublayer> fitting = sublayers_with(source, shapes);
    if (fitting.empty()) return source;
    const auto named = std::ranges::find_if(fitting, [&](const Sublayer& layer) {
        return layer.name.compare(parameter, Qt::CaseInsensitive) == 0;
    });
    const Sublayer& chosen = named != fitting.end() ? *named : fitting.front();
    if (fitting.size() > 1) {
        QStringList names;
        for (const Sublayer& layer : fitting) names << layer.name;
        const std::map<std::string, std::string> texts{{"file", source.toStdString()},
                                                       {"key", parameter.toStdString()},
                                                       {"layers", names.join(", ").toStdString()},
                                                       {"layer", chosen.name.toStdString()}};
        const auto is_twin = [&](const Sublayer& other) {
            return &other != &chosen && other.shape == chosen.shape && other.fields == chosen.fields;
        };
        if (named == fitting.end() && std::ranges::any_of(fitting, is_twin))
            throw InputError(Finding{.code = "file_has_like_layers", .texts = texts});
        findings.push_back({.code = "layer_chosen_in_file", .severity = Severity::warning, .texts = texts});
    }
    return source + "|layername=" + chosen.name;
}

}  // namespace nascente
