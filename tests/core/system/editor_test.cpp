#include <numeric>

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "core/system/consumption.h"
#include "core/system/supply_graph.h"
#include "tests/support/systems.h"

namespace nascente {
namespace {

TEST(SystemEditor, APipeIsAsLongAsItsSlope) {
    test::Drawing drawn([](Point at) { return 0.75 * at.x; });
    const std::size_t tank = drawn.tank({400, 0}).node;
    const std::size_t pipe = drawn.pipe(tank, drawn.junction({0, 0}), true);
    EXPECT_NEAR(drawn.system.network.links[pipe].length_m, 500, 1e-3);
    EXPECT_EQ(drawn.system.network.nodes[tank].id, "R1");
    EXPECT_DOUBLE_EQ(drawn.system.network.nodes[tank].head_m, 300);
}

TEST(SystemEditor, DevicesLoseNeitherPipeNorDemand) {
    EXPECT_TRUE(rc::check([] {
        test::Drawing drawn(test::level_ground);
        const std::size_t tank = drawn.tank({0, 0}).node;
        std::size_t pipe = drawn.pipe(tank, drawn.junction({1000, 0}), true);
        for (double east = *rc::gen::inRange(0, 200); east < 900; east += *rc::gen::inRange(5, 300))
            pipe = drawn.editor.insert_device(pipe, {east, 7}, {.kind = LinkKind::valve}) + 1;
        drawn.editor.finish();
        double length_m = 0;
        for (const Link& link : drawn.system.network.links) length_m += link.length_m;
        RC_ASSERT(std::abs(length_m - 1000) < 0.1);
        // Carvalho's Q3 for 100 people.
        RC_ASSERT(std::abs(total_demand(drawn.system).peak_m3s - 0.0005) < 1e-12);
    }));
}

TEST(Consumption, EachHouseDrawsFromItsNearestPipeThatServes) {
    test::Drawing drawn(test::level_ground, 0);
    drawn.system.demand.allocation = Allocation::by_house;
    drawn.system.consumers = {
        {{50, 5}, 30}, {{150, 5}, 20}, {{190, 90}, 50}, {{150, 5}, 9, Service::too_high}};
    const std::size_t tank = drawn.tank({0, 0}).node;
    const std::size_t fork = drawn.junction({100, 0});
    drawn.pipe(tank, fork, true);
    drawn.pipe(fork, drawn.junction({200, 0}), true);
    drawn.pipe(fork, drawn.junction({200, 100}), false);
    EXPECT_NEAR(drawn.system.pipes[0].draw_m3s, 0.3 * 0.0005, 1e-12);
    EXPECT_NEAR(drawn.system.pipes[1].draw_m3s, 0.7 * 0.0005, 1e-12);
    EXPECT_EQ(drawn.system.pipes[2].draw_m3s, 0);
}

TEST(SupplyGraph, RunsFromTheSourceWhicheverWayThePipesWereDrawn) {
    test::Drawing drawn(test::level_ground);
    const std::size_t far_tank = drawn.tank({900, 0}).node;
    const std::size_t near_tank = drawn.tank({400, 0}, 10).node;
    const std::size_t source = drawn.source({0, 0}).node;
    drawn.pipe(far_tank, near_tank, false);
    drawn.pipe(near_tank, source, false);
    const std::vector<SupplyLeg> legs = trace_supply(drawn.system).legs;
    ASSERT_EQ(legs.size(), 2);
    EXPECT_EQ(std::pair(legs[0].from, legs[0].to()), std::pair(source, near_tank));
    EXPECT_EQ(std::pair(legs[1].from, legs[1].to()), std::pair(near_tank, far_tank));
}

}  // namespace
}  // namespace nascente
