#include <QProcess>

#include "core/geometry/polyline.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/catalog.h"
#include "plugin/store/design_file.h"
#include "plugin/store/settings/treatment_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// Ground that rises 1 in 10 to the east. A pumped main bends from an intake 600 m west up to a reservoir at
/// the origin, which feeds a street below it.
class PumpedVillage : public Scene {
protected:
    Ran with_works(QVariantMap parameters = {}) {
        const QVariant sources = layer(QStringLiteral("Point?field=kind:string&crs=") + utm,
                                       {{point(0, 0), {"tank"}}, {point(-600, -200), {"reservoir"}}});
        const QVariant pipes =
            layer(QStringLiteral("LineString?crs=") + utm,
                  {{line({{-600, -200}, {-500, -300}, {-300, -300}, {-100, -300}, {0, 0}})},
                   {line({{0, 0}, {-300, 300}})}});
        QVariantMap network{{"PIPES", pipes},
                            {"SOURCES", sources},
                            {"POPULATION", 400},
                            {"DEM", QStringList(dem([](double east, double) { return 500 + east / 10; }))}};
        if (parameters.contains("K2")) network["K2"] = parameters.take("K2");
        parameters["NETWORK"] = build({}, network).outputs["OUTPUT"];
        return run("designworks", parameters);
    }
    QString saved(Design design, const std::function<void(Design&)>& change) {
        edit_design(design, change);
        save_design(design, path("changed.gpkg"));
        return path("changed.gpkg");
    }
    static std::string text_of(const QString& pdf) {
        QProcess reader;
        reader.start("pdftotext", {"-layout", pdf, "-"});
        reader.waitForFinished();
        return QString::fromUtf8(reader.readAllStandardOutput()).simplified().toStdString();
    }
    static int times_in(const std::string& log, const char* text) {
        return static_cast<int>(qt(log).count(text));
    }
};

TEST_F(PumpedVillage, AnIntakeMovedOntoItsOwnMainKeepsItsPump) {
    for (const Point place : {at(-250, -300), at(-300, -300), at(-250, -290)}) {
        Design design = output_of(with_works());
        const std::size_t links = design.links.size();
        edit_design(design, [&](Design& edited) { find_by_id(edited.nodes, "I1")->position = place; });
        const Analysis analysis = solve_design(design);
        ASSERT_EQ(design.links.size(), links);
        const auto pump = std::ranges::find(design.links, "intake_pump", &LinkRecord::role);
        const auto main = std::ranges::find(design.links, pump->to_node, &LinkRecord::from_node);
        // 400 people take 1.37 L/s, and what is left of the main is 150 or 200 m to its bend and 316 m
        // beyond.
        EXPECT_NEAR(result(design, "link_results", main->id, "flow_lps"), 1.37, 0.3);
        EXPECT_NEAR(line_length(main->path), at(-100, 0).x - place.x + 316, 12);
    }
}

TEST_F(PumpedVillage, AnIntakeMovedOntoTheStreetDoesNotFeedItRawWater) {
    Design design = output_of(with_works());
    const std::size_t links = design.links.size();
    edit_design(design, [&](Design& edited) { find_by_id(edited.nodes, "I1")->position = at(-150, 150); });
    EXPECT_EQ(design.links.size(), links);
}

TEST_F(PumpedVillage, ASurgeTravelsAtTheSpeedOfThePipesOwnWall) {
    const QVariant network = with_works().outputs["OUTPUT"];
    // Korteweg's, for a bore of 9 and of 5.4 walls.
    for (const auto& [bore, speed] : {std::pair("90", "355 m/s"), std::pair("80.27", "450 m/s")}) {
        const QString catalog =
            written("sizes.csv",
                    QByteArray("material,nominal_mm,diameter_mm,pressure_class_mpa,cost_per_m\nHDPE,110,") +
                        bore + ",2,30\n");
        const QVariant sized = run("solve", {{"NETWORK", network}, {"CATALOG", catalog}}).outputs["OUTPUT"];
        EXPECT_THAT(run("supplymain", {{"NETWORK", sized}}).log, HasSubstr(speed));
    }
}

TEST_F(PumpedVillage, NoPartLeavesTheBillWithoutAFinding) {
    const Design design = output_of(with_works());
    const auto billed = [&](const Setting& setting, double value) {
        const Ran ran =
            run("quantities",
                {{"NETWORK", saved(design, [&](Design& edited) { edited.settings.set(setting, value); })},
                 {"OUTPUT", path("bill.csv")}});
        return ran.log + bytes_of(path("bill.csv")).toStdString();
    };
    EXPECT_THAT(billed(setting::raw_ph, 9.5),
                AllOf(HasSubstr("A pH of 9.5"), HasSubstr("Chlorination, to be designed"),
                      HasSubstr("no cost for the unpriced")));
    EXPECT_THAT(
        billed(setting::raw_turbidity, 200),
        AllOf(HasSubstr("Breaks a limit"), HasSubstr("Coagulation"), HasSubstr("no cost for the unpriced")));
    EXPECT_THAT(billed(setting::raw_turbidity, 2), Not(HasSubstr("unpriced")));
}

