#include "plugin/sheets/zones/zones.h"

#include "plugin/editing/samples/samples.h"
#include "plugin/sheets/zones/proposals.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

class Zones : public Scene {
protected:
    /// A source 15 m above the top of a slope that falls 135 m in 900 m. The pipe is drawn uphill.
    QVariant hillside() {
        const QString slope = dem([](double east, double /*north*/) { return 115 - 0.15 * east; });
        return build({line({{900, 0}, {0, 0}})}, {{"DEM", QStringList{slope}}, {"POPULATION", 100}})
            .outputs["OUTPUT"];
    }
};

TEST_F(Zones, ValvesCureADescentAndProposingAgainAddsNothing) {
    const Ran first = run("proposevalves", {{"NETWORK", hillside()}});
    const Design design = output_of(first);
    EXPECT_EQ(first.outputs["VALVES"].toInt(), 3);  // ceil((135 - 35) / 40).
    EXPECT_EQ(first.outputs["WASHOUTS"].toInt(), 1);
    EXPECT_EQ(first.outputs["PRESSURE_FAILURES"].toInt(), 0) << first.log;
    EXPECT_NEAR(total_demand_lps(design), 0.5, 1e-6);
    const auto end = std::ranges::find(design.nodes, stored::washout, &NodeRecord::accessory);
    ASSERT_NE(end, design.nodes.end());
    const Table zones = design.table(table::node_zones);
    EXPECT_EQ(zones.rows.last().attribute("zone").toString(), "V3");
    EXPECT_EQ(result(design, "node_zones", end->id, "zone_number"), 4);

    const Design again = output_of(run("proposevalves", {{"NETWORK", first.outputs["OUTPUT"]}}));
    EXPECT_EQ(again.nodes, design.nodes);
    EXPECT_EQ(again.links, design.links);
}

TEST_F(Zones, DevicesDoNotJoinTwoPipesThatShareATrench) {
    const QString slope =
        dem([](double east, double /*north*/) { return 115 - 0.15 * east + 9 * std::sin(east / 40); });
    const Ran built = build({line({{0, 0}, {900, 0}}), line({{0, 0}, {20, 0.2}, {880, 0.2}, {900, 50}})},
                            {{"DEM", QStringList{slope}}});
    const Design design = output_of(run("proposevalves", {{"NETWORK", built.outputs["OUTPUT"]}}));
    EXPECT_GE(std::ranges::count(design.links, stored::valve, &LinkRecord::kind), 4);
    EXPECT_EQ(design.links.size(), design.nodes.size() - 1);
}

TEST_F(Zones, OneValveProtectsJInPonteAlta) {
    Design design = sample_design("ponte_alta");
    const Section section = propose_devices(design).section;
    EXPECT_EQ(section.outputs["VALVES"].toInt(), 1);
    EXPECT_LE(result(design, "node_results", "J", "static_pressure_m"), 50);
    EXPECT_GE(result(design, "node_results", "J", "pressure_m"), 10);
    EXPECT_THAT(codes_of(section.findings), testing::Not(testing::Contains("pressure_high")));
    EXPECT_TRUE(propose_devices(design).points.rows.isEmpty());
}

TEST_F(Zones, BreakPressureTanksAreValvesSetToZero) {
    const Ran ran =
        run("proposevalves", {{"NETWORK", hillside()}, {"PRESSURE_BREAK", "tank"}, {"MAX_PRESSURE", 55}});
    EXPECT_EQ(std::ranges::count(output_of(ran).links, Number(0), &LinkRecord::setting_m),
              2);  // ceil(95 / 55).
    EXPECT_EQ(ran.outputs["PRESSURE_FAILURES"].toInt(), 0) << ran.log;
}

TEST_F(Zones, AnAirValveSplitsThePipeAtItsSummit) {
    const QString hill = dem([](double east, double /*north*/) { return 112 - std::abs(east - 405) / 30; });
    const Ran built = build({line({{0, 0}, {900, 0}})}, {{"DEM", QStringList{hill}}, {"POPULATION", 100}});
    const Design design = output_of(run("proposevalves", {{"NETWORK", built.outputs["OUTPUT"]}}));
    ASSERT_EQ(design.links.size(), 2U);
    const auto summit = std::ranges::find(design.nodes, stored::air_valve, &NodeRecord::accessory);
    ASSERT_NE(summit, design.nodes.end());
    EXPECT_NEAR(summit->position.value_or(Point()).x, at(405, 0).x, 5);
}

TEST_F(Zones, BandsAreDrawnFromTheHighestNodeServedToTheLowest) {
    const QString slope = dem([](double east, double /*north*/) { return 115.5 - 0.1 * east; });
    const Ran built = build({line({{0, 0}, {100, 0}}), line({{100, 0}, {700, 0}})},
                            {{"DEM", QStringList{slope}}, {"POPULATION", 100}});
    const Table bands =
        output_of(run("pressurezones", {{"NETWORK", built.outputs["OUTPUT"]}})).table(table::pressure_bands);
    ASSERT_EQ(bands.rows.size(), 2);
    EXPECT_EQ(bands.rows[0].attribute("upper_m").toDouble(), 106);
    EXPECT_NEAR(bands.rows[0].geometry().boundingBox().xMinimum(), at(95, 0).x, 0.1);
    EXPECT_NEAR(bands.rows[0].geometry().boundingBox().xMaximum(), at(495, 0).x, 0.1);
}

}  // namespace
}  // namespace nascente
