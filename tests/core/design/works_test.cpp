#include "core/design/works.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "core/design/analysis.h"
#include "core/design/asset_list.h"
#include "core/design/bill.h"
#include "core/design/day.h"
#include "core/design/existing.h"
#include "core/design/works_model.h"
#include "tests/support/systems.h"

namespace nascente {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;

/// 480 people at 150 L and K1 = 1.2 take 1 L/s on the peak day. Pipes have C = 140, and stations no fittings.
/// The ground is at 130 m at the origin, and rises 30 m in 400 m to the north.
class WorksByHand : public testing::Test, public test::Drawing {
public:
    WorksByHand()
        : Drawing([](Point point) { return 130 + std::clamp(point.y, -400.0, 400.0) * 0.075; }, 480) {
        system.demand.factors = {150, 1.2, 1.5, 1, 1.05};
        system.network.options.law = HeadLossLaw::hazen_williams;
        system.limits.min_nominal_mm = 0;
        for (PipeSize& size : system.catalog) size.roughness.hazen_williams_c = 140;
        parameters.delivery_fittings = parameters.suction_fittings = {};
    }

    /// A tank on the ground at the origin, with a street that falls 22.5 m in 300 m.
    std::size_t village() {
        const std::size_t node = tank({0, 0}).node;
        pipe(node, junction({0, -300}), true);
        return node;
    }

    Source& groundwater(SourceType type, Point position, double yield_lps) {
        Source& added = source(position);
        added.type = type;
        added.yield_m3s = yield_lps / 1000;
        added.water = {1, 5, 7};
        added.treatment.chlorine.contact_min = 30;
        return added;
    }

    /// 400 m from the tank, 30 m lower, with its water 62 m down.
    std::size_t well(std::size_t tank_node, double yield_lps = 5) {
        Source& added = groundwater(SourceType::well, {0, -400}, yield_lps);
        added.dynamic_depth_m = 62;
        system.set_level(added.node, -62);
        pipe(added.node, tank_node, false);
        return added.node;
    }

    /// Of the laid works, at peak hour and through the days.
    std::vector<std::string> faults() {
        Findings findings = check_works(analyse(system), parameters);
        append(findings, follow_day(system, parameters).findings);
        std::vector<std::string> codes;
        for (const Finding& finding : findings) {
            if (finding.severity <= Severity::warning) codes.push_back(finding.code);
        }
        return codes;
    }

    static double quantity(const Bill& bill, BillItem item) {
        double sum = 0;
        for (const auto* lines : {&bill.building, &bill.running}) {
            for (const BillLine& line : *lines) sum += line.item == item ? line.quantity : 0;
        }
        return sum;
    }

