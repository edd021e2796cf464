#include <QFile>
#include <numbers>

#include "plugin/sheets/operation/what_if.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/design_file.h"
#include "plugin/store/geopackage.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::HasSubstr;

class Operating : public Scene {
protected:
    /// 1 L/s, and 3 L/s every other hour, from a tank of 36 m²: its level falls by 0.1 m, and then 0.3 m.
    QString draining_tank() {
        QFile file(path("tank.inp"));
        EXPECT_TRUE(file.open(QIODevice::WriteOnly));
        file.write(
            "[JUNCTIONS]\nJ 0 1 P\n[TANKS]\nT 20 1 0 2 6.770275 0\n[PIPES]\nL T J 10 100 130\n[PATTERNS]\nP "
            "1 3\n[TIMES]\nDuration 4\n[OPTIONS]\nUnits LPS\nQuality Age\n[COORDINATES]\nJ 0 0\nT 10 0\n");
        return file.fileName();
    }

    static std::vector<double> tank_heads(const QVariant& file) {
        std::vector<double> heads;
        const Table rows = GeoPackage(file.toString(), GeoPackage::Mode::read)
                               .read("node_results", "id = 'T'")
                               .value_or(Table());
        for (const QgsFeature& row : rows.rows)
            heads.push_back(std::round(1000 * row.attribute("head_m").toDouble()) / 1000);
        return heads;
    }
};

TEST_F(Operating, SolveWritesEveryTimeAndASaveKeepsThem) {
    const Ran solved = run("solve", {{"NETWORK", draining_tank()}});
    const std::vector all{21.0, 20.9, 20.6, 20.5, 20.2};
    EXPECT_EQ(tank_heads(solved.outputs["OUTPUT"]), all) << solved.log;
    const Design design = output_of(solved);
    EXPECT_EQ(design.tables["node_results"].rows.size(), 2);
    update_design(design, design_styles(design));
    EXPECT_EQ(tank_heads(design.origin), all);
    EXPECT_THAT(tank_heads(run("solve", {{"NETWORK", design.origin}, {"DURATION", 0}}).outputs["OUTPUT"]),
                testing::ElementsAre(21));
    EXPECT_THAT(
        tank_heads(run("solve", {{"NETWORK", design.origin}, {"REPORT_STEP", 120}}).outputs["OUTPUT"]),
        testing::ElementsAre(21, 20.6, 20.2));
}

TEST_F(Operating, ChlorineAtTheTapHasDecayedOverItsAge) {
    const Ran built = build({line({{0, 0}, {900, 0}})}, {{"POPULATION", 20}, {"K2", 1}});
    const Ran day =
        run("simulate", {{"NETWORK", built.outputs["OUTPUT"]}, {"BULK_DECAY", 5}, {"WALL_DECAY", 0}});
    const Design design = output_of(day);
    const double bore_m = or_nan(design.links[0].bore_mm) / 1000;
    const double age_h = std::numbers::pi / 4 * bore_m * bore_m * or_nan(design.links[0].length_m) /
                         (total_demand_lps(design) * 3.6);
    EXPECT_NEAR(day.outputs["GREATEST_AGE"].toDouble(), age_h, 0.01);
    const double chlorine = 0.6 * std::exp(-5 * age_h / 24);
    EXPECT_NEAR(day.outputs["LEAST_CHLORINE"].toDouble(), chlorine, 0.002);
    ASSERT_LT(chlorine, 0.2);
    EXPECT_THAT(day.log, HasSubstr("Chlorine falls under 0.20 mg/L"));
}

TEST_F(Operating, AShutPipeLeavesItsHousesAndThoseBeyondDry) {
    const Ran built =
        build({line({{0, 0}, {100, 0}}), line({{100, 0}, {200, 0}}), line({{200, 0}, {300, 0}})});
    const QVariant houses = layer(QString("Point?crs=") + utm,
                                  {{point(50, 5)}, {point(110, 5)}, {point(250, 5)}, {point(290, 5)}});
    const Design design =
        output_of(run("demand", {{"NETWORK", built.outputs["OUTPUT"]}, {"HOUSES", houses}}));
    const Ran shut = run("shutpipe", {{"NETWORK", design.origin}, {"PIPES", design.links[1].id}});
    EXPECT_EQ(shut.outputs["HOUSES_DRY"].toInt(), 3) << shut.log;
    EXPECT_EQ(shut.outputs["NODES_DRY"].toInt(), 2);
    EXPECT_THAT(run("shutpipe", {{"NETWORK", design.origin}, {"PIPES", "X9"}}).log,
                HasSubstr("no pipe \"X9\""));

    const Design fired = output_of(run("fireflow", {{"NETWORK", shut.outputs["OUTPUT"]}}));
    EXPECT_EQ(fired.table(table::fire_flow).rows.size(), 3);
    const Design changed = output_of(run("solve", {{"NETWORK", fired.origin}, {"HEAD_LOSS", "flamant"}}));
    EXPECT_TRUE(changed.table(table::fire_flow).rows.isEmpty());
    EXPECT_TRUE(changed.table(table::shut_houses).rows.isEmpty());
}

}  // namespace
}  // namespace nascente
