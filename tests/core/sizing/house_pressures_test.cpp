#include "core/sizing/house_pressures.h"

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "core/hydraulics/solver.h"
#include "tests/support/networks.h"

namespace nascente::test {
namespace {

RC_GTEST_PROP(HouseChecks, EachLimitThatAHouseBreaksIsOneFailure, ()) {
    Sketch net;
    const std::size_t tank = net.source(100, NodeKind::tank);
    net.pipe(tank, net.junction(2, 60), 500);
    net.nodes[tank].depth_m = 3;
    const Solution solution = solve(net);
    std::vector<HouseConnection> houses;
    std::size_t broken = 0;
    for (std::size_t number = 1; number <= 20; ++number) {
        const double fraction = *rc::gen::inRange(0, 101) / 100.0;
        const double ground_m = *rc::gen::inRange(30, 110) + 0.5;
        houses.push_back({number, {}, 0, fraction, ground_m});
        broken += 100 - fraction * (100 - solution.head_m[1]) - ground_m < 9.995 ? 1 : 0;
        broken += 103 - ground_m > 50 ? 1 : 0;
    }
    const Findings findings =
        check_houses(net, house_pressures(net, houses, solution, static_heads_m(net), {}), {});
    RC_ASSERT(findings.size() == broken);
}

TEST(HouseChecks, AHouseThatNoWaterReachesFails) {
    Sketch net;
    const std::size_t beyond = net.junction(0, 70);
    net.closed_pipe(net.source(100), beyond);
    net.pipe(beyond, net.junction(0, 70));
    const auto pressures = house_pressures(net, {{1, {}, 1, 0.5, 70}}, solve(net), static_heads_m(net), {});
    EXPECT_EQ(pressures[0].state, HouseState::low);
    EXPECT_EQ(check_houses(net, pressures, {}).at(0).code, "house_dry");
}

TEST(HouseChecks, NineteenInTwentyMustBeServed) {
    EXPECT_TRUE(check_coverage(570, 600).empty());
    EXPECT_EQ(check_coverage(569, 600).at(0).severity, Severity::failure);
}

}  // namespace
}  // namespace nascente::test
