#include "core/risk/elevation_risk.h"

#include <numbers>

#include <gtest/gtest.h>

#include "tests/support/networks.h"

namespace nascente::test {
namespace {

/// A tank at the origin with its water at 100 m, and nodes that draw nothing, so that no head is lost.
class ElevationError : public testing::Test {
protected:
    static constexpr int draws = 20000;
    static constexpr double sampling = 0.012;  ///< 3.4 standard errors of a chance of a half.

    static double normal_below(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }

    std::size_t add_node(Point position, double elevation_m) {
        ground_.push_back({position, elevation_m});
        return net_.junction(0, elevation_m);
    }
    std::size_t add_tap(Point position, double elevation_m, std::size_t from = 0) {
        const std::size_t node = add_node(position, elevation_m);
        net_.pipe(from, node);
        return node;
    }
    [[nodiscard]] ElevationRisk simulate(const Progress& progress = {}) const {
        return simulate_elevation_error(net_, std::vector<PipeFacts>(net_.links.size()), {}, ground_,
                                        {.draws = draws}, progress);
    }

    Sketch net_;
    std::size_t tank_ = net_.source(100, NodeKind::tank);
    std::vector<NodeGround> ground_{{{0, 0}, 100}};
};

TEST_F(ElevationError, ChanceIsThatOfTheDifferenceOfTwoCorrelatedNormals) {
    const std::size_t near = add_tap({150, 0}, 87);
    const std::size_t far = add_tap({-900, 0}, 54);
    const ElevationRisk risk = simulate();
    // At half the range the spherical correlation is 1 - 3/4 + 1/16.
    const double near_sd_m = 4 * std::sqrt(2 * (1 - 0.3125));
    EXPECT_NEAR(risk.nodes[near].pressure_sd_m, near_sd_m, 0.08);
    EXPECT_NEAR(risk.nodes[near].chance_low, normal_below(-3 / near_sd_m), sampling);
    EXPECT_NEAR(risk.nodes[far].chance_high, normal_below(-4 / std::sqrt(32)), sampling);
    EXPECT_EQ(risk.nodes[far].chance_low, 0);
    EXPECT_EQ(risk.nodes[tank_].chance, 0);
    EXPECT_EQ(simulate().chance_of_any, risk.chance_of_any);
}

TEST_F(ElevationError, ASurveyedPointShiftsAndNarrowsItsNeighbours) {
    ground_[tank_] = {{0, 0}, 94, true};
    const std::size_t tap = add_tap({150, 0}, 87);
    const std::size_t exact = add_tap({900, 0}, 89);
    ground_[exact].surveyed = true;
    const ElevationRisk risk = simulate();
    EXPECT_NEAR(risk.nodes[tap].shift_m, 0.3125 * 6, 1e-4);
    EXPECT_NEAR(risk.nodes[tap].chance,
                normal_below(-(3 - 0.3125 * 6) / (4 * std::sqrt(1 - 0.3125 * 0.3125))), sampling);
    EXPECT_EQ(risk.nodes[exact].chance, 0);
    ASSERT_EQ(risk.survey.size(), 1U);
    EXPECT_EQ(risk.survey[0].node, tap);
    EXPECT_NEAR(risk.survey[0].doubt_removed, 1, 0.01);
}

TEST_F(ElevationError, BelowAValveItIsTheValvesGroundThatCounts) {
    ground_[tank_].surveyed = true;
    const std::size_t inlet = add_tap({1000, 0}, 60);
    const std::size_t outlet = add_node({1001, 0}, 60);
    net_.valve(inlet, outlet, 12);
    const std::size_t tap = add_tap({2000, 0}, 58, outlet);
    const ElevationRisk risk = simulate();
    EXPECT_EQ(risk.nodes[outlet].chance, 0);
    EXPECT_NEAR(risk.nodes[tap].chance, normal_below(-4 / std::sqrt(32)), sampling);
}

TEST_F(ElevationError, TheTankIsSurveyedFirstAndOnePointServesACluster) {
    for (int i = 1; i <= 4; ++i) add_tap({-1000.0 * i, 0}, 90);
    for (int i = 0; i < 2; ++i) add_tap({1000, 0.01 * i}, 90);
    const std::size_t safe = add_tap({0, 1000}, 70);
    const ElevationRisk risk = simulate();
    ASSERT_GE(risk.survey.size(), 6U);
    EXPECT_EQ(risk.survey[0].node, tank_);
    // On the limit, with half the variance explained, Sheppard's 1/4 - asin(1/2) / 2π leaves two thirds.
    EXPECT_NEAR(risk.survey[0].doubt_removed, 1.0 / 3, 0.015);
    EXPECT_GE(risk.survey[1].node, 5U);
    EXPECT_NEAR(risk.survey[1].doubt_removed, 2.0 / 3 * 2 / 6, 0.015);
    for (const SurveyPoint& point : risk.survey) EXPECT_NE(point.node, safe);
}

TEST_F(ElevationError, CanBeCancelled) {
    add_tap({150, 0}, 87);
    EXPECT_THROW(static_cast<void>(simulate(Progress([](double done) { return done < 0.1; }))), Cancelled);
}

}  // namespace
}  // namespace nascente::test
