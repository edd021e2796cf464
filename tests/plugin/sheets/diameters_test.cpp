#include "plugin/sheets/sizing/diameters.h"

#include <QFile>

#include "plugin/sheets/sizing/pipe_costs.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::HasSubstr;

class PipeSizing : public Scene {
protected:
    /// 1,000 m that carry 5 L/s, under 30 m of head.
    QVariant one_main() {
        return build({line({{0, 0}, {0, 1000 / true_metre}})}, {{"POPULATION", 1000}}).outputs["OUTPUT"];
    }
};

// 5 L/s is 0.68 m/s in HDPE 110, and 1.01 m/s in HDPE 90, whose limit is 0.76.
TEST_F(PipeSizing, GivesTheSmallestSizeWithinItsLimitAndItsCost) {
    const Ran ran = run("sizebyvelocity", {{"NETWORK", one_main()}, {"SHEET", path("sheet.html")}});
    const Design design = output_of(ran);
    const double length_m = or_nan(design.links.at(0).length_m);
    EXPECT_EQ(design.links.at(0).nominal_mm, 110);
    EXPECT_NEAR(ran.outputs["COST"].toDouble(), 92.2 * length_m, 0.005);
    EXPECT_NEAR(ran.outputs["COST_BEFORE"].toDouble(), 19 * length_m, 0.005);
    EXPECT_EQ(ran.outputs["FAILURES"].toInt(), 0);
    EXPECT_TRUE(results_are_current(design));
    EXPECT_THAT(ran.log, HasSubstr("no source"));
}

TEST_F(PipeSizing, TakesACatalogueOfThreeColumns) {
    QFile file(path("sizes.csv"));
    ASSERT_TRUE(file.open(QIODevice::WriteOnly));
    file.write("diameter_mm,cost_per_m,roughness\n50,1,0.01\n100,3,0.01\n150,9,0.01\n");
    file.close();
    const Ran ran = run("sizebyvelocity", {{"NETWORK", one_main()}, {"CATALOG", file.fileName()}});
    EXPECT_EQ(output_of(ran).links.at(0).bore_mm, 100);
}

TEST_F(PipeSizing, NamesTheHeadThatNoSizeCanGive) {
    const Ran ran = run("sizebyvelocity", {{"NETWORK", one_main()}, {"MIN_PRESSURE", 35}});
    EXPECT_EQ(output_of(ran).links.at(0).nominal_mm, 110);
    EXPECT_THAT(ran.log, HasSubstr("would lack 5.0"));
}

TEST_F(PipeSizing, SaysThatALockedPipeOfNoListedSizeIsUnpriced) {
    Design design = output_of(build({line({{0, 0}, {0, 100}})}, {{"BORE", 47}}));
    design.links.at(0).locked = true;
    const Section section = velocity_sizing_section(design, {});
    EXPECT_EQ(design.links.at(0).bore_mm, 47);
    EXPECT_THAT(codes_of(section.findings), testing::IsSupersetOf({"pipes_unpriced", "nothing_to_size"}));
    EXPECT_EQ(shown_cost(design, pipe_costs(to_system(design))), "unpriced");
}

TEST_F(PipeSizing, SectionsEachLoopAndKeepsItInTheDesign) {
    const Ran built =
        build({line({{0, 0}, {100, 0}}), line({{100, 0}, {300, 0}}), line({{300, 0}, {300, 200}}),
               line({{100, 0}, {100, 220}}), line({{100, 220}, {300, 200}})},
              {{"POPULATION", 600}});
    const Ran ran = run("sectioning", {{"NETWORK", built.outputs["OUTPUT"]}});
    EXPECT_EQ(output_of(ran).nodes.size(), 5U);
    EXPECT_EQ(ran.outputs["CUTS"].toInt(), 1);
    EXPECT_EQ(ran.outputs["CUTS_FAILED"].toInt(), 0);
}

}  // namespace
}  // namespace nascente
