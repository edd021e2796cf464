#include <QDir>

#include <cpl_conv.h>

#include "plugin/editing/analysis/results.h"
#include "plugin/editing/reconcile.h"
#include "plugin/session/session.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/result_times.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"
#include "tests/plugin/support/file_contents.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

/// A design that an earlier version wrote, unpacked beside its DEM. The files are never written anew.
class StoredDesign : public Scene, public testing::WithParamInterface<const char*> {
protected:
    StoredDesign() {
        const QString packed =
            QStringLiteral("/vsigzip/" NASCENTE_SOURCE_DIR "/tests/reference/%1.gpkg.gz").arg(GetParam());
        for (const QString& copy : {file_, untouched_})
            EXPECT_EQ(CPLCopyFile(qUtf8Printable(copy), qUtf8Printable(packed)), 0);
        QFile::copy(NASCENTE_SOURCE_DIR "/sample_data/jacksboro_dem.tif", path("jacksboro_dem.tif"));
    }

    /// A later version may add tables, fields and parameters, but every old value must be there.
    void expect_nothing_missing_from(const QString& saved) const {
        const test::SqlConnection before(untouched_);
        const test::SqlConnection after(saved);
        for (const QString& table : before.ask("SELECT table_name FROM gpkg_contents")) {
            if (table == "nascente" || table == "layer_styles") continue;
            QStringList columns = before.columns(table);
            if (table == "parameters") columns = QStringList{"name", "value", "entered"};
            const QStringList old_rows = before.rows(table, columns);
            QStringList new_rows = after.rows(table, columns);
            if (table == "parameters") {
                new_rows.erase(std::remove_if(new_rows.begin(), new_rows.end(),
                                              [&](const QString& row) { return !old_rows.contains(row); }),
                               new_rows.end());
            }
            EXPECT_EQ(new_rows, old_rows) << table.toStdString();
        }
    }

    const QString file_ = path("stored.gpkg");
    const QString untouched_ = path("untouched.gpkg");
};

TEST_P(StoredDesign, EveryTableFieldAndParameterIsStillUnderstood) {
    const Design design = read_design(file_);
    const test::SqlConnection stored(untouched_);
    QMap<QString, Table> tables = design.tables;
    tables["nodes"] = to_table(design.nodes, {});
    tables["links"] = to_table(design.links, {});
    for (const QString& name : stored.ask("SELECT table_name FROM gpkg_contents")) {
        if (QStringList{"nascente", "layer_styles", "parameters", "own_notes"}.contains(name)) continue;
        const QString first_time = is_timed_table(name) ? " WHERE time_s = 0" : "";
        EXPECT_EQ(tables[name].rows.size(), stored.ask("SELECT fid FROM " + name + first_time).size())
            << name.toStdString();
        for (const QString& column : stored.columns(name)) {
            if (column == "fid" || column == "geom" || column == "own_remark") continue;
            EXPECT_GE(tables[name].fields.lookupField(column), 0) << (name + '.' + column).toStdString();
        }
    }
    QMap<QString, QString> values;
    for (const Setting& setting : declared_settings()) {
        EXPECT_NO_THROW(static_cast<void>(design.settings.display(setting))) << setting.key;
        values[setting.key] = design.settings.text(setting);
    }
    for (const QString& pair :
         stored.ask("SELECT name || '=' || ifnull(value, '') AS pair FROM parameters")) {
        const QString key = pair.section('=', 0, 0);
        EXPECT_EQ(key + '=' + values.value(key, "unknown"), pair);
    }
    EXPECT_TRUE(test::bytes_in_file(file_) == test::bytes_in_file(untouched_));
}

TEST_P(StoredDesign, ItsResultsAreCurrentAndAFreshSolveAgrees) {
    const Design stored = read_design(file_);
    EXPECT_TRUE(results_are_current(stored));
    Design design = stored;
    EXPECT_THAT(codes_of(catch_up(design)), testing::IsEmpty());
    solve_design(design);
    ASSERT_GT(stored.nodes.size(), 10U);
    for (const NodeRecord& node : stored.nodes) {
        EXPECT_NEAR(result(design, "node_results", node.id, "head_m"),
                    result(stored, "node_results", node.id, "head_m"), 1e-3);
    }
}

