#include "raster/siting/sites.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <random>

#include <gtest/gtest.h>

#include "raster/routing/route.h"
#include "raster/siting/service.h"
#include "raster/siting/surfaces.h"
#include "tests/support/refusal.h"

namespace nascente {
namespace {

using Relief = std::function<double(Point)>;

/// A square from (0, 0).
Dem siting_dem(const Relief& relief, double side_m, double cell_m) {
    const int cells = static_cast<int>(side_m / cell_m);
    const Grid grid{cells, cells, 0, side_m, cell_m, cell_m, {}};
    std::vector<float> elevations(grid.size());
    for (std::size_t i = 0; i < grid.size(); ++i)
        elevations[i] = static_cast<float>(relief(grid.centre(grid.cell(i))));
    return make_dem(grid, std::move(elevations));
}

/// One size of pipe at 10 a metre, and 1 L/s from each km².
SitingOptions plain_siting() {
    return {.flows = {0.001, 0.001, 0.0015},
            .catalog = {{.bore_m = 0.05, .cost_per_m = 10}},
            .usable_m3s_per_km2 = 0.001,
            .tank_m3 = 10};
}

PlaceInput hamlet_at(Point middle, double radius_m, int houses, double search_m, unsigned seed = 1) {
    std::mt19937 random(seed);
    const auto offset = [&] { return radius_m * (static_cast<double>(random() % 2001) / 1000 - 1); };
    PlaceInput input{.search_m = search_m};
    for (int i = 0; i < houses; ++i) input.houses.push_back({{middle.x + offset(), middle.y + offset()}, 4});
    return input;
}

/// A stream runs south along x = 1,525 and falls by `fall` for each metre.
Place valley_place(double fall, PlaceInput input, double cell_m = 50) {
    return survey_place(
        siting_dem([=](Point p) { return 100 + fall * p.y + 0.15 * std::abs(p.x - 1525); }, 3000, 50),
        std::move(input), cell_m);
}

bool tells(const Findings& findings, const std::string& code) {
    return std::ranges::count(findings, code, &Finding::code) > 0;
}

/// The cost in docs/sites.md at the default prices, written out for `plain_siting` with no ridges or roads.
double cost_by_the_book(const Place& place, Cell cell, int tower_m) {
    const Grid& grid = place.ground.grid;
    const auto z = [&](int east, int south) {
        return double{place.ground.elevation_m[grid.index({cell.column + east, cell.row + south})]};
    };
    const double head_m = z(0, 0) + tower_m;
    double high = 0;
    double low = 0;
    double deepest_m = 0;
    double nearest_m = no_limit;
    for (const Dwelling& house : place.input.houses) {
        high += head_m - 0.003 * distance(grid.centre(cell), house.position) - house.elevation_m < 10 ? 1 : 0;
        low += head_m + 2 - house.elevation_m > 50 ? 1 : 0;
        deepest_m = std::max(deepest_m, head_m + 2 - house.elevation_m);
        nearest_m = std::min(nearest_m,
                             distance(grid.centre(cell), grid.centre(grid.cell_at(house.position).value())));
    }
    if (nearest_m == 0) return no_limit;
    // A pump of 1 L/s has 38%. Its motor has 50% in reserve, and an efficiency of 80%.
    const double watts = 9806.65 * 0.001 * (tower_m + 3.5) / 0.38;
    const double tower = tower_m == 0 ? 0
                                      : 3000 * tower_m + 6000 + 2 * 1500 * 1.5 * watts / 735.5 +
                                            watts / 0.8 * 8.76 * 0.8 * 9.81815;
    const double slope = std::hypot(z(1, 0) - z(-1, 0), z(0, 1) - z(0, -1)) / (2 * grid.cell_width);
    return tower + 25000 * (high + 3 * std::max(0.0, high - 0.02 * place.input.houses.size())) +
           (low > 0 ? 4000 * (std::ceil((deepest_m - 50) / 40) + low / 40) : 0) + (10 + 2 * 25) * nearest_m +
           9000 * std::pow(slope / 0.4, 2);
}

TEST(Siting, TheTopReservoirIsThatOfBruteForce) {
    for (unsigned seed = 1; seed <= 6; ++seed) {
        std::mt19937 random(seed);
        const auto between = [&](double low, double high) {
            return std::lerp(low, high, random() % 1000 / 1000.0);
        };
        const Point top{between(700, 1300), between(700, 1300)};
        const double height_m = between(12, 160);
        const Relief hill = [&](Point p) {
            return 100 + 0.004 * p.x + height_m * std::exp(-std::pow(distance(p, top) / 350, 2));
        };
        // The fine grid is searched in blocks of cells.
        const Place place = survey_place(siting_dem(hill, 2000, 25),
                                         hamlet_at({1000, 1000}, 350, 12, 350, seed), seed == 6 ? 9 : 40);
        const Grid& grid = place.ground.grid;
        std::tuple<double, std::size_t, int> best{no_limit, 0, 0};
        for (std::size_t i = 0; i < grid.size(); ++i) {
            const Cell cell = grid.cell(i);
            if (place.cover[i].stream || cell.column % (grid.columns - 1) == 0 ||
                cell.row % (grid.rows - 1) == 0)
                continue;
            for (int tower_m = 0; tower_m <= 25; ++tower_m)
                best = std::min(best, {cost_by_the_book(place, cell, tower_m), i, tower_m});
        }
        const ReservoirSite found = choose_sites(place, plain_siting()).reservoirs.front();
        EXPECT_EQ(found.position, grid.centre(grid.cell(std::get<1>(best)))) << seed;
        EXPECT_EQ(found.tower_m, std::get<2>(best)) << seed;
        EXPECT_NEAR(found.cost, std::get<0>(best), 1e-3 * found.cost) << seed;
    }
}

TEST(Siting, TheTopIntakeIsThatOfBruteForce) {
    const Place place = valley_place(0.004, hamlet_at({1800, 900}, 150, 20, 800));
    SitingOptions options = plain_siting();
    options.fixed_reservoir = {2200, 1000};
    const SitePair found = choose_sites(place, options).pairs.front();

    const CostField field(place, *options.fixed_reservoir, options.route_costs);
    const Grid& grid = place.drainage->grid;
    std::pair<double, double> best{no_limit, 0};
    for (int row = 0; row < grid.rows; ++row) {
        const Point at = grid.centre({30, row});
        const auto reach = field.reach(at);
        if (!reach || place.drainage->accumulation_km2[grid.index({30, row})] < 1) continue;
        // The sides drain straight to the stream.
        const auto above = std::ranges::count_if(
            place.input.houses, [&](const Dwelling& house) { return house.position.y > at.y - 25; });
        const double margin = place.drainage->accumulation_km2[grid.index({30, row})];
        const double risk = above * (1250 + 3750 / margin) + 15000 * std::max(2 - margin, 0.0);
        // 1 L/s in 50 mm loses about 7 m/km.
        const double watts =
            9.80665 * (found.reservoir.ground_m + 3.5 - (100 + 0.004 * at.y) + 0.007 * reach->length_m) / 0.4;
        best = std::min(best, {10 * reach->length_m + 25 * reach->cost_m +
                                   watts * (1500 / 735.5 + 8.76 * 0.8 * 9.81815) + risk,
                               at.y});
    }
    EXPECT_EQ(found.intake.position, (Point{1525, best.second}));
    EXPECT_FALSE(found.by_gravity);
    EXPECT_NEAR(found.lift_m, 0.15 * 675 + 0.004 * (1000 - best.second) + 3.5, 0.01);
}

TEST(Siting, ASteepValleyIsSuppliedByGravityFromAboveTheHouses) {
    const Place place = valley_place(0.08, hamlet_at({1600, 500}, 120, 40, 1800), 20);
    const Siting siting = choose_sites(place, plain_siting());
    const SitePair& best = siting.pairs.front();
    EXPECT_TRUE(best.by_gravity);
    EXPECT_EQ(best.kwh_a_year, 0);
    EXPECT_LT(best.lift_m, 0);
    EXPECT_EQ(best.intake.houses_upstream, 0);
    EXPECT_EQ(best.reservoir.share_with_valves, 1);
    EXPECT_TRUE(tells(siting.findings, "catchment_cut_by_edge"));
    EXPECT_TRUE(std::ranges::is_sorted(siting.pairs, {}, &SitePair::lifetime_cost));
    EXPECT_TRUE(std::ranges::is_sorted(siting.reservoirs, {}, &ReservoirSite::cost));
    for (const SitePair& one : siting.intakes) {
        EXPECT_GE(one.intake.yield_m3s, 0.001);
        for (const SitePair& other : siting.intakes) {
            EXPECT_TRUE(&one == &other || distance(one.intake.position, other.intake.position) >= 300);
        }
    }
    const Siting again = choose_sites(place, plain_siting());
    EXPECT_TRUE(std::ranges::equal(siting.pairs, again.pairs, {}, &SitePair::lifetime_cost,
                                   &SitePair::lifetime_cost));
}

TEST(Siting, KeepsOffExclusions) {
    PlaceInput input = hamlet_at({1600, 500}, 120, 40, 1800);
    input.exclusions = {{{{1300, 700}, {1900, 700}, {1900, 1500}, {1300, 1500}, {1300, 700}}}};
    const Place place = valley_place(0.08, input);
    const Siting siting = choose_sites(place, plain_siting());
    ASSERT_FALSE(siting.intakes.empty());
    for (const SitePair& pair : siting.intakes) EXPECT_FALSE(place.cover_at(pair.intake.position).barred);
    for (const ReservoirSite& site : siting.reservoirs) EXPECT_FALSE(place.cover_at(site.position).barred);
    for (std::size_t i = 0; i < place.cover.size(); ++i)
        ASSERT_EQ(std::isnan(siting.suitability[i]), place.cover[i].barred);
}

TEST(Siting, ARidgeHidesTheHousesBehindIt) {
    const Relief wall = [](Point p) { return std::abs(p.x - 1200) < 100 ? 180 : (p.x > 1200 ? 130 : 100); };
    PlaceInput input = hamlet_at({800, 1000}, 100, 10, 800);
    SitingOptions options = plain_siting();
    options.fixed_reservoir = {1500, 1000};
    EXPECT_EQ(
        choose_sites(survey_place(siting_dem(wall, 2000, 50), input, 50), options).reservoirs[0].too_high,
        10);
}

TEST(Siting, RanksOwnSourcesAndKeepsFixedSites) {
    const Place place = valley_place(0.004, hamlet_at({1800, 900}, 150, 20, 1000));
    SitingOptions options = plain_siting();
    options.own_sources = {{{2500, 900}, "Spring", 0.002},
                           {{2400, 800}, "Seep", 0.0001},
                           {{2300, 700}, "Well", {}},
                           {{-900, 0}, "Far", 1}};
    Siting siting = choose_sites(place, options);
    EXPECT_EQ(siting.pairs.front().intake.name, "Spring");
    EXPECT_TRUE(siting.pairs.front().by_gravity);
    EXPECT_EQ(
        test::summary(siting.findings),
        (std::vector<std::string>{"own_source_too_small", "own_source_unmeasured", "own_source_off_dem"}));

    options.fixed_intake = options.own_sources[1];
    options.fixed_reservoir = {1811, 907};
    options.fixed_tower_m = 7.5;
    siting = choose_sites(place, options);
    ASSERT_EQ(siting.pairs.size(), 1);
    EXPECT_EQ(siting.pairs[0].intake.name, "Seep");
    EXPECT_EQ(siting.pairs[0].reservoir.position, *options.fixed_reservoir);
    EXPECT_EQ(siting.pairs[0].reservoir.tower_m, 7.5);
    EXPECT_TRUE(tells(siting.findings, "source_too_small"));
    options.fixed_reservoir = {-500, 0};
    EXPECT_EQ(test::refusal_of([&] { choose_sites(place, options); }),
              std::vector<std::string>{"reservoir_off_dem"});
}

TEST(Siting, SaysThatNoStreamIsLargeEnough) {
    SitingOptions options = plain_siting();
    options.flows.intake_m3s = 0.02;  // It takes 20 km², and the DEM has 9.
    const Siting siting = choose_sites(valley_place(0.02, hamlet_at({1800, 900}, 150, 20, 800)), options);
    EXPECT_EQ(test::summary(siting.findings),
              (std::vector<std::string>{"no_stream_large_enough", "catchment_cut_by_edge"}));
    EXPECT_TRUE(siting.pairs.empty());
    EXPECT_FALSE(siting.reservoirs.empty());
}

TEST(Siting, FlatGroundTakesATowerAndHousesOffTheDemAreTold) {
    PlaceInput input = hamlet_at({500, 500}, 100, 9, 300);
    input.houses.push_back({{5000, 500}, 4});
    const Dem flat = siting_dem([](Point) { return 50; }, 1000, 25);
    const Place place = survey_place(flat, input);
    EXPECT_EQ(test::summary(place.findings), (std::vector<std::string>{"houses_off_dem", "ground_is_flat"}));
    SitingOptions options = plain_siting();
    const ReservoirSite site = choose_sites(place, options).reservoirs.front();
    EXPECT_EQ(site.tower_m, 11);  // 10 m of pressure, and under 1 m of loss.
    EXPECT_DOUBLE_EQ(site.share_within_limits, 0.9);
    options.highest_tower_m = 8;
    EXPECT_EQ(test::refusal_of([&] { choose_sites(place, options); }),
              std::vector<std::string>{"no_reservoir_site"});
    EXPECT_EQ(test::refusal_of([&] { survey_place(flat, hamlet_at({9000, 0}, 10, 3, 300)); }),
              std::vector<std::string>{"all_houses_off_dem"});
}

TEST(Siting, ReportsProgressAndCanBeCancelled) {
    const Place place = valley_place(0.08, hamlet_at({1600, 500}, 120, 10, 900));
    std::vector<double> fractions;
    choose_sites(place, plain_siting(), Progress([&](double fraction) {
                     fractions.push_back(fraction);
                     return true;
                 }));
    EXPECT_TRUE(std::ranges::is_sorted(fractions, [](double a, double b) { return a < b - 1e-9; }));
    EXPECT_EQ(fractions.back(), 1);
    EXPECT_THROW(
        choose_sites(place, plain_siting(), Progress([](double fraction) { return fraction < 0.6; })),
        Cancelled);
}

TEST(Siting, ASpotSortsTheHousesByPressure) {
    SitingOptions options = plain_siting();
    options.fixed_tower_m = 0;
    // From 100 m: 10 m of pressure after 3 m of loss needs 87 m, and 50 m under a full tank needs 52 m.
    const ServiceModel model({{{1000, 0}, 4, 86.9},
                              {{1000, 0}, 4, 87.1},
                              {{0, 50}, 4, 52.1},
                              {{0, 50}, 4, 51.9},
                              {{0, 0}, 4, std::nan("")}},
                             options);
    using enum HouseFit;
    EXPECT_EQ(model.serve({0, 0}, 100).houses,
              (std::vector{within_limits, too_high, within_limits, too_low, off_dem}));
}

TEST(Siting, DistancesAreThoseToTheNearestMarkedCell) {
    const Grid grid{23, 17, 0, 0, 20, 20, {}};
    std::mt19937 random(3);
    std::vector<bool> marked(grid.size());
    EXPECT_TRUE(std::isnan(distances_m(grid, marked)[5]));
    for (int round = 0; round < 12; ++round) {
        marked[random() % grid.size()] = true;
        const std::vector<float> found = distances_m(grid, marked);
        for (std::size_t i = 0; i < grid.size(); ++i) {
            double least_m = no_limit;
            for (std::size_t k = 0; k < grid.size(); ++k) {
                if (marked[k])
                    least_m =
                        std::min(least_m, distance(grid.centre(grid.cell(i)), grid.centre(grid.cell(k))));
            }
            ASSERT_NEAR(found[i], least_m, 1e-3);
        }
    }
}

}  // namespace
}  // namespace nascente
