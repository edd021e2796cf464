#include "plugin/sheets/terrain/drawing.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QDir>
#include <QUuid>

#include "plugin/common/shapes.h"
#include "plugin/editing/ground.h"
#include "plugin/store/dem_paths.h"
#include "plugin/store/geopackage.h"
#include "plugin/store/survey.h"
#include "raster/dem/extract.h"
#include "raster/gdal/crs.h"
#include "raster/gdal/writer.h"

namespace nascente {
namespace {

Point middle_of(const Extent& extent) {
    return interpolate({extent.west, extent.south}, {extent.east, extent.north}, 0.5);
}

/// The part of the DEM that the request covers, in the DEM's CRS.
Extent requested_extent(const Grid& grid, const TerrainRequest& request) {
    if (!request.region) return grid.extent();
    const Extent wanted = CrsTransform(request.region->crs_wkt, grid.crs_wkt)(request.region->extent);
    return grid.part(grid.window_over(wanted)).extent();
}

/// Has `write` fill a new folder, which takes its name only when it is complete.
QDir folder_for(const TerrainRequest& request, const QString& kind, const QString& parent,
                const std::function<void(const QDir&)>& write) {
    const Region region = request.region.value_or(Region());
    QString inputs = NASCENTE_VERSION + dem_signature(request.dem_paths) + qt(region.crs_wkt);
    for (const double number :
         {region.extent.west, region.extent.south, region.extent.east, region.extent.north,
          request.interval_m.value_or(0), request.stream_threshold_km2}) {
        inputs += ' ' + QString::number(number, 'g', 17);
    }
    for (const QgsFeature& point : request.surveyed.table(table::survey).rows)
        inputs += point.geometry().asWkt() + point.attribute("elevation_m").toString();
    if (has_survey(request.surveyed)) inputs += request.surveyed.settings.text(setting::survey_reach);
    const QByteArray digest =
        QCryptographicHash::hash(inputs.toUtf8(), QCryptographicHash::Sha256).toHex().left(10);
    const QDir folder(QDir(parent).filePath(kind + '_' + digest));
    if (folder.exists()) return folder;

    QDir draft(folder.path() + '_' + QUuid::createUuid().toString(QUuid::Id128));
    const Finding unwritable{.code = code::terrain_folder_unwritable,
                             .texts = {{"folder", parent.toStdString()}}};
    if (!draft.mkpath(".")) throw InputError(unwritable);
    try {
        write(draft);
        if (!QDir().rename(draft.path(), folder.path())) throw InputError(unwritable);
    } catch (...) {
        draft.removeRecursively();
        throw;
    }
    return folder;
}

/// The streams that enter an extent, with the stairs of the cells rounded off.
Table smooth_streams(std::vector<Stream>& streams, const Grid& grid, const Extent& extent) {
    const QgsRectangle box(extent.west, extent.south, extent.east, extent.north);
    std::erase_if(streams, [&](const Stream& stream) { return !to_geometry(stream.line).intersects(box); });
    Table table = stream_table(streams);
    for (QgsFeature& row : table.rows) {
        // Short segments keep the rounding within a cell of the true course.
        row.setGeometry(row.geometry().densifyByDistance(2 * grid.cell_height).smooth(2));
    }
    return table;
}

}  // namespace

Dem smooth_ground(const Dem& dem, const Extent& extent, const Progress& progress) {
    const std::string crs = metric_crs(crs_of(dem.grid), middle_of(extent)).wkt();
    return relief_for_drawing(dem, CrsTransform(dem.grid.crs_wkt, crs)(extent), crs, progress);
}

TerrainFiles draw_terrain(const TerrainRequest& request, const QString& parent_folder,
                          const Progress& progress) {
    const std::vector<std::string> paths = utf8_paths(request.dem_paths);
    const Dem dem = request.region ? read_dem_around(paths, *request.region, progress.part(0, 0.1))
                                   : read_dem(paths, {}, progress.part(0, 0.1));
    const Extent extent = requested_extent(dem.grid, request);
    Dem relief = smooth_ground(dem, extent, progress.part(0.1, 0.25));
    Ground(request.surveyed).overlay_survey(relief);
    const double interval_m = request.interval_m ? *request.interval_m : contour_interval_m(relief);
    const Table contours =
        contour_table(trace_contours(relief, interval_m, progress.part(0.25, 0.4)), interval_m);
    const auto drainage = std::make_shared<const Drainage>(derive_drainage(dem, progress.part(0.4, 0.8)));
    std::vector<Stream> streams =
        trace_streams(*drainage, request.stream_threshold_km2, progress.part(0.8, 0.85));
    const bool has_streams = !streams.empty();
    const Table shown_streams = smooth_streams(streams, dem.grid, extent);

    const QDir folder = folder_for(request, "terrain", parent_folder, [&](const QDir& draft) {
        write_raster(relief.grid, relief.elevation_m, "m", draft.filePath("relief.tif").toStdString(),
                     progress.part(0.85, 0.9));
        GeoPackage lines(draft.filePath("lines.gpkg"), GeoPackage::Mode::create);
        lines.write("contours", contours, crs_of(relief.grid));
        progress.report(0.97);
        lines.write("streams", shown_streams, crs_of(dem.grid));
        lines.commit();
    });
    TerrainFiles files{folder.filePath("relief.tif"), folder.filePath("lines.gpkg"), interval_m, drainage,
                       dem.findings};
    if (!has_streams || !streams.empty())
        append(files.findings, stream_findings(*drainage, streams, request.stream_threshold_km2));
    return files;
}

CatchmentFile draw_catchment(const TerrainRequest& request, std::shared_ptr<const Drainage> drainage,
                             const QString& parent_folder, const Progress& progress) {
    const Region& region = request.region.value();
    const auto point_on = [&](const Grid& grid) {
        return CrsTransform(region.crs_wkt, grid.crs_wkt)(middle_of(region.extent));
    };
    if (!drainage || !drainage->grid.cell_at(point_on(drainage->grid))) {
        drainage = std::make_shared<const Drainage>(
            derive_drainage(read_dem_around(utf8_paths(request.dem_paths), region, progress.part(0, 0.2)),
                            progress.part(0.2, 0.9)));
    }
    const Catchment catchment =
        delineate_catchment(*drainage, point_on(drainage->grid),
                            {.stream_threshold_km2 = request.stream_threshold_km2}, progress.part(0.9, 1));
    const QDir folder = folder_for(request, "catchment", parent_folder, [&](const QDir& draft) {
        GeoPackage file(draft.filePath("catchment.gpkg"), GeoPackage::Mode::create);
        file.write("catchment", catchment_table(catchment), crs_of(drainage->grid));
        file.commit();
    });
    return {folder.filePath("catchment.gpkg"), catchment.area_km2, catchment.doubt.any(), drainage,
            catchment.findings};
}

}  // namespace nascente
