#include "plugin/store/source_files.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <qgsproject.h>
#include <qgsproviderregistry.h>
#include <qgsvectorlayer.h>
#include <qgsvectorlayerjoininfo.h>
#include <qgsvirtuallayerdefinition.h>

#include <gdal_priv.h>

namespace nascente {
namespace {

void add_files_of(const QgsMapLayer& layer, QSet<const QgsMapLayer*>& seen, QStringList& files) {
    if (seen.contains(&layer)) return;
    seen << &layer;
    const QString path = QgsProviderRegistry::instance()
                             ->decodeUri(layer.providerType(), layer.source())
                             .value("path")
                             .toString();
    if (!path.isEmpty()) files << files_behind(path);
    if (layer.providerType() == "virtual") {
        const auto definition =
            QgsVirtualLayerDefinition::fromUrl(QUrl::fromEncoded(layer.source().toUtf8()));
        for (const auto& source : definition.sourceLayers()) {
            if (!source.isReferenced()) files << files_behind(source.source());
        }
    }
    const QgsProject* project = layer.project() != nullptr ? layer.project() : QgsProject::instance();
    QList<const QgsMapLayer*> others;
    for (const QgsMapLayerDependency& other : layer.dependencies())
        others << project->mapLayer(other.layerId());
    if (const auto* vector = qobject_cast<const QgsVectorLayer*>(&layer)) {
        for (const QgsVectorLayerJoinInfo& join : vector->vectorJoins()) others << join.joinLayer();
    }
    for (const QgsMapLayer* other : others) {
        if (other != nullptr) add_files_of(*other, seen, files);
    }
}

}  // namespace

QString file_behind(const QString& source) {
    if (QFileInfo::exists(source)) return source;
    static const QRegularExpression database(R"(dbname='([^']+)')");
    static const QRegularExpression subdataset(R"re(^[A-Z0-9_]{3,}:"?(.+?)"?:[^:]*$)re");
    for (const QRegularExpression* pattern : {&database, &subdataset}) {
        if (const auto match = pattern->match(source); match.hasMatch()) return match.captured(1);
    }
    const QString plain = source.section('|', 0, 0);
    static const QRegularExpression archives(R"(^(/vsi(zip|tar|gzip|7z|rar)/)+|[{}])");
    if (!plain.startsWith("/vsi")) return plain;
    for (QString path = QString(plain).remove(archives); path.contains('/') || QFileInfo::exists(path);
         path = path.section('/', 0, -2)) {
        if (QFileInfo(path).isFile()) return path;
        if (QFileInfo::exists(path)) break;
    }
    return plain;
}

QStringList files_behind(const QString& source) {
    QStringList files{file_behind(source)};
    // Opening a text or a database can take long, and they have no parts.
    static const QStringList with_parts{"shp", "dbf", "tab", "vrt", "bil", "flt", "adf"};
    if (!with_parts.contains(QFileInfo(files.front()).suffix(), Qt::CaseInsensitive)) return files;
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(qUtf8Printable(files.front())));
    const CPLStringList parts(dataset ? dataset->GetFileList() : nullptr);
    for (int i = 0; i < parts.size(); ++i) files << file_behind(QString::fromUtf8(parts[i]));
    return files;
}

QStringList files_behind(const QgsMapLayer& layer) {
    QSet<const QgsMapLayer*> seen;
    QStringList files;
    add_files_of(layer, seen, files);
    return files;
}

}  // namespace nascente
