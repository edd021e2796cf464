
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/siting/elevation_study.h"
#include "plugin/sheets/siting/import_heights.h"
#include "plugin/sheets/siting/survey_files.h"
#include "plugin/sheets/zones/proposals.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::Contains;
using testing::HasSubstr;

class Survey : public Scene {
protected:
    /// Water at 130 m, and one tap 900 m away on ground at 117 m.
    Ran one_tap() {
        return build({line({{0, 0}, {900, 0}})},
                     {{"DEM", QStringList{dem([](double, double) { return 117; })}}, {"POPULATION", 1}});
    }
    static NodeRecord& tap_of(Design& design) {
        return *find_by_id(design.nodes, design.links.back().to_node);
    }

    QString written(const QString& name, const QString& text) const {
        return Scene::written(name, text.toUtf8());
    }
    static QString text_of(const QString& path) { return QString::fromUtf8(bytes_of(path)); }
    static QString end_at(double east, double north) {
        return QStringLiteral("%1,%2 [%3]")
            .arg(at(east, north).x, 0, 'f')
            .arg(at(east, north).y, 0, 'f')
            .arg(utm);
    }
};

TEST_F(Survey, PointsGoOutAndTheirHeightsSettleTheDoubt) {
    const Ran study = run("elevationrisk", {{"NETWORK", one_tap().outputs["OUTPUT"]},
                                            {"DRAWS", 5000},
                                            {"GPX", path("s.gpx")},
                                            {"CSV", path("s.csv")}});
    Design design = output_of(study);
    const QString tap = tap_of(design).id;
    // Φ(-3 / (4 √2)).
    EXPECT_NEAR(result(design, "elevation_risk", tap, "chance"), 0.298, 0.02);
    EXPECT_THAT(study.log, HasSubstr("Error of the DEM"));
    for (const char* name : {"s.gpx", "s.csv"}) {
        const Ran unfilled =
            run("importheights", {{"NETWORK", study.outputs["OUTPUT"]}, {"HEIGHTS", path(name)}});
        EXPECT_FALSE(unfilled.ok);
        EXPECT_THAT(unfilled.log, HasSubstr("gives no node a height"));
    }

    const QString filled = written(
        "filled.csv", text_of(path("s.csv")).replace("117.0,,", "117.0,121.125,") + "9,Church,,,,120,\n");
    const Ran imported = run("importheights", {{"NETWORK", study.outputs["OUTPUT"]}, {"HEIGHTS", filled}});
    design = output_of(imported);
    EXPECT_EQ(imported.outputs["UPDATED"].toInt(), 2);
    EXPECT_THAT(imported.log, HasSubstr("Line 4, \"Church\", matches no node"));
    EXPECT_EQ(tap_of(design).elevation_m, 121.125);
    EXPECT_EQ(tap_of(design).elevation_source, stored::surveyed);
    EXPECT_EQ(result(design, "elevation_risk", tap, "chance"), 0);
    EXPECT_TRUE(design.table(table::survey_points).rows.isEmpty());
}

TEST_F(Survey, AWaypointThatTheReceiverNamedIsMatchedByItsPlace) {
    Design design = output_of(one_tap());
    study_elevation_error(design);
    write_survey_gpx(design, path("s.gpx"));
    const QString gpx =
        text_of(path("s.gpx")).replace("<name>" + tap_of(design).id, "<ele>140.125</ele><name>001");
    const std::vector<std::string> codes =
        codes_of(import_heights(design, written("back.gpx", gpx)).findings);
    EXPECT_EQ(tap_of(design).elevation_m, 140.125);
    for (const char* code : {"height_matched_by_place", "heights_far_from_dem", "heights_blank"})
        EXPECT_THAT(codes, Contains(code));
    EXPECT_THROW(import_heights(design, written("cut.gpx", gpx.left(gpx.size() - 20))), InputError);
}

