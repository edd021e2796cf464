#include "plugin/common/shapes.h"
#include "plugin/editing/diagnosis/screening.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/works/diagnosis_sheet.h"
#include "plugin/store/settings/diagnosis_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class FieldDiagnosis : public Scene {
protected:
    QString csv(const QByteArray& text) { return written(QStringLiteral("table%1.csv").arg(++runs_), text); }
    std::string log_of(const char* input, const QByteArray& text) {
        return run("diagnosis", {{input, csv(text)}}).log;
    }
    static QStringList mapped(const Design& design) {
        QStringList points;
        for (const QgsFeature& row : design.table(table::diagnosis).rows)
            points << row.attribute("id").toString() + ' ' + row.attribute("state").toString();
        return points;
    }
};

TEST_F(FieldDiagnosis, ScreensTheSamplesOfPonteAlta) {
    const Ran ran =
        run("diagnosis", {{"SAMPLES", NASCENTE_SOURCE_DIR "/tests/reference/ponte_alta_samples.csv"}});
    EXPECT_THAT(ran.log, HasSubstr("Too turbid: 2, 5, 10, 12 ("));
    EXPECT_THAT(ran.log, HasSubstr("Too coloured: 2, 3, 5, 7, 8, 9, 10, 12, 13, 14 ("));
    EXPECT_THAT(ran.log, HasSubstr("pH outside 6 to 9: 1, 3, 4, 5, 7, 8, 9, 10, 11, 12, 13."));
    // From the file alone, as a report has it. Only 6 and 15 pass.
    const Section stored = diagnosis_sheet(output_of(ran));
    EXPECT_EQ(stored.outputs["SAMPLE_COUNT"].toInt(), 15);
    EXPECT_EQ(stored.outputs["FAILED_SAMPLES"].toInt(), 13);
}

TEST_F(FieldDiagnosis, PassesThePopulationOnToTheDemand) {
    // Ponte Alta's 53 people in 15 houses, and 11 houses with no answer.
    const QVariantMap inputs{
        {"NETWORK", build({line({{0, 0}, {100, 0}})}).outputs["OUTPUT"]},
        {"SURVEY", csv("Moradores\n" + QByteArray("4\n").repeated(8) + QByteArray("3\n").repeated(7))},
        {"VILLAGE_HOUSES", 26}};
    const Ran ran = run("diagnosis", inputs);
    EXPECT_THAT(ran.log, HasSubstr("survey's 97, and was 100"));
    EXPECT_NEAR(total_demand_lps(output_of(ran)), 0.97 * 0.5, 1e-9);
    QVariantMap other = inputs;
    other["USE_POPULATION"] = false;
    EXPECT_NEAR(total_demand_lps(output_of(run("diagnosis", other))), 0.5, 1e-9);
    other["VILLAGE_HOUSES"] = 10;
    EXPECT_THAT(run("diagnosis", other).log, HasSubstr("15 houses, and the village only 10"));
}

TEST_F(FieldDiagnosis, MapsALayerAndFollowsTheLimits) {
    const QVariant survey =
        layer(QStringLiteral("Point?field=id:integer&field=Casa:string&field=fossa_m:string&crs=") + utm,
              {{point(10, 20), {1, "A", "7,5"}},
               {point(30, 0), {2, "B", "> 20"}},
               {point(50, 0), {3, "C"}},
               {"", {4, "D", "5"}}});
    const QString samples = csv(
        "sample,house,treated,turbidity,colour,pH,lon,lat\nS1,a,sim,2,<5,7,,\nS2,,no,2,<5,7,-45,-21.25\n");
    const Ran ran = run("diagnosis", {{"SURVEY_LAYER", survey}, {"SAMPLES", samples}});
    EXPECT_THAT(ran.log, HasSubstr("Houses not on the map: D."));
    Design design = output_of(ran);
    ASSERT_THAT(mapped(design), ElementsAre("A failed", "B passed", "C unchecked", "S1 failed", "S2 passed"));
    const Table points = design.table(table::diagnosis);
    EXPECT_EQ(to_point(points.rows[3].geometry().asPoint()), at(10, 20));
    EXPECT_NEAR(points.rows[4].geometry().asPoint().x(), origin.x, 0.001);  // The central meridian.

    edit_design(design, [](Design&) {});
    EXPECT_TRUE(design.table(table::diagnosis).shares_rows_with(points));
    edit_design(design, [](Design& d) { d.settings.set(setting::cesspit_distance, 30); });
    EXPECT_THAT(mapped(design), testing::Contains("B failed"));
}

