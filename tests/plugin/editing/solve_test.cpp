#include <QDirIterator>

#include <qgsrulebasedrenderer.h>

#include <gdal_priv.h>

#include "plugin/common/wording/wording.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/geopackage.h"
#include "plugin/store/settings/network_settings.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::HasSubstr;

void run_sql(const QString& path, const char* sql) {
    const GDALDatasetUniquePtr file(GDALDataset::Open(qUtf8Printable(path), GDAL_OF_VECTOR | GDAL_OF_UPDATE));
    file->ExecuteSQL(sql, nullptr, nullptr);
}

class Solving : public Scene {
protected:
    /// One pipe of 44 mm and 500 m, which carries 0.5 L/s.
    QString one_pipe() { return build({line({{0, 0}, {500 / true_metre, 0}})}).outputs["OUTPUT"].toString(); }
};

TEST_F(Solving, WritesResultsThatFollowTheChosenLaw) {
    const Design design = output_of(run("solve", {{"NETWORK", one_pipe()}, {"HEAD_LOSS", "flamant"}}));
    const double loss_m = 6.104 * 0.000135 * std::pow(0.5e-3, 1.75) * 500 / std::pow(0.044, 4.75);
    EXPECT_NEAR(result(design, "link_results", "P1", "loss_m"), loss_m, 1e-4);
    EXPECT_NEAR(result(design, "link_results", "P1", "velocity_ms"), 0.5e-3 / (M_PI * 0.022 * 0.022), 1e-9);
    EXPECT_NEAR(result(design, "node_results", "J1", "pressure_m"), 30 - loss_m, 1e-4);
    EXPECT_NEAR(result(design, "node_results", "J1", "static_pressure_m"), 30, 1e-6);
    EXPECT_TRUE(results_are_current(design));
}

TEST_F(Solving, NeverChangesItsInput) {
    const QString input = one_pipe();
    const QByteArray before = bytes_of(input);
    EXPECT_TRUE(run("solve", {{"NETWORK", input}}).ok);
    EXPECT_TRUE(run("designmap", {{"NETWORK", input}, {"OUTPUT", path("map.pdf")}}).ok);
    EXPECT_THAT(run("solve", {{"NETWORK", input}, {"OUTPUT", input}}).log,
                HasSubstr("both the input and the output"));
    EXPECT_EQ(bytes_of(input), before);
}

TEST_F(Solving, NamesAnIslandWithOrWithoutDemand) {
    for (const int population : {0, 100}) {
        const Ran built =
            build({line({{0, 0}, {100, 0}}), line({{0, 50}, {100, 50}})}, {{"POPULATION", population}});
        const Ran solved = run("solve", {{"NETWORK", built.outputs["OUTPUT"]}});
        EXPECT_FALSE(solved.ok);
        EXPECT_THAT(solved.log, HasSubstr("J2, J3"));
    }
}

TEST_F(Solving, NamesANullElevation) {
    const QString input = one_pipe();
    run_sql(input, "UPDATE nodes SET elevation_m = NULL WHERE id = 'J1'");
    const Ran ran = run("solve", {{"NETWORK", input}});
    EXPECT_FALSE(ran.ok);
    EXPECT_THAT(ran.log, testing::AllOf(HasSubstr("J1"), HasSubstr("elevation")));
}

TEST_F(Solving, TakesValuesThatAScriptWrote) {
    const QString input = one_pipe();
    run_sql(input, "UPDATE nodes SET demand_lps = 2, elevation_m = 50 WHERE id = 'J1'");
    run_sql(input, "UPDATE links SET length_m = 100");
    const Design design = output_of(run("solve", {{"NETWORK", input}, {"HEAD_LOSS", "flamant"}}));
    const double loss_m = 6.104 * 0.000135 * std::pow(2e-3, 1.75) * 100 / std::pow(0.044, 4.75);
    EXPECT_NEAR(result(design, "node_results", "J1", "pressure_m"), 80 - loss_m, 1e-4);
}

TEST_F(Solving, CatchesUpWithANodeMovedWithoutThePlugin) {
    Design design = read_design(one_pipe());
    find_by_id(design.nodes, "J1")->position = at(800, 0);
    save_design(design, path("moved.gpkg"));
    const Design solved = output_of(run("solve", {{"NETWORK", path("moved.gpkg")}}));
    EXPECT_NEAR(*solved.links[0].length_m, 800 * true_metre, 0.01);
}

TEST_F(Solving, ReportsASummitAboveTheGradeLine) {
    const QString hill =
        dem([](double east, double) { return 100 + std::max(0.0, 40 - std::abs(east - 255) / 2); });
    const Ran built = build({line({{0, 0}, {500, 0}})}, {{"DEM", QStringList(hill)}});
    const Findings findings = analyse(output_of(built)).findings;
    ASSERT_EQ(findings.at(0).code, "summit_above_grade");
    EXPECT_NEAR(findings[0].values.at("chainage_m"), 255, 5);
    EXPECT_NE(findings.at(1).severity, Severity::failure);
}

