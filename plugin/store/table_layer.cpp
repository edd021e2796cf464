#include "plugin/store/table_layer.h"

#include <QFileInfo>

#include <qgsproviderregistry.h>
#include <qgsvectordataprovider.h>
#include <qgsvectorlayer.h>

namespace nascente {

std::optional<TableFile> table_file_of(const QgsMapLayer* layer) {
    const auto* table = qobject_cast<const QgsVectorLayer*>(layer);
    if (table == nullptr || !table->isValid() || table->providerType() != "ogr" || table->isSpatial() ||
        table->isModified() || !table->subsetString().isEmpty() ||
        table->fields().count() != table->dataProvider()->fields().count() ||
        !QStringList{"", "UTF-8", "System"}.contains(table->dataProvider()->encoding()))
        return std::nullopt;
    const QVariantMap parts = QgsProviderRegistry::instance()->decodeUri("ogr", table->source());
    const QFileInfo file(parts.value("path").toString());
    if (!file.isFile() || !QStringList{"csv", "tsv", "xlsx", "ods"}.contains(file.suffix().toLower()))
        return std::nullopt;
    return TableFile{file.filePath(), parts.value("layerName").toString()};
}

}  // namespace nascente
