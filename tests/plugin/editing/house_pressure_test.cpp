#include "plugin/editing/analysis/results.h"
#include "plugin/editing/reconcile.h"
#include "plugin/session/session.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/design_file.h"
#include "plugin/store/settings/network_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

/// A level street of 400 m at 100 m, on a hillside that rises 1 in 2 to the north. Its tank has its floor at
/// 130 m.
class HousePressures : public Scene {
protected:
    Ran solved(const std::vector<Point>& places, const QVariantMap& parameters = {}) {
        std::vector<Row> rows;
        rows.reserve(places.size());
        for (const Point place : places) rows.push_back({point(place.x, place.y)});
        const Ran built =
            build({line({{0, 0}, {400, 0}})},
                  {{"DEM", QStringList(dem([](double, double north) { return 100 + north / 2; }))},
                   {"SOURCES", layer(QStringLiteral("Point?field=head_m:double&field=kind:string&crs=") + utm,
                                     {{point(0, 0), {130, "tank"}}})}});
        QVariantMap all = parameters;
        all["NETWORK"] = run("demand", {{"NETWORK", built.outputs["OUTPUT"]},
                                        {"HOUSES", layer(QStringLiteral("Point?crs=") + utm, rows)},
                                        {"POPULATION", 100}})
                             .outputs["OUTPUT"];
        return run("solve", all);
    }
    static QVariant of_house(const Design& design, int row, const char* field) {
        return design.tables.value("houses").rows.value(row).attribute(field);
    }
};

TEST_F(HousePressures, EachIsJudgedAtItsOwnHeight) {
    const Ran ran = solved({{100, 0}, {200, 50}, {300, -38}});
    const Design design = output_of(ran);
    const double lost_m = 130 - result(design, "node_results", "J1", "head_m");
    ASSERT_GT(lost_m, 0.5);
    EXPECT_NEAR(of_house(design, 0, "pressure_m").toDouble(), 30 - lost_m / 4, 0.002);
    EXPECT_NEAR(of_house(design, 1, "pressure_m").toDouble(), 5 - lost_m / 2, 0.002);
    // 49 m under the floor, and so 51 m under the water of the full tank.
    EXPECT_NEAR(of_house(design, 2, "static_pressure_m").toDouble(), 51, 0.002);
    EXPECT_EQ(of_house(design, 0, "pipe").toString(), "P1");
    EXPECT_EQ(of_house(design, 0, "state").toString(), "ok");
    EXPECT_EQ(of_house(design, 1, "state").toString(), "low");
    EXPECT_EQ(of_house(design, 2, "state").toString(), "high");
    EXPECT_EQ(ran.outputs["FAILURES"].toInt(), 2) << ran.log;
}

TEST_F(HousePressures, TheUsersOwnFieldsAndUnplacedRowsSurviveASolve) {
    Design design = output_of(solved({{100, 0}}));
    Table houses = make_table(compat::WkbType::Point, {{"owner", QMetaType::QString}, {"residents"}});
    houses.add({"not yet mapped", 7.0});
    houses.add({"the school", 3.0}, design.tables.value("houses").rows[0].geometry());
    design.tables["houses"] = houses;
    save_design(design, path("own.gpkg"));
    const Design again = output_of(run("solve", {{"NETWORK", path("own.gpkg")}}));
    EXPECT_EQ(of_house(again, 0, "owner").toString(), "the school");
    EXPECT_EQ(of_house(again, 0, "residents").toDouble(), 3);
    EXPECT_EQ(of_house(again, 0, "state").toString(), "ok");
    EXPECT_EQ(of_house(again, 1, "owner").toString(), "not yet mapped");
    EXPECT_EQ(of_house(again, 1, "residents").toDouble(), 7);
}

TEST_F(HousePressures, StaticPressureIsWithTheTankFullUnlessThePapersWayIsChosen) {
    EXPECT_NEAR(result(output_of(solved({{100, 0}})), "node_results", "J1", "static_pressure_m"), 32, 1e-6);
    EXPECT_NEAR(result(output_of(solved({{100, 0}}, {{"STATIC_LEVEL", "floor"}})), "node_results", "J1",
                       "static_pressure_m"),
                30, 1e-6);
}

