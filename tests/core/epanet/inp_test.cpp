#include "core/epanet/inp.h"

#include <filesystem>
#include <fstream>
#include <sstream>

#include <gmock/gmock.h>
#include <rapidcheck/gtest.h>

#include "core/epanet/equivalent.h"
#include "core/hydraulics/head_loss.h"
#include "core/operation/simulation.h"
#include "tests/support/inp_round_trip.h"
#include "tests/support/refusal.h"

namespace nascente {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

std::string inp_bytes(const std::filesystem::path& path) {
    std::ostringstream bytes;
    bytes << std::ifstream(path, std::ios::binary).rdbuf();
    return bytes.str();
}

std::string every_element() {
    return inp_bytes(NASCENTE_SOURCE_DIR "/tests/reference/every_element.inp");
}

/// Its lines are the first 8.
const std::string one_pipe_inp =
    "[OPTIONS]\nUnits LPS\n[RESERVOIRS]\nR 100\n[JUNCTIONS]\nJ 10 2\n[PIPES]\nP R J 500 80 130\n";

/// Each error as "code line word".
std::vector<std::string> inp_errors(const std::string& text) {
    std::vector<std::string> errors;
    try {
        read_inp(text);
    } catch (const InputError& error) {
        for (Finding finding : error.findings())
            errors.push_back(finding.code + ' ' + finding.texts["line"] + ' ' + finding.texts["word"]);
    }
    return errors;
}

std::vector<double> heads_at_start_m(const Inp& inp) {
    return solve(network_at_start(inp.network, inp.operation)).head_m;
}

TEST(Inp, GivesTheSameIdsInEveryEncoding) {
    const std::string latin = "[JUNCTIONS]\r\nEsta\xE7\xE3o 1\r\n";
    const std::string utf8 = "[JUNCTIONS]\nEstação 1\n";
    std::string little;
    std::string big;
    for (const char letter : latin) {
        little += {letter, '\0'};
        big += {'\0', letter};
    }
    for (const std::string& bytes :
         {latin, utf8, "\xEF\xBB\xBF" + utf8, little, big, "\xFF\xFE" + little, "\xFE\xFF" + big}) {
        EXPECT_EQ(read_inp(bytes).network.nodes.at(0).id, "Estação");
    }
    EXPECT_THAT(test::summary(read_inp(latin).findings), Contains("inp_code_page"));
    EXPECT_THAT(write_inp(read_inp(latin), {}).bytes, HasSubstr("Esta\xE7\xE3o"));
}

TEST(Inp, AWordPastedInFromUtf8IsTheSameId) {
    const Inp inp =
        read_inp(one_pipe_inp + "[JUNCTIONS]\nPo\xE7o 1 ;\x93P\xC9\x94\n[PIPES]\nQ J Poço 5 80 130");
    EXPECT_EQ(inp.network.nodes[inp.network.links[1].to].id, "Poço");
    EXPECT_EQ(inp.node_notes[1].description, "“PÉ”");
}

TEST(Inp, ReadsTheSameWithAnyLineEndsTabsCaseOrTitle) {
    const std::string plain = write_inp(read_inp(one_pipe_inp), {}).bytes;
    for (const char* text :
         {"[OPTIONS]\rUnits LPS\r[RESERVOIRS]\rR 100\r[JUNCTIONS]\rJ 10 2\r[PIPES]\rP R J 500 80 130\x1a",
          "\r\n[options]\t\t\r\nUNITS\tlps\t\r\n\t\t\r\n[Reservoirs]\r\nR\t100\r\n[junctions]\r\nJ\t10\t2\r\n"
          "[pipes]\r\nP\tR\tJ\t500,0\t80\t1,3E+02\r\n"})
        EXPECT_EQ(write_inp(read_inp(text), {}).bytes, plain) << text;
    EXPECT_EQ(heads_at_start_m(read_inp("Rede do povoado\n\n" + one_pipe_inp)),
              heads_at_start_m(read_inp(one_pipe_inp)));
}

TEST(Inp, ReadsDecimalCommasWithAWarningAndLeavesNamesAlone) {
    const Inp inp = read_inp(one_pipe_inp +
                             "[JUNCTIONS]\n1,5 12,5 ;km 3,5\n[PIPES]\nQ J 1,5 1,250 80 130\n"
                             "[ENERGY]\nGlobal Price 0,2");
    EXPECT_EQ(inp.network.nodes[1].id, "1,5");
    EXPECT_EQ(inp.network.nodes[1].elevation_m, 12.5);
    EXPECT_EQ(inp.node_notes[1].description, "km 3,5");
    EXPECT_EQ(inp.network.links[1].length_m, 1.25);
    EXPECT_THAT(test::summary(inp.findings), ElementsAre("inp_decimal_commas"));
    EXPECT_THAT(write_inp(inp, inp.units).bytes, HasSubstr("Global Price 0.2"));
}

TEST(Inp, RefusesTooManyLines) {
    std::string text(2 * (inp_most_lines + 1), '\n');
    for (std::size_t at = 0; at < text.size(); at += 2) text[at] = ';';
    EXPECT_THAT(test::refusal_of([&] { read_inp(text); }), ElementsAre("inp_too_large"));
}

TEST(Inp, KeepsPatternIdsAsTextAndEveryDemandAndDefaultsAStatus) {
    const Inp inp =
        read_inp(one_pipe_inp + "[PATTERNS]\n67 3\n067 2\n1 5\n[DEMANDS]\nJ 1 067 ;Homes\nJ 0.5\n");
    ASSERT_EQ(inp.operation.demands.size(), 2U);
    EXPECT_EQ(inp.operation.demands[0].category, "Homes");
    // The 2 L/s of [JUNCTIONS] is replaced, and the second takes the default pattern, "1".
    EXPECT_NEAR(network_at_start(inp.network, inp.operation).nodes[0].demand_m3s, 0.001 * 2 + 0.0005 * 5,
                1e-15);
    EXPECT_EQ(inp.network.links[0].status, LinkStatus::open);
}

TEST(Inp, ADarcyWeisbachPipeLosesTheSameInMetricAndUsUnits) {
    // 1000 ft of 4 in, with 1 millifoot of roughness, at 100 gal/min.
    const Inp us = read_inp(
        "[OPTIONS]\nUnits GPM\nHeadloss D-W\n[RESERVOIRS]\nR 100\n[JUNCTIONS]\nJ 0 100\n[PIPES]\nP R J 1000 "
        "4 1");
    const Inp metric = read_inp(
        "[OPTIONS]\nUnits LPS\nHeadloss D-W\n[RESERVOIRS]\nR 30.48\n[JUNCTIONS]\nJ 0 6.30901964\n[PIPES]\nP "
        "R J 304.8 101.6 0.3048");
    const double velocity = 0.00630901964 / bore_area_m2(0.1016);
    const double reynolds = velocity * 0.1016 / epanet_viscosity_m2s;
    const double swamee_jain = 0.25 / std::pow(std::log10(0.003 / 3.7 + 5.74 / std::pow(reynolds, 0.9)), 2);
    const double loss_m = swamee_jain * 3000 * velocity * velocity / (2 * epanet_gravity_ms2);
    EXPECT_NEAR(30.48 - heads_at_start_m(us)[0], loss_m, 1e-4);
    EXPECT_NEAR(30.48 - heads_at_start_m(metric)[0], loss_m, 1e-4);
}

TEST(Inp, ReadsPressuresAsEpanetDoes) {
    // The heads that EPANET 2.3.5 holds for a setting of 2, at a specific gravity of 2.
    for (const auto& [unit, head_m] :
         {std::pair{"PSI", 0.7034}, {"KPA", 0.1020}, {"METERS", 2.0}, {"BAR", 10.2025}, {"FEET", 0.6096}}) {
        const Inp inp = read_inp(
            one_pipe_inp +
            "[JUNCTIONS]\nK 0\n[VALVES]\nV J K 80 PRV 2\n[OPTIONS]\nSpecific Gravity 2\nPressure " + unit);
        EXPECT_NEAR(inp.network.links[1].valve_setting_m, head_m, 5e-5) << unit;
    }
}

TEST(Inp, ReadsTimesInEveryForm) {
    for (const auto& [text, time_s] : {std::pair{"6.5", 23400},
                                       {"6:30", 23400},
                                       {"0:00:20", 20},
                                       {"90 min", 5400},
                                       {"0.5 DAYS", 43200},
                                       {"12 am", 0},
                                       {"12:15 PM", 44100},
                                       {"6 PM", 64800}}) {
        EXPECT_EQ(read_inp(one_pipe_inp + "[TIMES]\nStart ClockTime " + text).operation.times.start_clock_s,
                  time_s)
            << text;
    }
}

TEST(Inp, NamesEachBadLine) {
    const std::vector<std::pair<std::string, std::string>> cases{
        {"Q R J 1,5,2 80 130", "inp_not_a_number 9 1,5,2"},
        {"Q R J 1,250 80 130", "inp_number_ambiguous 9 1,250"},
        {"Q R J 1,250 80,5 130.5", "inp_number_ambiguous 9 1,250"},
        {"Q R J 1.250 80,5 130", "inp_number_ambiguous 9 1.250"},
        {"Q R J nan 80 130", "inp_not_a_number 9 nan"},
        {"Q R J 0 80 130", "inp_not_positive 9 0"},
        {"[TANKS]\nT 1 1 0", "inp_too_few_values 10 T"},
        {"Q R X 5 80 130", "inp_unknown_id 9 X"},
        {"P R J 5 80 130", "inp_repeated_id 9 P"},
        {"Q J J 5 80 130", "inp_link_to_itself 9 Q"},
        {"Q R J 5 80 130 0 Shut", "inp_unknown_word 9 Shut"},
        {"[TIMES]\nDuration soon", "inp_bad_time 10 soon"},
        {"[TANKS]\nT 1 9 0 2 5", "inp_tank_levels 10 T"},
        {"[PUMPS]\nB R J 50 40 5", "inp_pump_numbers 10 B"},
        {"[PUMPS]\nB R J 50 40 5 20 5", "inp_pump_numbers 10 B"},
        {"[PUMPS]\nB R J SPEED 1", "inp_pump_without_curve 10 B"},
        {"[PUMPS]\nB R J HEAD c\n[CURVES]\nc 2 9\nc 1 8", "inp_curve_order 13 c"},
        {"[RULES]\nRULE 1\nTHEN PIPE P STATUS IS OPEN", "inp_rule_order 11 THEN"},
        {"Q R J 5 80 130 CV\n[CONTROLS]\nLINK Q OPEN AT TIME 1", "inp_check_valve_controlled 11 LINK"},
        {std::string(70000, 'x'), "inp_line_too_long 9 " + std::string(160, 'x')}};
    for (const auto& [lines, error] : cases)
        EXPECT_THAT(inp_errors(one_pipe_inp + lines), ElementsAre(error));
    EXPECT_THAT(inp_errors(one_pipe_inp + "Q R X 5 80 130\r\n\r\nS R Y 5 80 130"),
                ElementsAre("inp_unknown_id 9 X", "inp_unknown_id 11 Y"));
    EXPECT_THAT(test::refusal_of([] { read_inp("id,x,y\n1,2,3"); }), ElementsAre("inp_no_network"));
}

TEST(Inp, KeepsWhatItDoesNotUseAndWarnsIfThatMatters) {
    const Inp inp = read_inp(one_pipe_inp +
                             "[LEAKAGE]\nP 1 0.5\n[ENERGY]\nGlobal Price 0.2\n[MINE]\nx "
                             "1\n[OPTIONS]\nHydraulics Use old.hyd\nTrials 50");
    EXPECT_THAT(test::summary(inp.findings),
                ElementsAre("inp_option_ignored", "inp_leakage_ignored", "inp_section_unknown"));
    const std::string written = write_inp(inp, inp.units).bytes;
    for (const char* text :
         {"[LEAKAGE]\r\nP 1 0.5", "Global Price 0.2", "Trials 50", "[END]\r\n\r\n[MINE]\r\nx 1"})
        EXPECT_THAT(written, HasSubstr(text));
    // A leak is given for 100 units of length.
    EXPECT_THAT(write_inp(inp, {.flow = FlowUnit::gpm}).bytes, HasSubstr("P 0.3048 0.1524"));
}

TEST(Inp, WritesIdsThatEpanetTellsApartAndLinesThatItCanRead) {
    Inp inp = read_inp(one_pipe_inp + "[ENERGY]\nPump gone Price 1\n[REPORT]\nNodes J gone");
    const std::string stem(30, 'x');
    for (const std::string& id :
         std::vector<std::string>{"a b", "a_b", "a;b", "a\"b", "[a", "", stem + "ç1", stem + "ç2"})
        inp.network.nodes.push_back({.id = id});
    inp.node_notes[0].description = std::string(2000, 'd') + "\n[END]";
    const WrittenInp written = write_inp(inp, {});
    EXPECT_THAT(test::summary(written.findings),
                ElementsAre("inp_ids_changed", "inp_lines_left_out", "inp_text_cut"));
    EXPECT_THAT(written.bytes, Not(HasSubstr("gone")));
    const Inp back = read_inp(written.bytes);
    ASSERT_EQ(back.network.nodes.size(), 10U);
    EXPECT_EQ(back.network.nodes[2].id, "a_b");
    for (const Node& node : back.network.nodes) {
        EXPECT_LE(node.id.size(), 31U);
        EXPECT_EQ(node.id.find_first_of(" ;\""), std::string::npos) << node.id;
    }
    std::istringstream lines(written.bytes);
    for (std::string line; std::getline(lines, line);) EXPECT_LT(line.size(), 1024U);
    EXPECT_LT(back.node_notes[0].description.size(), 1000U);
}

TEST(Inp, ComesBackTheSameThroughEveryUnit) {
    const Inp inp = read_inp(every_element());
    const std::vector<double> heads_m = heads_at_start_m(inp);
    for (std::size_t unit = 0; unit < flow_unit_names.size(); ++unit) {
        const InpUnits units{.flow = static_cast<FlowUnit>(unit),
                             .pressure = static_cast<PressureUnit>(unit % 5),
                             .specific_gravity = 1.2};
        const Inp back = read_inp(write_inp(inp, units).bytes);
        EXPECT_EQ(test::counts_of(back), test::counts_of(inp));
        EXPECT_THAT(back.vertices[1], ElementsAre(Point{280.5, 150}, Point{320, 250.25}));
        // EPANET's factors between units are good to about a ten-thousandth.
        EXPECT_THAT(heads_at_start_m(back), testing::Pointwise(testing::DoubleNear(0.005), heads_m)) << unit;
        EXPECT_NEAR(back.operation.rules[0].premises[2].value, 10, 1e-9);
        EXPECT_NEAR(back.quality.pipe_wall[0].value, -0.3 / 86400, 1e-15);
        EXPECT_EQ(back.operation.controls[2].time_s, 23400);
    }
    const std::string once = write_inp(inp, inp.units).bytes;
    EXPECT_EQ(write_inp(read_inp(once), inp.units).bytes, once);
}

TEST(Inp, FlamantGoesOutAsTheHazenWilliamsThatLosesTheSame) {
    const Network network{
        .nodes = {{.id = "J", .demand_m3s = 0.0005},
                  {.id = "R", .kind = NodeKind::tank, .elevation_m = 52, .head_m = 50}},
        .links =
            {{.id = "P", .from = 1, .to = 0, .length_m = 400, .bore_m = 0.028, .equivalent_length_m = 20}},
        .options = {.law = HeadLossLaw::flamant}};
    const WrittenInp written = export_inp({.network = network}, network, {});
    ASSERT_THAT(test::summary(written.findings), ElementsAre("inp_flamant_replaced J"));
    const double head_m = heads_at_start_m(read_inp(written.bytes))[0];
    EXPECT_NEAR(head_m, 50 - 6.104 * 0.000135 * 420 * std::pow(0.0005, 1.75) / std::pow(0.028, 4.75), 0.002);
    EXPECT_NEAR(written.findings[0].values.at("difference_m"), std::abs(head_m - solve(network).head_m[0]),
                1e-6);
}

TEST(Inp, PartsAValveFromAReservoir) {
    const Network network{
        .nodes = {{.id = "J", .demand_m3s = 0.001}, {.id = "R", .kind = NodeKind::reservoir, .head_m = 50}},
        .links = {
            {.id = "V", .kind = LinkKind::valve, .from = 1, .to = 0, .bore_m = 0.05, .valve_setting_m = 20}}};
    const Network parted = epanet_equivalent({.network = network}, {}).network;
    EXPECT_FALSE(parted.nodes[parted.links[0].from].has_fixed_head());
    EXPECT_NEAR(solve(parted).head_m[0], 20, 1e-6);
}

RC_GTEST_PROP(Inp, ADamagedFileIsRefusedOrComesBack, ()) {
    std::string bytes = every_element();
    for (int edits = *rc::gen::inRange(1, 4); edits > 0; --edits) {
        const auto at = *rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, bytes.size()));
        bytes.replace(at, *rc::gen::inRange<std::size_t>(0, 6), 1,
                      *rc::gen::elementOf(std::string(" \n;,\"[*-0e\xE7")));
    }
    RC_ASSERT(test::round_trip_fault(bytes) == std::string());
}

TEST(Inp, RealFilesComeBack) {
    const std::filesystem::path folder = NASCENTE_SOURCE_DIR "/../shared/data";
    if (!exists(folder)) GTEST_SKIP() << "../shared is absent";
    for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
        if (entry.path().extension() != ".inp") continue;
        const std::string bytes = inp_bytes(entry.path());
        EXPECT_FALSE(read_inp(bytes).network.links.empty());
        EXPECT_EQ(test::round_trip_fault(bytes), "") << entry.path();
    }
}

}  // namespace
}  // namespace nascente