    /// Hazen and Williams, 10.67 Q^1.852 / (C^1.852 D^4.87), for 1.2 L/s in 44 mm and 0.3 L/s in 28 mm.
    static constexpr double loss_in_44 = 0.01781;
    static constexpr double loss_in_28 = 0.01234;
    Parameters parameters;
};

TEST_F(WorksByHand, AWellHasASubmersiblePumpAndChlorineAlone) {
    well(village());
    const LegDesign leg = design_works(system, parameters).legs.at(0);
    // The day's water in 20 hours is 1.2 L/s, and 1.3 (20 / 24)^¼ √0.0012 = 43.0 mm.
    const Station& station = leg.station.value();
    EXPECT_NEAR(station.input.flow_m3s, 0.0012, 1e-9);
    EXPECT_NEAR(station.forchheimer_m, 0.0430, 5e-5);
    EXPECT_EQ(leg.size.nominal_mm, 50);
    // From 62 m down to 2 m of water on ground 30 m higher, through 67 m of riser and 401.1 m of main.
    EXPECT_NEAR(station.total_head_m, 62 + 30 + 2 + loss_in_44 * (67 + 401.1), 0.1);
    EXPECT_FALSE(leg.plant.value().filter);
    // With no filter to steady it, the water passes the contact tank at the pump's flow.
    EXPECT_NEAR(leg.plant.value().chlorination.value().volume_m3, station.duty_m3s() * 30 * 60, 1e-9);

    lay_works(system, parameters, terrain);
    EXPECT_THAT(faults(), IsEmpty());
    const Bill bill = bill_of(system, parameters);
    EXPECT_EQ(quantity(bill, BillItem::filters), 0);
    EXPECT_EQ(quantity(bill, BillItem::well_riser), 67);
}

TEST_F(WorksByHand, AWellIsNeverPumpedBeyondItsYield) {
    well(village(), 1.1);
    lay_works(system, parameters, terrain);
    const Day day = follow_day(system, parameters);
    const std::size_t pump = design_works(system, parameters).legs.at(0).pump.value();
    EXPECT_NEAR(day.course.links[pump].greatest_flow_m3s.value, 0.0011, 2e-6);
    // 24 / 1.1 is 21.8 hours.
    EXPECT_THAT(faults(), ElementsAre("well_rests_little"));

    system.sources[0].yield_m3s = 0.0008;
    refit_works(system, parameters);
    const Finding lack = design_works(system, parameters).tanks[0].findings.at(0);
    EXPECT_EQ(lack.code, "sources_too_small");
    EXPECT_NEAR(lack.values.at("lacks_lps"), 0.2, 1e-9);
}

class TwoSprings : public WorksByHand, public testing::WithParamInterface<bool> {};

TEST_P(TwoSprings, ShareTheDemandByTheirYields) {
    const std::size_t store = village();
    const std::size_t end = GetParam() ? junction({0, 100}) : store;
    if (GetParam()) pipe(end, store, false);
    const std::size_t small = groundwater(SourceType::spring, {-300, 400}, 0.5).node;
    pipe(small, end, false);
    const std::size_t large = groundwater(SourceType::spring, {300, 400}, 0.75).node;
    pipe(end, large, false);
    lay_works(system, parameters, terrain);

    // 1 L/s as 0.5 to 0.75, and each within 20 hours.
    const WorksDesign works = design_works(system, parameters);
    EXPECT_NEAR(works.taken_m3s(small), 0.0004, 1e-12);
    EXPECT_NEAR(works.taken_m3s(large), 0.0006, 1e-12);
    const Day day = follow_day(system, parameters);
    for (const auto& [index, leg] : works.legs) {
        const std::size_t from = works.graph.legs[index].from;
        const double wanted_m3s = from == small ? 0.00048 : from == large ? 0.00072 : 0.0012;
        EXPECT_FALSE(leg.station);
        EXPECT_NEAR(leg.flow_m3s, wanted_m3s, 1e-12);
        EXPECT_NEAR(std::abs(day.course.links[leg.pipes[0].link].greatest_flow_m3s.value), wanted_m3s, 5e-6);
    }
    EXPECT_NEAR(works.tanks[0].filling_m3s, 0.0012, 1e-12);
    EXPECT_THAT(faults(), IsEmpty());
}

INSTANTIATE_TEST_SUITE_P(ApartOrMeeting, TwoSprings, testing::Bool());

TEST_F(WorksByHand, ABoosterLiftsOnlyTheSecondTanksWater) {
    const std::size_t low = village();
    well(low);
    // A quarter of the street is under the second tank, 30 m up.
    const std::size_t high = tank({0, 400}, 12).node;
    pipe(high, junction({100.28, 400}), true);
    pipe(low, high, false);
    lay_works(system, parameters, terrain);

    const WorksDesign works = design_works(system, parameters);
    const LegDesign& lift = works.legs.at(1);
    EXPECT_NEAR(lift.station.value().input.flow_m3s, 0.25 * 0.0012, 1e-6);
    EXPECT_EQ(lift.size.nominal_mm, 32);
    // From the floor of one to the top water of the other. Of the main, 4 m have become the works' own links.
    EXPECT_NEAR(lift.station.value().total_head_m, 30 + 12 + 2 + loss_in_28 * 397.1, 0.1);
    EXPECT_FALSE(lift.plant);
    EXPECT_NEAR(works.tanks[0].passed_m3s, 0.00025, 1e-6);
    // 86400 Q3 (K2 − 1) / π is 20.6 m³ for all the water, and 5.2 m³ for a quarter.
    EXPECT_EQ(system.tanks[0].volume_m3, 25);
    EXPECT_EQ(system.tanks[1].volume_m3, 7);
    EXPECT_THAT(faults(), IsEmpty());

    std::vector<AssetKind> kinds;
    for (const Asset& asset : list_assets(system, works)) kinds.push_back(asset.kind);
    using K = AssetKind;
    EXPECT_THAT(
        kinds, ElementsAre(K::source, K::pump, K::main, K::treatment, K::tank, K::booster, K::main, K::tank));
}

TEST_F(WorksByHand, ABoosterIntoAZoneGivesItsHighestTapTheMinimumPressure) {
    const std::size_t store = village();
    well(store);
    const std::size_t top = junction({0, 400});
    const std::size_t street = pipe(store, top, true);
    editor.insert_device(street, {0, 3}, {.kind = LinkKind::pump});
    editor.finish();
    lay_works(system, parameters, terrain);
    const Analysis analysis = analyse(system);
    EXPECT_GE(analysis.pressure_m(top), system.limits.min_pressure_m - 0.01);
    EXPECT_EQ(design_works(system, parameters).boosters.at(0).critical_node, top);
    EXPECT_EQ(quantity(bill_of(system, parameters), BillItem::station), 2);
}

TEST_F(WorksByHand, AWholeBill) {
    parameters.prices = {.trench_per_m = 20,
                         .pump = 9000,
                         .pump_per_cv = 1000,
                         .tank_per_m3 = 800,
                         .connection = 300,
                         .fitting_as_pipe_m = 0,
                         .hypochlorite_per_kg = 30,
                         .operator_a_month = 500,
                         .upkeep_percent = 1,
                         .energy_per_kwh = 1,
                         .well = 40000,
                         .chlorinator = 1500,
                         .tank_fittings = 1200};
    // It gives the 1.2 L/s that are asked at 102.4 m, at 50%.
    parameters.pumps = {{"Invented", {{0, 140, 0.2, 1}, {0.0012, 102.4, 0.5, 1}, {0.002, 60, 0.5, 1}}}};
    system.demand.residents = 4;
    well(village());
    const Bill bill = bill_of(system, parameters);

    // HDPE 50 at 14 a metre: 300.84 m of street, 401.12 m of main, and 67 m of riser, which has no trench.
    // The street lies in the main's.
    const double pipes = (300.84 + 401.12 + 67) * 14 + 401.12 * 20;
    // 1000 × 0.0012 × 102.4 / (75 × 0.5) = 3.28 cv, and 5 cv with 30% in reserve, for duty and standby.
    const double station = 9000 + 2 * 5 * 1000;
    // The tank of 25 m³, and 1.2 L/s for 30 minutes of contact: 2.16 m³, which is bought as 3.
    const double tanks = (25 + 3) * 800 + 1200;
    const double capital = pipes + 120 * 300 + 40000 + station + tanks + 1500;
    EXPECT_NEAR(bill.capital, capital, 0.5);
    // 9.807 × 0.0012 × 102.4 / (0.5 × 0.8) kW for 20 hours; and 86.4 m³ at 1.6 mg/L, of a product with 65%.
    const double kwh = 3.0127 * 20 * 365;
    EXPECT_NEAR(bill.kwh_a_year, kwh, 0.002 * kwh);
    EXPECT_NEAR(bill.running_a_year, kwh + 86.4 * 1.6 / 0.65 * 0.365 * 30 + capital / 100 + 12 * 500,
                0.002 * kwh);
}

TEST_F(WorksByHand, WhatExistsIsNeitherResizedNorBilled) {
    const std::size_t store = village();
    system.nodes[store].existing = system.links[0].existing = system.pipes[0].locked = true;
    system.tanks[0].volume_m3 = 10;
    system.tanks[0].keeps_volume = true;
    well(store);
    lay_works(system, parameters, terrain);
    EXPECT_EQ(system.tanks[0].volume_m3, 10);
    const Bill bill = bill_of(system, parameters);
    EXPECT_NEAR(quantity(bill, BillItem::trench), 401.1, 2.1);
    for (const BillItem item : {BillItem::tank, BillItem::tank_fittings, BillItem::estimated_connection})
        EXPECT_EQ(quantity(bill, item), 0);
    const Finding small = design_works(system, parameters).tanks[0].findings.back();
    EXPECT_EQ(small.code, "tank_too_small");
    EXPECT_EQ(small.values.at("add_m3"), 25 - 10);
}

TEST_F(WorksByHand, ATankBesideAnExistingOneMakesUpWhatThatLacks) {
    const std::size_t store = village();
    system.nodes[store].existing = system.tanks[0].keeps_volume = true;
    system.tanks[0].volume_m3 = 10;
    well(store);
    pipe(store, tank({8, 0}).node, false);
    lay_works(system, parameters, terrain);
    EXPECT_EQ(system.tanks[1].volume_m3, 25 - 10);
    EXPECT_THAT(faults(), IsEmpty());
}

TEST_F(WorksByHand, AnExistingPipeThatIsTooSmallIsDoubledOrReplacedOnlyIfAllowed) {
    const std::size_t end = junction({0, -300});
    system.set_size(pipe(tank({0, 0}).node, end, true), system.catalog[1]);
    system.links[0].existing = system.pipes[0].locked = true;
    // Half of 1.5 L/s is drawn at the tank. The rest loses 67 m/km in 28 mm.
    system.limits.max_unit_loss_m_per_km = 10;
    const auto has = [](const Findings& findings, const char* code) {
        return std::ranges::count(findings, code, &Finding::code) == 1;
    };
    EXPECT_TRUE(has(analyse(system).findings, "existing_pipe_too_small"));
    EXPECT_THAT(reinforce_existing(system, terrain, Reinforcement::none), IsEmpty());

    System doubled = system;
    EXPECT_TRUE(has(reinforce_existing(doubled, terrain, Reinforcement::parallel), "existing_doubled"));
    ASSERT_EQ(doubled.links.size(), 2);
    EXPECT_TRUE(doubled.links[0].existing && !doubled.links[1].existing);
    EXPECT_FALSE(has(analyse(doubled).findings, "existing_pipe_too_small"));
    EXPECT_TRUE(has(reinforce_existing(system, terrain, Reinforcement::replace), "existing_replaced"));
    EXPECT_FALSE(system.links[0].existing);
}

TEST_F(WorksByHand, ATimerBeforeFiltersNeedsARawWaterTankThatIsBilled) {
    const std::size_t store = village();
    Source& stream = source({0, -400});
    stream.pump.hours = 16;
    stream.water = {40, 5, 7};
    pipe(stream.node, store, false);
    lay_works(system, parameters, terrain);
    const Bill bill = bill_of(system, parameters);
    // 1.05 L/s for the 8 hours is 30.2 m³, and 33.6 over its float. The gravel takes 3.6 m³/h at 0.6 m/h.
    EXPECT_EQ(quantity(bill, BillItem::raw_tank), 40);
    EXPECT_EQ(quantity(bill, BillItem::prefilter), 6);
    EXPECT_THAT(faults(), IsEmpty());
}

TEST_F(WorksByHand, TheContactTankGrowsAsItsBafflesWorsen) {
    well(village(), 1.2);
    system.sources[0].treatment.chlorine.baffling_factor = 0.3;
    EXPECT_NEAR(design_works(system, parameters).legs.at(0).plant.value().chlorination.value().volume_m3,
                0.0012 * 30 * 60 / 0.3, 1e-9);
}

TEST_F(WorksByHand, AWellWithNoDepthIsRefusedByName) {
    well(village());
    system.sources[0].dynamic_depth_m.reset();
    EXPECT_THAT(design_works(system, parameters).refusals,
                Contains(testing::Field(&Finding::code, "well_without_depth")));
}

}  // namespace
}  // namespace nascente
