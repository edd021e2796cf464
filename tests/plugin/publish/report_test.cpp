#include "plugin/publish/report.h"

#include <QProcess>
#include <QRegularExpression>

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include "plugin/editing/analysis/results.h"
#include "plugin/publish/bill_files.h"
#include "plugin/sheets/budget/bill_sheet.h"
#include "plugin/sheets/document/document.h"
#include "plugin/store/design_file.h"
#include "plugin/store/table_reader.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::HasSubstr;
using testing::Not;

class CalculationReport : public Scene {
protected:
    static QString printed_text(const QString& pdf, const QStringList& options = {}) {
        QProcess reader;
        reader.start("pdftotext", options + QStringList{"-layout", pdf, "-"});
        reader.waitForFinished();
        return QString::fromUtf8(reader.readAllStandardOutput())
            .normalized(QString::NormalizationForm_KC)
            .simplified();
    }

    static std::string zipped_text(const QString& zip, const QString& part) {
        GByte* bytes = nullptr;
        vsi_l_offset size = 0;
        EXPECT_TRUE(
            VSIIngestFile(nullptr, qUtf8Printable("/vsizip/{" + zip + "}/" + part), &bytes, &size, -1));
        const std::unique_ptr<GByte, decltype(&VSIFree)> owned(bytes, VSIFree);
        return {bytes, bytes + size};
    }

    /// A tee of 300 m of HDPE 50 and two branches of 100 m of HDPE 32, on level ground.
    Design tee() {
        const QVariant pipes = layer(QStringLiteral("LineString?field=bore_mm:double&crs=") + utm,
                                     {{line({{0, 0}, {300, 0}}), {44}},
                                      {line({{300, 0}, {400, 0}}), {28}},
                                      {line({{300, 0}, {300, 100}}), {28}}});
        return output_of(build({}, {{"PIPES", pipes}}));
    }
};

TEST_F(CalculationReport, OfTheSampleHasEveryPartAndAgreesWithTheDesignAndTheBill) {
    QFile::copy(NASCENTE_SOURCE_DIR "/sample_data/village.gpkg", path("village.gpkg"));
    const Ran designed =
        run("designsystem", {{"DEM", QStringList{NASCENTE_SOURCE_DIR "/sample_data/jacksboro_dem.tif"}},
                             {"HOUSES", path("village.gpkg") + "|layername=houses"},
                             {"ROADS", path("village.gpkg") + "|layername=roads"}});
    Design design = output_of(designed);
    const Ran ran = run("report", {{"NETWORK", designed.outputs["OUTPUT"]}, {"OUTPUT", path("report.pdf")}});
    ASSERT_TRUE(ran.ok) << ran.log;
    EXPECT_EQ(ran.outputs["COST"], designed.outputs["COST"]);
    const std::string first_page = printed_text(path("report.pdf"), {"-l", "1"}).toStdString();
    EXPECT_THAT(
        first_page,
        HasSubstr(
            QLocale(QLocale::English).toString(designed.outputs["COST"].toDouble(), 'f', 2).toStdString()));
    EXPECT_THAT(first_page, testing::AllOf(HasSubstr("100 of 100"), HasSubstr("Open findings"),
                                           HasSubstr("Engineer in charge")));

    const QString text = printed_text(path("report.pdf"));
    for (const char* chapter :
         {"Assumptions", "Demand", "Water source", "Choice of sites", "Supply main", "Treatment", "Storage",
          "Network", "Pressure zones", "Checks", "How far to trust the DEM", "Budget"}) {
        EXPECT_EQ(text.count(QRegularExpression(QStringLiteral(R"(\b\d\d?\. %1\b)").arg(chapter))), 2)
            << chapter;  // With the contents.
    }
    for (const QgsFeature& node : design.table(table::node_results).rows) {
        QStringList row{node.attribute("id").toString()};
        for (const char* field : {"elevation_m", "demand_lps", "head_m", "pressure_m"})
            row << shown(node.attribute(field).toDouble(), row.size() == 2 ? 3 : 2);
        EXPECT_EQ(text.count(' ' + row.join(' ')), 1) << row.join(' ').toStdString();
    }
    for (const Block& block : calculation_report(design).blocks) {
        const auto* list = std::get_if<Figures>(&block);
        for (std::size_t i = 0; list != nullptr && i < list->figures.size(); ++i) {
            EXPECT_NE(list->figures[i].formula + list->figures[i].source, "")
                << list->figures[i].label.toStdString();
        }
    }
}

