#include <qgsvectorfilewriter.h>

#include "plugin/editing/analysis/results.h"
#include "plugin/store/pairs.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class BuildNetwork : public Scene {
protected:
    /// Of one pipe that no DEM covers, and which is therefore level.
    double length_in(const QString& crs, const QString& wkt) {
        const Ran ran = build({}, {{"PIPES", layer("LineString?crs=" + crs, {{wkt}})},
                                   {"SOURCES", layer("Point?crs=" + crs, {})}});
        return *output_of(ran).links.at(0).length_m;
    }
};

TEST_F(BuildNetwork, MeasuresOnTheEllipsoidInAnyCrs) {
    // 0.01° of the equator is a·Δλ; of the parallel at 30°, that times cos φ / √(1 − e² sin² φ).
    EXPECT_NEAR(length_in("EPSG:4326", "LINESTRING(0 0, 0.01 0)"), 1113.195, 0.01);
    EXPECT_NEAR(length_in("EPSG:3857", "LINESTRING(0 -3503549.8435, 1113.1949 -3503549.8435)"), 964.863,
                0.01);
    // Tennessee's state plane is in US feet, and true to scale within 1 in 10,000.
    EXPECT_NEAR(length_in("EPSG:2274", "LINESTRING(2000000 500000, 2001000 500000)"), 304.8, 0.04);
}

TEST_F(BuildNetwork, LengthFollowsTheSlope) {
    const QString ramp = dem([](double east, double) { return 1000 + 0.75 * east; });
    const Design design = output_of(build({line({{0, 0}, {400, 0}})}, {{"DEM", QStringList(ramp)}}));
    EXPECT_NEAR(*design.links[0].length_m, std::hypot(400 * true_metre, 300), 0.01);
    EXPECT_NEAR(*find_by_id(design.nodes, "J1")->elevation_m, 1300, 1e-3);
}

TEST_F(BuildNetwork, TransformsLayersInAnotherCrsThanTheDem) {
    const QString ramp = dem([](double east, double) { return 100 + 0.1 * east; });
    const QgsCoordinateTransform to_degrees(QgsCoordinateReferenceSystem(utm),
                                            QgsCoordinateReferenceSystem("EPSG:4326"), &project_);
    QgsGeometry pipe = QgsGeometry::fromWkt(line({{0, 0}, {200, 0}}));
    pipe.transform(to_degrees);
    const Design design = output_of(build(
        {}, {{"PIPES", layer("LineString?crs=EPSG:4326", {{pipe.asWkt()}})}, {"DEM", QStringList(ramp)}}));
    ASSERT_EQ(design.nodes.size(), 2U);
    EXPECT_NEAR(*find_by_id(design.nodes, "J1")->elevation_m, 120, 1e-3);
}

TEST_F(BuildNetwork, RefusesALayerWithNoCrsByName) {
    const Ran ran = build({}, {{"PIPES", layer("LineString", {{line({{0, 0}, {100, 0}})}})}});
    EXPECT_FALSE(ran.ok);
    EXPECT_THAT(ran.log, HasSubstr("Layer traced has no CRS"));
}

TEST_F(BuildNetwork, NamesANodeOutsideTheDemAndItsTile) {
    const Ran built = build({line({{0, 0}, {-3000, 0}})});
    EXPECT_FALSE(output_of(built).nodes.at(1).elevation_m.has_value());
    const Ran solved = run("solve", {{"NETWORK", built.outputs["OUTPUT"]}});
    EXPECT_FALSE(solved.ok);
    EXPECT_THAT(solved.log, HasSubstr("Outside the DEM: J1. Add tile S22W046"));
}

TEST_F(BuildNetwork, FlagsAFilledVoidAndNamesALargeOne) {
    const QString holed = dem([](double east, double north) {
        return std::hypot(east - 200, north) < 12 || east < -100 ? std::nan("") : 100;
    });
    const Ran ran =
        build({line({{0, 0}, {200, 0}}), line({{0, 0}, {-600, 0}})}, {{"DEM", QStringList(holed)}});
    EXPECT_NEAR(*output_of(ran).nodes.at(1).elevation_m, 100, 1e-3);
    EXPECT_THAT(ran.log, AllOf(HasSubstr("J1 was interpolated"), HasSubstr("too large to fill: J2")));
}

TEST_F(BuildNetwork, SplitsAPipeWhereAnotherEndsOnIt) {
    const Design design = output_of(build({line({{0, 0}, {200, 0}}), line({{100, 0.2}, {100, 100}})}));
    EXPECT_EQ(design.links.size(), 3U);
    EXPECT_EQ(design.nodes.size(), 4U);
    EXPECT_THAT(codes_of(analyse(design).findings), Not(testing::Contains("pipes_cross")));
}

TEST_F(BuildNetwork, JoinsEndsThatNearlyTouch) {
    const Design design = output_of(build({line({{0, 0}, {100, 0}}), line({{100.3, 0}, {200, 0}})}));
    EXPECT_EQ(design.links[0].to_node, design.links[1].from_node);
    EXPECT_EQ(design.links[0].path.back(), design.links[1].path.front());
}

TEST_F(BuildNetwork, KeepsACrossingAndFlagsIt) {
    const Ran ran = build({line({{0, 0}, {200, 0}}), line({{0, 0}, {100, 50}, {100, -50}})});
    EXPECT_EQ(output_of(ran).links.size(), 2U);
    EXPECT_THAT(ran.log, HasSubstr("P1, P2 cross without a node"));
}

