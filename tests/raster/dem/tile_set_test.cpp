#include "raster/dem/tile_set.h"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "core/geometry/box_index.h"
#include "raster/dem/extract.h"
#include "raster/place/place.h"
#include "tests/raster/fixtures.h"

namespace nascente::test {
namespace {

class FineAndCoarse : public WithFiles {
protected:
    /// 6 km of 30 m cells, and in their midst 200 m of half-metre cells that stand 2 m higher.
    std::vector<std::string> both() {
        const Grid coarse = utm_grid(200, 200);
        const Grid fine{400, 400, 502'900, 7'597'100, 0.5, 0.5, coarse.crs_wkt};
        return {tile(coarse, heights(coarse, tilted_plane)),
                tile(fine, heights(fine, [](Point point) { return tilted_plane(point) + 2; }))};
    }

    static constexpr Point on_fine{503'000, 7'597'000};
    static constexpr Point off_fine{502'000, 7'597'000};
};

TEST_F(FineAndCoarse, DrainageIsOnTheCoarseGridUnlessTheFineOneCoversTheRegion) {
    const std::vector<std::string> paths = both();
    const Dem whole = read_dem(paths);
    EXPECT_EQ(whole.grid.cell_width, 30);
    EXPECT_NEAR(sample_dem(whole, on_fine).elevation_m, tilted_plane(on_fine), 1e-3);
    EXPECT_EQ(read_dem(paths, Region{box_around(on_fine, 50)}).grid.cell_width, 0.5);
}

TEST_F(FineAndCoarse, HousesNodesAndContoursTakeTheFineHeights) {
    const std::vector<std::string> paths = both();
    const Place place =
        survey_place(paths, {.crs_wkt = "EPSG:32723", .houses = {{on_fine}, {off_fine}}, .search_m = 500});
    EXPECT_NEAR(place.input.houses[0].elevation_m, tilted_plane(on_fine) + 2, 1e-3);
    EXPECT_NEAR(place.input.houses[1].elevation_m, tilted_plane(off_fine), 1e-3);
    EXPECT_NEAR(place.elevation_m(on_fine), tilted_plane(on_fine) + 2, 1e-3);
    write_dem_extract(paths, box_around(on_fine, 1500), "EPSG:32723", 10, path("relief.tif"));
    EXPECT_NEAR(sample_dem(read_dem({path("relief.tif")}), on_fine).elevation_m, tilted_plane(on_fine) + 2,
                1e-3);
}

TEST_F(FineAndCoarse, ALoneFineDemIsCoarsenedRatherThanCropped) {
    const Dem dem = read_dem_around({both()[1]}, {box_around(on_fine, 5)}, {}, 11'000);
    EXPECT_EQ(dem.grid.cell_width, 2);
    EXPECT_EQ(dem.grid.columns, 100);
}

TEST_F(FineAndCoarse, AStepIsToldFromThreeMetresOn) {
    std::vector<std::string> paths = both();
    EXPECT_TRUE(dem_steps(paths).empty());
    paths[1] += "|shift=29";
    const Findings steps = dem_steps(paths);
    ASSERT_EQ(steps.size(), 1U);
    EXPECT_NEAR(steps[0].values.at("median_m"), 31, 1e-3);
    EXPECT_EQ(steps[0].texts.at("higher"), "tile2.tif");
}

TEST_F(FineAndCoarse, DegreesWithNoCrsAreAssumedToBeWgs84) {
    const Grid degrees{20, 20, -43.5, -21, 1.0 / 3600, 1.0 / 3600};
    const Dem dem = read_dem({tile(degrees, std::vector<float>(400, 600))});
    EXPECT_EQ(codes(dem.findings), std::vector<std::string>{"dem_degrees_assumed"});
    EXPECT_TRUE(is_same_crs(dem.grid.crs_wkt, "EPSG:4326"));
}

TEST_F(FineAndCoarse, TheFilesOwnNodataCanBeTurnedOff) {
    const std::string polder = tile(utm_grid(4, 4), std::vector<float>(16, -2), GDT_Float32,
                                    [](GDALRasterBand& band) { band.SetNoDataValue(-2); });
    EXPECT_EQ(refusal([&] { read_dem({polder}); }), "dem_all_void");
    EXPECT_EQ(read_dem({polder + "|file_nodata=off"}).elevation_m[0], -2);
    EXPECT_EQ(refusal([&] { read_dem({polder + "|shift=1,5"}); }), "dem_option_unreadable");
}

RC_GTEST_PROP(DemSourceText, IsReadBackWhole, ()) {
    const auto number = [] { return *rc::gen::inRange(-99999, 99999) / 10.0; };
    const DemSource source{"a|b/S22 (1).zip",
                           *rc::gen::element<std::string>("", "EPSG:31983", R"(PROJCRS["a b",ID["x",1]])"),
                           {{number(), number()}, {0, 0}},
                           *rc::gen::arbitrary<bool>(),
                           number()};
    const DemSource read = DemSource::parse(source.text());
    RC_ASSERT(std::tie(read.file, read.crs, read.nodata, read.file_nodata, read.shift_m) ==
              std::tie(source.file, source.crs, source.nodata, source.file_nodata, source.shift_m));
}

}  // namespace
}  // namespace nascente::test
