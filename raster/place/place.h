#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "raster/dem/dem.h"
#include "raster/gdal/crs.h"
#include "raster/gdal/outline.h"
#include "raster/hydrology/drainage.h"

// Everything here is in one projected CRS, in true metres.
namespace nascente {

/// A point that is farther from the rest is a stray: a wrong coordinate, as a rule.
inline constexpr double widest_system_km = 100;

struct Dwelling {
    Point position;
    double residents = 0;
    double elevation_m = 0;  ///< Set by `survey_place`; NaN off the DEM or in a void.
    double taps = 0;         ///< If it has any, it is a standpost, and the pipe goes to its very place.
};

/// What lies on a cell of the working grid.
struct Cover {
    bool barred : 1 = false;  ///< The sea, no ground, or an exclusion.
    bool road : 1 = false;
    bool stream : 1 = false;  ///< Joined side to side, so that no diagonal step slips across.
};

struct PlaceInput {
    std::string crs_wkt;
    std::vector<Dwelling> houses;
    std::vector<Polyline> roads;
    std::vector<PolygonRings> exclusions;
    Polyline sites;          ///< Other points that the working grid must hold, such as the planner's own.
    double search_m = 3000;  ///< How far around the houses it reaches.
    std::vector<Polyline> footprints;  ///< The outlines of the buildings, where they are known.
    Polyline unpiped_houses;           ///< They get no pipe, but stand in its way and may pollute a stream.
};

/// A village and its surroundings, ready for siting, routing and layout.
struct Place {
    PlaceInput input;
    /// The working grid: square cells of 20 m, or larger if that would make over a million.
    Dem ground;
    std::vector<Cover> cover;
    /// The DEM as it was read, with as much around it as fits, and its drainage: in the DEM's own CRS.
    std::shared_ptr<const Dem> dem;
    std::shared_ptr<const Drainage> drainage;
    /// The tiles, if some have finer heights than `dem`.
    std::vector<std::string> finer_paths;
    Findings findings;  ///< Houses off the DEM, flat ground, and what was assumed about the files.

    /// From the working grid: quick, and for any thread. NaN where there is none.
    [[nodiscard]] double elevation_m(Point point) const { return sample_dem(ground, point).elevation_m; }
    /// Outside the grid it is barred.
    [[nodiscard]] Cover cover_at(Point point) const;
};

/// Elevations from the DEM itself, as a design's nodes get them. One thread at a time may use it.
class ExactGround {
public:
    explicit ExactGround(const Place& place);

    double operator()(Point point) const { return on_dem(to_dem(point)); }

    /// The two halves of that, for many points along short lines: those stay straight in the DEM's CRS.
    [[nodiscard]] Point to_dem(Point point) const { return to_dem_(point); }
    [[nodiscard]] double on_dem(Point point) const;

private:
    std::shared_ptr<const Dem> dem_;
    std::shared_ptr<const ElevationSampler> finer_;
    CrsTransform to_dem_;
};

/// @throws InputError if no house or site is on the DEM, or they span over 100 km.
Place survey_place(const std::vector<std::string>& dem_paths, PlaceInput input,
                   const Progress& progress = {});
/// The same on a DEM in memory. A `cell_m` above zero fixes the working grid's cells.
Place survey_place(Dem dem, PlaceInput input, double cell_m = 0, const Progress& progress = {});

/// What laying a metre of pipe costs, in metres along a level road.
struct RouteCosts {
    double off_road = 2;
    double steep_slope = 0.4;  ///< A pipe that climbs or falls at this slope costs double.
    double stream_crossing_m = 60;

    [[nodiscard]] double per_metre(bool on_road, double slope) const {
        return (on_road ? 1 : off_road) * (1 + slope * slope / (steep_slope * steep_slope));
    }
};

}  // namespace nascente
