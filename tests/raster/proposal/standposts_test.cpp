#include "core/system/standposts.h"

#include <gmock/gmock.h>

#include "core/design/analysis.h"
#include "raster/proposal/standpost_search.h"
#include "tests/raster/fixtures.h"
#include "tests/support/hills.h"

namespace nascente {
namespace {

/// Sites every 100 m along a line from the water, and a house at each of `houses_m`.
StandpostProblem standposts_on_a_line(const std::vector<double>& houses_m, double max_walk_m) {
    constexpr std::uint32_t sites = 12;
    StandpostProblem problem{.sites = sites,
                             .houses = houses_m.size(),
                             .standpost_m = 80,
                             .unserved_m = 2000,
                             .max_walk_m = max_walk_m};
    for (std::uint32_t site = 0; site < sites; ++site) {
        const double along_m = 100.0 * site;
        problem.nearby.emplace_back();
        for (std::uint32_t other = 0; other < sites; ++other) {
            problem.pipe_m.push_back(static_cast<float>(std::abs(along_m - 100.0 * other)));
            if (other != site) problem.nearby.back().push_back(other);
        }
        for (const double house_m : houses_m)
            problem.walk_m.push_back(static_cast<float>(std::abs(along_m - house_m)));
        problem.root_m.push_back(static_cast<float>(along_m));
        problem.allowed.push_back(true);
    }
    return problem;
}

TEST(StandpostSearch, MovesAStandpostTowardTheWaterAsFarAsTheWalkAllows) {
    const StandpostProblem problem = standposts_on_a_line({900, 1000, 1100}, 500);
    EXPECT_THAT(choose_standposts(problem, {}, 1).sites, testing::ElementsAre(6));
    // From 800 m the walks are 100, 200 and 300 m.
    EXPECT_THAT(choose_standposts(problem, 210, 1).sites, testing::ElementsAre(8));
}

test::Village spring_village(unsigned seed, double yield_lps, double spring_north_m = 700) {
    std::mt19937 random(seed);
    PlaceInput input{.sites = {{0, spring_north_m}}};
    for (const Point centre : {Point{-400, 200}, Point{350, 0}, Point{0, -600}})
        test::add_hamlet(input, random, centre, 400, 30);
    test::Village village([=](Point p) { return 900 + 0.1 * p.y + 8 * std::sin(p.x / 250 + seed); }, input);
    village.add_spring(0, spring_north_m, yield_lps);
    village.options.stream_intakes = false;
    village.options.service = ServiceLevel::standpost;
    village.start.demand.population = 360;
    village.start.demand.factors.per_capita_lpd = 20;
    return village;
}

bool is_pumped(const System& system) {
    return std::ranges::count(system.network.links, LinkKind::pump, &Link::kind) > 0;
}

TEST(StandpostScheme, KeepsItsWalksAndPressuresByGravityOnAnyHills) {
    for (unsigned seed = 1; seed <= 3; ++seed) {
        SCOPED_TRACE(seed);
        test::Village village = spring_village(seed, 1);
        village.start.demand.standposts.mean_walk_m = 130 + 40 * seed;
        const Alternative built = village.propose().alternatives.front();
        EXPECT_EQ(count_failures(built.findings), 0) << testing::PrintToString(test::codes(built.findings));
        EXPECT_FALSE(is_pumped(built.system));
        const Analysis analysis = analyse(built.system);
        double sum_m = 0;
        for (const Consumer& house : built.system.consumers) {
            double walk_m = no_limit;
            for (std::size_t i = 0; i < built.system.nodes.size(); ++i) {
                const NodeDetails& node = built.system.nodes[i];
                if (node.taps == 0) continue;
                walk_m = std::min(walk_m, distance(house.position, node.position.value()));
                EXPECT_LE(analysis.static_pressure_m(i), 50.005);
                EXPECT_GE(analysis.solution.head_m[i] - built.system.network.nodes[i].elevation_m, 9.995);
            }
            EXPECT_LE(walk_m, 500);
            sum_m += walk_m;
        }
        EXPECT_LE(sum_m / 90, 130 + 40 * seed);
    }
}

TEST(StandpostScheme, AShorterWalkCostsMoreAndHouseConnectionsComeLast) {
    const std::vector<WalkTrade> trade = spring_village(1, 1).propose().trade;
    ASSERT_GE(trade.size(), 3);
    EXPECT_EQ(std::ranges::count(trade, true, &WalkTrade::is_chosen), 1);
    EXPECT_EQ(trade.back().mean_walk_m, 0);
    EXPECT_TRUE(std::ranges::is_sorted(trade, std::greater{}, &WalkTrade::mean_walk_m));
    EXPECT_TRUE(std::ranges::is_sorted(trade, {}, &WalkTrade::cost));
}

TEST(StandpostScheme, IsDesignedForWhatASmallSpringGivesAndSaysSo) {
    const Alternative built = spring_village(1, 0.05).propose().alternatives.front();
    EXPECT_EQ(built.system.demand.wanted_lpd, 20);
    // 4,320 L a day are 12 L for each of 360 people, before the peak day, losses and any share left to flow.
    EXPECT_LT(built.system.demand.factors.per_capita_lpd, 12 / 1.2);
    EXPECT_GT(built.system.demand.factors.per_capita_lpd, 6);
    EXPECT_EQ(count_failures(built.findings), 1) << testing::PrintToString(test::codes(built.findings));
}

TEST(StandpostScheme, PumpsOnlyFromASpringThatIsBelowTheHouses) {
    const Alternative built = spring_village(1, 1, -1100).propose().alternatives.front();
    EXPECT_TRUE(is_pumped(built.system));
    EXPECT_EQ(count_failures(built.findings), 0) << testing::PrintToString(test::codes(built.findings));
}

}  // namespace
}  // namespace nascente
