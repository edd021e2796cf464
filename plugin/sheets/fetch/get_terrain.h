#pragma once

#include "plugin/store/settings/settings.h"
#include "raster/dem/dem.h"

namespace nascente {

enum class TerrainSource : std::uint8_t { srtm, copernicus };

namespace setting {
// These are no part of a design, and so are not declared.
inline const SettingOf<TerrainSource> terrain_source({.key = "SOURCE",
                                                      .label = i18n_noop("Terrain from"),
                                                      .fallback = "srtm",
                                                      .choices = {{"srtm", "SRTM 1″"},
                                                                  {"copernicus", "Copernicus GLO-30"}}});
inline const SettingOf<double> terrain_margin({.key = "MARGIN",
                                               .label = i18n_noop("Margin for the catchments"),
                                               .unit = "km",
                                               .fallback = 10,
                                               .most = 50});
}  // namespace setting

struct TerrainOrder {
    Region region;
    TerrainSource source = TerrainSource::srtm;
    QString server;  ///< If empty, the source's own.
    double margin_km = setting::terrain_margin.fallback.toDouble();
};

/// Fetches the tiles, and writes the region with its margin as one raster that bears their credit.
/// @throws InputError if the region's own tiles are missing, or as `download` does.
Findings get_terrain(const TerrainOrder& order, const QString& path, const Progress& progress);

}  // namespace nascente
