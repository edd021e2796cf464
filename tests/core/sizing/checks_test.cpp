#include "core/sizing/checks.h"

#include <gmock/gmock.h>

#include "core/hydraulics/head_loss.h"
#include "core/sizing/fittings.h"

namespace nascente {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// An intake, a main to a tank at 140 m, and 500 m of 28 mm pipe to a house at 100 m that draws 0.3 L/s.
/// By Flamant that pipe runs at 0.487 m/s and loses 13.4 m/km.
class Checks : public testing::Test {
protected:
    Findings check() {
        return check_network(network_, pipes_, solve(network_), static_heads_m(network_), limits_);
    }
    std::vector<std::string> codes() {
        std::vector<std::string> codes;
        for (const Finding& finding : check()) codes.push_back(finding.code);
        return codes;
    }

    Network network_{.nodes = {{"I", NodeKind::reservoir, 190, 0, 190},
                               {"R", NodeKind::tank, 135, 0, 140},
                               {"H", NodeKind::junction, 100, 0.3e-3}},
                     .links = {{.id = "main", .from = 0, .to = 1, .length_m = 500, .bore_m = 0.028},
                               {.id = "street", .from = 1, .to = 2, .length_m = 500, .bore_m = 0.028}},
                     .options = {.law = HeadLossLaw::flamant}};
    std::vector<PipeFacts> pipes_{{.serves_houses = false, .max_velocity_ms = 0.42},
                                  {.max_velocity_ms = 0.42}};
    Limits limits_;
};

TEST_F(Checks, FindNothingWithinTheLimits) {
    EXPECT_THAT(codes(), IsEmpty());
}

// 80 m and the atmosphere's 10 are three times 20 m and 10.
TEST_F(Checks, WarnOfAValveThatDropsOverTwoThirdsOfTheAbsolutePressure) {
    network_.nodes[2] = {"A", NodeKind::junction, 60};
    network_.nodes.push_back({"H", NodeKind::junction, 60, 0.3e-3});
    network_.links.push_back({.id = "V", .kind = LinkKind::valve, .from = 2, .to = 3, .bore_m = 0.028});
    pipes_.emplace_back();
    limits_.max_static_pressure_m = 100;
    network_.links[2].valve_setting_m = 20.1;
    EXPECT_THAT(codes(), IsEmpty());
    network_.links[2].valve_setting_m = 19.9;
    EXPECT_THAT(codes(), ElementsAre("valve_may_cavitate"));
}

TEST_F(Checks, ApplyDistributionLimitsToTheStreetButNotTheMain) {
    limits_.limit_velocity_by_size = true;
    limits_.max_unit_loss_m_per_km = 10;
    limits_.min_nominal_mm = 50;
    ASSERT_THAT(codes(), ElementsAre("unit_loss_high", "velocity_high", "size_too_small"));
    for (const Finding& finding : check()) EXPECT_THAT(finding.links, ElementsAre("street"));
    EXPECT_NEAR(check()[0].values.at("value"),
                1000 * 6.104 * 0.000135 * std::pow(0.3e-3, 1.75) / std::pow(0.028, 4.75), 1e-6);
    EXPECT_NEAR(check()[1].values.at("bore_mm"), 1000 * std::sqrt(4 * 0.3e-3 / (std::numbers::pi * 0.42)),
                1e-6);
}

TEST_F(Checks, ALowVelocityIsOnlyAdvice) {
    limits_.min_velocity_ms = 0.6;
    ASSERT_THAT(codes(), ElementsAre("velocity_low"));
    EXPECT_EQ(check()[0].severity, Severity::advice);
}

TEST_F(Checks, TheClassMustBearTheValleyBetweenTwoNodes) {
    pipes_[1].rating_m = head_of_mpa(0.75);
    EXPECT_THAT(codes(), IsEmpty());
    pipes_[1].ground = {{0, 135}, {250, 60}, {500, 100}};
    ASSERT_THAT(codes(), ElementsAre("pressure_class"));
    EXPECT_NEAR(check()[0].values.at("value"), 80, 1e-6);
    EXPECT_NEAR(check()[0].values.at("limit"), 76.48, 0.01);
}

TEST_F(Checks, AForkThatServesNoHouseIsWarnedOf) {
    network_.nodes.push_back({"fork", NodeKind::junction, 133});
    network_.nodes.push_back({"other", NodeKind::junction, 100});
    network_.links[1].from = 3;
    for (const std::size_t end : {1, 4})
        network_.links.push_back(
            {.id = "to" + std::to_string(end), .from = 3, .to = end, .length_m = 1, .bore_m = 0.1});
    pipes_.assign(4, {.serves_houses = false});
    ASSERT_THAT(codes(), ElementsAre("fork_pressure_low"));
    EXPECT_NEAR(check()[0].values.at("pressure_m"), 7, 0.001);
}

TEST(Fittings, OfPonteAltasDeliveryEqual4Point95MetresOfPipe) {
    const Link fitted{.length_m = 516.15,
                      .bore_m = 0.0278,
                      .equivalent_diameters = equivalent_diameters({2, 0, 1, 1, 0, 0, 1})};
    EXPECT_NEAR(fitted.equivalent_diameters * fitted.bore_m, 4.95, 0.005);
    EXPECT_NEAR(pipe_head_loss(fitted, 1.03e-3 / 3, {.law = HeadLossLaw::flamant}).loss_m, 9.14, 0.005);
}

TEST(VelocityLimits, FollowTheTwoTables) {
    EXPECT_EQ(velocity_limit_ms(VelocityRule::sabesp, 150), 0.90);
    EXPECT_EQ(velocity_limit_ms(VelocityRule::porto, 50), 0.68);
    EXPECT_EQ(velocity_limit_ms(VelocityRule::porto, 32), 0.42);
    EXPECT_NEAR(velocity_limit_ms(VelocityRule::sabesp, 125), 0.85, 1e-12);
    EXPECT_EQ(velocity_limit_ms(VelocityRule::sabesp, 500), 1.20);
}

}  // namespace
}  // namespace nascente
