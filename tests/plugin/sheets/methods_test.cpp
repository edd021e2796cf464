#include "plugin/sheets/methods/methods.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "core/hydraulics/friction.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/samples/samples.h"
#include "plugin/sheets/document/document.h"
#include "plugin/store/settings/method_settings.h"
#include "tests/plugin/support/scene.h"
#include "tests/support/reference.h"

namespace nascente {
namespace {

/// Of the row of that pipe, and of that equation if one is given.
double sheet_value(const DataTable& data, const std::string& id, const char* column,
                   const std::string& equation = {}) {
    const Table table = to_table(data);
    for (const QgsFeature& row : table.rows) {
        if (row.attribute("id") == qt(id) && (equation.empty() || row.attribute("equation") == qt(equation)))
            return row.attribute(column).toDouble();
    }
    return std::nan("");
}

std::string reference_id(const test::ReferenceRow& row) {
    return row.text("from") + '-' + row.text("to");
}

class Methods : public Scene {
protected:
    QVariant sample(const char* key) { return run("sample", {{"SAMPLE", key}}).outputs["OUTPUT"]; }
};

TEST_F(Methods, TheSheetOfPonteAltaIsThePapersWithItsBore) {
    const Section section = calculation_sheet_section(sample_design("ponte_alta_printed"));
    const DataTable reaches = section.table("reaches");
    for (const auto& row : test::read_reference("ponte_alta.csv")) {
        EXPECT_NEAR(sheet_value(reaches, reference_id(row), "to_least_pressure_m"),
                    row.number("to_pressure_m"), 0.01);
        EXPECT_NEAR(sheet_value(reaches, reference_id(row), "design_flow_lps"), row.number("design_flow_lps"),
                    0.001);
    }
    EXPECT_EQ(section.outputs["CRITICAL_NODE"].toString(), "A");
    EXPECT_NEAR(section.outputs["LEAST_LEVEL"].toDouble(), 958.29, 0.005);
    EXPECT_NEAR(section.outputs["TOWER_HEIGHT"].toDouble(), 7.29, 0.005);
    EXPECT_NEAR(sheet_value(reaches, "I-J", "to_static_pressure_m"), 60.79, 0.005);
}

TEST_F(Methods, TheTrueBoreLeavesPonteAltaShortAtAAndTooFastInItsTrunk) {
    const DataTable reaches = calculation_sheet_section(sample_design("ponte_alta")).table("reaches");
    EXPECT_NEAR(sheet_value(reaches, "A'-A", "to_pressure_m"), 9.75, 0.01);
    EXPECT_NEAR(sheet_value(reaches, "A-G", "to_pressure_m"), 11.03, 0.01);
    const QVariant network = sample("ponte_alta");
    for (const char* algorithm : {"solve", "calculationsheet"}) {
        const Ran ran = run(algorithm, {{"NETWORK", network}});
        EXPECT_THAT(ran.log, testing::HasSubstr("A has a dynamic pressure of 9.75 m"));
        EXPECT_THAT(ran.log, testing::HasSubstr("A'-A runs at 0.81 m/s"));
    }
}

TEST_F(Methods, ThePrintedFormsGiveThePapersBranchedTables) {
    Design design = sample_design("friction_branched");
    design.settings.set(setting::study_flows, "along_pipes");
    design.settings.set(setting::friction_forms, "printed");
    const DataTable pipes = friction_study_section(design, {}).table("pipes");
    for (const auto& row : test::read_reference("friction_branched.csv")) {
        for (const FrictionEquation equation : friction_equations) {
            const std::string name = test::column_name(equation);
            EXPECT_NEAR(sheet_value(pipes, reference_id(row), "friction_factor", name),
                        row.number("f_" + name), 1e-5);
            EXPECT_NEAR(sheet_value(pipes, reference_id(row), "loss_m", name) / row.number("loss_m_" + name),
                        1, 0.001);
        }
    }
}

TEST_F(Methods, TheFrictionStudyWritesARowForEachEquation) {
    const Ran ran =
        run("frictionstudy", {{"NETWORK", sample("friction_looped")}, {"OUTPUT", path("study.gpkg")}});
    ASSERT_TRUE(ran.ok) << ran.log;
    const QgsVectorLayer written(path("study.gpkg"));
    EXPECT_EQ(written.featureCount(), 10);
    EXPECT_EQ(written.getFeature(1).attribute("equation").toString(), "colebrook_white");
    EXPECT_NEAR(written.getFeature(1).attribute("total_loss_m").toDouble(), 6.5151, 0.001);
}

TEST_F(Methods, EachSheetNamesTheOtherForTheWrongKindOfNetwork) {
    const QVariant looped = sample("friction_looped");
    EXPECT_THAT(run("calculationsheet", {{"NETWORK", looped}}).log, testing::HasSubstr("Use Hardy Cross"));
    EXPECT_THAT(run("hardycross", {{"NETWORK", sample("ponte_alta")}}).log,
                testing::HasSubstr("Use the calculation sheet"));
    EXPECT_EQ(run("hardycross", {{"NETWORK", looped}}).outputs["LOOPS"].toInt(), 8);
}

TEST_F(Methods, ThePathEndsAtTheChosenNodeOrElseTheCriticalOne) {
    const QVariant network = sample("ponte_alta_printed");
    EXPECT_EQ(run("pathloss", {{"NETWORK", network}}).outputs["END_NODE"].toString(), "A");
    EXPECT_NEAR(run("pathloss", {{"NETWORK", network}, {"NODE", "G"}}).outputs["TOTAL_LOSS"].toDouble(),
                0.28547 + 3.56703, 0.01);
    EXPECT_THAT(run("pathloss", {{"NETWORK", network}, {"NODE", "Z"}}).log,
                testing::HasSubstr("no node \"Z\""));
}

TEST_F(Methods, TheCalculatorGivesTheLossInPonteAltasRisingMain) {
    QVariantMap pipe{{"PIPE_FLOW", 0.34333},
                     {"PIPE_LENGTH", 516.15},
                     {"PIPE_BORE", 27.8},
                     {"PIPE_HEAD_LOSS", "flamant"},
                     {"PIPE_FITTINGS", "check_valve; gate_valve; 2 bend_90; exit"}};
    EXPECT_NEAR(run("pipeloss", pipe).outputs["TOTAL_LOSS"].toDouble(), 9.14, 0.02);
    pipe["PIPE_FITTINGS"] = "elbow";
    EXPECT_THAT(run("pipeloss", pipe).log, testing::HasSubstr("read \"elbow\""));
}

TEST_F(Methods, EverySampleIsASchematicThatPrints) {
    for (const Choice& choice : samples()) {
        const Ran made = run("sample", {{"SAMPLE", choice.key}});
        const Design design = output_of(made);
        EXPECT_FALSE(design.crs.is_valid());
        EXPECT_TRUE(results_are_current(design));
        EXPECT_THAT(made.log, testing::HasSubstr("schematic"));
        const Ran printed =
            run("designmap", {{"NETWORK", made.outputs["OUTPUT"]}, {"OUTPUT", path("map.pdf")}});
        EXPECT_TRUE(printed.ok) << printed.log;
    }
}

TEST_F(Methods, AWorkingKeepsTheSquareAfterAValue) {
    EXPECT_EQ(working("%1 × %2²", {3, 4}), "3 × 4²");
}

TEST_F(Methods, TextsStayTextsInASavedSheet) {
    const Section section{
        .title = "<b>",
        .summary = "<b>",
        .blocks = {DataTable{
            "texts", "<b>", {{"id", "<b>"}, {"size_m", "%1", 1}}, {{"=1+1", 1}, {"<b>x</b> %2", 2}}}}};
    const std::string html = to_html(section).toStdString();
    EXPECT_THAT(html, testing::HasSubstr("&lt;b&gt;x&lt;/b&gt; %2"));
    EXPECT_THAT(html, testing::Not(testing::HasSubstr("<b><b>")));

    save_section(section, path("sheet.xlsx"));
    const GDALDatasetUniquePtr book(GDALDataset::Open(qUtf8Printable(path("sheet.xlsx")), GDAL_OF_VECTOR));
    const OGRFeatureUniquePtr row(book->GetLayerByName("texts")->GetNextFeature());
    EXPECT_STREQ(row->GetFieldAsString("id"), "=1+1");
    GByte* bytes = nullptr;
    ASSERT_TRUE(VSIIngestFile(nullptr,
                              qUtf8Printable("/vsizip/{" + path("sheet.xlsx") + "}/xl/worksheets/sheet1.xml"),
                              &bytes, nullptr, -1));
    const std::unique_ptr<GByte, decltype(&VSIFree)> owned(bytes, VSIFree);
    EXPECT_THAT(std::string(static_cast<const char*>(static_cast<const void*>(bytes))),
                testing::Not(testing::HasSubstr("<f>")));
}

}  // namespace
}  // namespace nascente
