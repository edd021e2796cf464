#include "plugin/store/catalog.h"

#include <QTextCodec>

#include <gdal_priv.h>
#include <gdal_utils.h>

#include "plugin/common/wording/wording.h"
#include "plugin/editing/reconcile.h"
#include "plugin/store/settings/network_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::HasSubstr;

class Catalogs : public Scene {
protected:
    QString write(const QByteArray& bytes) { return written("catálogo.csv", bytes); }
    static std::vector<CatalogEntry> entries_in(const QString& file) {
        return catalog_entries({.tables = {{"catalog", read_catalog(file, {})}}});
    }
    std::string refusal(const QByteArray& bytes) {
        try {
            read_catalog(write(bytes), {});
        } catch (const InputError& error) {
            return word(error.findings()).toStdString();
        }
        return "accepted";
    }
    static void expect_the_two_sizes(const QString& file) {
        const std::vector<CatalogEntry> entries = entries_in(file);
        ASSERT_EQ(entries.size(), 2U);
        EXPECT_EQ(entries[0].material, "Aço");
        EXPECT_EQ(entries[0].bore_mm, 53.4);
        EXPECT_EQ(entries[1].cost_per_m, 1250.5);
    }
    Design one_pipe() { return output_of(build({line({{0, 0}, {500, 0}})})); }
};

TEST_F(Catalogs, ReadTheSameHoweverTheyAreSaved) {
    const QStringList texts{"material,diameter_mm,cost_per_m\nAço,53.4,11\nAço,97.8,1250.5\n",
                            "Tabela de preços\r\n\r\nMATERIAL;Diâmetro interno (mm);Preço\r\nAço;97,8;R$ "
                            "1.250,50\r\n;;\r\nAço;53,4;11\r\nTotal;151,2;1261,5\r\n",
                            "Price\tBore\tMaterial\r11\t53.4\t\"Aço\"\r\"1,250.50\"\t97.8\tAço"};
    for (const QString& text : texts) {
        for (const char* codec : {"UTF-8", "UTF-16", "UTF-16BE", "Windows-1252"}) {
            SCOPED_TRACE(codec);
            expect_the_two_sizes(write(QTextCodec::codecForName(codec)->fromUnicode(text)));
        }
        expect_the_two_sizes(write("\xEF\xBB\xBF" + text.toUtf8()));
    }
}

