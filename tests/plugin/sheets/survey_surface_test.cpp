#include "plugin/editing/analysis/results.h"
#include "plugin/editing/ground.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/siting/import_heights.h"
#include "plugin/sheets/zones/proposals.h"
#include "plugin/store/pairs.h"
#include "plugin/store/survey.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::Contains;
using testing::HasSubstr;

class SurveyAsTerrain : public Scene {
protected:
    /// A point every 20 m along the first 600 m east of the origin, as a Brazilian surveyor writes them.
    QString road_survey(const std::function<double(double)>& height_m,
                        const QString& name = "survey.csv") const {
        QString text = "Ponto;Norte;Este;Cota;Descrição\r\n";
        for (int i = 0; i <= 30; ++i)
            text += QStringLiteral("%1;%2;%3;%4;EIXO\r\n")
                        .arg(i + 1)
                        .arg(origin.y, 0, 'f', 3)
                        .arg(at(20 * i, 0).x, 0, 'f', 3)
                        .arg(height_m(20 * i), 0, 'f', 3)
                        .replace('.', ',');
        return written(name, text.toLatin1());
    }
    Ran street() { return build({line({{0, 0}, {310, 0}}), line({{310, 0}, {900, 0}})}); }
    static const NodeRecord& node_at(const Design& design, double east) {
        return *std::ranges::find(design.nodes, std::optional(at(east, 0)), &NodeRecord::position);
    }
    Ran import(const QString& file, const QVariant& crs = utm) {
        return run("importheights",
                   {{"NETWORK", street().outputs["OUTPUT"]}, {"HEIGHTS", file}, {"CRS", crs}});
    }
};

TEST_F(SurveyAsTerrain, EveryPointCountsAndTheDemsBiasIsReported) {
    // The DEM is level at 100 m, and the ground has a hump that no node stands on.
    const Ran ran = import(road_survey([](double east) { return east == 100 ? 103.2 : 97; }));
    Design design = output_of(ran);
    EXPECT_EQ(ran.outputs["POINTS"], 31);
    EXPECT_NEAR(ran.outputs["BIAS"].toDouble(), 3 - 6.2 / 31, 1e-9);
    EXPECT_EQ(node_at(design, 310).elevation_m, 97);
    EXPECT_EQ(node_at(design, 310).elevation_source, "survey_surface");
    EXPECT_EQ(node_at(design, 900).elevation_m, 100);
    EXPECT_THAT(ran.log, HasSubstr("Off the survey"));
    const Profile ground = parse_profile(design.links[0].ground_profile);
    EXPECT_NEAR(ground_at(ground, 100 * true_metre), 103.2, 6.2 / 20 * 2.5);  // It is sampled every 5 m.
    EXPECT_NEAR(Ground(design).sample(at(400, 20)).elevation_m, 97, 1e-6);

    edit_design(design, [](Design& edited) {
        find_by_id(edited.nodes, node_at(edited, 900).id)->position = at(550, 0);
    });
    EXPECT_EQ(node_at(design, 550).elevation_m, 97);
    import_heights(design, road_survey([](double) { return 95; }));
    EXPECT_EQ(design.table(table::survey).rows.size(), 31);
    EXPECT_EQ(node_at(design, 550).elevation_m, 95);
}

TEST_F(SurveyAsTerrain, AWrongZoneIsRefusedAndASlipOfADigitIsLeftOut) {
    EXPECT_THAT(import(road_survey([](double) { return 97; }), "EPSG:32724").log, HasSubstr("Name the CRS"));
    const Ran ran = import(road_survey([](double east) { return east == 300 ? 970 : 97; }));
    EXPECT_THAT(ran.log, HasSubstr("The first is on line 17"));
    EXPECT_EQ(node_at(output_of(ran), 310).elevation_m, 97);
}

TEST_F(SurveyAsTerrain, ContoursOfADrawingGiveTheGroundBetweenThem) {
    QString drawing = "0\nSECTION\n2\nENTITIES\n";
    for (const auto& [east, height_m] : {std::pair(280, 90), {320, 94}, {360, 98}, {300, 0}}) {
        drawing += QStringLiteral("0\nLWPOLYLINE\n8\nCURVAS\n90\n2\n38\n%1\n").arg(height_m);
        for (const double north : {-100, 100})
            drawing += QStringLiteral("10\n%1\n20\n%2\n")
                           .arg(at(east, north).x, 0, 'f')
                           .arg(at(east, north).y, 0, 'f');
    }
    const Ran ran = import(written("contours.dxf", (drawing + "0\nENDSEC\n0\nEOF\n").toUtf8()));
    EXPECT_NEAR(or_nan(node_at(output_of(ran), 310).elevation_m), 93, 0.001);
    EXPECT_THAT(ran.log, HasSubstr("and not for ground: 1"));
    EXPECT_THAT(import(written("cut.dxf", drawing.left(60).toUtf8())).log,
                HasSubstr("cannot be read as DXF"));
}

TEST_F(SurveyAsTerrain, AValveThatIsThereIsSetAnewBeforeAnotherIsProposed) {
    const auto slope_m = [](double east, double) { return 115 - east / 12; };
    Design design = output_of(build({line({{0, 0}, {600, 0}})}, {{"DEM", QStringList{dem(slope_m)}}}));
    ASSERT_EQ(propose_devices(design).section.outputs["VALVES"], 1);
    const auto valve = [&] { return std::ranges::find(design.links, stored::valve, &LinkRecord::kind); };
    // The end, at 65 m, now rests at 49 m; the survey finds it 4 m lower.
    const double outlet_m = or_nan(find_by_id(design.nodes, valve()->to_node)->elevation_m);
    edit_design(design, [&](Design&) { valve()->setting_m = 65 + 49 - outlet_m; });
    import_heights(design,
                   road_survey([&](double east) { return slope_m(east, 0) - (east >= 580 ? 4 : 0); }));
    ASSERT_THAT(codes_of(solve_design(design).findings), Contains("pressure_high"));
    const QVariantMap outputs = propose_devices(design).section.outputs;
    EXPECT_EQ(outputs["ADJUSTED"], 1);
    EXPECT_EQ(outputs["VALVES"], 0);
    EXPECT_EQ(outputs["PRESSURE_FAILURES"], 0);
    EXPECT_NEAR(or_nan(valve()->setting_m), 61 + 50 - outlet_m, 0.2);
}

}  // namespace
}  // namespace nascente