TEST_F(CalculationReport, LeavesOutWhatTheDesignLacksAndOpensWithWhatFails) {
    Design design = tee();
    design.nodes.back().elevation_m = 125;
    save_section(calculation_report(design), path("report.pdf"));
    EXPECT_THAT(printed_text(path("report.pdf"), {"-l", "1"}).toStdString(),
                HasSubstr("under the minimum of 10 m"));
    EXPECT_THAT(printed_text(path("report.pdf")).toStdString(),
                testing::AllOf(HasSubstr("Broken"), Not(HasSubstr("Diagnosis")), Not(HasSubstr("Slow sand")),
                               Not(HasSubstr("Supply main"))));
}

TEST_F(CalculationReport, TheBillOfATeeIsWhatOneWorksOutByHand) {
    Design design = tee();
    design.settings.entries["ITEMISED"] = {"false"};
    const Bill bill = bill_of(design);
    // 300.12 m × 19 and 200.08 m × 8.1 of pipe, and 500.20 m × 25 of trench. A tee and a reducer at
    // 3 × 19, and two caps at 3 × 8.1. 25 connections × 350, and an intake.
    const double capital = 300.12 * 19 + 200.08 * 8.1 + 500.20 * 25 + 2 * 57 + 2 * 24.3 + 25 * 350 + 15000;
    EXPECT_NEAR(bill.capital, capital, 0.005);
    EXPECT_NEAR(bill.running_a_year, 0.02 * capital + 12 * 800, 0.02);
}

TEST_F(CalculationReport, BothFilesOfTheBillAddUpAndAPipeWithNoPriceIsNamed) {
    Design design = tee();
    design.links[0].bore_mm = 47;
    design.links[0].material = "=1+1";
    design.links[0].nominal_mm.reset();
    save_bill(design, path("bill.csv"));
    save_bill(design, path("bill.xlsx"));
    for (const char* file : {"bill.csv", "bill.xlsx"}) {
        double sum = 0;
        const QgsFeatureList rows = read_table(path(file), {{"item", {}, false}, {"cost"}}).rows;
        for (const QgsFeature& row : rows) {
            if (row.attribute("item").toString().startsWith("Total")) break;
            sum += row.attribute("cost").toDouble();
            if (row.attribute("item").toString().contains("Intake")) break;
        }
        EXPECT_NEAR(sum, bill_of(design).capital, 0.005) << file;
        EXPECT_EQ(rows[1].attribute("item").toString(), "=1+1 with a bore of 47.0 mm");
        EXPECT_TRUE(compat::is_null(rows[1].attribute("cost")));
    }
    QFile csv(path("bill.csv"));
    ASSERT_TRUE(csv.open(QIODevice::ReadOnly));
    EXPECT_THAT(csv.readAll().toStdString(),
                testing::AllOf(HasSubstr("\"'=1+1"), HasSubstr("no cost for the unpriced")));
    EXPECT_THAT(
        zipped_text(path("bill.xlsx"), "xl/worksheets/sheet1.xml"),
        testing::AllOf(HasSubstr("ROUND(C2*E2,2))</f>"), HasSubstr("<f>SUM(F2:"), Not(HasSubstr("<f>=1+1"))));
}

TEST_F(CalculationReport, AUsersTextStaysTextInEveryForm) {
    const QString name = "=1+1 <b>d'Água</b> [% 1+1 %] %1";
    Design design = tee();
    design.settings.entries["TITLE"] = {name, true};
    design.nodes.back().name = name;
    const Section report = calculation_report(design);
    for (const char* file : {"r.pdf", "r.odt", "r.html"}) save_section(report, path(file));
    EXPECT_TRUE(printed_text(path("r.pdf")).contains(name));
    const std::string escaped = name.toHtmlEscaped().toStdString();
    EXPECT_THAT(zipped_text(path("r.odt"), "content.xml"), HasSubstr(escaped));
    EXPECT_THAT(to_html(report).toStdString(), testing::AllOf(HasSubstr(escaped), Not(HasSubstr("<b>d'"))));
}

TEST_F(CalculationReport, PrintsEveryRowOfALongTableOnceAndInOrder) {
    DataTable table{.title = "Lengths", .columns = {{"id", "Pipe"}}, .stressed_rows = {2000}};
    QStringList ids;
    for (int row = 0; row <= 2000; ++row) {
        ids << QString("P%1").arg(row);
        table.rows.push_back({ids.back()});
    }
    save_section({.title = "Town", .blocks = {table}}, path("long.pdf"));
    const QStringList words = printed_text(path("long.pdf")).split(' ');
    EXPECT_TRUE(words.filter(QRegularExpression("^P\\d+$")) == ids);
    EXPECT_EQ(words.count("Lengths"), 1);
}

}  // namespace
}  // namespace nascente