TEST_P(StoredDesign, ASaveAndACopyKeepEveryValue) {
    const Design design = read_design(file_);
    save_design(design, path("copy.gpkg"));
    expect_nothing_missing_from(path("copy.gpkg"));
    update_design(design, design_styles(design));
    expect_nothing_missing_from(file_);
}

TEST_P(StoredDesign, ItOpensInTheDockWithNothingToMend) {
    Session session(project_);
    ASSERT_TRUE(session.open(file_));
    EXPECT_FALSE(session.has_unsaved_edits());
    EXPECT_TRUE(session.results_current());
    EXPECT_EQ(session.layer("links")->featureCount(),
              test::SqlConnection(untouched_).ask("SELECT fid FROM links").size());
    for (const QString& dem : session.design().dem_paths) EXPECT_EQ(dem, path("jacksboro_dem.tif"));
}

INSTANTIATE_TEST_SUITE_P(Format1, StoredDesign, testing::Values("format_1/village", "format_1/imported"));
INSTANTIATE_TEST_SUITE_P(Format2, StoredDesign, testing::Values("format_2/well_and_booster"));

class Upgrade : public StoredDesign {
protected:
    void change(const QStringList& statements) const {
        const test::SqlConnection file(file_, GDAL_OF_UPDATE);
        for (const QString& sql : statements) file.ask(sql);
    }
    [[nodiscard]] QString stored(const QString& field, const QString& id) const {
        return test::SqlConnection(file_)
            .ask("SELECT " + field + " FROM nodes WHERE id = '" + id + "'")
            .value(0);
    }
};
INSTANTIATE_TEST_SUITE_P(Format1, Upgrade, testing::Values("format_1/village"));

TEST_P(Upgrade, DesignWideValuesGoToTheOneSourceAndTankWhenTheDockSaves) {
    change(
        {"UPDATE parameters SET value = '2.5', entered = 1 WHERE name IN ('MEASURED_YIELD', 'WATER_DEPTH')"});
    Session session(project_);
    ASSERT_TRUE(session.open(file_));
    ASSERT_TRUE(
        session.edit("Name", [](Design& design) { find_by_id(design.nodes, "I1")->name = "Spring"; }));
    ASSERT_TRUE(session.save());
    EXPECT_EQ(stored("yield_lps", "I1"), "2.5");
    EXPECT_EQ(stored("pumping_hours", "I1"), "16");
    EXPECT_EQ(stored("depth_m", "R1"), "2.5");
    EXPECT_EQ(test::SqlConnection(file_).ask("SELECT value FROM nascente WHERE name = 'format_version'"),
              QStringList("2"));
    EXPECT_EQ(find_by_id(session.design().nodes, "I1")->yield_lps, 2.5);
}

TEST_P(Upgrade, TheVolumeThatItsWorksSizedStillFollowsThem) {
    Session session(project_);
    ASSERT_TRUE(session.open(file_));
    session.set(setting::population, 2000);
    EXPECT_GT(find_by_id(session.design().nodes, "R1")->volume_m3, 100);
}

TEST_P(Upgrade, AUsersFieldWithOneOfTheNewNamesIsKept) {
    change({"ALTER TABLE nodes ADD COLUMN ph TEXT", "ALTER TABLE nodes ADD COLUMN yield_lps REAL",
            "UPDATE nodes SET ph = 'not tested', yield_lps = 3 WHERE id = 'I1'"});
    Session session(project_);
    ASSERT_TRUE(session.open(file_));
    EXPECT_EQ(find_by_id(session.design().nodes, "I1")->yield_lps, 3);
    ASSERT_TRUE(session.edit("pH", [](Design& design) { find_by_id(design.nodes, "I1")->ph = 7; }));
    ASSERT_TRUE(session.save());
    EXPECT_EQ(stored("ph_own", "I1"), "not tested");
    EXPECT_EQ(stored("ph", "I1"), "7");
}

}  // namespace
}  // namespace nascente
