#include <QDir>

#include <cpl_conv.h>

#include "plugin/editing/analysis/results.h"
#include "plugin/editing/reconcile.h"
#include "plugin/session/session.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/result_times.h"
#include "plugin/store/schema.h"
#include "tests/plugin/support/file_contents.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

/// A design that version 0.1.0 wrote, unpacked beside its DEM. The files are never written anew.
class Format1 : public Scene, public testing::WithParamInterface<const char*> {
protected:
    Format1() {
        const QString packed =
            QStringLiteral("/vsigzip/" NASCENTE_SOURCE_DIR "/tests/reference/format_1/%1.gpkg.gz")
                .arg(GetParam());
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

TEST_P(Format1, EveryTableFieldAndParameterIsStillUnderstood) {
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

TEST_P(Format1, ItsResultsAreCurrentAndAFreshSolveAgrees) {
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

TEST_P(Format1, ASaveAndACopyKeepEveryValue) {
    const Design design = read_design(file_);
    save_design(design, path("copy.gpkg"));
    expect_nothing_missing_from(path("copy.gpkg"));
    update_design(design, design_styles(design));
    expect_nothing_missing_from(file_);
}

TEST_P(Format1, ItOpensInTheDockWithNothingToMend) {
    Session session(project_);
    ASSERT_TRUE(session.open(file_));
    EXPECT_FALSE(session.has_unsaved_edits());
    EXPECT_TRUE(session.results_current());
    EXPECT_EQ(session.layer("links")->featureCount(),
              test::SqlConnection(untouched_).ask("SELECT fid FROM links").size());
    for (const QString& dem : session.design().dem_paths) EXPECT_EQ(dem, path("jacksboro_dem.tif"));
}

INSTANTIATE_TEST_SUITE_P(Stored, Format1, testing::Values("village", "imported"));

}  // namespace
}  // namespace nascente
