#pragma once

#include <QStringList>
#include <memory>
#include <optional>

#include "plugin/sheets/terrain/tables.h"
#include "plugin/store/design.h"

// The work behind the Terrain step. All of it may run on a worker thread.
namespace nascente {

struct TerrainRequest {
    QStringList dem_paths;
    std::optional<Region> region;      ///< Otherwise the whole DEM.
    std::optional<double> interval_m;  ///< Otherwise one that suits the relief.
    double stream_threshold_km2 = default_stream_threshold_km2;
    Design surveyed;  ///< Whose survey, if it has one, takes the DEM's place in the relief and the contours.
};

/// The ground within an extent in the DEM's CRS, smoothed for drawing, in a CRS in true metres.
Dem smooth_ground(const Dem& dem, const Extent& extent, const Progress& progress);

/// Files to show. The folder is named after its inputs, so that drawing again changes nothing that a
/// saved project relies on.
struct TerrainFiles {
    QString relief;  ///< A GeoTIFF.
    QString lines;   ///< A GeoPackage with the tables `contours` and `streams`.
    double interval_m = 0;
    std::shared_ptr<const Drainage> drainage;  ///< Reaches well beyond the region.
    Findings findings;
};

TerrainFiles draw_terrain(const TerrainRequest& request, const QString& parent_folder,
                          const Progress& progress);

struct CatchmentFile {
    QString path;  ///< A GeoPackage with the table `catchment`.
    double area_km2 = 0;
    bool incomplete = false;
    std::shared_ptr<const Drainage> drainage;
    Findings findings;
};

/// The catchment above the centre of the request's region. `drainage`, of the same DEM, is used if it
/// covers that point.
CatchmentFile draw_catchment(const TerrainRequest& request, std::shared_ptr<const Drainage> drainage,
                             const QString& parent_folder, const Progress& progress);

}  // namespace nascente