TEST_F(Catalogs, AreReadFromAWorkbook) {
    const QString csv = write("material,diameter_mm,cost_per_m\nAço,53.4,11\nAço,97.8,1250.5\n");
    GDALDatasetH source = GDALOpenEx(qUtf8Printable(csv), GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
    GDALVectorTranslateOptions* options =
        GDALVectorTranslateOptionsNew(CPLStringList(CSLTokenizeString("-f XLSX")).List(), nullptr);
    GDALClose(
        GDALVectorTranslate(qUtf8Printable(path("prices.xlsx")), nullptr, 1, &source, options, nullptr));
    GDALVectorTranslateOptionsFree(options);
    GDALClose(source);
    expect_the_two_sizes(path("prices.xlsx"));
}

TEST_F(Catalogs, BadOnesAreRefusedWithThePlaceAndCause) {
    EXPECT_THAT(refusal("diameter_mm;cost_per_m\n50;1.250\n"),
                testing::AllOf(HasSubstr("row 2"), HasSubstr("decimals or thousands")));
    EXPECT_THAT(refusal("diameter_mm,cost_per_m\n53,4,11\n"), HasSubstr("Line 2"));
    EXPECT_THAT(refusal("diameter_mm,material\n50,PVC\n"), HasSubstr("no column headed cost_per_m"));
    EXPECT_THAT(refusal("diameter_mm,cost_per_m\n50,11\n0.075,17\n"),
                HasSubstr("Row 3 of the catalogue has \"0.075\" for diameter_mm"));
    EXPECT_THAT(refusal("diameter_mm,cost_per_m\n50,\n"), HasSubstr("for cost_per_m"));
    EXPECT_THAT(refusal("diameter_mm,cost_per_m\n50,ask\n"), HasSubstr("not a number"));
    EXPECT_THAT(refusal("diameter_mm,cost_per_m\n50,1\n50,2\n"), HasSubstr("repeats 50"));
    EXPECT_THAT(refusal("diameter_mm,cost_per_m,currency\n50,1,BRL\n75,2,USD\n"),
                HasSubstr("more than one currency"));
    EXPECT_THAT(refusal("diameter_mm,cost_per_m\n"), HasSubstr("no rows"));
}

TEST_F(Catalogs, APlainRoughnessIsReadByItsSize) {
    EXPECT_EQ(entries_in(write("diameter_mm,cost_per_m,roughness\n100,27.7,130\n"))[0].hazen_williams_c, 130);
    EXPECT_EQ(entries_in(write("diameter_mm,cost_per_m,roughness\n113,7.22,0.0025\n"))[0].roughness_mm,
              0.0025);
}

TEST_F(Catalogs, ANominalSizeGivesItsBoreAndItsClassIsChecked) {
    const QVariant pipes = layer(QStringLiteral("LineString?field=nominal_mm:integer&crs=") + utm,
                                 {{line({{0, 0}, {500, 0}}), {50}}});
    const Ran built = build(
        {},
        {{"PIPES", pipes},
         {"BORE", 100},
         {"SOURCES", layer(QStringLiteral("Point?field=head_m:double&crs=") + utm, {{point(0, 0), {190}}})}});
    EXPECT_EQ(output_of(built).links[0].bore_mm, 50 - 2 * 3.0);
    EXPECT_THAT(run("solve", {{"NETWORK", built.outputs["OUTPUT"]}}).log,
                testing::AllOf(HasSubstr("P1 reaches 90.0 m, over its class of 81.6 m"),
                               HasSubstr("no source: HDPE 50 (price; class)")));
}

TEST_F(Catalogs, SizesAndBoresStayInStep) {
    Design design = one_pipe();
    edit_design(design, [](Design& d) { d.links[0].nominal_mm = 63; });
    EXPECT_EQ(design.links[0].bore_mm, 55.4);
    edit_design(design, [](Design& d) { d.links[0].bore_mm = 28; });
    EXPECT_EQ(design.links[0].nominal_mm, 32);
    edit_design(design, [](Design& d) { d.tables["catalog"] = shipped_catalog("pvc"); });
    EXPECT_EQ(design.links[0].bore_mm, 28);
    EXPECT_THAT(codes_of(edit_design(design, [](Design& d) { d.links[0].nominal_mm = 33; })),
                testing::Contains("size_not_in_catalog"));
    EXPECT_FALSE(design.links[0].bore_mm.has_value());
}

TEST_F(Catalogs, AStandardSetsLimitsThatCanBeOverridden) {
    const Ran ran =
        run("solve", {{"NETWORK", one_pipe().origin}, {"STANDARD", "nbr_1994"}, {"MIN_PRESSURE", 15}});
    Settings settings = output_of(ran).settings;
    EXPECT_EQ(limits_of(settings).max_velocity_ms, 3.5);
    EXPECT_EQ(limits_of(settings).max_unit_loss_m_per_km, no_limit);
    EXPECT_EQ(limits_of(settings).min_pressure_m, 15);
    settings.set(setting::standard, "nbr_2017");
    settings.set(setting::max_pressure, 45);
    settings.set(setting::max_pressure, {});
    EXPECT_EQ(limits_of(settings).max_static_pressure_m, 40);
}

TEST_F(Catalogs, FittingsAddTheirLengthOrAreRefused) {
    const auto fitted = [&](const QString& text) {
        const QVariant pipes = layer(QStringLiteral("LineString?field=fittings:string&crs=") + utm,
                                     {{line({{0, 0}, {500 / true_metre, 0}}), {text}}});
        return run("solve", {{"NETWORK", build({}, {{"PIPES", pipes}}).outputs["OUTPUT"]}});
    };
    const double plain = result(output_of(fitted("")), "link_results", "P1", "loss_m");
    EXPECT_NEAR(result(output_of(fitted("2 bend_90; check_valve")), "link_results", "P1", "loss_m") / plain,
                (500 + 135 * 0.044) / 500, 1e-6);
    EXPECT_THAT(fitted("2 elbows").log, HasSubstr("The fittings of P1 read \"2 elbows\""));
}

}  // namespace
}  // namespace nascente