TEST_F(FieldDiagnosis, CountsAnswersHoweverTheyAreSpelt) {
    const Design design =
        output_of(run("diagnosis", {{"SURVEY", csv("casa;fonte\n1;Nascente\n2;Poço\n3;POCO \n4;\n")}}));
    const DataTable sources = diagnosis_sheet(design).table("water_sources");
    EXPECT_THAT(sources.rows, ElementsAre(QVariantList{"Poço", 2, 50.0}, QVariantList{"Nascente", 1, 25.0},
                                          QVariantList{"No answer", 1, 25.0}));
}

TEST_F(FieldDiagnosis, TakesColourFromAbsorbanceOnlyWithACalibration) {
    const QString samples = csv("amostra;absorbância\n2;0,011\n");
    EXPECT_THAT(run("diagnosis", {{"SAMPLES", samples}}).log, HasSubstr("only as an absorbance for 2"));
    const Design design =
        output_of(run("diagnosis", {{"SAMPLES", samples}, {"COLOUR_PER_ABSORBANCE", 4101.01}}));
    EXPECT_NEAR(or_nan(diagnose(design).samples.at(0).water.colour_uh), 45.11, 0.005);
}

TEST_F(FieldDiagnosis, ReadsUnitsInCellsAndMixedEncodings) {
    const Design design = output_of(
        run("diagnosis", {{"SURVEY", csv("casa;fonte;fossa (m)\n1;Poço;12,5 m\n2;Po\xe7o;30m\n")}}));
    const Diagnosis read = diagnose(design);
    EXPECT_EQ(read.houses.at(0).cesspit_m, 12.5);
    EXPECT_EQ(read.houses.at(0).source, "Poço");
    EXPECT_EQ(read.houses.at(1).source, "Poço");
    EXPECT_THAT(log_of("SURVEY", "house,cesspit_m\n1,2 km\n"), HasSubstr("not a number"));
    EXPECT_THAT(log_of("SURVEY", "house,source\n1,\xf0\xe5\xea\xe0\n"), HasSubstr("CSV UTF-8"));
}

TEST_F(FieldDiagnosis, APumpCurveNamesWhatItLacks) {
    const auto log = [&](const char* rows) {
        return run("pumpstation",
                   {{"FLOW", 0.3},
                    {"DELIVERY_LIFT", 38},
                    {"DELIVERY_LENGTH", 500},
                    {"ALTITUDE", 0},
                    {"PUMPS", csv(QByteArray("pump,flow_lps,head_m,efficiency_pct,npshr_m\n") + rows)}})
            .log;
    };
    EXPECT_THAT(log("A,0.2,62 m,18%,1\n,,56,24%,1\n"), HasSubstr("pump \"A\" has no flow"));
    EXPECT_THAT(log(",0.2,62,18,1\n,0.5,56,24,1\n"), HasSubstr("names no pump"));
}

TEST_F(FieldDiagnosis, NamesWhatIsWrongInATable) {
    EXPECT_THAT(log_of("SURVEY", "house,residents\n1,2\nBy the author\n"),
                HasSubstr("no answer: By the author"));
    EXPECT_THAT(log_of("SAMPLES", "sample,ph\n1,7\n2,72\n"), HasSubstr("Field ph of row 3 in"));
    EXPECT_THAT(log_of("SAMPLES", "sample,ph,treated\n1,7,boiled\n"), HasSubstr("Enter yes or no"));
    EXPECT_THAT(log_of("SAMPLES", "sample,turbidity\n1,>4\n"), HasSubstr("not a number"));
    EXPECT_THAT(log_of("SAMPLES", "sample,ph,turb\n1,7,9\n"), HasSubstr("Turbidity: no value was read"));
    EXPECT_THAT(log_of("SAMPLES", "sample,nitrate\n1,7\n"), HasSubstr("no column headed turbidity_ntu"));
    EXPECT_THAT(log_of("SURVEY", "house,residents\n"), HasSubstr("has no rows"));
    EXPECT_THAT(log_of("SURVEY", "house,residents\n1,2.5\n"), HasSubstr("whole number"));
    EXPECT_THAT(log_of("SURVEY", "house,residents\n1,2\n1,2\n"), HasSubstr("more than once"));
    const Ran swapped = run("diagnosis", {{"NETWORK", build({line({{0, 0}, {100, 0}})}).outputs["OUTPUT"]},
                                          {"SURVEY", csv("house,residents,lon,lat\nH1,2,-21.25,-45\n")}});
    EXPECT_THAT(swapped.log, HasSubstr("H1 lies over 50 km"));
}

}  // namespace
}  // namespace nascente
