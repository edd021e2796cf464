#pragma once

#include <QStringList>

class QgsMapLayer;

namespace nascente {

/// The file on disk that a source names: without `|` options or a driver's prefix, and the archive for
/// what lies in one. It need not exist.
QString file_behind(const QString& source);

/// That file, and those that GDAL reads with it: the parts of a shapefile or a virtual raster.
QStringList files_behind(const QString& source);

/// Every file that a layer draws on, through its joins and the layers that it queries too.
QStringList files_behind(const QgsMapLayer& layer);

}  // namespace nascente
