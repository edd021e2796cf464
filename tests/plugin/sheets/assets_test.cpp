#include "plugin/editing/analysis/results.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/budget/bill_sheet.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/source_settings.h"
#include "tests/plugin/support/scene.h"
#include "tests/support/refusal.h"

namespace nascente {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

/// Ground that rises 1 in 10 to the east. A tank R1 at the origin feeds a street downhill. Two springs, I1
/// and I2, lie uphill, each with its own main.
class Assets : public Scene {
protected:
    Design village(const QVariantMap& more = {}) {
        QVariantMap parameters{
            {"PIPES", layer(QStringLiteral("LineString?crs=") + utm, {{line({{0, 0}, {-300, 0}})},
                                                                      {line({{300, 200}, {0, 0}})},
                                                                      {line({{300, -200}, {0, 0}})}})},
            {"SOURCES",
             layer(QStringLiteral(
                       "Point?field=kind:string&field=source_type:string&field=yield_lps:double&crs=") +
                       utm,
                   {{point(0, 0), {"tank", QVariant(), QVariant()}},
                    {point(300, 200), {"reservoir", "Spring", 0.2}},
                    {point(300, -200), {"reservoir", "spring", 0.6}}})},
            {"DEM", QStringList(dem([](double east, double) { return 500 + east / 10; }))}};
        parameters.insert(more);
        return output_of(build({}, parameters));
    }
    static NodeRecord& node(Design& design, const char* id) { return *find_by_id(design.nodes, id); }
    static QStringList billed(const Design& design) {
        QStringList items;
        for (const QVariantList& row : bill_tables(design, bill_of(design)).building.rows)
            items << row[1].toString();
        return items;
    }
};

TEST_F(Assets, AReleasedAlgorithmTakesAnAssetsId) {
    const QString file = village().origin;
    const Ran first = run("sourceyield", {{"NETWORK", file}});
    EXPECT_THAT(first.log, HasSubstr("I1 alone"));
    // A third of a litre a second, as 0.2 to 0.6.
    EXPECT_NEAR(first.outputs["Q1"].toDouble(), 0.25 / 3, 1e-9);
    const Ran second = run("sourceyield", {{"NETWORK", file}, {"ASSET", "I2"}, {"MEASURED_YIELD", 0.3}});
    EXPECT_NEAR(second.outputs["AVAILABLE_FLOW"].toDouble(), 0.3, 1e-9);
    EXPECT_NEAR(second.outputs["Q1"].toDouble(), 0.6 / 3, 1e-9);
    for (const char* algorithm : {"supplymain", "treatment", "secondlift"})
        EXPECT_THAT(run(algorithm, {{"NETWORK", file}, {"ASSET", "I2"}}).log, Not(HasSubstr("alone")))
            << algorithm;
    EXPECT_THAT(run("storage", {{"NETWORK", file}, {"ASSET", "I9"}}).log, HasSubstr("these IDs: R1"));
}

TEST_F(Assets, SpringsAreBilledWithNoFilter) {
    Design design = village();
    put_works_in_model(design);
    const QStringList items = billed(design);
    EXPECT_EQ(items.filter("Spring box"), QStringList({"Spring box (I1)", "Spring box (I2)"}));
    EXPECT_TRUE(items.filter("filter").isEmpty());
}

TEST_F(Assets, ATypedVolumeStaysAndIsChecked) {
    Design design = village();
    put_works_in_model(design);
    for (const double typed_m3 : {100.0, 2.0}) {
        edit_design(design, [&](Design& edited) { node(edited, "R1").volume_m3 = typed_m3; });
        edit_design(design,
                    [&](Design& edited) { edited.settings.set(setting::population, 100 + typed_m3 / 50); });
        EXPECT_EQ(node(design, "R1").volume_m3, typed_m3);
    }
    EXPECT_THAT(codes_of(solve_design(design).findings), Contains("tank_too_small"));
    // 86400 × 0.0005 × 0.5 / π is 6.9 m³.
    edit_design(design, [](Design& edited) { node(edited, "R1").volume_m3.reset(); });
    EXPECT_EQ(node(design, "R1").volume_m3, 7);
}

TEST_F(Assets, AMeasurementStaysWithItsSourceWhenAnotherIsAdded) {
    Design design = output_of(build({line({{0, 0}, {100, 0}})}));
    edit_design(design, [](Design& edited) { edited.settings.set(setting::measured_yield, 4); });
    edit_design(design, [](Design& edited) {
        edited.nodes.push_back({.position = at(0, 300), .kind = stored::reservoir});
    });
    EXPECT_EQ(node(design, "I1").yield_lps, 4);
    const WorksStudy study = study_works(design);
    EXPECT_EQ(study.system.sources.at(0).yield_m3s, 0.004);
    EXPECT_EQ(study.system.sources.at(1).yield_m3s, std::nullopt);
}

TEST_F(Assets, WhatIsBuiltAsExistingIsNotSizedOrBilled) {
    const Design design = village({{"EXISTING", true}, {"POPULATION", 1000}});
    EXPECT_EQ(bill_of(design).building.size(),
              2 * 3);  // A chlorinator, a contact tank and its base for each spring.
    const Design sized = output_of(run("sizebyvelocity", {{"NETWORK", design.origin}}));
    EXPECT_EQ(sized.links[0].bore_mm, design.links[0].bore_mm);
    const Ran ran = run("sizebyvelocity", {{"NETWORK", design.origin}, {"EXISTING_PIPES", "parallel"}});
    EXPECT_THAT(ran.log, HasSubstr("a new one beside it: P1."));
    const Design doubled = output_of(ran);
    ASSERT_EQ(doubled.links.size(), design.links.size() + 1);
    EXPECT_FALSE(doubled.links.back().existing);
    EXPECT_EQ(doubled.links[0].bore_mm, design.links[0].bore_mm);
}

TEST_F(Assets, AnImportCanBeAllExisting) {
    const Design design =
        output_of(run("importinp", {{"NETWORK", NASCENTE_SOURCE_DIR "/tests/reference/every_element.inp"},
                                    {"EXISTING", true}}));
    EXPECT_EQ(bill_of(design).capital, 0);
}

TEST_F(Assets, AnImpossibleValueIsNamed) {
    Design design = village();
    edit_design(design, [](Design& edited) {
        node(edited, "I1").source_type = "lake";
        node(edited, "I2").yield_lps = -1;
    });
    save_design(design, path("bad.gpkg"));
    const Ran ran = run("solve", {{"NETWORK", path("bad.gpkg")}});
    EXPECT_FALSE(ran.ok);
    EXPECT_THAT(ran.log,
                HasSubstr("I1 has \"lake\" as its source_type. Enter stream, spring, well, connection"));
    EXPECT_THAT(ran.log, HasSubstr("I2 has \"-1\" as its yield_lps"));
}

}  // namespace
}  // namespace nascente