TEST_F(Solving, FlagsPressuresOutsideTheLimits) {
    const QString input = one_pipe();
    EXPECT_THAT(run("solve", {{"NETWORK", input}, {"MIN_PRESSURE", 29.5}}).log,
                HasSubstr("under the minimum"));
    EXPECT_THAT(run("solve", {{"NETWORK", input}, {"MAX_PRESSURE", 29.5}}).log,
                HasSubstr("J1 has 30.00 m at rest"));
    EXPECT_EQ(run("solve", {{"NETWORK", input}}).outputs["FAILURES"], 0);
}

TEST_F(Solving, RefusesANewerFormatAndOtherFiles) {
    const QString input = one_pipe();
    run_sql(input, "UPDATE nascente SET value = '99' WHERE name = 'format_version'");
    EXPECT_THAT(run("solve", {{"NETWORK", input}}).log, HasSubstr("has format 99"));
    QFile::copy(flat_dem(), path("raster.gpkg"));
    EXPECT_THAT(run("solve", {{"NETWORK", path("raster.gpkg")}}).log,
                HasSubstr("cannot be read as a design"));
    EXPECT_THAT(run("solve", {{"NETWORK", NASCENTE_SOURCE_DIR "/sample_data/village.gpkg"}}).log,
                HasSubstr("not a design"));
}

TEST_F(Solving, KeepsTheUsersFieldsAndTables) {
    const QString input = one_pipe();
    run_sql(input, "ALTER TABLE links ADD COLUMN laid DATE");
    run_sql(input, "UPDATE links SET laid = '2021-03-04'");
    Table notes = make_table(compat::WkbType::NoGeometry, {{"note", QMetaType::QString}});
    notes.add({"mine"});
    {
        GeoPackage file(input, GeoPackage::Mode::update);
        file.write("notes", notes);
        file.commit();
    }
    const Design design = output_of(run("solve", {{"NETWORK", input}}));
    EXPECT_EQ(design.links[0].extra["laid"].toDate(), QDate(2021, 3, 4));
    EXPECT_EQ(GeoPackage(design.origin, GeoPackage::Mode::read).read("notes")->rows.size(), 1);
}

TEST_F(Solving, WritesPointsForDecimalsInAnyLocale) {
    QLocale::setDefault(QLocale(QLocale::Portuguese, QLocale::Brazil));
    const Ran ran = run("solve", {{"NETWORK", one_pipe()}, {"MAX_PRESSURE", 29.5}});
    QLocale::setDefault(QLocale::c());
    EXPECT_THAT(ran.log, HasSubstr("30,00 m"));
    EXPECT_EQ(output_of(ran).settings.text(setting::max_pressure), "29.5");
}

TEST_F(Solving, TheFileOpensStyledWithoutThePlugin) {
    const Design design = output_of(run("solve", {{"NETWORK", one_pipe()}}));
    QgsVectorLayer pipes(design.origin + "|layername=link_results");
    auto* renderer = dynamic_cast<QgsRuleBasedRenderer*>(pipes.renderer());
    ASSERT_NE(renderer, nullptr);
    EXPECT_EQ(renderer->rootRule()->children().at(1)->label(), "0.1 to 0.4 m/s");
    EXPECT_TRUE(pipes.labelsEnabled());
}

TEST(Wording, AFailedConversionIsNotCalledAFaultOfThePlugin) {
    try {
        throw QgsCsException("Forward transform\nfailed");
    } catch (...) {
        EXPECT_THAT(
            word(findings_of_current_exception().at(0)).toStdString(),
            testing::StartsWith("Coordinates could not be converted: Forward transform failed. Check"));
    }
}

TEST(Wording, EveryFindingInTheSourcesHasASentence) {
    const QRegularExpression code(R"re((?:\.code\s*=\s*|FindingCode \w+\{)"(\w+)")re");
    int found = 0;
    for (const char* folder : {"/core", "/raster", "/plugin"}) {
        for (QDirIterator files(QString(NASCENTE_SOURCE_DIR) + folder, {"*.cpp", "*.h"}, QDir::Files,
                                QDirIterator::Subdirectories);
             files.hasNext();) {
            for (auto matches = code.globalMatch(QString::fromUtf8(bytes_of(files.next())));
                 matches.hasNext(); ++found) {
                const std::string name = matches.next().captured(1).toStdString();
                EXPECT_TRUE(has_wording(name)) << name;
            }
        }
    }
    EXPECT_GT(found, 50);
}

}  // namespace
}  // namespace nascente
