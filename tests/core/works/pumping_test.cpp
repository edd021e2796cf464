#include <numbers>

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "core/works/pump_station.h"
#include "core/works/storage.h"

namespace nascente {
namespace {

const Catalog hdpe{{"HDPE", 32, 0.028, {}, 81.6},
                   {"HDPE", 40, 0.0352, {}, 81.6},
                   {"HDPE", 50, 0.044, {}, 81.6},
                   {"HDPE", 63, 0.0554, {}, 81.6}};

StationInput station_of(double flow_m3s, double lift_m, double length_m) {
    return {.flow_m3s = flow_m3s,
            .main = {.pipes = {{.link = {.length_m = length_m}}},
                     .outlet_level_m = lift_m,
                     .options = {.law = HeadLossLaw::flamant}},
            .suction_lift_m = 3,
            .suction_length_m = 5};
}

std::string refusal_of(const StationInput& input) {
    try {
        const Station station = design_station(input, hdpe, generic_pumps());
        return station.findings.empty() ? "" : station.findings.front().code;
    } catch (const InputError& error) {
        return error.what();
    }
}

TEST(PumpStation, NamesImpossibleInput) {
    StationInput high = station_of(1e-3, 40, 100);
    high.suction_lift_m = 10.2;
    EXPECT_EQ(refusal_of(high), "suction_beyond_atmosphere");
    high.suction_lift_m = 9;
    EXPECT_EQ(refusal_of(high), "pump_would_cavitate");
    EXPECT_EQ(refusal_of(station_of(-1e-3, 40, 100)), "pump_flow_impossible");
    EXPECT_EQ(refusal_of(station_of(1e-3, 40, -1)), "pump_length_impossible");
    EXPECT_EQ(refusal_of(station_of(1e-3, 500, 100)), "pump_curves_never_cross");
    EXPECT_EQ(refusal_of(station_of(1e-3, -30, 100)), "pump_not_needed");
    EXPECT_EQ(refusal_of(station_of(0.1, 40, 100)), "main_needs_larger_size");
}

TEST(Pump, MeetsAParabolicSystemWhereAlgebraSays) {
    // 60 − 20 q = 20 + 20 q², with q in L/s, at q = 1.
    const PumpModel pump{"line", {{0, 60, 0, 1}, {2e-3, 20, 0.8, 3}}};
    const auto duty = duty_point(pump, [](double flow_m3s) { return 20 + 20e6 * flow_m3s * flow_m3s; });
    EXPECT_NEAR(duty->flow_m3s, 1e-3, 1e-10);
    EXPECT_NEAR(duty->efficiency, 0.4, 1e-7);
    EXPECT_FALSE(duty_point(pump, [](double) { return 61; }));
    EXPECT_FALSE(duty_point(pump, [](double) { return 19; }));
}

TEST(Pump, GetsTheNextMotorWithItsReserve) {
    EXPECT_EQ(motor_size_cv(1.57), 3);  // 2.36 with 50%.
    EXPECT_EQ(motor_size_cv(18), 25);   // 20.7 with 15%.
}

RC_GTEST_PROP(PumpStation, TheChosenPumpDeliversOnTheSystemCurveAndIsTheThriftiestCloseFit, ()) {
    const StationInput input =
        station_of(*rc::gen::inRange(20, 110) * 1e-5, *rc::gen::inRange(8, 120), *rc::gen::inRange(10, 2000));
    const Station station = design_station(input, hdpe, generic_pumps());
    RC_ASSERT(station.best() != nullptr);
    const PumpChoice& best = *station.best();
    RC_ASSERT(best.duty.flow_m3s >= input.flow_m3s * (1 - 1e-6));
    RC_ASSERT(std::abs(best.duty.head_m - station.system_head_m(best.duty.flow_m3s)) < 1e-5);
    const auto rank = [&](const PumpChoice& pump) {
        return std::pair(pump.duty.flow_m3s > 1.25 * input.flow_m3s, pump.kwh_a_year);
    };
    for (const PumpChoice& other : station.ranking)
        RC_ASSERT(other.verdict != PumpChoice::Verdict::fits || rank(other) >= rank(best));
}

TEST(SupplyMain, ASummitDecidesBetweenGravityAndPumping) {
    // 0.5 L/s loses 32.7 m/km in 28 mm, and 11.0 m/km in 35.2 mm, by Flamant.
    Main main{{{.link = {.length_m = 1000}, .ground = {{0, 100}, {500, 70}, {1000, 60}}}},
              100,
              60,
              0,
              {.law = HeadLossLaw::flamant}};
    EXPECT_EQ(gravity_size(main, 0.5e-3, hdpe), 0U);
    main.pipes[0].ground[1].elevation_m = 92;
    EXPECT_EQ(gravity_size(main, 0.5e-3, hdpe), 1U);
    main.pipes[0].ground[1].elevation_m = 101;
    EXPECT_FALSE(gravity_size(main, 0.5e-3, hdpe));
    EXPECT_NEAR(needed_head_m(with_size(main, hdpe[0]), 0.5e-3),
                101 + 500 * 6.104 * 0.000135 * std::pow(0.5e-3, 1.75) / std::pow(0.028, 4.75), 1e-6);
}

TEST(SupplyMain, TheSurgeAddsToTheStaticHeadAtTheLowestPoint) {
    const Main main = with_size(
        {{{.link = {.length_m = 1000}, .ground = {{0, 100}, {500, 70}, {1000, 140}}}}, 100, 140}, hdpe[0]);
    const double one_metre_a_second = std::numbers::pi * 0.014 * 0.014;
    EXPECT_NEAR(check_surge(main, one_metre_a_second, 140, 150, 300).greatest_m, 70 + 300 / 9.80665, 1e-9);
    // In a rigid pipe a wave travels at the speed of sound in water.
    EXPECT_NEAR(wave_speed_ms(1e30, 15), 1481, 1);
}

TEST(Surge, TravelsAtKortewegsSpeedForThePipesOwnWall) {
    for (const auto& [sdr, speed_ms] : {std::pair(17.0, 278), std::pair(11.0, 355), std::pair(7.4, 450)})
        EXPECT_NEAR(wave_speed_ms({.material = "HDPE", .nominal_mm = 110, .bore_m = 0.11 * (1 - 2 / sdr)}),
                    speed_ms, 1);
    // With no outside given, PE 80 needs SDR 11 for 1.25 MPa.
    EXPECT_NEAR(
        wave_speed_ms({.material = "PEAD", .nominal_mm = 50, .bore_m = 0.05, .rating_m = head_of_mpa(1.25)}),
        355, 2);
    // PVC PBA of DN 100 is 110 mm outside, so its wall is not the 1.1 mm that its name suggests.
    EXPECT_GT(
        wave_speed_ms(
            {.material = "PVC PBA", .nominal_mm = 100, .bore_m = 0.0978, .rating_m = head_of_mpa(0.75)}),
        400);
}

TEST(Storage, TheMassCurveOfASineAgreesWithTheSinusoidsFormula) {
    // Each hour's mean of 1 − 0.5 cos t.
    constexpr double hour = std::numbers::pi / 12;
    DayPattern sine{};
    for (std::size_t i = 0; i < sine.size(); ++i)
        sine.at(i) = 1 - 0.5 * (std::sin((i + 1.0) * hour) - std::sin(i * hour)) / hour;
    EXPECT_NEAR(mass_curve(1e-3, sine, 0, 24).volume_m3, 86.4 * 0.5 / std::numbers::pi, 1e-9);
}

RC_GTEST_PROP(Storage, ASteadyDemandNeedsWhatIsDrawnWhileThePumpRests, ()) {
    DayPattern steady{};
    steady.fill(7);
    const double hours = *rc::gen::inRange(10, 241) / 10.0;
    const MassCurve curve = mass_curve(1e-3, steady, *rc::gen::inRange(0, 240) / 10.0, hours);
    RC_ASSERT(std::abs(curve.volume_m3 - 3.6 * (24 - hours)) < 1e-9);
}

}  // namespace
}  // namespace nascente
