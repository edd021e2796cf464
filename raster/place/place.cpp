#include "raster/place/place.h"

#include <algorithm>
#include <cmath>

#include "core/common/units.h"
#include "core/geometry/box_index.h"
#include "raster/gdal/cell_sizes.h"
#include "raster/hydrology/streams.h"

namespace nascente {
namespace {

Polyline points_of(const PlaceInput& input, bool on_ground_only) {
    Polyline points = input.sites;
    for (const Dwelling& house : input.houses) {
        if (!on_ground_only || !std::isnan(house.elevation_m)) points.push_back(house.position);
    }
    return points;
}

[[noreturn]] void refuse_off_dem(const PlaceInput& input) {
    // The middle one, as the first may be a stray.
    Polyline points = points_of(input, false);
    std::ranges::sort(points, {}, &Point::x);
    const std::string tile =
        points.empty() || input.crs_wkt.empty()
            ? "?"
            : srtm_tile_name(CrsTransform(input.crs_wkt, "EPSG:4326")(points[points.size() / 2]));
    throw InputError(Finding{.code = "all_houses_off_dem", .texts = {{"tile", tile}}});
}

/// Calls `visit` for the cells under a line, each of which shares a side with the one before.
template <class Visit>
void trace_cells(const Grid& grid, const Polyline& line, const Visit& visit) {
    std::optional<Cell> last;
    for (std::size_t i = 1; i < line.size(); ++i) {
        if (grid.window_over(box_around(Polyline{line[i - 1], line[i]}, 1)).empty()) continue;
        const int steps =
            static_cast<int>(std::ceil(4 * distance(line[i - 1], line[i]) / grid.cell_width)) + 1;
        for (int step = 0; step <= steps; ++step) {
            const std::optional<Cell> cell =
                grid.cell_at(interpolate(line[i - 1], line[i], static_cast<double>(step) / steps));
            if (cell) visit(*cell, last && step > 0 ? Cell{last->column, cell->row} : *cell);
            last = cell;
        }
    }
}

/// By the even-odd rule along each row of centres, and then the cells that the outline touches.
void bar_polygon(Place& place, const PolygonRings& rings) {
    const Grid& grid = place.ground.grid;
    const Window window = grid.window_over(box_around(rings.front()));
    for (int row = window.row; row < window.row + window.rows; ++row) {
        const double y = grid.centre({0, row}).y;
        std::vector<double> crossings;
        for (const Polyline& ring : rings) {
            for (std::size_t i = 1; i < ring.size(); ++i) {
                const Point a = ring[i - 1];
                const Point b = ring[i];
                if ((a.y > y) != (b.y > y)) crossings.push_back(std::lerp(a.x, b.x, (y - a.y) / (b.y - a.y)));
            }
        }
        std::ranges::sort(crossings);
        for (int column = window.column; column < window.column + window.columns; ++column) {
            const auto passed =
                std::ranges::lower_bound(crossings, grid.centre({column, row}).x) - crossings.begin();
            if (passed % 2 == 1) place.cover[grid.index({column, row})].barred = true;
        }
    }
    for (const Polyline& ring : rings) {
        trace_cells(grid, ring, [&](Cell cell, Cell corner) {
            place.cover[grid.index(cell)].barred = place.cover[grid.index(corner)].barred = true;
        });
    }
}

void lay_grid(Place& place, double cell_m, const Progress& progress) {
    constexpr double usual_cell_m = 20;
    constexpr double most_cells = 1e6;
    const Extent extent = box_around(points_of(place.input, true), place.input.search_m);
    if (cell_m <= 0)
        cell_m = std::max(usual_cell_m, std::ceil(std::sqrt((extent.east - extent.west) *
                                                            (extent.north - extent.south) / most_cells)));
    const Grid grid{static_cast<int>(std::ceil((extent.east - extent.west) / cell_m)),
                    static_cast<int>(std::ceil((extent.north - extent.south) / cell_m)),
                    extent.west,
                    extent.north,
                    cell_m,
                    cell_m,
                    place.input.crs_wkt};
    const CrsTransform to_dem(grid.crs_wkt, place.dem->grid.crs_wkt);
    const ExactGround finer(place);
    std::vector<float> elevations(grid.size());
    place.cover.resize(grid.size());
    for (std::size_t i = 0; i < grid.size(); ++i) {
        if (i % 4096 == 0) progress.report(static_cast<double>(i) / grid.size());
        const Point point = to_dem(grid.centre(grid.cell(i)));
        const std::optional<Cell> cell = place.dem->grid.cell_at(point);
        elevations[i] =
            static_cast<float>(place.finer_paths.empty() ? sample_dem(*place.dem, point).elevation_m
                                                         : finer(grid.centre(grid.cell(i))));
        place.cover[i].barred = std::isnan(elevations[i]) || !cell ||
                                !is_land(place.drainage->flow[place.dem->grid.index(*cell)]);
    }
    place.ground = make_dem(grid, std::move(elevations));
}

void mark_cover(Place& place) {
    const Grid& grid = place.ground.grid;
    for (const Polyline& road : place.input.roads)
        trace_cells(grid, road, [&](Cell cell, Cell) { place.cover[grid.index(cell)].road = true; });
    for (const PolygonRings& rings : place.input.exclusions) {
        if (!rings.empty() && !rings.front().empty()) bar_polygon(place, rings);
    }
    const Drainage& drainage = *place.drainage;
    const CrsTransform from_dem(drainage.grid.crs_wkt, grid.crs_wkt);
    const Window window =
        drainage.grid.window_over(CrsTransform(grid.crs_wkt, drainage.grid.crs_wkt)(grid.extent()));
    for (int row = window.row; row < window.row + window.rows; ++row) {
        for (int column = window.column; column < window.column + window.columns; ++column) {
            if (!(drainage.accumulation_km2[drainage.grid.index({column, row})] >=
                  default_stream_threshold_km2))
                continue;
            const std::optional<Cell> next = drainage.downstream({column, row});
            if (!next) continue;
            trace_cells(
                grid, {from_dem(drainage.grid.centre({column, row})), from_dem(drainage.grid.centre(*next))},
                [&](Cell cell, Cell corner) {
                    place.cover[grid.index(cell)].stream = place.cover[grid.index(corner)].stream = true;
                });
        }
    }
}

void note_houses_off_dem(Place& place) {
    Finding off{.code = "houses_off_dem", .severity = Severity::warning, .values = {{"count", 0}}};
    Finding stray{.code = "houses_stray", .severity = Severity::warning, .values = {{"count", 0}}};
    const Point village = points_of(place.input, true).back();
    for (const Dwelling& house : place.input.houses) {
        if (!std::isnan(house.elevation_m)) continue;
        // No tile would help a house that one system could not reach.
        Finding& finding = distance(house.position, village) > widest_system_km * m_per_km ? stray : off;
        ++finding.values["count"];
        finding.place = house.position;
    }
    if (off.place) {
        off.texts["tile"] = place.input.crs_wkt.empty()
                                ? "?"
                                : srtm_tile_name(CrsTransform(place.input.crs_wkt, "EPSG:4326")(*off.place));
        place.findings.push_back(off);
    }
    if (stray.place) {
        stray.values["distance_km"] = distance(*stray.place, village) / m_per_km;
        place.findings.push_back(stray);
    }
}

void note_flat_ground(Place& place) {
    double lowest_m = std::nan("");
    double highest_m = lowest_m;
    for (const float elevation_m : place.ground.elevation_m) {
        lowest_m = std::fmin(lowest_m, elevation_m);
        highest_m = std::fmax(highest_m, elevation_m);
    }
    // Less than the minimum pressure, and within a few times SRTM's own error.
    constexpr double flat_relief_m = 10;
    if (highest_m - lowest_m < flat_relief_m) {
        place.findings.push_back({.code = "ground_is_flat",
                                  .severity = Severity::warning,
                                  .values = {{"relief_m", highest_m - lowest_m}}});
    }
}

/// Completes a place that has its input and its DEM.
Place surveyed(Place place, double cell_m, const Progress& progress) {
    const ExactGround ground(place);
    for (Dwelling& house : place.input.houses) house.elevation_m = ground(house.position);
    const auto on_ground = [](const Dwelling& house) { return !std::isnan(house.elevation_m); };
    if (points_of(place.input, true).empty() ||
        (!place.input.houses.empty() && std::ranges::none_of(place.input.houses, on_ground)))
        refuse_off_dem(place.input);
    const Extent span = box_around(points_of(place.input, true));
    const double span_km = std::max(span.east - span.west, span.north - span.south) / m_per_km;
    if (span_km > widest_system_km)
        throw InputError(Finding{.code = "place_too_wide",
                                 .values = {{"span_km", span_km}, {"most_km", widest_system_km}}});

    place.drainage = std::make_shared<const Drainage>(derive_drainage(*place.dem, progress.part(0, 0.6)));
    lay_grid(place, cell_m, progress.part(0.6, 0.95));
    mark_cover(place);
    note_houses_off_dem(place);
    note_flat_ground(place);
    return place;
}

}  // namespace

ExactGround::ExactGround(const Place& place)
    : dem_(place.dem),
      finer_(place.finer_paths.empty() ? nullptr
                                       : std::make_shared<const ElevationSampler>(place.finer_paths)),
      to_dem_(place.input.crs_wkt, finer_ ? finer_->crs_wkt() : dem_->grid.crs_wkt) {}

double ExactGround::on_dem(Point point) const {
    return (finer_ ? finer_->sample(point) : sample_dem(*dem_, point)).elevation_m;
}

Cover Place::cover_at(Point point) const {
    const std::optional<Cell> cell = ground.grid.cell_at(point);
    return cell ? cover[ground.grid.index(*cell)] : Cover{.barred = true};
}

Place survey_place(const std::vector<std::string>& dem_paths, PlaceInput input, const Progress& progress) {
    // A stray house far off the DEM must not widen what is read.
    const ElevationSampler sampler(dem_paths);
    const CrsTransform to_dem(input.crs_wkt, sampler.crs_wkt());
    for (Dwelling& house : input.houses)
        house.elevation_m = sampler.sample(to_dem(house.position)).elevation_m;
    const Polyline points = points_of(input, true);
    if (points.empty()) refuse_off_dem(input);
    Dem dem = read_dem_around(dem_paths, {box_around(points, input.search_m), input.crs_wkt},
                              progress.part(0, 0.3));
    const CellSize cell = central_cell_size(dem.grid);
    const bool has_finer = sampler.cell_size_m() < 0.75 * std::min(cell.width_m, cell.height_m);
    Place place = surveyed({.input = std::move(input),
                            .dem = std::make_shared<const Dem>(std::move(dem)),
                            .finer_paths = has_finer ? dem_paths : std::vector<std::string>()},
                           0, progress.part(0.3, 1));
    append(place.findings, sampler.findings());
    append(place.findings, dem_steps(dem_paths));
    return place;
}

Place survey_place(Dem dem, PlaceInput input, double cell_m, const Progress& progress) {
    return surveyed({.input = std::move(input), .dem = std::make_shared<const Dem>(std::move(dem))}, cell_m,
                    progress);
}

}  // namespace nascente
