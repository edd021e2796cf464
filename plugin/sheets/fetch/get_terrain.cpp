#include "plugin/sheets/fetch/get_terrain.h"

#include <gdal_priv.h>

#include "core/common/units.h"
#include "plugin/common/crs.h"
#include "plugin/sheets/fetch/area.h"
#include "plugin/sheets/fetch/download.h"
#include "plugin/store/file_swap.h"
#include "raster/gdal/writer.h"

namespace nascente {
namespace {

/// Every height is read, since neither format tells otherwise that it was cut short.
bool is_whole_tile(const QString& file) {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    const CPLConfigOptionSetter no_sidecar("CPL_VSIL_GZIP_WRITE_PROPERTIES", "NO", false);
    constexpr std::array<const char*, 3> drivers{"SRTMHGT", "GTiff", nullptr};
    CPLErrorReset();
    const GDALDatasetUniquePtr tile(GDALDataset::Open(
        qUtf8Printable((file.endsWith(".gz") ? "/vsigzip/" : "") + file), GDAL_OF_RASTER, drivers.data()));
    std::array<double, 2> range{};
    if (tile && tile->GetRasterCount() > 0) tile->GetRasterBand(1)->ComputeRasterMinMax(0, range.data());
    return tile && tile->GetRasterCount() > 0 && CPLGetLastErrorType() < CE_Failure;
}

/// `name` is such as "S22W043".
Download tile_download(const TerrainOrder& order, const QString& name) {
    const auto at = [&](const char* own_server, const QString& folder, const QString& file) {
        return Download{.server = order.server.isEmpty() ? own_server : order.server,
                        .path = '/' + folder + '/' + file,
                        .file_name = file,
                        .is_whole = is_whole_tile};
    };
    if (order.source == TerrainSource::srtm)
        return at("https://s3.amazonaws.com/elevation-tiles-prod", "skadi/" + name.left(3), name + ".hgt.gz");
    const QString stem =
        QStringLiteral("Copernicus_DSM_COG_10_%1_00_%2_00_DEM").arg(name.left(3), name.mid(3));
    return at("https://copernicus-dem-30m.s3.amazonaws.com", stem, stem + ".tif");
}

QStringList tiles_under(const Extent& degrees) {
    QStringList names;
    for (auto south = static_cast<int>(std::floor(degrees.south)); south < degrees.north; ++south) {
        for (auto west = static_cast<int>(std::floor(degrees.west)); west < degrees.east; ++west)
            names << qt(srtm_tile_name({west + 0.5, south + 0.5}));
    }
    return names;
}

/// In the words that each asks for.
const char* terrain_credit(TerrainSource source) {
    return source == TerrainSource::srtm
               ? "Terrain Tiles (Mapzen); SRTM data courtesy of the U.S. Geological Survey"
               : "Copernicus WorldDEM-30 © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018, "
                 "provided "
                 "under COPERNICUS by the European Union and ESA; all rights reserved";
}

}  // namespace

Findings get_terrain(const TerrainOrder& order, const QString& path, const Progress& progress) {
    const Extent area = area_in_degrees(order.region, most_area_km);
    const Extent wanted = with_margin(area, order.margin_km * m_per_km);
    const QStringList own = tiles_under(area);
    QStringList names = own + tiles_under(wanted);
    names.removeDuplicates();
    std::vector<std::string> tiles;
    QStringList missing;
    const auto about_missing = [&](Finding finding) {
        finding.texts["tiles"] = missing.join(", ").toStdString();
        return finding;
    };
    const double share = 0.85 / names.size();
    for (int i = 0; i < names.size(); ++i) {
        const QString tile =
            download(tile_download(order, names[i]), progress.part(share * i, share * (i + 1)));
        tile.isEmpty() ? missing.append(names[i]) : tiles.push_back(tile.toStdString());
        if (missing == own) throw InputError(about_missing({.code = "tiles_not_served"}));
    }
    const Dem dem = read_dem(tiles, Region{wanted, Crs::wgs_84().wkt()}, progress.part(0.85, 0.95));
    replace_file(path, [&](const QString& draft) {
        write_raster(dem.grid, dem.elevation_m, "m", draft.toStdString(), progress.part(0.95, 1));
        set_raster_credit(draft.toStdString(), terrain_credit(order.source));
    });
    Findings findings = dem.findings;
    if (!missing.isEmpty())
        findings.push_back(about_missing({.code = "tiles_left_out", .severity = Severity::warning}));
    findings.push_back({.code = "dem_is_a_surface", .severity = Severity::advice});
    return findings;
}

}  // namespace nascente
