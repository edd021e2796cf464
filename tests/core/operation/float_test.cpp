#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "core/operation/course.h"
#include "core/operation/design_day.h"
#include "core/works/water_balance.h"
#include "tests/support/networks.h"

namespace nascente::test {
namespace {

/// A tank that is filled from above at a steady flow, and drawn at a mean of 1 L/s.
Course four_days_of(double volume_m3, double inflow_lps) {
    Sketch net;
    const std::size_t source = net.source(150);
    const std::size_t inlet = net.junction();
    const std::size_t tank = net.source(100, NodeKind::tank);
    const std::vector<std::size_t> filling{net.pipe(source, inlet), net.pipe(inlet, tank)};
    net.pipe(tank, net.junction(1.5, 70));
    OperatedNetwork day = plan_day(net, {.pattern = peaking_pattern(1.5),
                                         .peak_hour_factor = 1.5,
                                         .tanks = {{tank, volume_m3}},
                                         .limits = {{{filling[1], tank}, inflow_lps / 1000}},
                                         .floats = {{tank, {filling[1]}}}});
    day.operation.times.duration_s = 4 * 86400;
    day.quality = {};
    return follow(day, {.may_stop_early = true});
}

TEST(FloatSwitch, LatchesHoweverSlowlyTheTankComesToItsTop) {
    // Over this range some time step ends within the solver's tolerance of the top.
    for (int step = 0; step < 400; ++step) {
        const double volume_m3 = 20 + step * 0.01;
        const Polyline share = four_days_of(volume_m3, 1.02).tanks[0].share;
        // From the top the level falls to the float's 70% before it rises again.
        const auto top = std::ranges::find_if(share, [](Point point) { return point.y > 0.998; });
        ASSERT_NE(top, share.end());
        const auto turn =
            std::adjacent_find(top + 1, share.end(), [](Point a, Point b) { return b.y >= a.y; });
        ASSERT_NE(turn, share.end());
        ASSERT_LE(turn->y, 0.701) << volume_m3;
    }
}

RC_GTEST_PROP(FloatSwitch, TheQuickBalanceTellsWhatTheSimulationDoes, ()) {
    const double volume_m3 = *rc::gen::inRange(60, 300) / 10.0;
    const double inflow_m3s = *rc::gen::inRange(90, 160) / 1e5;
    const TankCourse followed = four_days_of(volume_m3, inflow_m3s * 1000).tanks[0];
    const auto quick = [&](double m3) {
        return hours_until_empty({{m3, 0.7, 0.001}}, {{0, inflow_m3s}}, peaking_pattern(1.5), 4)[0];
    };
    const std::optional<double> empty_h = quick(volume_m3);
    // The two may differ on a tank that only just holds.
    RC_PRE(followed.empties || followed.least_share.value > 0.01);
    RC_PRE(!followed.empties || quick(volume_m3 * 1.01).has_value());
    RC_ASSERT(empty_h.has_value() == followed.empties);
}

}  // namespace
}  // namespace nascente::test
