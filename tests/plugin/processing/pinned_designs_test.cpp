// A guard for changes that should move no result. The pins are the program's own output, and so are no
// evidence that it is right. With NASCENTE_WRITE_PINS set, a change that means to move them writes them anew.

#include "plugin/editing/analysis/results.h"
#include "plugin/sheets/budget/bill_sheet.h"
#include "plugin/sheets/document/document.h"
#include "plugin/store/file_swap.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

QString pinned_row(const QVariantList& cells) {
    QStringList texts;
    for (const QVariant& value : cells) {
        const bool is_number = value.userType() == QMetaType::Double;
        texts << (is_number ? QString::number(value.toDouble(), 'f', 3) : value.toString());
    }
    return texts.join('\t');
}

QStringList pinned_rows(Design design) {
    const Analysis analysis = solve_design(design);
    QStringList rows;
    for (std::size_t i = 0; i < design.nodes.size(); ++i) {
        const NodeRecord& node = design.nodes[i];
        rows << pinned_row({"node", node.id, node.kind, node.role, node.accessory, or_nan(node.elevation_m),
                            or_nan(node.level_m), or_nan(node.volume_m3), or_nan(node.demand_lps),
                            analysis.solution.head_m[i], analysis.static_head_m[i]});
    }
    for (std::size_t i = 0; i < design.links.size(); ++i) {
        const LinkRecord& link = design.links[i];
        rows << pinned_row({"link", link.id, link.kind, link.role, link.from_node, link.to_node,
                            link.material, or_nan(link.bore_mm), or_nan(link.length_m),
                            or_nan(link.setting_m), 1000 * analysis.solution.flow_m3s[i]});
    }
    QStringList findings;
    for (const Finding& finding : analysis.findings)
        findings << pinned_row({"finding", qt(finding.code), static_cast<int>(finding.severity)});
    findings.sort();
    rows << findings;
    const BillTables bill = bill_tables(design, bill_of(design));
    for (const DataTable* table : {&bill.building, &bill.running}) {
        for (const QVariantList& row : table->rows) rows << pinned_row(QVariantList{"bill"} + row);
    }
    return rows;
}

/// Another compiler or GDAL may round the last digits otherwise.
bool is_as_pinned(const QString& cell, const QString& pinned) {
    bool is_number = false;
    bool was_number = false;
    const double found = cell.toDouble(&is_number);
    const double expected = pinned.toDouble(&was_number);
    return cell == pinned ||
           (is_number && was_number && std::abs(found - expected) <= 0.002 + 1e-5 * std::abs(expected));
}

class PinnedDesign : public Scene {
protected:
    static void expect_pinned(const QString& name, const Ran& ran) {
        const QString file = NASCENTE_SOURCE_DIR "/tests/reference/pinned/" + name + ".tsv";
        const QStringList rows = pinned_rows(output_of(ran));
        if (qEnvironmentVariableIsSet("NASCENTE_WRITE_PINS")) {
            save_bytes(rows.join('\n').toUtf8() + '\n', file);
            GTEST_SKIP() << "The pin was written, and not checked.";
        }
        const QStringList pinned = QString::fromUtf8(bytes_of(file)).split('\n', Qt::SkipEmptyParts);
        ASSERT_EQ(rows.size(), pinned.size());
        for (int i = 0; i < rows.size(); ++i) {
            EXPECT_TRUE(std::ranges::equal(rows[i].split('\t'), pinned[i].split('\t'), is_as_pinned))
                << rows[i].toStdString() << "\nwas\n"
                << pinned[i].toStdString();
        }
    }

    /// A street of 24 houses on ground that rises to the north, with an intake and a reservoir of their own.
    QVariantMap street(double slope, Point intake) {
        std::vector<Row> houses;
        for (int east = 150; east < 750; east += 25) houses.push_back({point(east, -480)});
        const QString points = QStringLiteral("Point?crs=") + utm;
        return {
            {"DEM", QStringList(dem([=](double, double north) { return 300 + slope * north; }))},
            {"HOUSES", layer(points, houses)},
            {"ROADS", layer(QStringLiteral("LineString?crs=") + utm, {{line({{50, -500}, {950, -500}})}})},
            {"INTAKE", layer(points, {{point(intake.x, intake.y)}})},
            {"RESERVOIR", layer(points, {{point(400, -200)}})},
            {"MEASURED_YIELD", 2},
            {"SEARCH_RADIUS", 1400}};
    }
};

TEST_F(PinnedDesign, TheSample) {
    const QString village = path("village.gpkg");
    QFile::copy(NASCENTE_SOURCE_DIR "/sample_data/village.gpkg", village);
    const QStringList tiles{NASCENTE_SOURCE_DIR "/sample_data/jacksboro_dem.tif"};
    expect_pinned("sample", run("designsystem", {{"DEM", tiles},
                                                 {"HOUSES", village + "|layername=houses"},
                                                 {"ROADS", village + "|layername=roads"}}));
}

TEST_F(PinnedDesign, APumpedTower) {
    expect_pinned("pumped_tower", run("designsystem", street(0.01, {400, -900})));
}

TEST_F(PinnedDesign, ASpringByGravity) {
    expect_pinned("spring", run("designsystem", street(0.08, {400, 600})));
}

TEST_F(PinnedDesign, TwoTanks) {
    const QVariant sources =
        layer(QStringLiteral("Point?field=kind:string&field=head_m:double&field=volume_m3:double&crs=") + utm,
              {{point(0, 0), {"tank", 130, 20}}, {point(800, 0), {"tank", 129, 10}}});
    const Ran built =
        build({line({{0, 0}, {400, 0}}), line({{400, 0}, {800, 0}}), line({{400, 0}, {400, 500}})},
              {{"SOURCES", sources}, {"POPULATION", 600}});
    expect_pinned("two_tanks", run("sizebyvelocity", {{"NETWORK", built.outputs["OUTPUT"]}}));
}

}  // namespace
}  // namespace nascente
