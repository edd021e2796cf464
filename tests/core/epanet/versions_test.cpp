#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "core/epanet/equivalent.h"
#include "core/operation/simulation.h"
#include "tests/support/refusal.h"

// The heads are those of EPANET's own libraries, in the version that each test names.
namespace nascente {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// J is at 98.5660 m.
const std::string gravity_inp =
    "[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nR 100\n[JUNCTIONS]\nJ 10 2\n[PIPES]\nP R J 500 80 130\n";
constexpr double gravity_head_m = 98.5660;
/// It lacks the end of the pump's line.
const std::string lift_inp =
    "[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nR 5\nT 32\n[JUNCTIONS]\nJ 0 0\n[PIPES]\nP J T 800 100 130\n"
    "[CURVES]\nC 5 50\n[PUMPS]\nU R J ";
const std::string valve_inp = gravity_inp + "[JUNCTIONS]\nK 0 1\n[VALVES]\nV J K 80 PRV ";

Inp read_as_2_2(const std::string& text) {
    return read_inp(text, {}, EpanetVersion::v2_2);
}

double last_junction_head_m(const Inp& inp) {
    const Solution solution = solve(network_at_start(inp.network, inp.operation));
    const auto junctions = std::ranges::count(inp.network.nodes, NodeKind::junction, &Node::kind);
    return solution.head_m.at(static_cast<std::size_t>(junctions) - 1);
}

WrittenInp exported_in_own_units(const Inp& inp) {
    Inp bare = inp;
    bare.findings.clear();
    return export_inp(bare, network_at_start(inp.network, inp.operation), inp.units);
}

TEST(InpForms, PumpsGivenAsBareNumbersRunAsInEpanet22) {
    for (const auto& [numbers, head_m] : {std::pair{"10", 68.5867},
                                          {"40 5", 38.1881},
                                          {"50 40 5 20 9", 38.8076},
                                          {"50 40 5 20 9 12", 38.8076},
                                          {"POWER 10kW", 68.5867},
                                          {"HEAD C SPEED", 39.7147}}) {
        const Inp inp = read_inp(lift_inp + numbers);
        EXPECT_NEAR(last_junction_head_m(inp), head_m, 1e-3) << numbers;
        EXPECT_NEAR(last_junction_head_m(read_inp(write_inp(inp, inp.units).bytes)), head_m, 1e-3) << numbers;
    }
}

TEST(InpForms, WhatEpanetPassesOverChangesNoHeadAndIsNamed) {
    const std::vector<std::pair<const char*, const char*>> cases{
        {"Q R", "inp_line_incomplete"},
        {"[VALVES]\nV R J", "inp_line_incomplete"},
        {"[OPTIONS]\nViscosity", "inp_line_incomplete"},
        {"[OPTIONS]\nUnits", "inp_line_incomplete"},
        {"[OPTIONS]\nDemand Multiplier", "inp_line_incomplete"},
        {"[OPTIONS]\nSpecific 1.2", "inp_line_incomplete"},
        {"[OPTIONS]\nHeadloss H-W usual", "inp_surplus_words"},
        {"[REACTIONS]\nOrder Wall", "inp_line_incomplete"},
        {"[QUALITY]\nJ", "inp_line_incomplete"},
        {"[MIXING]\nJ", "inp_line_incomplete"},
        {"[MIXING]\nGone FIFO", "inp_stray_line"},
        {"[MIXING]\nJ FIFO", "inp_line_idle"},
        {"[STATUS]\nP 0", "inp_line_idle"},
        {"[STATUS]\nGone Closed", "inp_stray_line"},
        {"[COORDINATES]\nJ nan 3", "inp_map_line_unread"},
        {"[COORDINATES]\nJ 1,250 3", "inp_map_line_unread"},
        {"[VERTICES]\nP -1.#IND 1e308", "inp_map_line_unread"},
        {"[VERTICES]\nP 1", "inp_line_incomplete"},
        {"[TAGS]\nPIPE P old", "inp_map_line_unread"},
        {"[DEMANDS]\nJ 2\xC2\xA0", "inp_word_taken_as"},
        {"[TIMES]\nDuration -5", "inp_word_taken_as"},
        {"[RULES]\nRULE 1\nIF SYSTEM TIME > 1", "inp_rule_idle"}};
    for (const auto& [lines, code] : cases) {
        const Inp inp = read_inp(gravity_inp + lines);
        EXPECT_THAT(test::summary(inp.findings), ElementsAre(code)) << lines;
        EXPECT_NEAR(last_junction_head_m(inp), gravity_head_m, 1e-4) << lines;
    }
}

TEST(InpForms, ShortLinesTakeTheDefaultsOfEpanet23) {
    const std::string nodes = "[RESERVOIRS]\nR 100\n[JUNCTIONS]\nJ 10 2\n[PIPES]\n";
    for (const auto& [text, head_m] :
         {std::pair{"[OPTIONS]\nUnits LPS\n" + nodes + "P R J", 99.9990},
          {"[OPTIONS]\nUnits LPS\nHeadloss D-W\n" + nodes + "P R J 500 80", 98.8313},
          {nodes + "P R J 500 80\n[OPTIONS]\nUnits LPS", gravity_head_m},
          {valve_inp, 0.0}}) {
        const Inp inp = read_inp(text);
        EXPECT_THAT(test::summary(inp.findings), ElementsAre("inp_values_assumed")) << text;
        EXPECT_NEAR(last_junction_head_m(inp), head_m, 1e-4) << text;
    }
}

TEST(InpForms, ATimeIsAtTheEndOfItsLine) {
    for (const char* line : {"Start Clok 6:30 PM", "Start of the day 18.5", "Start 1110 minutes",
                             "Start ClockTime 3 18:30", "Start ClockTime 18::30"})
        EXPECT_EQ(read_inp(gravity_inp + "[TIMES]\n" + line).operation.times.start_clock_s, 66600) << line;
}

TEST(InpForms, ASectionIsKnownByFourLettersAsInEpanet20) {
    const std::string twin = gravity_inp + "Q R J 500 80 130\n";
    for (const char* heading : {"[CONT]", "[Control]", "[CONTROLES]", "[CONTROLS", "[CONTROLS OF 1998]"}) {
        const Inp inp = read_inp(twin + heading + "\nLINK Q CLOSED AT TIME 0");
        EXPECT_NEAR(last_junction_head_m(inp), gravity_head_m, 1e-4) << heading;
        EXPECT_THAT(test::summary(inp.findings), ElementsAre("inp_word_taken_as")) << heading;
    }
    EXPECT_EQ(read_inp(twin + "\"[CONTROLS]\"\nLINK Q CLOSED AT TIME 0").operation.controls.size(), 1U);
    for (const char* foreign : {"[PIPE_NOTES]\nP laid in 1998", "[ENDPOINTS]\nJ"})
        EXPECT_THAT(test::summary(read_inp(twin + foreign).findings), ElementsAre("inp_section_unknown"));
}

TEST(InpForms, CommasOnTheMapAloneAreStillDecimalMarks) {
    const Inp inp = read_inp(gravity_inp + "[COORD]\nJ 1,5 2,25");
    EXPECT_EQ(inp.coordinates[0], (Point{1.5, 2.25}));
    EXPECT_EQ(read_inp(lift_inp + "POWER 7,5").network.links[1].pump_power_w, 7500);
}

TEST(InpForms, TheLaterOfTwoMultipliersHoldsAsInEpanet22) {
    const std::string demands = "[DEMANDS]\nMULTIPLY 2\n";
    const std::string option = "[OPTIONS]\nDemand Multiplier 3\n";
    EXPECT_NEAR(last_junction_head_m(read_inp(gravity_inp + demands + option)), 89.0311, 1e-3);
    EXPECT_NEAR(last_junction_head_m(read_inp(gravity_inp + option + demands)), 94.8234, 1e-3);
}

TEST(InpForms, RulesTakeEpanetsShortWordsAndOrder) {
    const std::string start =
        gravity_inp + "[RULES]\nRULE 1\nIF SYST TIME => 1\nTHEN PIPE P STATUS IS CLOSED\n";
    const Inp inp = read_inp(start + "AND PIPE P STATUS IS ACTIVE\nPRIO 4");
    EXPECT_EQ(inp.operation.rules.at(0).priority, 4);
    EXPECT_EQ(inp.operation.rules[0].then.size(), 1U);
    EXPECT_THAT(test::summary(inp.findings), ElementsAre("inp_word_taken_as", "inp_line_idle"));
    EXPECT_EQ(read_inp(start + "DISABLED\nPRIORITY 4").disabled_rules.at(0).priority, 4);
}

TEST(InpForms, AStatusIsNeverANumberNorAboveAnother) {
    for (const char* tested : {"= 0", "<= OPEN", "> OPEN"}) {
        const Inp inp = read_inp(gravity_inp +
                                 "Q R J 500 80 130\n[TIMES]\nDuration 1\n[RULES]\nRULE 1\nIF PIPE P STATUS " +
                                 tested + "\nTHEN PIPE Q STATUS IS CLOSED");
        EXPECT_THAT(test::summary(inp.findings), ElementsAre("inp_premise_never_true"));
        simulate(inp.network, inp.operation,
                 [&](const Moment& moment) { EXPECT_GT(moment.solution.flow_m3s[1], 0) << tested; });
    }
}

TEST(InpForms, WarningsBeyondFiftyAreCounted) {
    std::string text = gravity_inp + "[VERTICES]\n";
    for (int i = 0; i < 70; ++i) text += "P nan nan\n";
    const Findings findings = read_inp(text).findings;
    ASSERT_EQ(findings.size(), 51U);
    EXPECT_EQ(findings.back().values.at("count"), 20);
}

struct TwoMeanings {
    std::string text;
    double in_2_2_m;
    double in_2_3_m;
    const char* code;
};

TEST(InpVersions, EachMeaningIsOfferedAndAnExportOfTheOlderMeansTheSameToBoth) {
    const std::string leak = gravity_inp + "[EMITTERS]\nJ 0.2\n[OPTIONS]\n";
    const std::vector<TwoMeanings> cases{
        {lift_inp + "HEAD C POWER 10", 68.5867, 39.7147, "inp_pump_curve_and_power U"},
        {lift_inp + "POWER 10 HEAD C", 68.5867, 39.7147, "inp_pump_curve_and_power U"},
        {valve_inp + "20\n[OPTIONS]\nPressure PSI", 20, 14.0688, "inp_pressures_differ"},
        {valve_inp + "20\n[OPTIONS]\nSpecific Gravity 1.25", 16, 20, "inp_pressures_differ"},
        {leak + "Pressure KPA", 83.8954, 95.1866, "inp_emitters_differ"},
        {leak + "Specific Gravity 1.25", 94.6842, 95.1866, "inp_emitters_differ"},
        {leak + "Pressure KPA\nSpecific Gravity 1.25", 81.6350, 95.1866, "inp_emitters_differ"},
        {gravity_inp + "Q R J 500 80 130 0 CLOSED PVC", 99.6028, gravity_head_m, "inp_line_end_differs"},
        {gravity_inp + "Q R J 500 80 130\n[CONTROLS]\nLINK Q CLOSED AT TIME 5 HOURS sharp", gravity_head_m,
         99.6028, "inp_line_end_differs"}};
    for (const auto& [text, in_2_2_m, in_2_3_m, code] : cases) {
        SCOPED_TRACE(text);
        const Inp newer = read_inp(text);
        EXPECT_NEAR(last_junction_head_m(newer), in_2_3_m, 1e-3);
        EXPECT_THAT(test::summary(newer.findings), testing::Contains(code));
        EXPECT_NEAR(last_junction_head_m(read_inp(exported_in_own_units(newer).bytes)), in_2_3_m, 1e-3);

        const Inp older = read_as_2_2(text);
        const std::string written = exported_in_own_units(older).bytes;
        for (const Inp& inp : {older, read_as_2_2(written), read_inp(written)})
            EXPECT_NEAR(last_junction_head_m(inp), in_2_2_m, 1e-3);
    }
}

TEST(InpVersions, NothingIsSaidWhereTheyAgree) {
    for (const std::string& text : {gravity_inp + "[OPTIONS]\nSpecific Gravity 1.25\nPressure PSI",
                                    valve_inp + "200\n[OPTIONS]\nSpecific Gravity 1.25\nPressure KPA",
                                    valve_inp + "2\n[OPTIONS]\nPressure BAR"}) {
        EXPECT_THAT(read_inp(text).findings, IsEmpty()) << text;
        EXPECT_THAT(exported_in_own_units(read_inp(text)).findings, IsEmpty()) << text;
    }
}

TEST(InpVersions, AnExportSaysWhatItDidAboutThem) {
    const std::string heavy = valve_inp + "20\n[OPTIONS]\nSpecific Gravity 1.25\n";
    const auto told = [](const Inp& inp) { return test::summary(exported_in_own_units(inp).findings); };
    EXPECT_THAT(told(read_inp(heavy)), ElementsAre("inp_written_for_2_3"));
    EXPECT_THAT(told(read_as_2_2(heavy)), ElementsAre("inp_pressure_unit_changed"));
    EXPECT_THAT(told(read_as_2_2(heavy + "[EMITTERS]\nJ 0.1")), ElementsAre("inp_gravity_dropped"));
}

RC_GTEST_PROP(InpVersions, TheOlderMeaningSurvivesAnExportInAnyUnits, ()) {
    const auto any_of = [](const auto& names) {
        return std::string(names.at(*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, names.size()))));
    };
    const Inp inp = read_as_2_2(valve_inp + "20\n[EMITTERS]\nK " + any_of(std::array{"0", "0.01"}) +
                                "\n[OPTIONS]\nUnits " + any_of(flow_unit_names) + "\nPressure " +
                                any_of(pressure_unit_names) + "\nSpecific Gravity " +
                                any_of(std::array{"1", "0.998", "1.3"}));
    const std::string written = export_inp(inp, {}, inp.units).bytes;
    for (const Inp& back : {read_inp(written), read_as_2_2(written)}) {
        RC_ASSERT(back.units.pressure_is_in_every_version());
        RC_ASSERT(std::abs(back.network.links[1].valve_setting_m / inp.network.links[1].valve_setting_m - 1) <
                  1e-9);
        RC_ASSERT(std::abs(back.network.nodes[1].emitter - inp.network.nodes[1].emitter) <=
                  1e-9 * inp.network.nodes[1].emitter);
    }
}

TEST(InpSealed, NodesBehindCheckValvesStandAtTheLowestHeadBeyondAsInEpanet23) {
    const Inp inp = read_inp(
        "[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nLow 8\nMid 40\nTop 70\n[JUNCTIONS]\nJ 0\n[PIPES]\n"
        "A Low J 10 100 130 CLOSED\nB J Mid 10 100 130 CV\nC J Top 10 100 130 CV");
    const Solution solution = solve(inp.network);
    EXPECT_NEAR(solution.head_m[0], 40, 1e-4);
    EXPECT_THAT(test::summary(solution.findings), ElementsAre("nodes_sealed J"));
}

}  // namespace
}  // namespace nascente
