#include "raster/layout/layout.h"

#include <numbers>

#include <gmock/gmock.h>

#include "core/geometry/polyline.h"
#include "raster/layout/clearance.h"
#include "tests/raster/fixtures.h"

namespace nascente {
namespace {

using testing::Each;
using testing::ElementsAre;

/// East and north of the middle of a DEM 3 km wide.
Point from_middle(double east, double north) {
    return {501'500 + east, 7'598'500 + north};
}

Place layout_place(const test::Surface& height, const Polyline& houses,
                   const std::vector<Polyline>& roads = {}, const std::vector<Polyline>& exclusions = {}) {
    const auto placed = [](Polyline line) {
        for (Point& point : line) point = from_middle(point.x, point.y);
        return line;
    };
    const Grid grid = test::utm_grid(100, 100);
    PlaceInput input{.crs_wkt = grid.crs_wkt, .sites = {from_middle(0, 0)}, .search_m = 500};
    for (const Point house : placed(houses)) input.houses.push_back({house, 4});
    for (const Polyline& road : roads) input.roads.push_back(placed(road));
    for (const Polyline& ring : exclusions) input.exclusions.push_back({placed(ring)});
    const Point middle = from_middle(0, 0);
    return survey_place(
        make_dem(grid,
                 test::heights(grid, [&](Point p) { return height({p.x - middle.x, p.y - middle.y}); })),
        input);
}

double level_ground(Point /*point*/) {
    return 100;
}

double laid_m(const Layout& layout) {
    double total_m = 0;
    for (const LayoutPipe& pipe : layout.pipes) total_m += line_length(pipe.path);
    return total_m;
}

TEST(Layout, FollowsRoadsThatCrossWithNoNode) {
    const Place place = layout_place(level_ground, {{400, 300}, {400, -300}},
                                     {{{0, 0}, {600, 0}}, {{400, -300}, {400, 300}}});
    const Layout layout =
        lay_out(place, from_middle(0, 0), 125, {.route_costs = {.off_road = 5}, .reach_m = 5});
    EXPECT_THAT(layout.houses, Each(Service::served));
    EXPECT_NEAR(laid_m(layout), 400 + 2 * 300, 1);
    EXPECT_THAT(layout.nodes, testing::Contains(from_middle(400, 0)));
}

TEST(Layout, BridgesAGapBetweenRoadsAndCrossesCountryWhereThereAreNone) {
    const Place place =
        layout_place(level_ground, {{600, 0}, {600, 200}}, {{{0, 0}, {250, 0}}, {{300, 0}, {600, 0}}});
    const Layout layout =
        lay_out(place, from_middle(0, 0), 125, {.route_costs = {.off_road = 20}, .reach_m = 5});
    EXPECT_THAT(layout.houses, Each(Service::served));
    EXPECT_NEAR(laid_m(layout), 600 + 200, 1);
}

TEST(Layout, GivesTheReasonForEachHouseThatIsLeftOut) {
    const Place place =
        layout_place([](Point p) { return 100 + std::max(0.0, 0.2 * p.y); },
                     {{100, 0}, {150, 0}, {200, 0}, {100, 300}, {-1200, 0}, {9000, 0}, {0, -500}}, {},
                     {{{-100, -600}, {100, -600}, {100, -400}, {-100, -400}, {-100, -600}}});
    EXPECT_THAT(lay_out(place, from_middle(0, 0), 125, {}).houses,
                ElementsAre(Service::served, Service::served, Service::served, Service::too_high,
                            Service::too_remote, Service::off_dem, Service::cut_off));
}

TEST(Layout, PutsNodesOnASummitAndInAHollow) {
    const auto wave = [](Point p) { return 100 + 8 * std::sin(p.x * std::numbers::pi / 210); };
    const Layout layout =
        lay_out(layout_place(wave, {{420, 0}}, {{{0, 0}, {420, 0}}}), from_middle(0, 0), 135, {.reach_m = 5});
    for (const double east : {105, 315}) {
        EXPECT_TRUE(std::ranges::any_of(layout.nodes, [&](Point node) {
            return distance(node, from_middle(east, 0)) < 20;
        })) << east;
    }
}

TEST(Layout, ClosesARingOfStreetsOnlyWhenAsked) {
    Polyline houses;
    for (int along = 50; along <= 400; along += 50)
        houses.insert(houses.end(),
                      {{1.0 * along, 0}, {0, 1.0 * along}, {1.0 * along, 400}, {400, 1.0 * along}});
    const Place place =
        layout_place(level_ground, houses, {{{-100, 0}, {400, 0}, {400, 400}, {0, 400}, {0, 0}}});
    const Layout tree = lay_out(place, from_middle(-100, 0), 130, {.reach_m = 15});
    const Layout ring = lay_out(place, from_middle(-100, 0), 130, {.reach_m = 15, .close_loops = true});
    EXPECT_EQ(tree.pipes.size(), tree.nodes.size() - 1);
    EXPECT_EQ(ring.pipes.size(), ring.nodes.size());
    EXPECT_NEAR(laid_m(ring), 100 + 4 * 400, 1);
}

TEST(Layout, AMainOnTheSameStreetKeepsClearOfThePipesAndTheirNodes) {
    const std::vector<Polyline> pipes{
        {{0, 0}, {100, 0}}, {{100, 0}, {200, 0}}, {{100, 0}, {100, 2}}, {{200, 0}, {200, 1}}};
    const Polyline main = clear_of_pipes({{300, 0}, {0, 0}}, pipes);
    EXPECT_EQ(main.front(), (Point{300, 0}));
    EXPECT_EQ(main.back(), (Point{0, 0}));
    // Each of the two bends adds at most 2 (√(14² + 9²) − 14) m, and the approach less than one of them.
    EXPECT_NEAR(line_length(main), 300, 3 * 5.3);
    for (const Polyline& pipe : pipes) EXPECT_GT(nearest_on(main, pipe.back()).offset, 1);
    EXPECT_GT(nearest_on(pipes[0], position_along(main, line_length(main) - 2).point).offset, 0.9);
}

TEST(Layout, IsATreeThatPassesEveryServedHouseUnderTheHead) {
    std::mt19937 random(5);
    const auto between = [&](double least, double most) {
        return std::uniform_real_distribution(least, most)(random);
    };
    for (int trial = 0; trial < 8; ++trial) {
        const double relief_m = between(0, 60);
        const double phase = between(0, 6);
        const auto hills = [=](Point p) {
            return 200 + relief_m * std::sin(p.x / 250 + phase) * std::cos(p.y / 300);
        };
        Polyline houses(40);
        for (Point& house : houses) house = {between(-600, 600), between(-600, 600)};
        const Place place =
            layout_place(hills, houses, {{houses[0], houses[1], houses[2]}, {houses[3], houses[4]}});
        const double head_m = hills({0, 0}) + 25;
        const LayoutOptions options;
        const Layout layout = lay_out(place, from_middle(0, 0), head_m, options);
        ASSERT_EQ(layout.pipes.size(), layout.nodes.size() - 1);
        std::vector<Polyline> serving;
        for (const LayoutPipe& pipe : layout.pipes) {
            EXPECT_LT(pipe.from, pipe.to);
            if (!pipe.serves_houses) continue;
            serving.push_back(pipe.path);
            EXPECT_LE(ExactGround(place)(pipe.path.back()) + options.limits.min_pressure_m, head_m);
        }
        for (std::size_t i = 0; i < houses.size(); ++i) {
            const auto passes = [&](const Polyline& path) {
                return nearest_on(path, place.input.houses[i].position).offset < options.reach_m + 3;
            };
            EXPECT_TRUE(layout.houses[i] != Service::served || std::ranges::any_of(serving, passes))
                << trial << ' ' << i;
        }
        EXPECT_EQ(lay_out(place, from_middle(0, 0), head_m, options).nodes, layout.nodes);
    }
}

}  // namespace
}  // namespace nascente
