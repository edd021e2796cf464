#include <algorithm>
#include <cmath>

#include "core/common/units.h"
#include "core/epanet/reader.h"
#include "core/epanet/versions.h"

namespace nascente::epanet {
namespace {

bool is_pressure_exponent(const Line& line) {
    return line.is(0, "PRES") && line.is(1, "EXP");
}

bool is_unit_option(const Line& line) {
    return line.is(0, "UNIT") || line.is(0, "SPEC") || (line.is(0, "PRES") && !is_pressure_exponent(line));
}

bool is_demand_model_option(const Line& line) {
    return (line.is(0, "DEMA") && line.is(1, "MODEL")) || line.is(0, "MINI") || line.is(0, "REQ") ||
           is_pressure_exponent(line);
}

/// These steer EPANET's iterations or name its files. Nascente always solves to its own residuals.
bool is_solver_option(const Line& line) {
    constexpr std::array stems{"TRIAL",     "ACCU",      "UNBA",       "CHECKFREQ", "MAXCHECK",
                               "DAMPLIMIT", "HEADERROR", "FLOWCHANGE", "HTOL",      "QTOL",
                               "RQTOL",     "SEGM",      "MAP",        "VERI"};
    return std::ranges::any_of(stems, [&](const char* stem) { return line.is(0, stem); }) ||
           (line.is(0, "HYDR") && line.is(1, "SAVE"));
}

/// With its value. EPANET goes by the first word, and seldom reads a second.
std::size_t option_words(const Line& line) {
    constexpr std::array stems{"SPEC", "EMIT", "DEMA", "MINI", "REQ", "BACK", "HYDR", "PREC"};
    const bool has_two = std::ranges::any_of(stems, [&](const char* stem) { return line.is(0, stem); });
    return has_two || is_pressure_exponent(line) ? 3 : 2;
}

/// EPANET takes a time from the end of its line, whatever words come before.
std::size_t place_of_time(const Line& line) {
    std::vector<std::size_t> places;
    for (std::size_t at = 1; at < line.size(); ++at) {
        if (line.word(at).find_first_of("+-.:0123456789") == 0) places.push_back(at);
    }
    if (places.empty()) return std::max<std::size_t>(1, line.size() - 1);
    if (places.size() > 1) line.warn({.code = "inp_last_value_taken"}, places.back());
    return places.back();
}

}  // namespace

void Reader::read_options() {
    inp_.units.flow = FlowUnit::gpm;
    each({"OPTIONS"}, [&](const Line& line) {
        if (!line.is_complete(option_words(line))) return;
        if (is_unit_option(line)) read_unit_option(line);
        // The first are kept whole, and EPANET's editor writes a unit after any quality.
        if (!is_solver_option(line)) line.warn_of_surplus(line.is(0, "QUAL") ? 3 : option_words(line));
    });
    if (units_line_ == 0)
        inp_.findings.push_back({.code = "inp_units_assumed", .severity = Severity::warning});
    inp_.units.pressure = pressure_unit_.value_or(inp_.units.usual_pressure());
    inp_.units = inp_.units.as_read_by(version_);
    inp_.network.options = {.law = HeadLossLaw::hazen_williams,
                            .friction = FrictionEquation::swamee_jain,
                            .viscosity_m2s = epanet_viscosity_m2s,
                            .gravity_ms2 = epanet_gravity_ms2,
                            .epanet_flow_factor = inp_.units.epanet_flow_factor()};
    each_option([&](const Line& line) {
        const bool is_of_quality = line.is(0, "QUAL") || line.is(0, "DIFF") || line.is(0, "TOLER");
        if (!is_unit_option(line) && !is_demand_model_option(line) && !is_of_quality) read_option(line);
    });
    read_demand_model();

    each({"TIMES"}, [&](const Line& line) { read_time(line); });
    Times& times = inp_.operation.times;
    if (times.hydraulic_step_s == 0) times.hydraulic_step_s = Times().hydraulic_step_s;
    if (times.pattern_step_s == 0) times.pattern_step_s = Times().pattern_step_s;
    if (times.report_step_s == 0) times.report_step_s = times.pattern_step_s;
    if (times.report_start_s > times.duration_s) times.report_start_s = 0;
}

void Reader::each_option(const std::function<void(const Line&)>& read) {
    each({"OPTIONS"}, [&](const Line& line) {
        if (line.size() >= option_words(line)) read(line);
    });
}

void Reader::read_unit_option(const Line& line) {
    if (line.is(0, "UNIT")) {
        units_line_ = line.raw().number;
        inp_.units.flow =
            line.is(1, "SI") ? FlowUnit::lps : static_cast<FlowUnit>(line.choice(1, flow_unit_names));
    } else if (line.is(0, "SPEC")) {
        inp_.units.specific_gravity = line.number(2, 0.01, 100);
        pressure_options_.push_back(line.raw());
    } else {
        pressure_unit_ = static_cast<PressureUnit>(line.choice(1, pressure_unit_names));
        pressure_options_.push_back(line.raw());
    }
}

void Reader::read_option(const Line& line) {
    HydraulicOptions& options = inp_.network.options;
    if (line.is(0, "HEADL")) {
        using enum HeadLossLaw;
        law_line_ = line.raw().number;
        options.law = std::array{hazen_williams, darcy_weisbach, chezy_manning}.at(
            line.choice(1, {"H-W", "D-W", "C-M"}));
    } else if (line.is(0, "VISC")) {
        const double value = line.positive(1);
        options.viscosity_m2s =
            value *
            (value > greatest_absolute_viscosity ? epanet_viscosity_m2s : std::pow(inp_.units.length_m(), 2));
    } else if (line.is(0, "PATT")) {
        default_pattern_ = line.word(1);
    } else if (line.is(0, "DEMA")) {
        inp_.operation.demand_multiplier = line.zero_or_more(2);
        multiplier_line_ = line.raw().number;
    } else if (line.is(0, "BACK") || (line.is(0, "EMIT") && line.is(1, "BACK"))) {
        options.emitter_backflow = line.choice(2, {"NO", "YES"}) == 1;
    } else if (line.is(0, "EMIT")) {
        options.emitter_exponent = line.number(2, 0.01, 10);
    } else {
        keep("OPTIONS", line);
        if (!is_solver_option(line)) line.warn({.code = "inp_option_ignored"});
    }
}

void Reader::read_demand_model() {
    bool is_driven = false;
    each_option([&](const Line& line) {
        if (line.is(0, "DEMA") && line.is(1, "MODEL")) is_driven = line.choice(2, {"DDA", "PDA"}) == 1;
    });
    double least = 0;
    double exponent = 0.5;
    std::optional<Line> needed;
    each_option([&](const Line& line) {
        if (!is_demand_model_option(line) || line.is(0, "DEMA")) return;
        if (!is_driven) {
            keep("OPTIONS", line);
        } else if (line.is(0, "MINI")) {
            least = line.number(2, 0, 1e5);
        } else if (line.is(0, "REQ")) {
            needed = line;
        } else {
            exponent = line.positive(2);
        }
    });
    if (!is_driven) return;
    attempt([&] {
        const double unit_m = inp_.units.pressure_m();
        const double most =
            needed ? needed->number(2, least + least_pressure_gap * 0.99) : least + least_pressure_gap;
        inp_.network.options.pressure_driven = {
            .least_m = least * unit_m, .needed_m = most * unit_m, .exponent = exponent};
    });
}

void Reader::read_time(const Line& line) {
    constexpr std::array<Seconds Times::*, 7> members{
        &Times::duration_s,     &Times::hydraulic_step_s, &Times::quality_step_s, &Times::rule_step_s,
        &Times::pattern_step_s, &Times::report_step_s,    &Times::start_clock_s};
    const std::size_t kind = line.choice(0, {"DURAtion", "HYDRaulic", "QUALity", "RULE", "PATTern", "REPOrt",
                                             "STARt", "STATistic", "MINImum"});
    if (kind >= members.size()) {
        keep("TIMES", line);
        return;
    }
    Seconds Times::* member = members[kind];
    if ((line.is(0, "PATT") || line.is(0, "REPO")) && line.choice(1, {"TIMEstep", "STARt"}) == 1) {
        member = line.is(0, "PATT") ? &Times::pattern_start_s : &Times::report_start_s;
    }
    const std::size_t at = place_of_time(line);
    const bool is_negative = line.is_number(at) && line.is(at, "-");
    Seconds time_s = std::llround((is_negative ? line.clamped(at, 0) : line.hours(at)) * seconds_per_hour);
    line.warn_of_surplus(line.lacks(at + 1) ? at + 1 : at + 2);
    if (member == &Times::start_clock_s) time_s %= static_cast<Seconds>(seconds_per_day);
    inp_.operation.times.*member = time_s;
}

void Reader::warn_of_other_meanings() {
    InpUnits named = inp_.units;
    named.pressure = pressure_unit_.value_or(named.usual_pressure());
    const auto warn_if_differing = [&](Finding finding, const Meanings& meanings) {
        if (!meanings.differ()) return;
        // Either the unit or, with the usual one, the specific gravity is the cause.
        const char* option = named.pressure == named.usual_pressure() ? "SPEC" : "PRES";
        RawLine cause;
        for (const RawLine& raw : pressure_options_) {
            if (Line(raw).is(0, option)) cause = raw;
        }
        finding.values = {{"new_m", meanings.in_2_3}, {"old_m", meanings.in_2_2}};
        inp_.findings.push_back(Line(cause).about(about_versions(std::move(finding), version_)));
    };
    if (sets_pressures(inp_) || has_pressure_premise_)
        warn_if_differing({.code = "inp_pressures_differ"}, pressure_meanings(named));
    if (has_emitters(inp_)) warn_if_differing({.code = "inp_emitters_differ"}, emitter_meanings(named));
}

}  // namespace nascente::epanet
