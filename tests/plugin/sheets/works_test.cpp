#include "core/design/supply.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/store/catalog.h"
#include "plugin/store/pump_catalog.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/works_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// Ground that rises 1 in 10 to the east. A reservoir R1 at the origin feeds a street that runs 300 m
/// west of north, and a main comes from an intake I1 to the west or east.
class Works : public Scene {
protected:
    Design village(double intake_east_m, double street_east_m) {
        const QVariant sources =
            layer(QStringLiteral("Point?field=kind:string&crs=") + utm,
                  {{point(0, 0), {"tank"}}, {point(intake_east_m, -200), {"reservoir"}}});
        const QVariant pipes =
            layer(QStringLiteral("LineString?crs=") + utm,
                  {{line({{0, 0}, {intake_east_m, -200}})}, {line({{0, 0}, {street_east_m, 300}})}});
        return output_of(
            build({}, {{"PIPES", pipes},
                       {"SOURCES", sources},
                       {"DEM", QStringList(dem([](double east, double) { return 500 + east / 10; }))}}));
    }
    static const LinkRecord& part(const Design& design, const QString& role) {
        return *std::ranges::find(design.links, role, &LinkRecord::role);
    }
    static Findings failures(Design& design) {
        Findings findings = solve_design(design).findings;
        std::erase_if(findings, [](const Finding& finding) { return finding.severity > Severity::warning; });
        return findings;
    }
    QString write(const QByteArray& text) {
        QFile file(path("pumps.csv"));
        EXPECT_TRUE(file.open(QIODevice::WriteOnly) && file.write(text) == text.size());
        return file.fileName();
    }
    const QVariantMap ponte_alta_{{"FLOW", 0.343},       {"SUCTION_LIFT", 3},         {"DELIVERY_LIFT", 38},
                                  {"SUCTION_LENGTH", 5}, {"DELIVERY_LENGTH", 516.15}, {"ALTITUDE", 912}};
    Ran station(const QVariantMap& changes) {
        QVariantMap parameters = ponte_alta_;
        parameters.insert(changes);
        return run("pumpstation", parameters);
    }
};

TEST_F(Works, PumpStationTakesThePapersDefaults) {
    // The paper's 9.14 m of loss is for a bore of 27.8 mm; HDPE 32's is 28.0.
    const Ran ran = station({{"FLOW", 1.03 / 3}});
    EXPECT_NEAR(ran.outputs["TOTAL_HEAD"].toDouble(), 41 + 0.124 + 9.14 * std::pow(27.8 / 28, 4.75), 0.01);
    EXPECT_NEAR(ran.outputs["NPSH_AVAILABLE"].toDouble(), 5.87, 0.005);
    EXPECT_THAT(ran.log, HasSubstr("generic"));
}

TEST_F(Works, PumpStationSaysWhatToChange) {
    EXPECT_THAT(station({{"SUCTION_LIFT", 12}}).log, HasSubstr("Lower the pump"));
    EXPECT_THAT(station({{"FLOW", -1}}).log, HasSubstr("Enter a flow above zero"));
    const Ran weak = station(
        {{"PUMPS", write("pump,flow_lps,head_m,efficiency_pct,npshr_m\nWeak,0,30,0,1\n,1,20,40,2\n")}});
    EXPECT_THAT(weak.log, HasSubstr("Specify a pump for 0.343 L/s at 49.9 m"));
    EXPECT_FALSE(weak.outputs.contains("PUMP_NAME"));
    EXPECT_THAT(
        station({{"PUMPS", write("pump,flow_lps,head_m,efficiency_pct,npshr_m\nA,0,80,0,1\nA,1,20,0.4,2\n")}})
            .log,
        HasSubstr("percentage"));
}

TEST_F(Works, AUsersPumpsAreRankedByEnergy) {
    const QString file = write(
        "Bomba;Vazão (m³/h);Altura (mca);Rendimento "
        "(%);NPSHr\nGastadora;0;70;20;1\nGastadora;3,6;30;20;1\nBoa;0;70;40;1\nBoa;3,6;30;40;1\n");
    EXPECT_EQ(station({{"PUMPS", file}}).outputs["PUMP_NAME"].toString(), "Boa");
    EXPECT_EQ(station({{"PUMPS", file}, {"PUMP", "gastadora"}}).outputs["PUMP_NAME"].toString(), "Gastadora");
}

