#include "raster/dem/dem.h"

#include <algorithm>
#include <cmath>

#include <gmock/gmock.h>

#include "raster/gdal/cell_sizes.h"
#include "tests/raster/fixtures.h"

namespace nascente::test {
namespace {

using ReadDem = WithFiles;

TEST_F(ReadDem, JoinsTilesOfDifferentCellsAndCrssOnTheFinestGrid) {
    const Grid fine = utm_grid(40, 40);
    const CrsTransform to_utm("EPSG:4326", fine.crs_wkt);
    const Point corner = CrsTransform(fine.crs_wkt, "EPSG:4326")(fine.place(-10, -10));
    const Grid coarse{60, 30, corner.x, corner.y, 1 / 1200.0, 1 / 1200.0, "EPSG:4326"};
    const Surface lower = [&](Point point) { return tilted_plane(to_utm(point)) - 100; };
    std::vector<float> values = heights(fine, tilted_plane);
    values[fine.index({9, 9})] = NAN;

    const Dem dem = read_dem({tile(coarse, heights(coarse, lower)), tile(fine, values)});
    EXPECT_EQ(dem.grid.cell_width, 30);
    const auto shortfall_m = [&](Cell cell) {
        return tilted_plane(fine.centre(cell)) - sample_dem(dem, fine.centre(cell)).elevation_m;
    };
    EXPECT_NEAR(shortfall_m({20, 20}), 0, 1e-3);
    EXPECT_NEAR(shortfall_m({100, 50}), 100, 0.01);
    EXPECT_NEAR(shortfall_m({9, 9}), 100, 0.01) << "the coarse tile shows through the fine one's void";
}

TEST_F(ReadDem, TurnsASouthUpRasterOver) {
    Grid grid = utm_grid(2, 2);
    grid.cell_height = -30;
    EXPECT_THAT(read_dem({tile(grid, {1, 2, 3, 4})}).elevation_m, testing::ElementsAre(3, 4, 1, 2));
}

TEST_F(ReadDem, KeepsToARegionGivenInAnotherCrs) {
    const Grid grid = utm_grid(100, 100);
    const std::string file = tile(grid, heights(grid, tilted_plane));
    const Extent degrees = CrsTransform(grid.crs_wkt, "EPSG:4326")(grid.part({30, 40, 20, 10}).extent());
    const Dem dem = read_dem({file}, Region{degrees, "EPSG:4326"});
    EXPECT_NEAR(dem.grid.columns, 21, 1);
    EXPECT_NEAR(dem.grid.rows, 11, 1);
    EXPECT_THAT(dem.elevation_m, testing::Pointwise(testing::FloatEq(), heights(dem.grid, tilted_plane)));
    EXPECT_EQ(refusal([&] { read_dem({file}, Region{{10, 10, 11, 11}, "EPSG:4326"}); }),
              "dem_extent_outside");
}

TEST_F(ReadDem, RefusesTooManyCellsButSamplesThemAndReadsAPart) {
    const Grid near = utm_grid(2, 2);
    const Grid far = near.part({11'000, 11'000, 2, 2});
    const std::vector<std::string> files{tile(near, {1, 1, 1, 1}), tile(far, {2, 2, 2, 2})};
    EXPECT_EQ(refusal([&] { read_dem(files); }), "dem_too_large");
    EXPECT_EQ(ElevationSampler(files).sample(far.centre({})).elevation_m, 2);
    EXPECT_THAT(read_dem(files, Region{far.extent()}).elevation_m, testing::ElementsAre(2, 2, 2, 2));
    EXPECT_NO_THROW(require_readable_size(3 * 3600 + 1, 3 * 3600 + 1));
}

TEST_F(ReadDem, TakesInAsMuchGroundAroundARegionAsIsAllowed) {
    const Grid grid = utm_grid(100, 60);
    const std::string file = tile(grid, heights(grid, tilted_plane));
    const Region corner{grid.part({0, 0, 10, 10}).extent()};
    EXPECT_EQ(read_dem_around({file}, corner).grid.size(), grid.size());
    const Grid part = read_dem_around({file}, corner, {}, 900).grid;
    EXPECT_EQ(part.columns, 30);
    EXPECT_EQ(part.west, grid.west);
}

TEST_F(ReadDem, RefusesATileWithNoGround) {
    EXPECT_EQ(refusal([&] { read_dem({tile(utm_grid(2, 1), {NAN, -32768})}); }), "dem_all_void");
}

TEST(RealTiles, TheSamplerAndAWholeReadAgreeOnEveryVoidOfThePyrenees) {
    const std::string file = real_tile("N42E001");
    if (!std::filesystem::exists(file)) GTEST_SKIP() << "no " << file;
    const Dem dem = read_dem({file});
    const ElevationSampler sampler({file});
    int voids = 0;
    for (std::size_t i = 0; i < dem.grid.size(); ++i) {
        if (dem.quality[i] == SampleQuality::measured) continue;
        ++voids;
        const ElevationSample sample = sampler.sample(dem.grid.centre(dem.grid.cell(i)));
        ASSERT_EQ(sample.quality, dem.quality[i]);
        ASSERT_THAT(sample.elevation_m, testing::NanSensitiveDoubleEq(dem.elevation_m[i]));
    }
    EXPECT_EQ(voids, 7652);
    EXPECT_THAT(codes(dem.findings), testing::ElementsAre("dem_voids_filled", "dem_voids_left"));
}

TEST(RealTiles, NeighboursShareTheirSeamRow) {
    if (!std::filesystem::exists(real_tile("N49E011"))) GTEST_SKIP() << "no real tiles";
    const Dem dem = read_dem({real_tile("N49E011"), real_tile("N50E011")});
    EXPECT_EQ(dem.grid.rows, 2401);
    EXPECT_EQ(dem.grid.columns, 1201);
    EXPECT_EQ(std::ranges::count(dem.quality, SampleQuality::outside), 0);
}

TEST(CellSizes, FollowLatitudeOnTheEllipsoid) {
    // The length of a degree on WGS 84 at 60 degrees: 55,800 m of longitude and 111,412 m of latitude.
    const CellSize cell = central_cell_size({1, 1, 10, 60.0005, 0.001, 0.001, "EPSG:4326"});
    EXPECT_NEAR(cell.width_m, 55.800, 1e-3);
    EXPECT_NEAR(cell.height_m, 111.412, 1e-3);
}

TEST(CellSizes, AddUpToTheAreaOfTheEarth) {
    double area_m2 = 0;
    for (const CellSize& cell : cell_sizes({1, 18'000, 0, 90, 0.01, 0.01, "EPSG:4326"}))
        area_m2 += cell.area_m2;
    EXPECT_NEAR(area_m2 * 36'000 / 1e6, 510'065'622, 10);
}

TEST(CellSizes, UndoTheStretchOfWebMercator) {
    const Point at = CrsTransform("EPSG:4326", "EPSG:3857")(Point{0, -30});
    const CellSize cell = central_cell_size({1, 1, at.x, at.y + 50, 100, 100, "EPSG:3857"});
    // A degree of longitude is 96,486 m at 30 degrees, and 111,319.49 m on the map.
    EXPECT_NEAR(cell.width_m, 100 * 96'486 / 111'319.49, 1e-3);
}

}  // namespace
}  // namespace nascente::test
