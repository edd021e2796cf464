#include "raster/gdal/false_ground.h"

#include <cmath>

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "raster/dem/dem.h"
#include "tests/raster/fixtures.h"

namespace nascente::test {
namespace {

/// 200 by 200 cells of 30 m, whose coordinates count cells from the south-west.
const Grid cell_counts{.columns = 200, .rows = 200, .north = 200};

double hills(Point cell, double base_m) {
    return base_m + 25 * (1 + std::sin(cell.x / 9) * std::cos(cell.y / 13));
}

FalseGround found_in(const Surface& surface) {
    return find_false_ground(heights(cell_counts, surface), cell_counts.columns, 30);
}

RC_GTEST_PROP(FalseGround, APatchOfAStandInIsFoundWholeAndNothingElse, ()) {
    const double stand_in = *rc::gen::element(0.0, -1.0, -99.0, -999.0, -10000.0, 5000.0);
    const double base_m = *rc::gen::inRange(40, 3000);
    const Point centre{*rc::gen::inRange(0, 200) + 0.5, *rc::gen::inRange(0, 200) + 0.5};
    const double radius = *rc::gen::inRange(1, 60);
    const bool is_collar = stand_in <= 0 && radius > 10 && *rc::gen::arbitrary<bool>();
    const auto is_false = [&](Point cell) { return (distance(cell, centre) < radius) != is_collar; };
    const FalseGround found =
        found_in([&](Point cell) { return is_false(cell) ? stand_in : hills(cell, base_m); });
    RC_ASSERT(found.value_m == stand_in);
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < cell_counts.size(); ++i)
        wrong += found.cells[i] != is_false(cell_counts.centre(cell_counts.cell(i))) ? 1 : 0;
    RC_ASSERT(wrong == 0U);
}

RC_GTEST_PROP(FalseGround, AShoreIsGroundHoweverSteep, ()) {
    const double rise_m = *rc::gen::inRange(1, 300) / 10.0;
    const auto land = [&](Point cell) { return rise_m * (cell.x - 80 - 10 * std::sin(cell.y / 7)); };
    RC_ASSERT(found_in([&](Point cell) { return std::max(land(cell), 0.0); }).count == 0U);
    // With the sea bed too, or with land below the sea.
    RC_ASSERT(found_in(land).count == 0U);
}

TEST(FalseGround, APolderWithItsDykeAndALakeUnderTheSeaAreGround) {
    EXPECT_EQ(found_in([](Point cell) { return cell.x < 50 ? 0 : cell.x < 52 ? 6 : -4; }).count, 0U);
    EXPECT_EQ(found_in([](Point cell) {
                  return -415 + std::max(6 * (distance(cell, {100, 100}) - 40), 0.0);
              }).count,
              0U);
    EXPECT_EQ(found_in([](Point /*cell*/) { return 0; }).count, 0U);
}

TEST(FalseGround, TheCollarOfALowPlainIsFound) {
    EXPECT_EQ(found_in([](Point cell) { return cell.x < 50 ? 0 : 15 + cell.y / 100; }).count, 50U * 200);
}

TEST(FalseGround, TheRimThatResamplingSmearsGoesWithTheCollar) {
    const FalseGround found = found_in([](Point cell) {
        return hills(cell, 700) * (cell.x < 50 ? 0 : cell.x < 51 ? 0.6 : 1);
    });
    EXPECT_EQ(found.count, 51U * 200);
}

TEST(FalseGround, InAClipOfACoastTheCollarIsPartedFromTheSea) {
    // The sea is west of 40, and the clip's north is at 150.
    const FalseGround found =
        found_in([](Point cell) { return cell.y > 150 ? 0 : std::max(5 * (cell.x - 40), 0.0); });
    ASSERT_GT(found.count, 0U);
    EXPECT_TRUE(found.cells[cell_counts.index({150, 30})]);
    EXPECT_FALSE(found.cells[cell_counts.index({20, 150})]);
}

TEST(FalseGround, RealTilesHaveNone) {
    if (!std::filesystem::exists(real_tile("N48W125"))) GTEST_SKIP() << "The real tiles are not here.";
    for (const char* name : {"N48W125", "N42E001", "S22W043"})
        EXPECT_THAT(codes(read_dem({real_tile(name)}).findings),
                    testing::Not(testing::Contains("dem_undeclared_voids")))
            << name;
}

}  // namespace
}  // namespace nascente::test
