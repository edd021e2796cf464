#include "plugin/sheets/sizing/least_cost.h"

#include <QFile>

#include "plugin/editing/reconcile.h"
#include "plugin/store/catalog.h"
#include "plugin/store/settings/least_cost_settings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/works_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::HasSubstr;

/// By Hazen-Williams with C = 130, 1 L/s loses 7.85 m/km in 50 mm, 1.09 in 75 mm and 0.27 in 100 mm.
class LeastCostRun : public Scene {
protected:
    QString file(const QString& name, const QByteArray& text) {
        QFile out(path(name));
        EXPECT_TRUE(out.open(QIODevice::WriteOnly));
        out.write(text);
        return out.fileName();
    }
    QString sizes() {
        return file("sizes.csv", "diameter_mm,cost_per_m,roughness\n50,11,130\n75,18,130\n100,37,130\n");
    }
    QString inp(const QByteArray& more) {
        return file("main.inp",
                    "[OPTIONS]\nUnits LPS\nHeadloss H-W\n[RESERVOIRS]\nR 60\n[JUNCTIONS]\nJ 0 2\n[PIPES]\n"
                    "P R J 1000 300 100\n" +
                        more);
    }
    Design ring() {
        return output_of(
            build({line({{0, 0}, {100, 0}}), line({{100, 0}, {300, 0}}), line({{300, 0}, {300, 200}}),
                   line({{100, 0}, {100, 220}}), line({{100, 220}, {300, 200}})},
                  {{"POPULATION", 600}}));
    }
};

// 2 L/s loses 28.3 m/km in 50 mm, at 1.02 m/s, under 60 m at rest: each is over a limit of the default
// standard.
TEST_F(LeastCostRun, AppliesOnlyTheLimitsPassedToAnEpanetFile) {
    const QVariantMap given{{"NETWORK", inp("")}, {"CATALOG", sizes()}};
    const auto with = [&](const QVariantMap& limits) {
        QVariantMap parameters = given;
        parameters.insert(limits);
        return run("sizeleastcost", parameters);
    };
    const Ran plain = with({{"MIN_PRESSURE", 30}, {"SHEET", path("sheet.html")}});
    EXPECT_EQ(plain.outputs["COST"].toDouble(), 11000);
    EXPECT_EQ(plain.outputs["COST_VELOCITY"].toDouble(), 11000);
    EXPECT_EQ(plain.outputs["FAILURES"].toInt(), 0);
    EXPECT_TRUE(plain.outputs["PROVEN"].toBool());
    EXPECT_THAT(plain.log, HasSubstr("proven least"));
    EXPECT_EQ(output_of(plain).links.at(0).hazen_williams_c, 130);
    EXPECT_EQ(with({{"MIN_PRESSURE", 33}}).outputs["COST"].toDouble(), 18000);
    EXPECT_EQ(with({{"MAX_VELOCITY", 0.4}}).outputs["COST"].toDouble(), 37000);
    EXPECT_EQ(with({{"STANDARD", "rural"}}).outputs["COST"].toDouble(), 18000);
    EXPECT_THAT(with({{"MIN_PRESSURE", 65}}).log, HasSubstr("would lack 5.97"));
}

TEST_F(LeastCostRun, WarnsThatAFileWithPatternsIsSizedForTimeZero) {
    const Ran ran = run("sizeleastcost", {{"NETWORK", inp("[PATTERNS]\n1 0.5 2\n")}, {"CATALOG", sizes()}});
    EXPECT_THAT(ran.log, HasSubstr("time 0 alone"));
}

TEST_F(LeastCostRun, LeavesALockedPipeAndCountsItInEveryCost) {
    Design design = ring();
    design.links.at(0).locked = true;
    design.links.at(0).nominal_mm = 160;
    Design before = design;
    before.links.at(0).nominal_mm = 50;
    reconcile(before, design, Ground(design));
    design.settings.set(setting::search_evaluations, 3000);
    const Section section = least_cost_section(design, {}, {});
    EXPECT_EQ(design.links.at(0).nominal_mm, 160);
    EXPECT_FALSE(section.outputs["PROVEN"].toBool());
    EXPECT_EQ(section.outputs["EVALUATIONS_USED"].toInt(), 3000);
    const DataTable savings = section.table("savings");
    const double cost = section.outputs["COST"].toDouble();
    EXPECT_NEAR(savings.rows.at(0).at(1).toDouble(), cost, 1e-6);
    EXPECT_NEAR(savings.rows.at(2).at(2).toDouble(), section.outputs["COST_VELOCITY"].toDouble() - cost,
                1e-6);
    EXPECT_GE(savings.rows.at(2).at(2).toDouble(), 0);
}

TEST_F(LeastCostRun, AppliesTheBestDesignOfAStoppedSearch) {
    Design design = ring();
    double best = 0;
    const Section section = least_cost_section(
        design, [&](double cost) { best = cost; }, Progress([&](double /*done*/) { return best == 0; }));
    EXPECT_THAT(section.summary.toStdString(), HasSubstr("You stopped"));
    EXPECT_LE(section.outputs["COST"].toDouble(), best + 1e-6);
    EXPECT_EQ(section.outputs["FAILURES"].toInt(), 0);
}

// Half of 2 L/s is drawn at the far end. On flat ground, 50 mm needs a tower of 18 m, and 75 mm one of 12 m
// for 7,000 more.
TEST_F(LeastCostRun, TradesTheTowerAgainstThePipes) {
    Design design =
        output_of(build({line({{0, 0}, {0, 1000 / true_metre}})}, {{"HEAD_LOSS", "hazen_williams"}}));
    edit_design(design, [&](Design& edited) {
        for (NodeRecord& node : edited.nodes) {
            if (!node.is_source()) node.point_demand_lps = 1;
            if (node.is_source()) node.kind = stored::tank;
            if (node.is_source()) node.volume_m3 = 10;
        }
        edited.tables[table::catalog.name] = read_catalog(sizes(), edited.settings);
        edited.settings.set(setting::population, 0);
        edited.settings.set(setting::energy_price, 0);
        edited.settings.set(setting::trade_tower, true);
    });
    for (const auto& [price, height_m, bore_mm] : {std::tuple("500", 18, 50), {"2000", 12, 75}}) {
        design.settings.entries["PRICE_TOWER"] = {price, true};
        const Section section = least_cost_section(design, {}, {});
        EXPECT_EQ(section.outputs["TOWER_HEIGHT"].toDouble(), height_m);
        EXPECT_EQ(design.links.at(0).bore_mm, bore_mm);
        EXPECT_EQ(section.outputs["FAILURES"].toInt(), 0);
    }
}

TEST_F(LeastCostRun, SaysWhenThereIsNoTowerToTrade) {
    const Ran ran = run("sizeleastcost", {{"NETWORK", inp("")}, {"CATALOG", sizes()}, {"TRADE_TOWER", true}});
    EXPECT_THAT(ran.log, HasSubstr("No tower was chosen"));
    EXPECT_EQ(ran.outputs["COST"].toDouble(), 11000);
}

}  // namespace
}  // namespace nascente
