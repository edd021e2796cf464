#include "core/design/tanks.h"
#include "core/system/consumption.h"
#include "core/works/pump_station.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/reconcile.h"
#include "plugin/editing/samples/samples.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/sheets/methods/methods.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/store/catalog.h"
#include "plugin/store/pump_catalog.h"
#include "plugin/store/settings/network_settings.h"
#include "tests/plugin/support/scene.h"

// Carvalho (2023), from its inputs. Where the paper slips, the figure is what its own method gives.
namespace nascente {
namespace {

using testing::HasSubstr;

class PonteAlta : public Scene {
protected:
    static double output(const Ran& ran, const char* name) {
        EXPECT_TRUE(ran.outputs.contains(name)) << name << '\n' << ran.log;
        return ran.outputs[name].toDouble();
    }
    static double reach(const Section& sheet, const char* id, const char* column) {
        for (const QgsFeature& row : to_table(sheet.table("reaches")).rows) {
            if (row.attribute("id").toString() == id) return row.attribute(column).toDouble();
        }
        return std::nan("");
    }
    static StationInput lift(const Design& design, double flow_m3s, double rise_m, double length_m,
                             double bore_m) {
        return {.flow_m3s = flow_m3s,
                .main = {.pipes = {{.link = {.length_m = length_m,
                                             .bore_m = bore_m,
                                             .roughness = usual_roughness(design.settings)},
                                    .locked = true}},
                         .outlet_level_m = rise_m,
                         .options = hydraulic_options(design.settings)}};
    }
};

TEST_F(PonteAlta, IsDesignedFromItsInputs) {
    const Design design = sample_design("ponte_alta_printed");
    const QVariant network = run("sample", {{"SAMPLE", "ponte_alta_printed"}}).outputs["OUTPUT"];
    const DesignFlows flows = design_flows(to_system(design));
    EXPECT_NEAR(flows.intake_m3s * 1000, 0.343, 0.0005);
    EXPECT_NEAR(flows.treatment_m3s * 1000, 0.333, 0.0005);
    EXPECT_NEAR(flows.network_m3s * 1000, 0.500, 0.0005);
    EXPECT_EQ(output(run("sourceyield", {{"NETWORK", network}, {"MEASURED_YIELD", 19.5}}), "SUFFICES"), 1);

    // The intake pump, with the paper's bore for DN 32.
    StationInput first = lift(design, flows.intake_m3s, 3 + 38, 516.15, 0.0278);
    first.suction_lift_m = 3;
    first.suction_length_m = 5;
    const Station intake = design_station(first, to_catalog(design), pumps_of(design));
    EXPECT_NEAR(intake.forchheimer_m * 1000, 24.1, 0.05);
    EXPECT_NEAR(intake.delivery_loss_m, 9.14, 0.005);
    const Ran pump = run("pumpstation", {{"FLOW", flows.intake_m3s * 1000},
                                         {"SUCTION_LIFT", 3},
                                         {"DELIVERY_LIFT", 38},
                                         {"SUCTION_LENGTH", 5},
                                         {"DELIVERY_LENGTH", 516.15},
                                         {"ALTITUDE", 912},
                                         {"DELIVERY_BORE", 27.8}});
    EXPECT_NEAR(output(pump, "TOTAL_HEAD"), 50.27, 0.005);
    EXPECT_NEAR(output(pump, "NPSH_AVAILABLE"), 5.87, 0.005);

    // The filters and the chlorine tank.
    const Ran treatment = run("treatment", {{"NETWORK", network}, {"CONTACT_TIME", 19}});
    EXPECT_EQ(output(treatment, "FILTER_UNITS"), 2);
    EXPECT_NEAR(output(treatment, "FILTER_AREA"), 4.80, 0.005);
    EXPECT_NEAR(output(treatment, "FILTER_LENGTH"), 3.10, 0.005);
    EXPECT_NEAR(output(treatment, "FILTER_WIDTH"), 1.55, 0.005);
    EXPECT_NEAR(output(treatment, "CLEAN_BED_LOSS"), 0.221, 0.0005);
    EXPECT_NEAR(output(treatment, "CONTACT_VOLUME"), 380, 0.5);
    EXPECT_DOUBLE_EQ(output(treatment, "CONTACT_TANK"), 400);
    const Ran fine = run("treatment", {{"NETWORK", network}, {"SAND_GRAIN", 0.1}, {"RAW_PH", 6}});
    EXPECT_NEAR(output(fine, "CLEAN_BED_LOSS"), 1.989, 0.0005);
    EXPECT_THAT(fine.log, HasSubstr("already loses 1.99 m"));
    EXPECT_NEAR(output(fine, "CONTACT_MINUTES"), 21.2, 0.05);

    // The reservoir and the network, with the paper's 32 mm.
    const Ran storage = run("storage", {{"NETWORK", network}});
    // The sample's token demand at A is not among the paper's inputs.
    Design people_only = design;
    edit_design(people_only, [](Design& d) { find_by_id(d.nodes, "A")->point_demand_lps = 0; });
    EXPECT_NEAR(storage_volume(to_system(people_only), parameters_of(people_only)).needed_m3 * 1000, 6875,
                0.5);
    EXPECT_EQ(output(storage, "TANK_VOLUME"), 7);
    EXPECT_NEAR(output(storage, "LEAST_LEVEL"), 958.29, 0.005);
    const Section printed = calculation_sheet_section(design);
    EXPECT_NEAR(printed.outputs["LEAST_LEVEL"].toDouble(), 958.29, 0.005);
    EXPECT_NEAR(reach(printed, "I-J", "to_static_pressure_m"), 60.79, 0.005);

    // And with the true bore of 28 mm, at the same level.
    const Section real = calculation_sheet_section(sample_design("ponte_alta"));
    EXPECT_NEAR(reach(real, "A'-A", "to_pressure_m"), 9.75, 0.005);
    EXPECT_NEAR(reach(real, "A-G", "to_pressure_m"), 11.03, 0.005);
    const std::string solved =
        run("solve", {{"NETWORK", run("sample", {{"SAMPLE", "ponte_alta"}}).outputs["OUTPUT"]}}).log;
    EXPECT_THAT(solved, HasSubstr("A has a dynamic pressure of 9.75 m"));
    EXPECT_THAT(solved, HasSubstr("A'-A runs at 0.81 m/s"));

    // Appendix G: from 950.00 to 958.20 m. It prints losses of 0.04 and 0.19 m, and a total of 10.15 m
    // that has a rise of 8.25 m and the filter's 1.67 m, which is lost before this pump.
    StationInput second = lift(design, flows.network_m3s, 958.20 - 950, 10, 0.0352);
    second.suction_length_m = 0.7;
    second.altitude_m = 950;
    second.suction_fittings = second_suction_fittings;
    second.delivery_fittings = second_delivery_fittings;
    const Station tower = design_station(second, to_catalog(design), pumps_of(design));
    EXPECT_NEAR(tower.forchheimer_m * 1000, 29.07, 0.005);
    EXPECT_DOUBLE_EQ(tower.suction.bore_m, 0.044);
    // Flamant over the appendix's 14.362 m of 44.0 mm and 17.32 m of 35.2 mm.
    EXPECT_NEAR(tower.suction_loss_m, 0.055, 0.0005);
    EXPECT_NEAR(tower.delivery_loss_m, 0.191, 0.0005);
    EXPECT_NEAR(tower.total_head_m, 8.20 + 0.055 + 0.191, 0.001);
    EXPECT_NEAR(tower.npsh_available_m, 9.19 - 0.238 - 0.055, 0.001);
}

}  // namespace
}  // namespace nascente
