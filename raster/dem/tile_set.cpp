#include "raster/dem/tile_set.h"

#include <algorithm>
#include <cmath>

#include "raster/dem/bilinear.h"

namespace nascente {
namespace {

/// Cells of up to this ratio of areas share a grid: 1" and 3" tiles do.
constexpr double like_fineness = 16;

bool is_far_finer(const Tile& tile, const Tile& than) {
    return tile.cell().area_m2 * like_fineness < than.cell().area_m2;
}

Extent extent_in(const Tile& tile, const std::string& crs) {
    return CrsTransform(tile.grid().crs_wkt, crs)(tile.grid().extent());
}

Extent common_part(const Extent& one, const Extent& other) {
    return {std::max(one.west, other.west), std::max(one.south, other.south), std::min(one.east, other.east),
            std::min(one.north, other.north)};
}

double cells_in(const Extent& extent, const Grid& grid) {
    return std::max(extent.east - extent.west, 0.0) * std::max(extent.north - extent.south, 0.0) /
           (grid.cell_width * grid.cell_height);
}

/// What is to be read, in the CRS of `grid`.
Extent wanted_extent(const std::vector<Tile>& tiles, const std::optional<Region>& region, const Grid& grid) {
    Extent all = grid.extent();
    for (const Tile& tile : tiles) {
        const Extent own = extent_in(tile, grid.crs_wkt);
        all = {std::fmin(all.west, own.west), std::fmin(all.south, own.south), std::fmax(all.east, own.east),
               std::fmax(all.north, own.north)};
    }
    return region ? common_part(all, CrsTransform(region->crs_wkt, grid.crs_wkt)(region->extent)) : all;
}

bool may_lead(const Tile& lead, const std::vector<Tile>& tiles, const std::optional<Region>& region) {
    constexpr double srtm_cell_m2 = 400;  // A 1" cell is larger up to 65° of latitude.
    constexpr double least_cover = 0.9;
    const Tile& coarsest = tiles.back();
    if (lead.cell().area_m2 >= std::min(srtm_cell_m2, 0.75 * coarsest.cell().area_m2)) return true;
    const Extent wanted = wanted_extent(tiles, region, lead.grid());
    const double cells = cells_in(wanted, lead.grid());
    if (cells > surroundings_cells) return false;
    double covered = 0;
    for (const Tile& tile : tiles) {
        if (!is_far_finer(lead, tile))
            covered += cells_in(common_part(wanted, extent_in(tile, lead.grid().crs_wkt)), lead.grid());
    }
    return covered >= least_cover * cells;
}

double height_in(const Tile& tile, Point point) {
    const Point at = tile.position(point);
    const Grid cells{.columns = tile.whole().columns, .rows = tile.whole().rows};
    const auto home = cells.cell_at({at.x, -at.y});
    if (!home) return no_elevation;
    const Window around = Window{home->column, home->row, 1, 1}.grown(1).intersection(tile.whole());
    const std::vector<float> heights_m = tile.read(around);
    const Grid held = cells.part(around);
    return bilinear(at, *home,
                    [&](Cell cell) -> ElevationSample {
                        const Cell local{cell.column - around.column, cell.row - around.row};
                        return {held.contains(local) ? heights_m[held.index(local)] : no_elevation,
                                SampleQuality::measured};
                    })
        .elevation_m;
}

/// Of `other` over `base`; NaN if they share too little land.
double median_rise_m(const Tile& base, const Tile& other) {
    constexpr int points_across = 21;
    constexpr std::size_t least_points = 9;
    const Grid& grid = other.grid();
    const Extent shared = common_part(grid.extent(), extent_in(base, grid.crs_wkt));
    // Neighbours of one product share a row of cells.
    if (!(shared.east - shared.west > 2 * grid.cell_width &&
          shared.north - shared.south > 2 * grid.cell_height))
        return NAN;
    const CrsTransform to_base(grid.crs_wkt, base.grid().crs_wkt);
    std::vector<double> rises_m;
    for (int row = 0; row < points_across; ++row) {
        for (int column = 0; column < points_across; ++column) {
            const Point point{std::lerp(shared.west, shared.east, (column + 0.5) / points_across),
                              std::lerp(shared.north, shared.south, (row + 0.5) / points_across)};
            const double base_m = height_in(base, to_base(point));
            const double rise_m = height_in(other, point) - base_m;
            if (!std::isnan(rise_m) && (base_m != 0 || rise_m != 0)) rises_m.push_back(rise_m);
        }
    }
    if (rises_m.size() < least_points) return NAN;
    const auto middle = rises_m.begin() + std::ssize(rises_m) / 2;
    std::ranges::nth_element(rises_m, middle);
    return *middle;
}

}  // namespace

std::vector<Tile> open_tiles(const std::vector<std::string>& sources) {
    if (sources.empty()) throw InputError(Finding{.code = "dem_missing"});
    std::vector<Tile> tiles;
    for (const std::string& text : sources) {
        const DemSource source = DemSource::parse(text);
        for (const std::string& raster : rasters_in(source.file)) tiles.emplace_back(source, raster);
    }
    // Tiles count as equal unless one's cells have under 3/4 of the other's area, so that neighbours of one
    // product keep their order although their cells narrow with latitude.
    const auto area_m2 = [](const Tile& tile) { return tile.cell().area_m2; };
    const double finest_m2 = area_m2(*std::ranges::min_element(tiles, {}, area_m2));
    std::ranges::stable_sort(tiles, {}, [&](const Tile& tile) {
        return std::floor(std::log(area_m2(tile) / finest_m2) / std::log(4.0 / 3));
    });
    return tiles;
}

std::vector<Mosaic> mosaics_by_fineness(const std::vector<Tile>& tiles) {
    std::vector<Mosaic> mosaics;
    for (auto first = tiles.begin(); first != tiles.end();) {
        const auto end =
            std::find_if(first, tiles.end(), [&](const Tile& tile) { return is_far_finer(*first, tile); });
        mosaics.emplace_back(std::vector(first, end), first->grid());
        first = end;
    }
    return mosaics;
}

Mosaic working_mosaic(const std::vector<Tile>& tiles, const std::optional<Region>& region,
                      double most_cells) {
    const Tile& lead =
        *std::ranges::find_if(tiles, [&](const Tile& tile) { return may_lead(tile, tiles, region); });
    std::vector<Tile> ordered = tiles;
    std::ranges::stable_partition(ordered, [&](const Tile& tile) { return !is_far_finer(tile, lead); });
    Grid grid = lead.grid();
    if (most_cells > 0) {
        constexpr double coarsest_m = 10;
        const double wanted =
            std::ceil(std::sqrt(cells_in(wanted_extent(tiles, region, grid), grid) / most_cells));
        const double factor = std::max(std::min(wanted, std::floor(coarsest_m / lead.cell().height_m)), 1.0);
        grid.cell_width *= factor;
        grid.cell_height *= factor;
    }
    return {std::move(ordered), grid};
}

Findings height_steps(const std::vector<Tile>& tiles) {
    constexpr double least_step_m = 3;  // Trees alone can part two DEMs by less.
    Findings findings;
    for (std::size_t i = 0; i < tiles.size(); ++i) {
        for (std::size_t j = i + 1; j < tiles.size(); ++j) {
            const double rise_m = median_rise_m(tiles[i], tiles[j]);
            if (!(std::abs(rise_m) >= least_step_m)) continue;
            const Tile& higher = tiles[rise_m > 0 ? j : i];
            const Tile& lower = tiles[rise_m > 0 ? i : j];
            findings.push_back(
                {.code = "dems_disagree",
                 .severity = Severity::warning,
                 .values = {{"median_m", std::abs(rise_m)}},
                 .texts = {
                     {"higher", higher.name()},
                     {"lower", lower.name()},
                     {"option", DemSource{.shift_m = -std::round(10 * std::abs(rise_m)) / 10}.text()}}});
        }
    }
    return findings;
}

}  // namespace nascente
