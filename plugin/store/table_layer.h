#pragma once

#include <QString>
#include <optional>

class QgsMapLayer;

namespace nascente {

struct TableFile {
    QString path;
    QString sheet;
};

/// The file behind a layer that is no more than a CSV file or a sheet dropped on QGIS. QGIS takes its first
/// row for the header and its text for UTF-8, so `read_table` does better. Empty if the layer has places,
/// edits, a filter, or anything else that the file lacks.
std::optional<TableFile> table_file_of(const QgsMapLayer* layer);

}  // namespace nascente
