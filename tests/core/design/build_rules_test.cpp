#include <numeric>

#include <gmock/gmock.h>

#include "core/design/analysis.h"
#include "core/design/bill.h"
#include "core/design/isolation.h"
#include "core/geometry/polyline.h"
#include "core/geometry/shared_length.h"
#include "core/system/consumption.h"
#include "tests/support/systems.h"

namespace nascente {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;

std::vector<std::string> failures_of(const System& system) {
    std::vector<std::string> codes;
    for (const Finding& finding : analyse(system).findings) {
        if (finding.severity == Severity::failure) codes.push_back(finding.code);
    }
    return codes;
}

TEST(SharedLengths, CountWhatRunsBesideAnEarlierLineAndNotWhatCrossesIt) {
    const std::vector<Polyline> lines{{{0, 0}, {100, 0}},
                                      {{160, 1}, {60, 1}},
                                      {{50, -20}, {50, 20}},
                                      {{0, 9}, {100, 9}},
                                      {{0, -1}, {70, -1}}};
    EXPECT_THAT(shared_lengths(lines, 2.5), ElementsAre(0, DoubleNear(40, 1e-9), 0, 0, DoubleNear(70, 1e-9)));
}

TEST(DistanceToArea, IsZeroThroughOrWithinIt) {
    const Polyline square{{0, 0}, {10, 0}, {10, 10}, {0, 10}, {0, 0}};
    EXPECT_EQ(distance_to_area({-5, 5}, {15, 5}, square), 0);
    EXPECT_EQ(distance_to_area({4, 4}, {5, 5}, square), 0);
    EXPECT_NEAR(distance_to_area({-5, 13}, {15, 13}, square), 3, 1e-9);
    EXPECT_NEAR(distance_to_area({13, 14}, {20, 30}, square), 5, 1e-9);
}

TEST(BuildRules, AHouseKeepsToItsTapAndMayHaveMoreBehindItsOwnValve) {
    test::Drawing drawing([](Point p) { return 100 - p.x / 10; }, 0);
    System& system = drawing.system;
    system.demand.allocation = Allocation::by_house;
    system.consumers = {{.position = {680, 5}, .elevation_m = 32, .tap = Point{680, 0}}};
    const std::size_t tank = drawing.tank({0, 0}).node;
    drawing.pipe(tank, drawing.junction({700, 0}), true);
    // The ground at its end is 70 m under the floor, and 72 m under the full tank.
    EXPECT_THAT(failures_of(system), ElementsAre("pressure_high", "house_pressure_high"));
    system.consumers[0].own_valve = true;
    spread_demand(system);
    EXPECT_THAT(failures_of(system), ElementsAre());
    EXPECT_EQ(bill_of(system, {}).quantity_of(BillItem::own_valve), 1);
    system.limits.rules.checked = true;
    EXPECT_THAT(failures_of(system), ElementsAre("too_many_own_valves"));

    const std::size_t nearer = drawing.pipe(tank, drawing.junction({700, 4}), true);
    EXPECT_EQ(service_lines(system).at(0).link, 0);
    system.consumers[0].tap.reset();
    EXPECT_EQ(service_lines(system).at(0).link, nearer);
}

TEST(BuildRules, NameTheValveThatDropsTooMuchAndThePipeThatBearsTooMuch) {
    test::Drawing drawing([](Point p) { return 300 - p.x / 5; });
    System& system = drawing.system;
    const std::size_t tank = drawing.tank({0, 0}).node;
    const std::size_t pipe = drawing.pipe(tank, drawing.junction({1000, 0}), true);
    const std::size_t valve =
        drawing.editor.insert_device(pipe, {900, 0}, {.kind = LinkKind::valve, .valve_setting_m = 20});
    system.pipes[pipe].serves_houses = false;
    system.pipes[pipe].rating_m = no_limit;
    drawing.editor.finish();
    EXPECT_THAT(failures_of(system), ElementsAre());
    system.limits.rules.checked = true;
    // 182 m at rest before the valve, and 20 m after it.
    const Findings findings = analyse(system).findings;
    EXPECT_THAT(failures_of(system), ElementsAre("line_pressure_high", "drop_too_great"));
    EXPECT_THAT(findings[1].links, ElementsAre(system.network.links[valve].id));
    EXPECT_NEAR(findings[0].values.at("value_m"), 182, 0.2);
    EXPECT_NEAR(findings[1].values.at("value_m"), 162, 0.2);
}

TEST(Isolation, PartsAStreetEveryFiveHundredMetresAndARepairDrainsJustThat) {
    test::Drawing drawing(test::level_ground);
    System& system = drawing.system;
    std::size_t node = drawing.tank({0, 0}, 20).node;
    for (int east = 200; east <= 1200; east += 200) {
        const std::size_t next = drawing.junction({1.0 * east, 0});
        drawing.pipe(std::exchange(node, next), next, true);
    }
    place_isolation_valves(system);
    // Two pipes of 200 m may share a valve, and three may not.
    EXPECT_EQ(bill_of(system, {}).quantity_of(BillItem::isolation_valve), 3);
    EXPECT_THAT(isolated_with(system, {3}), ElementsAre(2, 3));
    EXPECT_THAT(isolated_with(system, {0, 5}), ElementsAre(0, 1, 4, 5));

    drawing.editor.reverse(2);
    const std::size_t rest = drawing.editor.cut(2, 100, drawing.junction({500, 0}));
    EXPECT_THAT(isolated_with(system, {3}), ElementsAre(2, 3, rest));
}

TEST(Bill, PipesSideBySidePayForOneTrenchAndCrossingsAreCounted) {
    test::Drawing drawing(test::level_ground);
    const std::size_t tank = drawing.tank({0, 0}, 20).node;
    const std::size_t first = drawing.pipe(tank, drawing.junction({400, 0}), true);
    drawing.pipe(tank, drawing.junction({300, 1}), true);
    drawing.system.links[first].stream_crossings = 2;
    drawing.system.links[first].road_crossings = 1;
    const Bill bill = bill_of(drawing.system, {});
    EXPECT_NEAR(bill.quantity_of(BillItem::pipe), 700, 0.01);
    EXPECT_NEAR(bill.quantity_of(BillItem::trench), 400, 0.01);
    EXPECT_EQ(bill.quantity_of(BillItem::stream_crossing), 2);
    EXPECT_EQ(bill.quantity_of(BillItem::road_crossing), 1);
    const auto parts = cost_parts(bill);
    EXPECT_NEAR(std::accumulate(parts.begin(), parts.end(), 0.0), bill.lifetime, 0.01);
}

}  // namespace
}  // namespace nascente
