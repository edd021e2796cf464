#include <random>

#include <gmock/gmock.h>

#include "core/hydraulics/link_bank.h"
#include "core/hydraulics/solver.h"

namespace nascente {
namespace {

/// By Hazen-Williams, in 1 km of 100 mm with C = 130.
double kilometre_loss_m(double flow_m3s) {
    return 10.667 * 1000 * std::pow(flow_m3s / 130, 1.852) / std::pow(0.1, 4.871);
}

double kilometre_flow_m3s(double loss_m) {
    return std::pow(loss_m / kilometre_loss_m(1), 1 / 1.852);
}

/// A source at 100 m, a kilometre of pipe, the device, another kilometre, and a reservoir at 20 m.
Network line_with(Link device) {
    std::tie(device.id, device.from, device.to, device.bore_m) = std::tuple("device", 1, 2, 0.1);
    return {{{.id = "a", .kind = NodeKind::reservoir, .head_m = 100},
             {.id = "b"},
             {.id = "c"},
             {.id = "d", .kind = NodeKind::reservoir, .head_m = 20}},
            {{.id = "1", .from = 0, .to = 1, .length_m = 1000, .bore_m = 0.1},
             device,
             {.id = "2", .from = 2, .to = 3, .length_m = 1000, .bore_m = 0.1}},
            {.law = HeadLossLaw::hazen_williams}};
}

Link valve_of(ValveKind kind, double setting) {
    Link valve{.kind = LinkKind::valve, .valve_kind = kind};
    valve.*valve.setting() = setting;
    return valve;
}

Network ending_in_demand(Network network, double demand_m3s) {
    network.nodes[3] = {.id = "d", .demand_m3s = demand_m3s};
    return network;
}

TEST(SustainingValve, HoldsItsInletOpensIfThatIsMetAndShutsIfItCannotBe) {
    for (const auto& [setting_m, state, loss_m] :
         {std::tuple(90, LinkState::active, 10), {30, LinkState::open, 40}, {110, LinkState::closed, 0}}) {
        const Solution solution = solve(line_with(valve_of(ValveKind::pressure_sustaining, setting_m)));
        EXPECT_EQ(solution.state[1], state);
        EXPECT_NEAR(solution.flow_m3s[1], kilometre_flow_m3s(loss_m), 1e-9);
    }
}

TEST(ControlValves, ThatAloneFeedMoreThanTheyMayPassStayOpenAndFail) {
    for (const Link& valve :
         {valve_of(ValveKind::pressure_sustaining, 99), valve_of(ValveKind::flow_control, 0.004)}) {
        const Solution solution = solve(ending_in_demand(line_with(valve), 0.005));
        EXPECT_NEAR(solution.head_m[3], 100 - 2 * kilometre_loss_m(0.005), 1e-6);
        EXPECT_THAT(solution.findings,
                    testing::ElementsAre(testing::Field(&Finding::code, "valve_cannot_hold")));
    }
}

TEST(FlowValve, PassesItsSettingOrWhatTheHeadsAllow) {
    EXPECT_NEAR(solve(line_with(valve_of(ValveKind::flow_control, 0.003))).flow_m3s[0], 0.003, 1e-12);
    EXPECT_NEAR(solve(line_with(valve_of(ValveKind::flow_control, 0.3))).flow_m3s[0], kilometre_flow_m3s(40),
                1e-9);
}

TEST(LossValves, LoseWhatTheirSettingOrCurveSays) {
    const auto fall_m = [](const Link& valve) {
        const Solution solution = solve(ending_in_demand(line_with(valve), 0.005));
        return solution.head_m[1] - solution.head_m[2];
    };
    const double velocity_head_m = std::pow(0.005 / (std::numbers::pi * 0.0025), 2) / (2 * 9.80665);
    EXPECT_NEAR(fall_m(valve_of(ValveKind::pressure_breaker, 7)), 7, 1e-7);
    EXPECT_NEAR(fall_m(valve_of(ValveKind::throttle, 50)), 50 * velocity_head_m, 1e-7);
    Link curved = valve_of(ValveKind::general_purpose, 0);
    curved.valve_curve = {{0, 0}, {0.004, 2}, {0.008, 10}};
    EXPECT_NEAR(fall_m(curved), 4, 1e-7);
    Link part_open = valve_of(ValveKind::positional, 0.25);
    part_open.minor_loss_k = 2;
    EXPECT_NEAR(fall_m(part_open), 32 * velocity_head_m, 1e-7);
    part_open.status = LinkStatus::held_open;
    EXPECT_NEAR(fall_m(part_open), 2 * velocity_head_m, 1e-7);
}

TEST(Pumps, FollowTheAffinityLawsAndAConstantPower) {
    const auto lift_m = [](const Link& pump) {
        const Solution solution = solve(ending_in_demand(line_with(pump), 0.005));
        return solution.head_m[2] - solution.head_m[1];
    };
    EXPECT_NEAR(lift_m({.kind = LinkKind::pump, .pump_curve = {{0.01, 40}}, .pump_speed = 0.5}), 10, 1e-7);
    EXPECT_NEAR(lift_m({.kind = LinkKind::pump, .pump_power_w = 1500}), 1500 / (9806.65 * 0.005), 1e-7);
}

TEST(Pumps, OfConstantPowerStopAgainstADeadEnd) {
    Solver solver(ending_in_demand(line_with({.kind = LinkKind::pump, .pump_power_w = 1500}), 0));
    EXPECT_EQ(solver.solve().state[1], LinkState::closed);
    EXPECT_THAT(solver.solve().dry_nodes, testing::ElementsAre(2, 3));
    solver.set_demand(3, 0.005);
    EXPECT_NEAR(solver.solve().flow_m3s[1], 0.005, 1e-12);
}

TEST(Outlets, AnEmitterAndAPressureDrivenDemandFollowThePressure) {
    Network network = ending_in_demand(line_with(valve_of(ValveKind::throttle, 0)), 0);
    network.nodes[3].emitter = 0.001;
    const Solution leaking = solve(network);
    EXPECT_NEAR(leaking.flow_m3s[2], 0.001 * std::sqrt(leaking.head_m[3]), 1e-9);
    EXPECT_EQ(leaking.head_m.size(), 4);

    network = ending_in_demand(network, 0.005);
    network.options.pressure_driven = {5, 25, 0.5};
    Solver solver(network);
    EXPECT_NEAR(solver.solve().flow_m3s[2], 0.005, 1e-12);
    solver.set_elevation(3, 80);
    const Solution& short_of_head = solver.solve();
    EXPECT_NEAR(short_of_head.flow_m3s[2], 0.005 * std::sqrt((short_of_head.head_m[3] - 85) / 20), 1e-9);
    solver.set_elevation(3, 97);
    EXPECT_EQ(solver.solve().flow_m3s[2], 0);
}

TEST(LinkBank, EveryWidthOfVectorGivesThePipesOwnLaw) {
    std::mt19937 random(7);
    std::uniform_real_distribution<double> unit;
    for (const HeadLossLaw law :
         {HeadLossLaw::hazen_williams, HeadLossLaw::flamant, HeadLossLaw::chezy_manning}) {
        Network network{.nodes = {{}, {}}, .options = {.law = law}};
        std::vector<std::size_t> links;
        for (std::size_t i = 0; i < 501; ++i) {
            network.links.push_back({.to = 1,
                                     .length_m = 1 + 900 * unit(random),
                                     .bore_m = 0.02 + unit(random),
                                     .minor_loss_k = i % 3 * 2.0});
            links.push_back(i);
        }
        const Elements elements(network);
        LinkBank bank(elements, links);
        for (std::size_t i = 1; i < links.size(); ++i)
            bank.flow_m3s[i] = (i % 2 == 0 ? 1 : -1) * std::pow(10, 2 - 16 * unit(random));
        for (int lanes = 2; lanes <= widest_lanes(); lanes *= 2) {
            bank.evaluate(lanes);
            for (const std::size_t i : links) {
                const HeadLoss expected = pipe_head_loss(network.links[i], bank.flow_m3s[i], network.options);
                EXPECT_NEAR(bank.loss_m[i], expected.loss_m, 1e-13 * std::abs(expected.loss_m));
                EXPECT_NEAR(
                    bank.conductance[i] * std::max(expected.gradient_sm2, LinkBank::least_gradient_sm2), 1,
                    1e-13);
            }
        }
    }
}

}  // namespace
}  // namespace nascente