TEST_F(HousePressures, OneOffTheDemIsSaidToBeUnchecked) {
    const Ran ran = solved({{100, 0}, {100, 1500}});
    EXPECT_THAT(ran.log, HasSubstr("not checked"));
    EXPECT_EQ(of_house(output_of(ran), 1, "state").toString(), "unchecked");
}

TEST_F(HousePressures, ASurveyOfTheStreetMovesItsHousesToo) {
    Design design = output_of(solved({{200, 10}}));
    const double before_m = of_house(design, 0, "static_pressure_m").toDouble();
    edit_design(design, [](Design& edited) {
        for (NodeRecord& node : edited.nodes) node.elevation_m = or_nan(node.elevation_m) - 8;
    });
    solve_design(design);
    EXPECT_NEAR(before_m, 27, 0.002);
    EXPECT_NEAR(of_house(design, 0, "static_pressure_m").toDouble(), 27, 0.02);
}

TEST_F(HousePressures, TheOpenDesignsHousesFollowEachEditAndItsUndo) {
    Session session(project_);
    session.open(solved({{200, 50}}).outputs["OUTPUT"].toString());
    const auto shown = [&] {
        QgsFeature house;
        session.layer("houses")->getFeatures().nextFeature(house);
        return house.attribute("state").toString();
    };
    EXPECT_EQ(shown(), "low");
    EXPECT_EQ(session.layer("houses")->providerType(), "ogr");
    session.edit("", [](Design& design) { design.nodes[0].level_m = 40; });
    EXPECT_EQ(shown(), "ok");
    session.layer("nodes")->undoStack()->undo();
    EXPECT_EQ(shown(), "low");
}

TEST_F(HousePressures, TheOutletOfABreakPressureTankIsCheckedIfItDraws) {
    Design design =
        output_of(build({line({{0, 0}, {100, 0}}), line({{100, 0}, {102, 0}}), line({{102, 0}, {600, 0}})},
                        {{"DEM", QStringList(dem([](double east, double) { return 100 - east / 15; }))}}));
    edit_design(design, [](Design& edited) {
        edited.links[1].kind = stored::valve;
        edited.links[1].setting_m = 0;
    });
    const Findings findings = solve_design(design).findings;
    const auto low = std::ranges::find(findings, "pressure_low", &Finding::code);
    ASSERT_NE(low, findings.end());
    EXPECT_EQ(low->nodes, std::vector{design.links[1].to_node.toStdString()});
}

TEST_F(HousePressures, NobodyDrawsUnderTheLeastPressureBelowAProposedTank) {
    const Ran built = build({line({{0, 0}, {900, 0}})},
                            {{"DEM", QStringList(dem([](double east, double) { return 110 - east / 8; }))}});
    const Design design =
        output_of(run("proposevalves", {{"NETWORK", built.outputs["OUTPUT"]}, {"PRESSURE_BREAK", "tank"}}));
    ASSERT_GT(std::ranges::count(design.links, stored::valve, &LinkRecord::kind), 0);
    for (const NodeRecord& node : design.nodes) {
        if (node.demand_lps.value_or(0) == 0) continue;
        EXPECT_GE(result(design, "node_results", node.id, "pressure_m"), 10) << node.id.toStdString();
    }
}

TEST_F(HousePressures, LeavingManyOutAndPipeThatCarriesNothingAreFailures) {
    const Ran built = build({line({{0, 0}, {200, 0}}), line({{200, 0}, {200, 300}})});
    Design design =
        output_of(run("demand", {{"NETWORK", built.outputs["OUTPUT"]},
                                 {"HOUSES", layer(QStringLiteral("Point?crs=") + utm,
                                                  {{point(50, 5)}, {point(90, 5)}, {point(210, 290)}})},
                                 {"ALLOCATION", "houses"}}));
    EXPECT_THAT(codes_of(solve_design(design).findings), Not(Contains("pipes_carry_nothing")));
    edit_design(design,
                [](Design& edited) { edited.tables["houses"].rows[2].setAttribute("left_out", "pressure"); });
    Findings failures = solve_design(design).findings;
    std::erase_if(failures, [](const Finding& finding) { return finding.severity != Severity::failure; });
    EXPECT_THAT(codes_of(failures), testing::UnorderedElementsAre("too_few_served", "pipes_carry_nothing"));
}

}  // namespace
}  // namespace nascente
