#include "raster/hydrology/drainage.h"

#include <algorithm>
#include <cmath>

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "raster/gdal/cell_sizes.h"
#include "raster/hydrology/catchment.h"
#include "tests/raster/fixtures.h"

namespace nascente::test {
namespace {

using testing::ElementsAre;

constexpr double cell_km2 = 0.01;

/// 100 m cells on a plane.
Dem literal_dem(int columns, std::vector<float> elevation_m) {
    const int rows = static_cast<int>(elevation_m.size()) / columns;
    return make_dem({columns, rows, 0, 0, 100, 100}, std::move(elevation_m));
}

/// A valley that falls to the south along the middle column of 21.
Dem valley(int rows) {
    const Grid grid{21, rows, 0, 0, 100, 100};
    return make_dem(grid,
                    heights(grid, [](Point p) { return 500 + 0.01 * p.y + 0.2 * std::abs(p.x - 1050); }));
}

Flow flow_at(const Drainage& drainage, Cell cell) {
    return drainage.flow[drainage.grid.index(cell)];
}

double cells_draining(const Drainage& drainage, Cell cell) {
    return std::round(drainage.accumulation_km2[drainage.grid.index(cell)] / cell_km2);
}

double polygon_area(const std::vector<PolygonRings>& polygons) {
    double total = 0;
    for (const PolygonRings& rings : polygons) {
        for (const Polyline& ring : rings) {
            double twice = 0;
            for (std::size_t i = 1; i < ring.size(); ++i) {
                twice += ring[i - 1].x * ring[i].y - ring[i].x * ring[i - 1].y;
            }
            total += std::abs(twice) / (&ring == &rings.front() ? 2 : -2);
        }
    }
    return total;
}

TEST(Drainage, WeighsAFallByTheTrueDistanceAtItsLatitude) {
    // 3 m down to the east, 4 m to the south. At 60 degrees the eastern cell is half as far.
    const std::vector<float> ground{20, 20, 20, 20, 10, 7, 20, 6, 20};
    const auto flow_at_latitude = [&](double north) {
        return flow_at(derive_drainage(make_dem({3, 3, 10, north, 0.001, 0.001, "EPSG:4326"}, ground)),
                       {1, 1});
    };
    EXPECT_EQ(flow_at_latitude(0), Flow::south);
    EXPECT_EQ(flow_at_latitude(60), Flow::east);
}

TEST(Drainage, CountsTheLengthOfADiagonal) {
    EXPECT_EQ(flow_at(derive_drainage(literal_dem(3, {20, 20, 20, 20, 10, 7, 20, 20, 6})), {1, 1}),
              Flow::east);
    EXPECT_EQ(flow_at(derive_drainage(literal_dem(3, {20, 20, 20, 20, 10, 7, 20, 20, 5})), {1, 1}),
              Flow::south_east);
}

TEST(Drainage, LeadsADepressionOutOverItsLowestSaddle) {
    const Drainage drainage = derive_drainage(literal_dem(7, {50, 50, 50, 50, 50, 50, 50,  //
                                                              20, 31, 12, 10, 12, 30, 25,  //
                                                              50, 50, 50, 50, 50, 50, 50}));
    for (const int column : {2, 3, 4, 5}) EXPECT_EQ(flow_at(drainage, {column, 1}), Flow::east) << column;
    EXPECT_EQ(flow_at(drainage, {6, 1}), Flow::off_edge);
}

TEST(Drainage, DrainsAFlatToItsOnlyOutlet) {
    const Grid grid{9, 9, 0, 0, 100, 100};
    std::vector<float> ground(grid.size(), 30);
    for (int row = 1; row < 8; ++row) std::fill_n(&ground[grid.index({1, row})], 7, 20);
    ground[grid.index({8, 4})] = 19;
    EXPECT_EQ(cells_draining(derive_drainage(make_dem(grid, ground)), {8, 4}), 81);
}

TEST(Drainage, EndsRiversAtTheSea) {
    Dem dem = valley(30);
    std::fill(dem.elevation_m.begin() + dem.grid.index({0, 20}), dem.elevation_m.end(), 0);
    const Drainage drainage = derive_drainage(dem);
    EXPECT_EQ(flow_at(drainage, {10, 19}), Flow::into_sea);
    EXPECT_EQ(flow_at(drainage, {10, 20}), Flow::sea);
    EXPECT_TRUE(std::isnan(cells_draining(drainage, {10, 25})));
    const auto streams = trace_streams(drainage, 0.3);
    ASSERT_EQ(streams.size(), 1);
    EXPECT_EQ(streams.front().line.back(), dem.grid.centre({10, 19}));
    EXPECT_EQ(refusal([&] { delineate_catchment(drainage, dem.grid.centre({10, 25})); }), "catchment_in_sea");
}

using DrainageOfATile = WithFiles;

TEST_F(DrainageOfATile, InWholeMetresAndDegreesBringsItsTerracesToTheShoreAndNoFurther) {
    // A valley at 60° N in flats five rows deep, then a strait at 0 m, and then more land.
    const Grid grid{21, 60, 10, 60.015, 0.001, 0.001, "EPSG:4326"};
    std::vector<float> ground(grid.size());
    for (std::size_t i = 0; i < ground.size(); ++i) {
        const auto [column, row] = grid.cell(i);
        const int terrace = 6 - row / 5;
        const bool rim = row == 0 || column == 0 || column == 20;
        ground[i] = static_cast<float>(row >= 50 ? 5 : row >= 30 ? 0 : rim ? 20 : terrace);
    }
    const Drainage drainage = derive_drainage(read_dem({tile(grid, ground, GDT_Int16)}));
    double shore_km2 = 0;
    for (int column = 0; column < 21; ++column) {
        if (flow_at(drainage, {column, 29}) == Flow::into_sea)
            shore_km2 += drainage.accumulation_km2[grid.index({column, 29})];
        for (int row = 30; row < 50; ++row) EXPECT_EQ(flow_at(drainage, {column, row}), Flow::sea);
    }
    // At 60° a degree is 55.80 km of the parallel and 111.41 km of the meridian.
    EXPECT_NEAR(shore_km2, 21 * 30 * 0.05580 * 0.11141, 0.002);
}

TEST(Drainage, CarriesARiverOnBelowSeaLevel) {
    Dem dem = valley(60);
    for (float& elevation_m : dem.elevation_m) elevation_m = std::floor(elevation_m) - 490;
    const Drainage drainage = derive_drainage(dem);
    ASSERT_GT(std::ranges::count(dem.elevation_m, 0), 0);
    EXPECT_EQ(std::ranges::count(drainage.flow, Flow::sea), 0);
    EXPECT_EQ(cells_draining(drainage, {10, 59}), 21 * 60);
}

TEST(Drainage, DoesNotTakeAnInlandFlatAtZeroForSea) {
    const Drainage drainage =
        derive_drainage(literal_dem(4, {9, 9, 9, 9, 9, 0, 0, 9, 9, 0, 0, 5, 9, 9, 9, 9}));
    EXPECT_EQ(cells_draining(drainage, {3, 2}), 16);
}

TEST(Drainage, CarriesARiverAcrossALargeVoidAndSaysSo) {
    Dem dem = valley(30);
    for (int row = 10; row < 18; ++row) std::fill_n(&dem.elevation_m[dem.grid.index({6, row})], 9, NAN);
    const Drainage drainage = derive_drainage(make_dem(dem.grid, dem.elevation_m));
    EXPECT_EQ(cells_draining(drainage, {10, 29}), 21 * 30);
    EXPECT_TRUE(delineate_catchment(drainage, dem.grid.centre({10, 25})).doubt.large_void);
    EXPECT_FALSE(delineate_catchment(drainage, dem.grid.centre({10, 5})).doubt.large_void);
}

TEST(Drainage, BringsEveryCellsAreaToAnOutlet) {
    EXPECT_TRUE(rc::check([] {
        const Grid grid{*rc::gen::inRange(1, 40), *rc::gen::inRange(1, 40), 11, 70, 0.01, 0.01, "EPSG:4326"};
        const int relief = *rc::gen::element(2, 5, 1000);  // Little relief makes flats, pits and sea.
        std::vector<float> ground;
        for (const int value : *rc::gen::container<std::vector<int>>(
                 grid.size(), rc::gen::resize(100, rc::gen::inRange(-2, relief * 3)))) {
            ground.push_back(value == -2 ? NAN : std::floor(static_cast<float>(value) / 3));
        }
        const Drainage drainage = derive_drainage(make_dem(grid, ground));
        const auto sizes = cell_sizes(grid);
        double land_km2 = 0;
        double discharged_km2 = 0;
        for (std::size_t i = 0; i < grid.size(); ++i) {
            RC_ASSERT(is_land(drainage.flow[i]) || ground[i] == 0 || std::isnan(ground[i]));
            if (!is_land(drainage.flow[i])) continue;
            land_km2 += sizes[grid.cell(i).row].area_m2 / 1e6;
            if (!leads_on(drainage.flow[i])) discharged_km2 += drainage.accumulation_km2[i];
        }
        RC_ASSERT(std::abs(discharged_km2 - land_km2) <= 1e-5 * land_km2);
    }));
}

TEST(Drainage, ReportsRisingProgressAndCanBeCancelled) {
    std::vector<double> reports;
    derive_drainage(valley(30), Progress([&](double done) {
                        reports.push_back(done);
                        return true;
                    }));
    EXPECT_TRUE(std::ranges::is_sorted(reports));
    EXPECT_GT(reports.back(), 0.9);
    EXPECT_THROW(derive_drainage(valley(30), Progress([](double) { return false; })), Cancelled);
}

TEST(Streams, RiseInOrderOnlyWhereEqualsMeet) {
    // With every cell a stream, each row sends two first-order streams to the valley's floor.
    const auto streams = trace_streams(derive_drainage(valley(4)), cell_km2 / 2);
    std::vector<int> floor_orders;
    for (const Stream& stream : streams) {
        if (stream.line.front().x == 1050) {
            floor_orders.push_back(stream.strahler_order);
        } else {
            EXPECT_EQ(stream.strahler_order, 1);
            EXPECT_NEAR(stream.length_m, 1000, 1e-9);
            EXPECT_NEAR(stream.catchment_km2, 10 * cell_km2, 1e-6);
        }
    }
    EXPECT_THAT(floor_orders, ElementsAre(2, 2, 2));
    EXPECT_EQ(streams.size(), 8 + 3);
}

TEST(Streams, SayWhenNoneIsLargeEnough) {
    const Drainage drainage = derive_drainage(valley(4));
    const Findings findings = stream_findings(drainage, trace_streams(drainage, 5), 5);
    ASSERT_THAT(codes(findings), ElementsAre("no_streams"));
    EXPECT_NEAR(findings.front().values.at("largest_km2"), 84 * cell_km2, 1e-6);
    EXPECT_EQ(refusal([&] { trace_streams(drainage, 0); }), "stream_threshold_too_small");
}

TEST(Catchment, SnapsToTheNearestStreamAndOutlinesWhatDrainsThere) {
    const Drainage drainage = derive_drainage(valley(30));
    const Catchment catchment = delineate_catchment(drainage, drainage.grid.centre({11, 9}));
    EXPECT_EQ(catchment.outlet, drainage.grid.centre({10, 9}));
    EXPECT_NEAR(catchment.moved_m, 100, 1e-9);
    EXPECT_NEAR(catchment.area_km2, 210 * cell_km2, 1e-5);
    EXPECT_NEAR(polygon_area(catchment.polygons), 210e4, 1e-3);
    EXPECT_THAT(codes(catchment.findings), ElementsAre("catchment_cut_by_edge"));
    EXPECT_EQ(refusal([&] { delineate_catchment(drainage, {-500, 0}); }), "catchment_outside_dem");
}

TEST(Catchment, WithinItsRidgesIsNotInDoubt) {
    const Grid grid{31, 30, 0, 0, 100, 100};
    const Dem dem = make_dem(grid, heights(grid, [](Point p) {
                                 const double from_axis = std::abs(p.x - 1550);
                                 return 900 - 0.1 * std::abs(p.y + 550) - 0.5 * std::abs(from_axis - 1000);
                             }));
    EXPECT_THAT(delineate_catchment(derive_drainage(dem), grid.centre({15, 20})).findings,
                testing::IsEmpty());
}

TEST(Catchment, IsInDoubtBelowABumpThatTurnsAnEnteringRiverBack) {
    const Grid grid{31, 30, 0, 0, 100, 100};
    const Dem dem = make_dem(grid, heights(grid, [](Point p) {
                                 const double from_axis = std::abs(p.x - 1550);
                                 return 900 - 0.005 * std::abs(p.y + 550) - 0.5 * std::abs(from_axis - 1000);
                             }));
    EXPECT_TRUE(delineate_catchment(derive_drainage(dem), grid.centre({15, 20})).doubt.edge);
}

TEST(RealTiles, NoStreamCrossesTheStraitOfJuanDeFuca) {
    if (!std::filesystem::exists(real_tile("N48W125"))) GTEST_SKIP() << "no real tiles";
    const Dem dem = read_dem({real_tile("N48W125")}, Region{{-124.8, 48.2, -124.2, 48.45}});
    const Drainage drainage = derive_drainage(dem);
    EXPECT_EQ(flow_at(drainage, *dem.grid.cell_at({-124.3, 48.32})), Flow::sea);
    const auto streams = trace_streams(drainage);
    EXPECT_GT(streams.size(), 100);
    for (const Stream& stream : streams) {
        for (const Point point : stream.line)
            ASSERT_TRUE(is_land(flow_at(drainage, *dem.grid.cell_at(point))));
    }
}

}  // namespace
}  // namespace nascente::test
