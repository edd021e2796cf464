#include "plugin/sheets/works/source_catchment.h"

#include <chrono>
#include <memory>
#include <mutex>

#include "plugin/common/compat.h"
#include "plugin/editing/ground.h"
#include "plugin/sheets/terrain/drawing.h"
#include "plugin/store/settings/terrain_settings.h"
#include "raster/gdal/crs.h"

namespace nascente {
namespace {

/// Whether reading the DEM anew around `point` would add little to what was read around `centre`.
bool drainage_serves(const Grid& grid, Point centre, Point point) {
    const bool whole_dem = static_cast<double>(grid.size()) < 0.95 * surroundings_cells;
    constexpr double near_cells = 250;  // A twentieth of the side of the surroundings.
    return whole_dem || distance(grid.position(centre), grid.position(point)) < near_cells;
}

std::shared_ptr<const Drainage> drainage_around(const QStringList& paths, const std::string& crs, Point point,
                                                const Progress& progress) {
    static struct {
        std::timed_mutex mutex;
        QString signature;
        Point centre;  ///< In the DEM's CRS.
        std::shared_ptr<const Drainage> drainage;
    } kept;

    // A second caller waits for the first one's result, and can be cancelled meanwhile.
    std::unique_lock lock(kept.mutex, std::defer_lock);
    while (!lock.try_lock_for(std::chrono::milliseconds(50))) progress.report(0);
    const auto on_dem = [&] { return CrsTransform(crs, kept.drainage->grid.crs_wkt)(point); };
    const QString signature = dem_signature(paths);
    if (kept.drainage && kept.signature == signature &&
        drainage_serves(kept.drainage->grid, kept.centre, on_dem()))
        return kept.drainage;

    kept.drainage.reset();
    // A region needs some area: a bare point on the border between two cells touches neither.
    const double margin = metres_per_unit(crs) ? 1 : 1e-5;
    const Extent spot{point.x - margin, point.y - margin, point.x + margin, point.y + margin};
    const Dem dem = read_dem_around(utf8_paths(paths), {spot, crs}, progress.part(0, 0.2));
    kept.drainage = std::make_shared<const Drainage>(derive_drainage(dem, progress.part(0.2, 1)));
    kept.signature = signature;
    kept.centre = on_dem();
    return kept.drainage;
}

}  // namespace

std::shared_ptr<const Drainage> drainage_near(const Design& design, Point point, const Progress& progress) {
    return drainage_around(design.dem_paths, design.crs.wkt(), point, progress);
}

Catchment catchment_at(const Design& design, Point point, const Progress& progress) {
    const std::string crs = design.crs.wkt();
    const auto drainage = drainage_around(design.dem_paths, crs, point, progress.part(0, 0.9));
    return delineate_catchment(*drainage, CrsTransform(crs, drainage->grid.crs_wkt)(point),
                               {.stream_threshold_km2 = design.settings[setting::stream_threshold]},
                               progress.part(0.9, 1));
}

}  // namespace nascente
