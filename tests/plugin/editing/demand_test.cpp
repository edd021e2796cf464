#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::HasSubstr;

/// Two streets from the source: P1 east and P2 north, 200 m each.
class Demands : public Scene {
protected:
    Ran demand(QVariantMap parameters) {
        parameters["NETWORK"] = build({line({{0, 0}, {200, 0}}), line({{0, 0}, {0, 200}})}).outputs["OUTPUT"];
        return run("demand", parameters);
    }
    /// Q3 by the defaults: K1 K2 q Cd / 86400.
    static constexpr double lps_a_person = 1.2 * 1.5 * 200 * 1.2 / 86400;
};

TEST_F(Demands, GrowToTheDesignYear) {
    const Ran ran = demand({{"POPULATION", 100}, {"GROWTH_RATE", 2}, {"DESIGN_YEARS", 10}});
    EXPECT_NEAR(ran.outputs["POPULATION_AT_DESIGN"].toDouble(), 121.899, 0.001);
    EXPECT_NEAR(total_demand_lps(output_of(ran)), 121.899 * lps_a_person, 1e-5);
}

TEST_F(Demands, OfHousesInAnotherCrsAreConservedEvenOnATie) {
    const QgsCoordinateTransform to_degrees(QgsCoordinateReferenceSystem(utm),
                                            QgsCoordinateReferenceSystem("EPSG:4326"), &project_);
    const auto footprint = [&](double east, double north) {
        QgsGeometry shape = QgsGeometry::fromWkt(point(east, north)).buffer(4, 2);
        shape.transform(to_degrees);
        return shape.asWkt();
    };
    const QVariant houses =
        layer("Polygon?field=Moradores:integer&crs=EPSG:4326",
              {{footprint(150, 10), {6}}, {footprint(10, 150), {}}, {footprint(30, 30), {2}}});
    const Design design = output_of(demand({{"HOUSES", houses}, {"ALLOCATION", "houses"}}));
    EXPECT_NEAR(total_demand_lps(design), 12 * lps_a_person, 1e-12);
    EXPECT_THAT(*design.links[0].draw_lps / lps_a_person,
                testing::AnyOf(testing::DoubleNear(6, 1e-9), testing::DoubleNear(8, 1e-9)));
}

TEST_F(Demands, OfASchoolComeOnTopAndReachTheIntake) {
    const QVariant school =
        layer(QStringLiteral("Point?field=demand_lps:double&crs=") + utm, {{point(190, 20), {0.3}}});
    const Ran ran = demand({{"POINT_DEMANDS", school}});
    EXPECT_EQ(output_of(ran).nodes.at(1).point_demand_lps, 0.3);
    EXPECT_NEAR(total_demand_lps(output_of(ran)), 0.8, 1e-12);
    EXPECT_NEAR(ran.outputs["Q1"].toDouble(), 0.8 / 1.5 * 1.03, 1e-12);
}

TEST_F(Demands, NameFarHousesAndBadCounts) {
    const QString definition = QStringLiteral("Point?field=residents:string&crs=") + utm;
    EXPECT_THAT(demand({{"HOUSES", layer(definition, {{point(700, 0), {"3"}}})}}).log,
                HasSubstr("the farthest 500 m"));
    EXPECT_THAT(demand({{"HOUSES", layer(definition, {{point(9, 9), {"many"}}})}}).log,
                HasSubstr("holds \"many\""));
    EXPECT_THAT(demand({{"HOUSES", layer(definition, {{point(9, 9), {"-1"}}})}}).log, HasSubstr("negative"));
    EXPECT_THAT(demand({{"ALLOCATION", "houses"}}).log, HasSubstr("has no houses"));
}

}  // namespace
}  // namespace nascente
