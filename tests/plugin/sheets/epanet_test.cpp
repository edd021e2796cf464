#include <QProcess>

#include "core/epanet/inp.h"
#include "core/operation/simulation.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/reconcile.h"
#include "plugin/editing/samples/samples.h"
#include "plugin/session/session.h"
#include "plugin/sheets/epanet/exchange.h"
#include "plugin/store/design_file.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/settings/network_settings.h"
#include "tests/plugin/support/scene.h"
#include "tests/support/refusal.h"

namespace nascente {
namespace {

using testing::Contains;
using testing::HasSubstr;
using testing::Not;

class Epanet : public Scene {
protected:
    static constexpr const char* every_element = NASCENTE_SOURCE_DIR "/tests/reference/every_element.inp";

    static std::string contents(const QString& file_path) { return bytes_of(file_path).toStdString(); }
    static Design imported() {
        Findings findings;
        return import_design(every_element, {}, findings);
    }
    Inp exported(const Design& design, const ExportOptions& options = {}) {
        export_design(design, path("out.inp"), options);
        return read_inp(contents(path("out.inp")));
    }
};

TEST_F(Epanet, AFileComesBackWholeThroughTheGeoPackage) {
    const Ran in = run("importinp", {{"NETWORK", every_element}});
    Design design = output_of(in);
    EXPECT_TRUE(results_are_current(design));
    EXPECT_TRUE(catch_up(design).empty());
    const Design before = design;
    edit_design(design, [](Design&) {});
    EXPECT_EQ(fingerprint(design), fingerprint(before));

    const Ran out = run("exportinp", {{"NETWORK", in.outputs["OUTPUT"]}, {"OUTPUT", path("out.inp")}});
    ASSERT_TRUE(out.ok) << out.log;
    const Inp original = read_inp(contents(every_element));
    EXPECT_EQ(contents(path("out.inp")), write_inp(original, original.units).bytes);
    EXPECT_EQ(out.outputs["HEAD_DIFFERENCE"].toDouble(), 0);
}

TEST_F(Epanet, AnImportsResultsAreNotSaidToBeOfThePeakHour) {
    const Design design = output_of(run("importinp", {{"NETWORK", every_element}}));
    Session session(project_);
    ASSERT_TRUE(session.open(design.origin));
    EXPECT_EQ(session.layer("node_results")->name(), "Pressure at the start (m)");
    EXPECT_EQ(steady_moment(design.settings), "at the start");
    EXPECT_EQ(steady_moment({}), "at peak hour");
}

TEST_F(Epanet, ADrawnPipeKeepsItsBendsOutAndBack) {
    const Ran out = run(
        "exportinp", {{"NETWORK", build({line({{0, 0}, {0, 100.25}, {80, 90}, {100, 0}})}).outputs["OUTPUT"]},
                      {"OUTPUT", path("out.inp")}});
    const Design back = output_of(run("importinp", {{"NETWORK", out.outputs["OUTPUT"]}, {"CRS", utm}}));
    EXPECT_THAT(back.links.at(0).path, testing::ElementsAre(at(0, 0), at(0, 100.25), at(80, 90), at(100, 0)));
}

TEST_F(Epanet, AnyAlgorithmTakesAWindowsFileInAnAccentedFolder) {
    const QString file =
        written("São João/rede.INP",
                "[OPTIONS]\r\nUnits LPS\r\n[RESERVOIRS]\r\nR 100\r\n[JUNCTIONS]\r\nEsta\xE7\xE3o 10 "
                "2\r\n[PIPES]\r\nP R Esta\xE7\xE3o 500 80 130\r\n");
    const Design design = output_of(run("solve", {{"NETWORK", file}, {"MIN_PRESSURE", 5}}));
    const double loss_m = 10.667 * 500 * std::pow(0.002 / 130, 1.852) / std::pow(0.08, 4.871);
    EXPECT_NEAR(result(design, "node_results", "Estação", "head_m"), 100 - loss_m, 1e-3);
}

TEST_F(Epanet, ABadLineIsShownAndAFileWithNoSourceStillOpens) {
    const QByteArray dry = "[JUNCTIONS]\nA 1\nB 2\n[PIPES]\nP A B 10 4 100\n";
    const Ran bad = run("importinp", {{"NETWORK", written("bad.inp", dry + "Q A C 10 4 100")}});
    EXPECT_FALSE(bad.ok);
    EXPECT_THAT(bad.log, HasSubstr("Line 6, “Q A C 10 4 100”"));
    EXPECT_THAT(run("importinp", {{"NETWORK", written("dry.inp", dry)}}).log, HasSubstr("cannot be solved"));
    EXPECT_FALSE(run("solve", {{"NETWORK", path("dry.inp")}}).ok);
}

TEST_F(Epanet, ControlsFollowARenameAndAreDisabledByADeletion) {
    Design design = imported();
    const QString unchanged = fingerprint(design);
    edit_design(design, [](Design& d) {
        find_by_id(d.nodes, "T")->id = "Upper tank";
        find_by_id(d.links, "B1")->id = "Main";
    });
    EXPECT_THAT(table_text(design.table(table::controls)).toStdString(),
                HasSubstr("LINK Main CLOSED IF NODE \"Upper tank\" ABOVE 5.5"));
    EXPECT_THAT(exported(design).kept, Contains(KeptLine{"ENERGY", "Pump Main Efficiency efficiency"}));

    EXPECT_THAT(codes_of(edit_design(design,
                                     [](Design& d) {
                                         std::erase_if(d.links, [](const LinkRecord& link) {
                                             return link.id == "Main";
                                         });
                                     })),
                Contains("controls_disabled"));
    const System system = to_system(design);
    EXPECT_EQ(system.operation.controls.size(), 1U);
    EXPECT_TRUE(system.operation.rules.empty());
    EXPECT_EQ(exported(design).operation.controls.size(), 1U);

    design = imported();
    design.tables[table::controls.name] = text_table("LINK B9 CLOSED AT TIME 1");
    EXPECT_NE(fingerprint(design), unchanged);
    EXPECT_THAT(test::refusal_of([&] { to_system(design); }), Contains("inp_unknown_id"));
}

TEST_F(Epanet, AnExtensionJoinsAnImportAndLeavesTheRestAlone) {
    Design design = imported();
    edit_design(design, [](Design& d) {
        d.nodes.push_back({.position = Point{300, 100}, .id = "New", .elevation_m = 9});
        d.links.push_back({.path = {{300, 0}, {300, 100}}, .id = "Extension"});
        d.settings.set(setting::population, 200);
        find_by_id(d.nodes, "D")->demand_categories = "0,25 067 Night school; 0.5";
    });
    EXPECT_EQ(find_by_id(design.links, "Extension")->from_node, "B");
    EXPECT_EQ(find_by_id(design.links, "P2")->length_m, 400);
    EXPECT_EQ(find_by_id(design.nodes, "D")->demand_lps, 0.75);
    const Inp back = exported(design);
    const Network start = network_at_start(back.network, back.operation);
    // Half of 200 people at 0.005 L/s each, which the default pattern must not touch.
    const auto added = std::ranges::find(start.nodes, "New", &Node::id);
    EXPECT_NEAR(added->demand_m3s, 0.0005, 1e-12);
    EXPECT_FALSE(back.default_pattern);
    EXPECT_EQ(back.network.nodes.size(), 15U);
}

TEST_F(Epanet, OtherValvesAreNotTakenForBreakPressureTanks) {
    Design design = imported();
    const Analysis analysis = solve_design(design);
    const auto outlet = static_cast<std::size_t>(find_by_id(design.nodes, "G") - design.nodes.data());
    EXPECT_TRUE(service_nodes(analysis.system.network, analysis.system.pipes)[outlet]);
    EXPECT_THAT(run("hardycross", {{"NETWORK", every_element}, {"OUTPUT", "memory:"}}).log,
                HasSubstr("knows only reducing valves"));
    ASSERT_TRUE(run("quantities", {{"NETWORK", every_element}, {"OUTPUT", path("bill.csv")}}).ok);
    EXPECT_THAT(contents(path("bill.csv")),
                testing::AllOf(HasSubstr("Flow-control valve"), Not(HasSubstr("Break-pressure"))));
}

TEST_F(Epanet, TheReportedDifferenceIsThatOfTheFileForEverySample) {
    for (const Choice& sample : samples()) {
        Design design = sample_design(sample.key);
        const Analysis ours = solve_design(design);
        double told_m = 0;
        for (const Finding& finding : export_design(design, path("out.inp"), {.peak_hour_only = true})) {
            if (finding.values.contains("difference_m")) told_m = finding.values.at("difference_m");
        }
        const Network theirs = read_inp(contents(path("out.inp"))).network;
        const Solution solution = solve(theirs);
        double greatest_m = 0;
        for (std::size_t i = 0; i < design.nodes.size(); ++i) {
            const auto node = std::ranges::find(theirs.nodes, design.nodes[i].id.toStdString(), &Node::id);
            greatest_m = std::max(greatest_m, std::abs(solution.head_m.at(node - theirs.nodes.begin()) -
                                                       ours.solution.head_m[i]));
        }
        EXPECT_NEAR(told_m, greatest_m, 1e-5) << sample.key;
        EXPECT_EQ(exported(design).operation.times.duration_s, 86400);
    }
}

TEST_F(Epanet, TheMeaningOf22IsOfferedAndOutlivesTheExport) {
    const QString file =
        written("old.inp",
                "[OPTIONS]\nUnits LPS\nSpecific Gravity 1.25\n[RESERVOIRS]\nR 100\n[JUNCTIONS]\nJ 10\nK 0 1\n"
                "[PIPES]\nP R J 500 80 130\n[VALVES]\nV J K 80 PRV 20");
    const auto head_m = [](const Ran& ran) { return result(output_of(ran), "node_results", "K", "head_m"); };
    // The heads of EPANET 2.3.5 and 2.2.
    const Ran newer = run("importinp", {{"NETWORK", file}});
    EXPECT_NEAR(head_m(newer), 20, 1e-6);
    EXPECT_THAT(newer.log, HasSubstr("1.000 m of head to EPANET 2.3, and 0.800 m to 2.2"));
    const Ran older = run("importinp", {{"NETWORK", file}, {"EPANET_VERSION", "epanet_2_2"}});
    EXPECT_NEAR(head_m(older), 16, 1e-6);

    ASSERT_TRUE(run("exportinp", {{"NETWORK", older.outputs["OUTPUT"]}, {"OUTPUT", path("out.inp")}}).ok);
    for (const char* version : {"epanet_2_2", "epanet_2_3"})
        EXPECT_NEAR(head_m(run("importinp", {{"NETWORK", path("out.inp")}, {"EPANET_VERSION", version}})), 16,
                    1e-6);
}

TEST_F(Epanet, SheetsShowWhatThePatternsDrawAndNotTheBaseDemand) {
    const QString file = written(
        "day.inp",
        "[OPTIONS]\nUnits LPS\nDemand Multiplier 2\n[RESERVOIRS]\nR 40\n[JUNCTIONS]\nJ 10 3 day\n[PIPES]\n"
        "P R J 100 150 130\n[PATTERNS]\nday 0.2 1.5 0.7\n[COORDINATES]\nR 0 0\nJ 100 0");
    const auto printed = [&](const QString& algorithm) {
        EXPECT_TRUE(run(algorithm, {{"NETWORK", file}, {"OUTPUT", path("out.pdf")}}).ok);
        QProcess reader;
        reader.start("pdftotext", {"-raw", path("out.pdf"), "-"});
        reader.waitForFinished();
        return QString::fromUtf8(reader.readAll()).simplified().toStdString();
    };
    EXPECT_THAT(printed("designmap"),
                HasSubstr("carrying 1.20 L/s at the start. The demand peaks at 9.00 L/s."));
    // The day's mean is 4.8 L/s, and treatment uses 3% more.
    EXPECT_THAT(printed("report"), HasSubstr("4.94 L/s at the intake, and 9.00 L/s at peak hour"));
}

TEST_F(Epanet, AdviceAndWarningsFitWhatIsStored) {
    const Ran solved = run(
        "solve",
        {{"NETWORK",
          written(
              "thin.inp",
              "[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nR 40\n[JUNCTIONS]\nJ 10\n[PIPES]\nP J R 20 15 130 CV")}});
    EXPECT_THAT(solved.log, HasSubstr("No water reaches J. Any pressure shown there is a convention"));
    EXPECT_NEAR(result(output_of(solved), "node_results", "J", "head_m"), 40, 1e-4);
    const Ran thin =
        run("solve", {{"NETWORK", written("thin.inp",
                                          "[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nR 40\n[JUNCTIONS]\nJ 10 "
                                          "0.01\n[PIPES]\nP R J 20 15 130")}});
    EXPECT_THAT(thin.log, testing::AllOf(HasSubstr("lower the minimum nominal size"),
                                         Not(HasSubstr("choose the rural"))));
}

TEST_F(Epanet, ConvertsCoordinatesOnlyFromAKnownCrs) {
    const ExportOptions in_degrees{.flow_unit = FlowUnit::gpm, .crs = Crs::wgs_84()};
    EXPECT_THAT(test::refusal_of([&] { exported(imported(), in_degrees); }),
                Contains("inp_no_crs_to_convert"));
    const Inp back = exported(output_of(build({line({{0, 0}, {100, 50}, {200, 0}})})), in_degrees);
    EXPECT_EQ(back.units, (InpUnits{.flow = FlowUnit::gpm, .pressure = PressureUnit::psi}));
    // The source is on the central meridian of zone 23.
    EXPECT_NEAR(back.coordinates.back().value_or(Point()).x, -45, 1e-9);
    EXPECT_EQ(back.vertices[0].size(), 1U);
}

}  // namespace
}  // namespace nascente