TEST_F(BuildNetwork, FlagsAPipeDrawnTwiceOrOfNoLength) {
    const Ran ran = build({line({{0, 0}, {200, 0}}), line({{200, 0}, {0, 0}}), line({{50, 50}, {50, 50}})});
    EXPECT_EQ(output_of(ran).nodes.size(), 2U);
    EXPECT_THAT(ran.log,
                AllOf(HasSubstr("P1, P2 lie on top of each other"), HasSubstr("Pipe P3 was left out")));
}

TEST_F(BuildNetwork, GivesARingASecondNode) {
    const Design design = output_of(build({line({{0, 0}, {100, 0}, {100, 100}, {0, 100}, {0, 0}})}));
    ASSERT_EQ(design.links.size(), 2U);
    EXPECT_NEAR(std::abs(analyse(design).solution.flow_m3s[0]), 0.25e-3, 1e-7);
}

TEST_F(BuildNetwork, ReadsPartsHeightsAndCurvesAndNamesAnEmptyShape) {
    const QVariant pipes = layer(
        QStringLiteral("MultiCurveZM?crs=") + utm,
        {{"MULTICURVE ZM((500000 7650000 5 1, 500100 7650000 900 2), (500100 7650000 5 1, 500200 7650000 5 "
          "2))"},
         {"MULTICURVE ZM(CIRCULARSTRING ZM(500200 7650000 0 0, 500300 7650100 0 0, 500400 7650000 0 0))"},
         {""}});
    const Ran ran = build({}, {{"PIPES", pipes}});
    const Design design = output_of(ran);
    ASSERT_EQ(design.links.size(), 3U);
    EXPECT_NEAR(*design.links[0].length_m, 100 * true_metre, 0.01);
    EXPECT_NEAR(*design.links[2].length_m, 100 * M_PI * true_metre, 0.02);
    EXPECT_THAT(ran.log, HasSubstr("Feature 3 of layer traced has an empty geometry"));
}

TEST_F(BuildNetwork, ReadsFieldsByNameAndKeepsTheUsersOwn) {
    const QVariant pipes =
        layer(QStringLiteral("LineString?field=owner:string&field=SERVES_HOU:integer&field=Bore_MM:string&"
                             "field=kind:string&crs=") +
                  utm,
              {{line({{0, 0}, {100, 0}}), {"d'Água", 0, "55,4", "trunk"}}, {line({{100, 0}, {200, 0}}), {}}});
    const Ran ran = build({}, {{"PIPES", pipes}});
    const Design design = output_of(ran);
    EXPECT_EQ(design.links[0].bore_mm, 55.4);
    EXPECT_EQ(design.links[0].draw_lps, 0);
    EXPECT_EQ(design.links[0].extra["owner"].toString(), "d'Água");
    EXPECT_EQ(design.links[0].extra["kind_in_layer"].toString(), "trunk");
    EXPECT_THAT(ran.log, HasSubstr("Assumption: Pipes with no bore_mm: 1"));
}

TEST_F(BuildNetwork, ReadsAReadOnlyShapefileWhoseNamesAreCut) {
    const QVariant pipes =
        layer(QStringLiteral("LineString?field=hazen_williams_c:double&field=BORE_MM:double&crs=") + utm,
              {{line({{0, 0}, {100, 0}}), {123, 28}}});
    QgsVectorFileWriter::SaveVectorOptions options;
    options.driverName = "ESRI Shapefile";
    QgsVectorFileWriter::writeAsVectorFormatV3(project_.mapLayer<QgsVectorLayer*>(pipes.toString()),
                                               path("pipes.shp"), {}, options);
    for (const char* name : {"pipes.shp", "pipes.dbf", "pipes.shx"})
        ASSERT_TRUE(QFile::setPermissions(path(name), QFile::ReadOwner));
    const Design design = output_of(build({}, {{"PIPES", path("pipes.shp")}}));
    EXPECT_EQ(design.links.at(0).hazen_williams_c, 123);
    EXPECT_EQ(design.links.at(0).bore_mm, 28);
}

TEST_F(BuildNetwork, NamesABoreThatIsNoNumber) {
    const Ran ran = build({}, {{"PIPES", layer(QStringLiteral("LineString?field=bore_mm:string&crs=") + utm,
                                               {{line({{0, 0}, {100, 0}}), {"DN 50"}}})}});
    EXPECT_FALSE(ran.ok);
    EXPECT_THAT(ran.log, HasSubstr("Field bore_mm of row 1 holds \"DN 50\""));
}

TEST_F(BuildNetwork, UsesEditsThatAreNotSaved) {
    const QVariant pipes = layer(QStringLiteral("LineString?field=bore_mm:double&crs=") + utm,
                                 {{line({{0, 0}, {100, 0}}), {28}}});
    auto* edited = project_.mapLayer<QgsVectorLayer*>(pipes.toString());
    edited->startEditing();
    edited->changeAttributeValue(1, 0, 66);
    EXPECT_EQ(output_of(build({}, {{"PIPES", pipes}})).links[0].bore_mm, 66);
}

TEST_F(BuildNetwork, SpreadsThePeakHourFlowByLength) {
    const Design design = output_of(build({line({{0, 0}, {100, 0}}), line({{100, 0}, {400, 0}})}));
    EXPECT_NEAR(total_demand_lps(design), 0.5, 1e-12);
    EXPECT_NEAR(*find_by_id(design.nodes, "J2")->demand_lps, 0.5 * 0.75 / 2, 1e-6);
}

TEST_F(BuildNetwork, AWindingPipesProfileIsAsLongAsThePipe) {
    const Design design = output_of(build({line({{0, 0}, {0, 100}, {100, 100}, {100, 0}})}));
    EXPECT_NEAR(parse_profile(design.links[0].ground_profile).back().chainage_m, 300 * true_metre, 0.01);
}

}  // namespace
}  // namespace nascente
