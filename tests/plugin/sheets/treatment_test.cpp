#include <future>

#include "plugin/editing/reconcile.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "tests/plugin/support/scene.h"

namespace nascente {
namespace {

using testing::HasSubstr;

class SourceAndTreatment : public Scene {
protected:
    /// An intake I1 at the origin, in a valley that falls to the south from the DEM's northern edge.
    Design valley() {
        return output_of(build({line({{0, 0}, {0, -300}})},
                               {{"SOURCES", layer(QStringLiteral("Point?field=kind:string&crs=") + utm,
                                                  {{point(0, 0), {"reservoir"}}})},
                                {"DEM", QStringList(dem([](double east, double north) {
                                     return 500 + std::abs(east - 5) / 2 + north / 50;
                                 }))}}));
    }
    static double area_km2(const Design& design) {
        return source_sheet(design, {}).outputs["AREA"].toDouble();
    }
    Ran on_sample(const char* algorithm, QVariantMap parameters) {
        parameters["NETWORK"] = run("sample", {{"SAMPLE", "ponte_alta"}}).outputs["OUTPUT"];
        return run(algorithm, parameters);
    }
};

TEST_F(SourceAndTreatment, TheCatchmentFollowsTheIntakeOnAnyThread) {
    const Design design = valley();
    Design moved = design;
    edit_design(moved, [](Design& d) { find_by_id(d.nodes, "I1")->position = at(60, 500); });
    auto upstream = std::async(std::launch::async, [&] { return area_km2(moved); });
    // All of the DEM's 2 km of width drains to the valley's floor.
    EXPECT_NEAR(area_km2(design), 2 * 1.0, 0.05);
    EXPECT_NEAR(upstream.get(), 2 * 0.5, 0.05);
    EXPECT_THAT(codes_of(source_sheet(design, {}).findings),
                testing::IsSupersetOf({"catchment_cut_by_edge", "low_flow_yield_assumed"}));
}

TEST_F(SourceAndTreatment, AReplacedDemIsReadAnew) {
    const Design design = valley();
    EXPECT_NEAR(area_km2(design), 2, 0.05);
    dem([](double east, double) { return 500 - std::abs(east) / 2; });
    EXPECT_LT(area_km2(design), 0.05);
}

TEST_F(SourceAndTreatment, WithoutADemTheYieldMustBeEntered) {
    EXPECT_THAT(on_sample("sourceyield", {}).log, HasSubstr("enter the catchment area"));
    const Ran area =
        on_sample("sourceyield", {{"CATCHMENT_AREA", 2}, {"LOW_FLOW_YIELD", 4}, {"ABSTRACTION_SHARE", 25}});
    EXPECT_DOUBLE_EQ(area.outputs["AVAILABLE_FLOW"].toDouble(), 2);
    EXPECT_THAT(on_sample("sourceyield", {{"CATCHMENT_AREA", 2}, {"MEASURED_YIELD", 0.2}}).log,
                HasSubstr("gives 0.200 L/s, and the village needs 0.343"));
}

TEST_F(SourceAndTreatment, TreatmentSaysWhatToChange) {
    EXPECT_EQ(on_sample("treatment", {}).outputs["VERDICT"].toString(), "unknown");
    EXPECT_THAT(on_sample("treatment", {{"FILTER_RATE", 8}}).log, HasSubstr("at most 6 m a day"));
    const Ran alkaline = on_sample("treatment", {{"RAW_PH", 9.6}, {"RAW_TURBIDITY", 20}});
    EXPECT_EQ(alkaline.outputs["VERDICT"].toString(), "needs_prefilter");
    EXPECT_THAT(alkaline.log, HasSubstr("Enter the contact time"));
    EXPECT_FALSE(alkaline.outputs.contains("CONTACT_TANK"));
}

}  // namespace
}  // namespace nascente
