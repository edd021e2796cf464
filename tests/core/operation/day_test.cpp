#include <numbers>
#include <numeric>

#include <gmock/gmock.h>

#include "core/operation/course.h"
#include "core/operation/fire_flow.h"
#include "core/operation/shutdown.h"
#include "tests/support/networks.h"
#include "tests/support/refusal.h"

namespace nascente {
namespace {

TEST(DesignDay, ThePatternPeaksAtK2AboutAMeanOfOne) {
    for (const double k2 : {1.0, 1.5, 2.0, 3.0, 6.0}) {
        const DayPattern pattern = peaking_pattern(k2);
        EXPECT_NEAR(std::ranges::max(pattern), k2, 1e-12);
        EXPECT_GE(std::ranges::min(pattern), 0);
        EXPECT_NEAR(std::accumulate(pattern.begin(), pattern.end(), 0.0), 24, 1e-6);
    }
}

TEST(DesignDay, TheDrawdownAtTheMeanFlowIsTheSinusoids) {
    EXPECT_NEAR(greatest_drawdown_m3(peaking_pattern(1.5), 0.001, 0.001), 86.4 * 0.5 / std::numbers::pi, 0.1);
    EXPECT_NEAR(greatest_drawdown_m3(peaking_pattern(1.5), 0.001, 0.0015), 0, 1e-9);
}

/// An intake fills a tower whose floor is 10 m up, and a village draws a mean of 1 L/s from it.
OperatedNetwork tower_day(double volume_m3, double inlet_lps, double k2) {
    test::Sketch net;
    const std::size_t intake = net.source(60);
    const std::size_t joint = net.junction(0, 20);
    const std::size_t tower = net.source(30, NodeKind::tank);
    net.nodes[tower].elevation_m = 20;
    const std::vector filling{net.pipe(intake, joint, 1, 50), net.pipe(joint, tower, 1, 50)};
    net.pipe(tower, net.junction(k2), 1, 50);
    return plan_day(net, {.pattern = peaking_pattern(k2),
                          .peak_hour_factor = k2,
                          .tanks = {{tower, volume_m3, 2, 0.5}},
                          .limits = {{{filling[1], tower}, inlet_lps / 1000}},
                          .floats = {{tower, {filling[1]}}},
                          .chlorine_mg_l = 1,
                          .bulk_decay_per_day = 0.5});
}

TEST(DesignDay, ASimulationPastALimitIsRefusedBeforeItStarts) {
    const auto refusal = [](const Times& times) {
        OperatedNetwork day = tower_day(7.2, 2, 1);
        day.operation.times = times;
        return test::refusal_of([&] { follow(day, {}, Progress([](double) { return false; })); });
    };
    constexpr Seconds year_s = 365 * Seconds{86400};
    EXPECT_THAT(refusal({.duration_s = year_s, .report_step_s = 1}), testing::ElementsAre("too_many_times"));
    EXPECT_THAT(refusal({.duration_s = 51 * year_s}), testing::ElementsAre("duration_too_long"));
    EXPECT_THAT(refusal({.duration_s = 4 * year_s, .quality_step_s = 1}),
                testing::ElementsAre("simulation_too_long"));
    EXPECT_THROW(refusal({.duration_s = 3 * year_s, .quality_step_s = 1}), Cancelled);
}

TEST(DesignDay, TheFloatCyclesBetweenItsTwoLevels) {
    // The float works between 1 m and 1.998 m, which hold 3,592.8 L. That takes as many seconds to fill at
    // 2 − 1 L/s, and again to draw. The day has twelve such cycles, and then it is filling once more.
    const Course course = follow(tower_day(7.2, 2, 1), {});
    EXPECT_NEAR(course.tanks[0].least_share.value, 0.5, 1e-3);
    EXPECT_NEAR(static_cast<double>(course.links.back().open_s), 86400 - 12 * 3592.8, 30);
    EXPECT_FALSE(course.tanks[0].empties);
}

TEST(DesignDay, AReservoirEmptiesWhenItsStoreIsSpent) {
    const Course course = follow(tower_day(7.2, 0.5, 1), {});
    EXPECT_TRUE(course.tanks[0].empties);
    EXPECT_NEAR(static_cast<double>(course.tanks[0].least_share.time_s), 3.6 / 0.0005, 2);
    EXPECT_GT(course.nodes[3].dry_s, 0);
}

TEST(DesignDay, AgeAndChlorineSettleAsInAStirredTank) {
    // Half of 345.6 m³ is two days' flow: the age is V / Q, and the chlorine 1 / (1 + k V / Q).
    const Course course = follow_until_settled(tower_day(345.6, 1, 1));
    EXPECT_TRUE(course.settled);
    EXPECT_EQ(course.snapshots.size(), 97);
    EXPECT_NEAR(course.nodes[3].greatest_age_h.value, 48, 0.2);
    EXPECT_NEAR(course.nodes[3].least_quality.value, 0.5, 0.002);
}

TEST(FireFlow, SpendsTheHeadThatIsSpare) {
    test::Sketch net;
    net.options.law = HeadLossLaw::hazen_williams;
    const std::size_t source = net.source(50);
    const std::size_t low = net.junction(1);
    net.pipe(source, low, 1000, 100);
    const std::size_t hill = net.junction(0, 45);
    net.pipe(low, hill);
    const double at_1_lps_m = 50 - solve(net).head_m[low];
    const std::vector<FireFlow> fires = fire_flows(net, {false, true, true}, {});
    // The hill runs dry after 5 m, and never has a hydrant's 10 m.
    EXPECT_NEAR(1000 * fires[0].flow_m3s, std::pow(5 / at_1_lps_m, 1 / 1.852) - 1, 0.01);
    EXPECT_EQ(fires[0].limiting_node, hill);
    EXPECT_EQ(fires[1].flow_m3s, 0);
}

TEST(FireFlow, AFreshSolveFindsTheLimitReachedAndNoneBroken) {
    for (std::uint32_t seed = 0; seed < 12; ++seed) {
        const Network network = test::random_network(seed, {.device_share = 0.1});
        const std::vector<bool> service =
            service_nodes(network, std::vector<PipeFacts>(network.links.size()));
        const std::vector<double> calm_m = solve(network).head_m;
        for (const FireFlow& fire : fire_flows(network, service, {})) {
            if (fire.flow_m3s == 0) continue;
            const auto spare_m = [&](double share) {
                Network burning = network;
                burning.nodes[fire.node].demand_m3s += share * fire.flow_m3s;
                const std::vector<double> head_m = solve(burning).head_m;
                double least_m = head_m[fire.node] - network.nodes[fire.node].elevation_m - 10;
                for (std::size_t i = 0; i < head_m.size(); ++i) {
                    if (service[i] && calm_m[i] >= network.nodes[i].elevation_m)
                        least_m = std::min(least_m, head_m[i] - network.nodes[i].elevation_m);
                }
                return least_m;
            };
            EXPECT_GT(spare_m(1), -0.0021) << seed;
            EXPECT_TRUE(fire.flow_m3s == FireOptions().most_m3s || spare_m(1.002) < 0.0021) << seed;
        }
    }
}

TEST(Shutdown, ABranchRunsDryAndALoopLosesPressure) {
    test::Sketch net;
    const std::size_t source = net.source(15);
    const std::size_t fork = net.junction(1);
    const std::size_t end = net.junction(0.5);
    const std::size_t wide = net.pipe(source, fork, 100, 100);
    net.pipe(source, fork, 100, 32);
    const std::size_t branch = net.pipe(fork, end);
    std::vector<PipeFacts> pipes(3);
    pipes[branch].draw_m3s = 0.0004;
    const Shutdown cut = shut_links(net, pipes, {branch}, 10);
    EXPECT_THAT(cut.nodes, testing::ElementsAre(SupplyLoss::none, SupplyLoss::none, SupplyLoss::water));
    EXPECT_NEAR(cut.unserved_m3s, 0.0005 + 0.0002, 1e-12);
    // 1.5 L/s in 32 mm is 1.9 m/s, which loses some 13 m in 100 m.
    EXPECT_THAT(shut_links(net, pipes, {wide}, 10).nodes,
                testing::ElementsAre(SupplyLoss::none, SupplyLoss::pressure, SupplyLoss::pressure));
    net.links[1].status = LinkStatus::check;
    std::swap(net.links[1].from, net.links[1].to);
    EXPECT_THAT(shut_links(net, pipes, {wide}, 10).dry_links, testing::ElementsAre(true, false, true));
}

}  // namespace
}  // namespace nascente
