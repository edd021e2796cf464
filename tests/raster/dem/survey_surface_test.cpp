#include "raster/dem/survey_surface.h"

#include <cmath>
#include <random>

#include <gtest/gtest.h>

namespace nascente {
namespace {

double surface_m(const SurveySurface& surface, Point point, const std::function<double(Point)>& dem_m) {
    return surface.height(point, dem_m).value_or(SurveySurface::Height{dem_m(point)}).height_m;
}

TEST(SurveySurface, ReproducesAPlaneWhateverTheDemSays) {
    std::seed_seq seed{18};
    std::mt19937 random(seed);
    std::uniform_real_distribution<double> across(0, 300);
    const auto plane_m = [](Point at) { return 500 + 0.1 * at.x - 0.05 * at.y; };
    std::vector<SpotHeight> points(600);
    for (SpotHeight& point : points) {
        point.position = {across(random), across(random)};
        point.height_m = plane_m(point.position);
    }
    const SurveySurface surface(points, 40);
    for (int i = 0; i < 200; ++i) {
        const Point at{50 + across(random) * 2 / 3, 50 + across(random) * 2 / 3};
        EXPECT_NEAR(surface_m(surface, at, [](Point place) { return 9 * std::sin(place.x); }), plane_m(at),
                    1e-9);
    }
}

TEST(SurveySurface, AlongARoadKeepsEveryPointAndPassesIntoTheDemWithNoStep) {
    // In a line but for the rounding of their coordinates, and alternately 2 m higher.
    std::vector<SpotHeight> points;
    for (int i = 0; i <= 10; ++i) points.push_back({{20.0 * i, 0.001 * (i % 3)}, 96.0 + 2 * (i % 2)});
    const SurveySurface surface(points, 40);
    const auto dem_m = [](Point at) { return 100 + 0.1 * at.y; };
    for (const double beside_m : {-0.002, 0.0, 0.0005, 0.003}) {
        EXPECT_NEAR(surface_m(surface, {60, beside_m}, dem_m), 98, 0.01);
        EXPECT_NEAR(surface_m(surface, {70, beside_m}, dem_m), 97, 0.01);
    }
    // The DEM is 3 m too high on average: all of that is taken off at 30 m, half at 60 m, and none at 80 m.
    EXPECT_NEAR(surface_m(surface, {110, 30}, dem_m), 103 - 3, 0.3);
    EXPECT_NEAR(surface_m(surface, {110, 60}, dem_m), 106 - 1.5, 0.2);
    EXPECT_FALSE(surface.height({110, 81}, dem_m));
    for (int step = 1; step < 900; ++step)
        EXPECT_NEAR(surface_m(surface, {63, 0.1 * step}, dem_m),
                    surface_m(surface, {63, 0.1 * (step - 1)}, dem_m), 0.05);
}

TEST(SurveySurface, OnePointOrPointsExactlyInLineWillDo) {
    const auto dem_m = [](Point) { return 100.0; };
    EXPECT_DOUBLE_EQ(surface_m(SurveySurface({{{0, 0}, 97}}, 40), {10, 0}, dem_m), 97);
    EXPECT_DOUBLE_EQ(
        surface_m(SurveySurface({{{0, 0}, 90}, {{20, 0}, 92}, {{40, 0}, 98}}, 40), {30, 0}, dem_m), 95);
}

}  // namespace
}  // namespace nascente
