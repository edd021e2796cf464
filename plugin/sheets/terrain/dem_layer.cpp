#include "plugin/sheets/terrain/dem_layer.h"

#include <QFileInfo>

#include <qgsproviderregistry.h>
#include <qgsrasterlayer.h>

#include "plugin/common/crs.h"
#include "plugin/common/text.h"
#include "plugin/store/source_files.h"
#include "raster/gdal/dem_source.h"

namespace nascente {
namespace {

/// The file itself, unless the layer is one of several things in it that are not all its tiles.
QString whole_file_or_part(const QString& source, const QString& file) {
    const std::vector<std::string> tiles = rasters_in(file.toStdString());
    const QString name = QFileInfo(source).fileName();
    const bool whole =
        name == QFileInfo(file).fileName() || std::ranges::any_of(tiles, [&](const std::string& tile) {
            return QFileInfo(qt(tile)).fileName() == name;
        });
    return whole ? QFileInfo(file).absoluteFilePath() : source;
}

}  // namespace

QString dem_path_of(const QgsMapLayer* layer) {
    const auto* raster = qobject_cast<const QgsRasterLayer*>(layer);
    // A second band may be an alpha band; a picture has three.
    if (raster == nullptr || !raster->isValid() || raster->providerType() != "gdal" ||
        raster->bandCount() > 2)
        return {};
    const QString file = file_behind(raster->source());
    if (!QFileInfo::exists(file)) return {};
    const QgsRasterDataProvider& provider = *raster->dataProvider();
    DemSource source{.file = whole_file_or_part(raster->source().section('|', 0, 0), file).toStdString(),
                     .file_nodata = !provider.sourceHasNoDataValue(1) || provider.useSourceNoDataValue(1),
                     .shift_m = raster->customProperty(dem_shift_property).toDouble()};
    if (raster->crs().isValid() && raster->crs() != provider.crs())
        source.crs = Crs(raster->crs()).definition();
    std::erase(source.crs, '\n');
    constexpr double endless = std::numeric_limits<double>::infinity();
    for (const QgsRasterRange& range : provider.userNoDataValues(1))
        source.nodata.emplace_back(std::isnan(range.min()) ? -endless : range.min(),
                                   std::isnan(range.max()) ? endless : range.max());
    return qt(source.text());
}

}  // namespace nascente