TEST_F(Works, APumpedMainAndATowerDeliverTheirDutiesInTheModel) {
    Design design = village(-400, -30);
    put_works_in_model(design);
    EXPECT_THAT(codes_of(failures(design)), testing::IsEmpty());
    const LegDesign supply = study_works(design).works.legs.at(0);
    EXPECT_NEAR(result(design, "link_results", part(design, QString("intake_pump")).id, "flow_lps"),
                supply.station->best()->duty.flow_m3s * 1000, 0.002);
    EXPECT_NEAR(result(design, "link_results", part(design, QString("second_lift")).id, "flow_lps"),
                supply.second_lift->best()->duty.flow_m3s * 1000, 0.002);
    EXPECT_NEAR(result(design, "node_results", "J1", "pressure_m"), 10, 0.011);
    EXPECT_EQ(find_by_id(design.nodes, "R1")->volume_m3, 7);
    const Design once = design;
    put_works_in_model(design);
    EXPECT_EQ(design.links, once.links);
}

TEST_F(Works, MovingTheIntakeUphillTurnsTheMainToGravity) {
    Design design = village(-400, -200);
    put_works_in_model(design);
    EXPECT_EQ(part(design, QString("intake_pump")).kind, stored::pump);
    EXPECT_EQ(part(design, QString("second_lift")).kind, stored::pipe);
    edit_design(design, [](Design& d) { find_by_id(d.nodes, "I1")->position = at(400, -200); });
    EXPECT_EQ(part(design, QString("intake_pump")).kind, stored::pipe);
    EXPECT_THAT(codes_of(failures(design)), testing::Not(Contains("supply_short")));
    EXPECT_NEAR(result(design, "link_results", part(design, QString("inlet")).id, "flow_lps"), 0.3433, 0.001);
    EXPECT_NEAR(result(design, "link_results", part(design, QString("riser")).id, "flow_lps"), 0.3333, 0.001);
}

TEST_F(Works, ALockedPumpThatNoLongerSufficesIsReported) {
    Design design = village(-400, -200);
    put_works_in_model(design);
    edit_design(design, [](Design& d) {
        std::ranges::find(d.links, QString("intake_pump"), &LinkRecord::role)->locked = true;
        d.settings.set(setting::population, 400);
    });
    EXPECT_THAT(codes_of(failures(design)), Contains("supply_short"));
}

TEST_F(Works, AHighLiftIsCheckedAgainstTheClassWithItsSurge) {
    const Ran ran = run("supplymain", {{"NETWORK", village(-700, -200).origin}, {"WAVE_SPEED", 300}});
    EXPECT_THAT(ran.log, HasSubstr("over its class of 82 m"));
    const double velocity_ms = ran.outputs["DUTY_FLOW"].toDouble() / 1000 / (M_PI * 0.014 * 0.014);
    EXPECT_NEAR(ran.outputs["GREATEST_PRESSURE"].toDouble(), 70 + 2 + 1.5 + 300 * velocity_ms / 9.80665,
                0.01);
}

TEST_F(Works, AHighLiftTakesAStrongerClassIfTheCatalogueHasOne) {
    Design design = village(-700, -200);
    edit_design(design, [](Design& d) { d.tables["catalog"] = shipped_catalog("hdpe_classes"); });
    put_works_in_model(design);
    EXPECT_EQ(find_by_id(design.links, "P1")->material, "HDPE SDR 11");
    EXPECT_THAT(codes_of(failures(design)), testing::Not(Contains("surge_over_class")));
}

TEST_F(Works, ShortPumpingHoursNeedARawWaterTankOrTheMassCurve) {
    const QString design = village(-400, -200).origin;
    // 0.343 L/s for the other 16 hours is 19.8 m³, and 22 over its float.
    EXPECT_THAT(
        run("treatment",
            {{"NETWORK", output_of(run("designworks", {{"NETWORK", design}, {"PUMPING_HOURS", 8}})).origin}})
            .log,
        HasSubstr("A raw-water tank of 25 m³"));
    const Ran steady = run("storage", {{"NETWORK", design},
                                       {"PUMPING_HOURS", 8},
                                       {"STORAGE_METHOD", "mass_curve"},
                                       {"DEMAND_PATTERN", QString("1 ").repeated(24)}});
    EXPECT_NEAR(steady.outputs["VOLUME"].toDouble(), 28.8 * 16 / 24, 1e-9);
    EXPECT_THAT(run("storage", {{"NETWORK", design}, {"DEMAND_PATTERN", "1 2 3"}}).log,
                HasSubstr("has 3 values"));
}

TEST_F(Works, WithoutAMainTheyAskForOne) {
    EXPECT_THAT(run("designworks", {{"NETWORK", build({line({{0, 0}, {100, 0}})}).outputs["OUTPUT"]}}).log,
                HasSubstr("No main joins"));
}

}  // namespace
}  // namespace nascente
