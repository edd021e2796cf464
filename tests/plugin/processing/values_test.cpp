#include <QFileInfo>

#include <qgsapplication.h>
#include <qgsprocessingfeedback.h>
#include <qgsprocessingmodelalgorithm.h>
#include <qgsprocessingregistry.h>

#include <rapidcheck/gtest.h>

#include "plugin/dock/settings_form.h"
#include "plugin/store/design_file.h"
#include "plugin/store/settings/network_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class TypedValues : public Scene {
protected:
    Ran street(const QVariantMap& parameters) { return build({line({{0, 0}, {200, 0}})}, parameters); }
};

TEST_F(TypedValues, ADecimalCommaIsADecimalMark) {
    const Design design =
        output_of(street({{"MIN_PRESSURE", "12,5"}, {"GROWTH_RATE", " 1,5 "}, {"POPULATION", "1.200,0"}}));
    EXPECT_EQ(design.settings[setting::min_pressure], 12.5);
    EXPECT_EQ(design.settings[setting::growth], 1.5);
    EXPECT_EQ(design.settings[setting::population], 1200);
}

TEST_F(TypedValues, WhatCannotBeReadIsRefusedByName) {
    const std::vector<std::pair<QString, QVariant>> wrong{
        {"MIN_PRESSURE", "15m"},
        {"MIN_PRESSURE", "nan"},
        {"MIN_PRESSURE", QVariantList{10, 12}},
        {"POPULATION", "1,200"},
        {"HEAD_LOSS", "hazen"},
        {"HEAD_LOSS", 9},
        {"OPEN", "perhaps"},
        {"VELOCITY_BY_SIZE", "never"},
        {"K2", QVariant::fromValue(QgsProperty::fromExpression("1 +"))}};
    for (const auto& [key, value] : wrong) {
        const Ran ran = street({{key, value}});
        EXPECT_FALSE(ran.ok) << key.toStdString();
        EXPECT_THAT(ran.log, AllOf(HasSubstr(key.toStdString()), HasSubstr("Give ")));
    }
}

TEST_F(TypedValues, NoNumberOfAnyAlgorithmTakesAUnitForZero) {
    QgsProcessingContext context;
    int numbers = 0;
    for (const QgsProcessingAlgorithm* algorithm :
         QgsApplication::processingRegistry()->providerById("nascente")->algorithms()) {
        for (const QgsProcessingParameterDefinition* parameter : algorithm->parameterDefinitions()) {
            if (parameter->type() != QgsProcessingParameterNumber::typeName()) continue;
            // A model runs its steps without asking QGIS to check their values.
            QgsProcessingFeedback feedback;
            bool ok = true;
            algorithm->run({{parameter->name(), "15m"}}, context, &feedback, &ok);
            ASSERT_FALSE(ok);
            ASSERT_THAT(feedback.textLog().toStdString(),
                        HasSubstr(('[' + parameter->name() + ']').toStdString()));
            ++numbers;
        }
    }
    EXPECT_GT(numbers, 100);
}

TEST_F(TypedValues, AModelsTextIsReadAsStrictly) {
    QgsProcessingModelChildAlgorithm step("nascente:solve");
    step.setChildId("solve");
    using Source = QgsProcessingModelChildParameterSource;
    step.addParameterSources("NETWORK", {Source::fromStaticValue(street({}).outputs["OUTPUT"])});
    step.addParameterSources("MIN_PRESSURE", {Source::fromExpression("'12' || ',5'")});
    step.addParameterSources("OUTPUT", {Source::fromStaticValue(path("solved.gpkg"))});
    QgsProcessingModelOutput output("solved");
    output.setChildId("solve");
    output.setChildOutputName("OUTPUT");
    step.setModelOutputs({{"solved", output}});
    QgsProcessingModelAlgorithm model("typed", "tests");
    model.addChildAlgorithm(step);
    model.updateDestinationParameters();
    QgsProcessingContext context;
    QgsProcessingFeedback feedback;
    model.run({{model.destinationParameterDefinitions().front()->name(), path("solved.gpkg")}}, context,
              &feedback);
    ASSERT_TRUE(QFileInfo::exists(path("solved.gpkg"))) << feedback.textLog().toStdString();
    EXPECT_EQ(read_design(path("solved.gpkg")).settings[setting::min_pressure], 12.5);
}

TEST_F(TypedValues, NoMeansNo) {
    const QVariantMap slope{{"DEM", QStringList(dem([](double east, double) { return 100 + east / 10; }))},
                            {"SMOOTH", "no"},
                            {"OUTPUT", path("lines.gpkg")}};
    ASSERT_TRUE(run("contours", slope).ok);
    // Unsmoothed, a contour has a vertex on each of the DEM's 200 rows; smoothed, it has four times as many.
    QgsFeature first;
    QgsVectorLayer(path("lines.gpkg")).getFeatures().nextFeature(first);
    EXPECT_LT(first.geometry().constGet()->nCoordinates(), 210);
    QVariantMap unread = slope;
    unread["SMOOTH"] = "a little";
    EXPECT_THAT(run("contours", unread).log, HasSubstr("[SMOOTH]"));
}

TEST_F(TypedValues, APointThatMayPartThousandsIsNamed) {
    const Ran ran = street({{"POPULATION", "1.200"}, {"K1", "1.200"}});
    EXPECT_THAT(ran.log,
                AllOf(HasSubstr("POPULATION = 1.200"), HasSubstr("give 1200"), Not(HasSubstr("K1 = 1.200"))));
    // From Python it comes as a number, and the design keeps the finding.
    const Ran solved = run("solve", {{"NETWORK", street({{"POPULATION", 1.2}}).outputs["OUTPUT"]}});
    EXPECT_THAT(solved.log, HasSubstr("enter 1200"));
}

TEST_F(TypedValues, AMisspeltParameterOrCrsIsNamed) {
    EXPECT_THAT(street({{"MIN_PRESURE", 15}}).log, HasSubstr("no parameter MIN_PRESURE"));
    EXPECT_THAT(street({{"min_pressure", 15}}).log, HasSubstr("no parameter min_pressure"));
    const Ran ran =
        run("catchment", {{"DEM", QStringList(flat_dem())}, {"OUTLET", "500000,7650000 [EPSG:3272]x]"}});
    EXPECT_FALSE(ran.ok);
    EXPECT_THAT(ran.log, HasSubstr("not a known CRS"));
}

/// Sets the locale of the dock for one test.
struct InLocale {
    explicit InLocale(const char* name) { QLocale::setDefault(QLocale(name)); }
    InLocale(const InLocale&) = delete;
    InLocale& operator=(const InLocale&) = delete;
    ~InLocale() { QLocale::setDefault(QLocale::c()); }
};

TEST(TypedInTheDock, APriceMayHaveMarksBetweenItsThousands) {
    const InLocale portuguese("pt_BR");
    EXPECT_EQ(typed_number("85.000,00"), QVariant(85000.0));
    EXPECT_EQ(typed_number("85 000"), QVariant(85000.0));
    EXPECT_EQ(typed_number("1,250"), QVariant(1.25));
    EXPECT_THROW(typed_number("85.000"), InputError);
}

RC_GTEST_PROP(TypedInTheDock, WhatALocaleWritesIsReadBack, ()) {
    const InLocale locale(*rc::gen::element("pt_BR", "en_US", "fr_FR", "de_CH", "sv_SE"));
    const double value = *rc::gen::inRange(-2'000'000'000, 2'000'000'000) / 100.0;
    RC_ASSERT(typed_number(QLocale().toString(value, 'f', 2)) == QVariant(value));
}

}  // namespace
}  // namespace nascente