TEST_F(PumpedVillage, ATankThatEmptiesIsAFailureOfTheSolveAsOfTheDay) {
    // The sinusoid on Q2 gives 18.3 m³, so 20 m³, of which the float lets 30% go before it starts. A tank
    // that is sized is made larger, and one that was entered fails.
    Design design = output_of(with_works({{"STORAGE_METHOD", "sinusoid_q2"}}));
    for (const bool empties : {false, true}) {
        if (empties)
            edit_design(design, [](Design& edited) { find_by_id(edited.nodes, "R1")->volume_m3 = 20; });
        const QString network = path(empties ? "entered.gpkg" : "sized.gpkg");
        save_design(design, network);
        EXPECT_EQ(run("simulate", {{"NETWORK", network}}).outputs["EMPTIES"].toBool(), empties);
        EXPECT_EQ(times_in(run("solve", {{"NETWORK", network}}).log, "Breaks a limit: R1 empties"),
                  empties ? 1 : 0);
    }
}

TEST_F(PumpedVillage, TheMassCurveIsThatOfTheSimulatedDay) {
    const QVariant network = with_works({{"K2", 3}, {"STORAGE_METHOD", "mass_curve"}}).outputs["OUTPUT"];
    ASSERT_TRUE(run("exportinp", {{"NETWORK", network}, {"OUTPUT", path("day.inp")}}).ok);
    double over_the_mean_h = 0;
    const QString patterns =
        QString::fromUtf8(bytes_of(path("day.inp"))).section("[PATTERNS]", 1).section('[', 0, 0);
    for (const QString& word : patterns.simplified().split(' '))
        over_the_mean_h += std::max(word.toDouble() - 1, 0.0);
    // The peak day of 400 people at 200 L, with K1 and the leakage at 1.2.
    const double mean_m3_an_hour = 400 * 0.2 * 1.2 * 1.2 / 24;
    EXPECT_NEAR(run("storage", {{"NETWORK", network}}).outputs["VOLUME"].toDouble(),
                over_the_mean_h * mean_m3_an_hour, 0.01);
}

TEST_F(PumpedVillage, TheReportAndSheetsStateWhatWasUsed) {
    const QString network = saved(output_of(with_works()), [](Design& edited) {
        edited.tables[table::catalog.name] = shipped_catalog("pvc");
        for (LinkRecord& link : edited.links) give_size(link, catalog_entries(edited).front());
    });
    ASSERT_TRUE(run("report", {{"NETWORK", network}, {"OUTPUT", path("report.pdf")}}).ok);
    EXPECT_THAT(text_of(path("report.pdf")),
                AllOf(Not(HasSubstr("0.0015 ")), HasSubstr("PVC PBA CL20 0.01"), HasSubstr("12/2024")));
    ASSERT_TRUE(run("quantities", {{"NETWORK", network}, {"OUTPUT", path("bill.csv")}}).ok);
    EXPECT_THAT(bytes_of(path("bill.csv")).toStdString(), HasSubstr("2024-12"));
    ASSERT_TRUE(run("designmap", {{"NETWORK", network}, {"OUTPUT", path("maps.pdf")}}).ok);
    const double floor_m =
        result(output_of(run("solve", {{"NETWORK", network}})), "node_results", "R1", "head_m");
    EXPECT_THAT(text_of(path("maps.pdf")), AllOf(HasSubstr(("Floor " + shown(floor_m, 1)).toStdString()),
                                                 HasSubstr(("Full " + shown(floor_m + 2, 1)).toStdString())));
}

TEST_F(PumpedVillage, AProposalTellsEachThingOnceAndDoesNotWarnOfItsOwnPipes) {
    std::vector<Row> houses;
    for (int east = 150; east < 750; east += 25) houses.push_back({point(east, -480)});
    // The main shares the street, and no pump of the catalogue lifts 440 m.
    const Ran ran =
        run("designsystem",
            {{"DEM", QStringList{dem([](double east, double north) {
                  return 300 + 0.05 * north + 0.5 * std::abs(east);
              })}},
             {"HOUSES", layer(QStringLiteral("Point?crs=") + utm, houses)},
             {"ROADS", layer(QStringLiteral("LineString?crs=") + utm, {{line({{50, -500}, {950, -500}})}})},
             {"SEARCH_RADIUS", 1400},
             {"INTAKE", layer(QStringLiteral("Point?crs=") + utm, {{point(0, -700)}})},
             {"RESERVOIR", layer(QStringLiteral("Point?crs=") + utm, {{point(850, -400)}})}});
    ASSERT_TRUE(ran.ok) << ran.log;
    QStringList lines = qt(ran.log).split('\n', Qt::SkipEmptyParts);
    EXPECT_EQ(lines.removeDuplicates(), 0) << ran.log;
    EXPECT_EQ(times_in(ran.log, "curves are generic"), 1) << ran.log;
    EXPECT_EQ(ran.outputs["FAILURES"].toInt(), times_in(ran.log, "Breaks a limit"));
    EXPECT_THAT(ran.log,
                AllOf(Not(testing::ContainsRegex("cross[ ,.]")), Not(HasSubstr("on top of each other"))));

    Design design = output_of(ran);
    const LinkRecord street = *std::ranges::find(design.links, true, &LinkRecord::serves_houses);
    edit_design(design, [&](Design& edited) { edited.links.push_back({.path = street.path}); });
    EXPECT_THAT(codes_of(solve_design(design).findings), testing::Contains("pipes_overlap"));
}

}  // namespace
}  // namespace nascente