TEST_F(Survey, HeightsThatCannotBeTrueChangeNothing) {
    Design design = output_of(one_tap());
    for (const char* rows : {"%1;118,5\n%1;119,5\n", "%1;-9999\n", "%1;high\n"})
        EXPECT_THROW(
            import_heights(design, written("bad.csv", "Ponto;Cota\n" + QString(rows).arg(tap_of(design).id))),
            InputError);
    EXPECT_EQ(tap_of(design).elevation_m, 117);
    import_heights(design, written("good.csv", "Ponto;Cota\n" + tap_of(design).id.toLower() + ";118,5\n"));
    EXPECT_EQ(tap_of(design).elevation_m, 118.5);
}

TEST_F(Survey, AStudyLastsUntilSomethingThatItRestsOnChanges) {
    Design design = output_of(one_tap());
    const std::vector<std::function<void(Design&)>> edits{
        [](Design& d) { d.links[0].bore_mm = 20; }, [](Design& d) { d.settings.set(setting::dem_sigma, 2); }};
    for (const auto& edit : edits) {
        study_elevation_error(design);
        edit_design(design, [](Design&) {});
        EXPECT_EQ(design.table(table::elevation_risk).rows.size(), 1);
        edit_design(design, edit);
        EXPECT_TRUE(design.table(table::elevation_risk).rows.isEmpty());
        EXPECT_TRUE(design.table(table::survey_points).rows.isEmpty());
    }
}

TEST_F(Survey, ValvesBesideASurveyedEndAreStillInDoubtAndMoveWhole) {
    const QString slope = dem([](double east, double) { return 115 - 0.08 * east; });
    Design design =
        output_of(build({line({{0, 0}, {900, 0}})}, {{"DEM", QStringList{slope}}, {"POPULATION", 100}}));
    import_heights(design, written("end.csv", "id,z\n" + tap_of(design).id + ",47\n"));
    propose_devices(design);
    EXPECT_EQ(std::ranges::count(design.nodes, stored::surveyed, &NodeRecord::elevation_source), 1);

    const auto found = std::ranges::find(design.links, stored::valve, &LinkRecord::kind);
    ASSERT_NE(found, design.links.end());
    const auto [inlet, outlet] = std::pair(found->from_node, found->to_node);
    const auto ground_m = [&](const QString& id) {
        return or_nan(find_by_id(design.nodes, id)->elevation_m);
    };
    const double inlet_m = ground_m(inlet);
    import_heights(
        design, written("valve.csv", QStringLiteral("id,z\n%1,%2\n").arg(outlet).arg(ground_m(outlet) + 5)));
    EXPECT_NEAR(ground_m(inlet), inlet_m + 5, 0.002);
}

TEST_F(Survey, ARouteKeepsOutOfAnExclusionAndSaysWhyThereIsNone) {
    const QString ridge =
        dem([](double east, double) { return 100 - 0.01 * east + (std::abs(east) < 50 ? 30 : 0); });
    QVariantMap parameters{{"DEM", QStringList{ridge}},   {"START", end_at(-400, 0)}, {"END", end_at(400, 0)},
                           {"SEARCH_RADIUS", 500},        {"STREAM_CROSSING", 0},     {"STEEP_SLOPE", 1000},
                           {"OUTPUT", path("route.gpkg")}};
    EXPECT_NEAR(run("route", parameters).outputs["LENGTH"].toDouble(), 800, 0.01);
    const QString wall = line({{-5, -300}, {5, -300}, {5, 300}, {-5, 300}, {-5, -300}});
    parameters["EXCLUSIONS"] =
        layer(QStringLiteral("Polygon?crs=") + utm, {{"POLYGON(" + wall.mid(wall.indexOf('(')) + ')', {}}});
    const double length_m = run("route", parameters).outputs["LENGTH"].toDouble();
    EXPECT_GT(length_m, 2 * std::hypot(400, 300));
    EXPECT_LT(length_m, 2 * std::hypot(380, 340) + 40);

    parameters["BY_GRAVITY"] = "true";
    EXPECT_THAT(run("route", parameters).log, HasSubstr("No route was found under the grade line"));
    parameters["END_LEVEL"] = 20;
    EXPECT_THAT(run("route", parameters).log, HasSubstr("cannot flow by gravity"));
    parameters["END"] = end_at(1200, 0);
    EXPECT_THAT(run("route", parameters).log, HasSubstr("off the DEM"));
}

}  // namespace
}  // namespace nascente
