#include "plugin/loader/language.h"

#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

#include "plugin/common/wording/wording.h"
#include "plugin/dock/settings_form.h"
#include "plugin/editing/analysis/fingerprint.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/sheets/document/document.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/materials.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

class Portuguese : public Scene {
protected:
    void SetUp() override {
        use_language("pt");
        QLocale::setDefault(QLocale("pt_BR"));
    }
    void TearDown() override {
        use_language({});
        QLocale::setDefault(QLocale::c());
    }
};

TEST_F(Portuguese, FindingsAndFormulasTakeTheLocalesNumbers) {
    EXPECT_THAT(
        word({.code = "pressure_low", .nodes = {"J1"}, .values = {{"pressure_m", 8.5}}}).toStdString(),
        testing::StartsWith("J1 tem pressão dinâmica de 8,50 mca"));
    EXPECT_EQ(working("1.3 × %1", {0.25}), "1,3 × 0,25");
    const Section section{.blocks = {Figures{.figures = {{.formula = "D = 1.3 √Q"}}}}};
    EXPECT_THAT(to_html(section).toStdString(), testing::HasSubstr("D = 1,3 √Q"));
    EXPECT_THAT(fill_template("styles/nodes.qml").toStdString(), testing::HasSubstr("Captação"));
}

TEST_F(Portuguese, AFileKeepsItsEnglishWordsAndItsResultsStayCurrent) {
    const Design design = output_of(run("sample", {}));
    EXPECT_EQ(design.links[0].material, "HDPE");
    EXPECT_EQ(catalog_size_text(design.links[0].material, 32), "PEAD 32");
    use_language("de");
    EXPECT_EQ(i18n("Intake"), "Intake");
    EXPECT_TRUE(results_are_current(design));
}

TEST_F(Portuguese, OrGermanFilesHavePointsForDecimalsAndFieldsTakeCommas) {
    const QVariant network = build({line({{0, 0}, {100.5, 0}})}, {{"BORE", 27.5}}).outputs["OUTPUT"];
    for (const char* locale : {"pt_BR", "de_DE"}) {
        QLocale::setDefault(QLocale(locale));
        ASSERT_TRUE(run("exportinp", {{"NETWORK", network}, {"OUTPUT", path("out.inp")}}).ok);
        ASSERT_TRUE(run("quantities", {{"NETWORK", network}, {"OUTPUT", path("bill.csv")}}).ok);
        EXPECT_THAT(bytes_of(path("out.inp")).toStdString(),
                    testing::AllOf(testing::HasSubstr("27.5"), testing::HasSubstr("500100.5")));
        EXPECT_THAT(bytes_of(path("bill.csv")).toStdString(), testing::HasSubstr(",100.54"));
        EXPECT_EQ(typed_number("0,5"), QVariant(0.5));
        EXPECT_EQ(typed_number("0.5"), QVariant(0.5));
        EXPECT_EQ(typed_number("1,250"), QVariant(1.25));
        EXPECT_THROW(typed_number("1.250"), InputError);
    }
}

TEST_F(Portuguese, EveryAlgorithmHasHelpInBothLanguages) {
    for (const QgsProcessingAlgorithm* algorithm :
         QgsApplication::processingRegistry()->providerById("nascente")->algorithms()) {
        SCOPED_TRACE(algorithm->name().toStdString());
        use_language({});
        const QString english = algorithm->shortHelpString();
        EXPECT_GT(english.size(), 60);
        for (const QgsProcessingParameterDefinition* parameter : algorithm->parameterDefinitions())
            EXPECT_FALSE(parameter->description().isEmpty());
        use_language("pt_BR");
        EXPECT_NE(algorithm->shortHelpString(), english);
    }
}

}  // namespace
}  // namespace nascente
