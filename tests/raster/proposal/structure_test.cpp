#include <gmock/gmock.h>

#include "core/design/analysis.h"
#include "core/design/isolation.h"
#include "core/design/works.h"
#include "core/geometry/polyline.h"
#include "raster/proposal/structure_search.h"
#include "tests/raster/fixtures.h"
#include "tests/support/every_structure.h"
#include "tests/support/hills.h"

namespace nascente {
namespace {

using test::Village;
using testing::Contains;

void expect_rules_of_devices(const Analysis& analysis) {
    const System& system = analysis.system;
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        const Link& link = system.network.links[i];
        const double drop_m = analysis.static_head_m[link.from] - analysis.static_head_m[link.to];
        if (link.kind == LinkKind::valve) {
            EXPECT_LE(drop_m, link.valve_setting_m == 0 ? 100 : 60);
        }
        if (link.kind == LinkKind::pump) {
            EXPECT_LE(analysis.solution.head_m[link.to] - analysis.solution.head_m[link.from], 150);
        }
        EXPECT_LE(analysis.static_pressure_m(link.to), 160);
    }
}

/// By a fresh solve, against the figures of the rules themselves.
void expect_buildable(const Village& village, const Alternative& built) {
    const System& system = built.system;
    const Analysis analysis = analyse(system);
    EXPECT_EQ(count_failures(built.findings), 0) << testing::PrintToString(test::codes(built.findings));
    EXPECT_GE(100 * system.served_count(), 95 * system.consumers.size());
    std::size_t own_valves = 0;
    for (const HousePressure& found : analysis.houses) {
        EXPECT_GE(found.pressure_m, 9.995);
        EXPECT_LE(found.static_pressure_m, found.house.own_valve ? 100.005 : 50.005);
        own_valves += found.house.own_valve ? 1 : 0;
    }
    EXPECT_LE(10 * own_valves, system.consumers.size());
    for (const ServiceLine& line : service_lines(system))
        EXPECT_LE(line.length_m, village.start.demand.reach_m);
    expect_rules_of_devices(analysis);
}

int count_of(const System& system, LinkKind kind) {
    return static_cast<int>(std::ranges::count(system.network.links, kind, &Link::kind));
}

/// 150 houses by a spring, and 15 that stand 120 m higher.
Village town_under_a_hamlet() {
    std::mt19937 random(1);
    PlaceInput input{.sites = {{0, -900}}};
    test::add_hamlet(input, random, {0, -600}, 200, 150);
    test::add_hamlet(input, random, {0, 400}, 100, 15);
    Village village([](Point p) { return 300 + 0.12 * p.y; }, input);
    village.add_spring(0, -900, 5);
    village.options.stream_intakes = false;
    return village;
}

TEST(Structure, LiftsOnlyTheWaterThatMustGoHigh) {
    Village village = town_under_a_hamlet();
    const Alternative zoned = village.propose().alternatives.front();
    village.options.most_tanks = 1;
    const Alternative single = village.propose().alternatives.front();
    expect_buildable(village, zoned);
    expect_buildable(village, single);
    EXPECT_GE(zoned.system.tanks.size(), 2);
    EXPECT_EQ(single.system.tanks.size(), 1);
    // All the water by some 65 m and a tenth by 110 m more, in a pump half as efficient, against all by 175
    // m.
    EXPECT_LT(zoned.bill.kwh_a_year, (65 + 2 * 11) / 175.0 * 1.2 * single.bill.kwh_a_year);
    EXPECT_LT(zoned.bill.lifetime, single.bill.lifetime);
}

TEST(Structure, PutsABoosterOnAMainThatOneStageCannotLift) {
    std::mt19937 random(2);
    PlaceInput input{.sites = {{0, -700}}};
    test::add_hamlet(input, random, {0, 300}, 80, 40);
    Village village([](Point p) { return 500 + 0.22 * p.y; }, input);
    village.add_spring(0, -700, 5);
    village.options.stream_intakes = false;
    village.options.most_tanks = 1;
    const Alternative built = village.propose().alternatives.front();
    expect_buildable(village, built);
    // The highest house is 229 m over the spring.
    EXPECT_EQ(count_of(built.system, LinkKind::pump), 2);
}

TEST(Structure, GivesDistantHamletsTheirOwnSpringsUnlessOneSourceIsAllowed) {
    std::mt19937 random(3);
    PlaceInput input{.sites = {{-1100, 500}, {1100, 500}}};
    for (const double east : {-1100, 1100}) test::add_hamlet(input, random, {east, 0}, 120, 30);
    Village village([](Point p) { return 300 + 0.1 * p.y; }, input);
    for (const double east : {-1100, 1100}) village.add_spring(east, 500, 3);
    village.options.stream_intakes = false;
    // 2.2 km of pipe cost 68,000 or more, and a spring box, a tank and 500 m of pipe about half of that.
    const Alternative apart = village.propose().alternatives.front();
    EXPECT_EQ(apart.system.sources.size(), 2);
    EXPECT_EQ(connected_components(Adjacency(apart.system.network)).size(), 2);
    village.options.most_sources = 1;
    const Alternative joined = village.propose().alternatives.front();
    EXPECT_EQ(joined.system.sources.size(), 1);
    expect_buildable(village, apart);
    expect_buildable(village, joined);
}

TEST(Structure, CombinesSpringsThatAreTooSmallAloneInOneMain) {
    std::mt19937 random(4);
    PlaceInput input{.sites = {{-60, 1000}, {60, 1050}}};
    test::add_hamlet(input, random, {0, -400}, 150, 50);
    Village village([](Point p) { return 300 + 0.05 * p.y; }, input);
    // 200 people need 200 × 200 × 1.2 × 1.2 / 86400 = 0.67 L/s.
    village.add_spring(-60, 1000, 0.45);
    village.add_spring(60, 1050, 0.45);
    village.options.stream_intakes = false;
    const Alternative built = village.propose().alternatives.front();
    expect_buildable(village, built);
    EXPECT_EQ(built.system.sources.size(), 2);
    EXPECT_EQ(count_of(built.system, LinkKind::pump), 0);
    EXPECT_EQ(std::ranges::count(built.bill.building, BillItem::chlorinator, &BillLine::item), 1);

    village.options.most_sources = 1;
    EXPECT_THAT(test::codes(village.propose().alternatives.front().findings), Contains("sources_too_small"));
}

TEST(Structure, AWellBeatsAStreamThatNeedsFiltersAndNoStreamIsTakenIfForbidden) {
    std::mt19937 random(5);
    PlaceInput input{.sites = {{500, -350}}};
    test::add_hamlet(input, random, {300, -400}, 200, 150);
    Village village([](Point p) { return 300 + 0.02 * p.y + 0.08 * std::abs(p.x); }, input);
    // Filters for 150 houses cost some 140,000, and a well 45,000. It lies below houses, which no well minds.
    village.options.own_sources = {
        {Village::at(500, -350), "", {}, Source{.type = SourceType::well, .dynamic_depth_m = 15}}};
    const System system = village.propose().alternatives.front().system;
    ASSERT_EQ(system.sources.size(), 1);
    EXPECT_EQ(system.sources[0].type, SourceType::well);

    village.options.own_sources.clear();
    village.options.stream_intakes = false;
    const Alternative dry = village.propose().alternatives.front();
    EXPECT_TRUE(dry.system.sources.empty());
    EXPECT_THAT(test::codes(dry.findings), Contains("no_source_allowed"));
}

TEST(Structure, KeepsOutOfBuildingsThatStandInTheStraightWay) {
    PlaceInput input{.roads = {{{-400, 0}, {400, 0}}}, .sites = {{0, 700}}};
    for (int east = -300; east <= 300; east += 30) {
        for (const double north : {-75, -45, -15, 15, 45, 75}) {
            input.houses.push_back({{1.0 * east, north}, 4});
            input.footprints.push_back({{east - 9.0, north - 7},
                                        {east + 9.0, north - 7},
                                        {east + 9.0, north + 7},
                                        {east - 9.0, north + 7},
                                        {east - 9.0, north - 7}});
        }
    }
    Village village([](Point p) { return 300 + 0.1 * p.y; }, input);
    village.add_spring(0, 700, 5);
    const Alternative built = village.propose().alternatives.front();
    expect_buildable(village, built);
    for (const LinkDetails& link : built.system.links) {
        for (std::size_t i = 1; i < link.path.size(); ++i) {
            for (const Polyline& footprint : village.place.input.footprints)
                ASSERT_GT(distance_to_area(link.path[i - 1], link.path[i], footprint), 0);
        }
    }
}

TEST(Structure, IsBuildableOnAnyHillsWithValvesOrBreakTanksAndNeverDearerThanOneTank) {
    for (unsigned seed = 1; seed <= 4; ++seed) {
        SCOPED_TRACE(seed);
        Village village = test::random_village(seed, 20);
        village.options.layout.pressure_break = seed % 2 == 0 ? PressureBreak::tank : PressureBreak::valve;
        village.options.works.source.pump.hours = village.options.own_sources[0].source->pump.hours =
            seed > 2 ? std::optional(12.0) : std::nullopt;
        const Alternative built = village.propose().alternatives.front();
        expect_buildable(village, built);
        const std::vector<bool> supply = supply_links(built.system.network, built.system.pipes);
        for (std::size_t i = 0; i < supply.size(); ++i) {
            double length_m = 0;
            for (const std::size_t link : isolated_with(built.system, {i}))
                length_m += supply[link] ? 0 : built.system.network.links[link].length_m;
            EXPECT_LE(length_m, 500);
        }
        village.options.most_tanks = 1;
        const Alternative single = village.propose().alternatives.front();
        EXPECT_TRUE(count_failures(single.findings) > 0 || built.bill.lifetime <= single.bill.lifetime);
    }
}

TEST(Structure, TheSearchIsWithinTwoPerCentOfTryingEveryPairOfTanks) {
    for (const unsigned seed : {1, 2}) {
        Village village = test::random_village(seed, 8);
        village.options.most_tanks = 2;
        const ProposalTask task(village.start, village.place, village.options, {});
        const Planner planner(task);
        EXPECT_LE(search_structures(planner, {}).overall.front().cost,
                  1.02 * test::least_of_every_structure(planner, 2))
            << seed;
    }
}

}  // namespace
}  // namespace nascente
