#include "core/epanet/reader.h"

#include <algorithm>
#include <set>

#include "core/epanet/decimal_commas.h"
#include "core/epanet/encoding.h"

namespace nascente {
namespace epanet {
namespace {

constexpr std::size_t most_errors = 20;
/// Each range is a pass over the network, and each use of a curve is a copy of it.
constexpr std::size_t most_ranges = 1000;
constexpr std::size_t most_curve_points = 5'000'000;

/// Those that bear on no head, flow or quality.
bool is_harmless(std::string_view section) {
    constexpr std::array<std::string_view, 7> names{"TITLE",    "ENERGY",    "REPORT", "LABELS",
                                                    "BACKDROP", "ROUGHNESS", "END"};
    return std::ranges::find(names, section) != names.end();
}

/// As EPANET compares them: as whole numbers if both ends are, and otherwise as text.
bool is_in_range(const std::string& id, const std::string& first, const std::string& last) {
    const auto whole = [](const std::string& word) { return std::strtoll(word.c_str(), nullptr, 10); };
    if (whole(first) > 0 && whole(last) > 0) return whole(id) >= whole(first) && whole(id) <= whole(last);
    return id >= first && id <= last;
}

/// Whether a word with a comma was cut short or left out, as EPANET does without complaint.
bool passed_over_a_comma(const Inp& inp) {
    return std::ranges::any_of(inp.findings, [](const Finding& finding) {
        return (finding.is(code::inp_map_line_unread, code::inp_word_taken_as)) &&
               finding.texts.at("word").find(',') != std::string::npos;
    });
}

bool is_too_large(const InputError& error) {
    return error.findings().front().is(code::inp_too_large);
}

/// Commas are taken for decimal marks only in a file that cannot be read in full as it is.
Inp read_with_either_mark(std::string_view text, const std::function<Inp(std::string_view)>& read) {
    const auto read_pointed = [&]() -> std::optional<Inp> {
        const std::optional<PointedText> pointed = with_decimal_points(text);
        if (!pointed) return std::nullopt;
        Inp inp = read(pointed->text);
        inp.findings.push_back(pointed->warning);
        return inp;
    };
    Inp inp;
    try {
        inp = read(text);
    } catch (const InputError& error) {
        std::optional<Inp> pointed = is_too_large(error) ? std::nullopt : read_pointed();
        if (!pointed) throw;
        return std::move(*pointed);
    }
    if (!passed_over_a_comma(inp)) return inp;
    try {
        return read_pointed().value_or(inp);
    } catch (const InputError&) {
        return inp;  // Its warnings name the words.
    }
}

/// A heading that only starts like one of EPANET's is taken for it, unless the file then cannot be read.
Inp read_with_either_headings(std::string_view text, const Progress& progress, EpanetVersion version) {
    const auto read = [&](Spelling loosest) {
        return read_with_either_mark(
            text, [&](std::string_view each) { return Reader(each, progress, version, loosest).read(); });
    };
    const auto is_doubtful = [](const RawLine& line) {
        return heading_of(line.text).value_or(Heading()).spelling == Spelling::differing;
    };
    try {
        return read(Spelling::differing);
    } catch (const InputError& error) {
        if (is_too_large(error) || std::ranges::none_of(split_lines(text), is_doubtful)) throw;
        try {
            return read(Spelling::cut);
        } catch (const InputError&) {
            throw error;
        }
    }
}

}  // namespace

Reader::Reader(std::string_view text, Progress progress, EpanetVersion version, Spelling loosest)
    : progress_(std::move(progress)), version_(version), sections_{{.name = "TITLE"}} {
    for (const RawLine& line : split_lines(text)) {
        ++line_count_;
        const auto heading = sections_.back().name == "END" ? std::nullopt : heading_of(line.text);
        if (!heading) {
            sections_.back().lines.push_back(line);
        } else if (heading->spelling > loosest) {
            sections_.push_back({.name = heading->written});
        } else {
            sections_.push_back({.name = heading->section});
            if (heading->spelling != Spelling::exact)
                Line(line, &inp_.findings).warn_taken_as(0, '[' + heading->section + ']');
        }
    }
}

Inp Reader::read() && {
    read_options();
    each({"PATTERNS"}, [&](const Line& line) { read_pattern(line); });
    each({"CURVES"}, [&](const Line& line) { read_curve(line); });
    stop_at_errors();
    if (patterns_.contains(default_pattern_)) inp_.default_pattern = patterns_[default_pattern_];
    each({"JUNCTIONS"}, [&](const Line& line) { read_junction(line); });
    each({"RESERVOIRS", "TANKS"}, [&](const Line& line) { read_fixed_head(line); });
    stop_at_errors();
    if (inp_.network.nodes.empty()) throw InputError(Finding{.code = "inp_no_network"});
    each({"PIPES", "PUMPS", "VALVES"}, [&](const Line& line) {
        if (section_ == "PIPES") read_pipe(line);
        if (section_ == "PUMPS") read_pump(line);
        if (section_ == "VALVES") read_valve(line);
    });
    stop_at_errors();
    read_demands();
    read_logic();
    read_quality();
    read_map();
    stop_at_errors();
    warn_of_other_meanings();
    keep_the_rest();
    return std::move(inp_);
}

void Reader::each(std::initializer_list<std::string_view> sections,
                  const std::function<void(const Line&)>& read) {
    for (Section& section : sections_) {
        if (std::ranges::find(sections, section.name) == sections.end()) continue;
        section.is_read = true;
        section_ = section.name;
        for (const RawLine& raw : section.lines) {
            if (++lines_read_ % 4096 == 0)
                progress_.report(
                    std::min(1.0, static_cast<double>(lines_read_) / static_cast<double>(line_count_)));
            if (const Line line(raw, &inp_.findings); line.size() > 0) attempt([&] { read(line); });
        }
    }
}

void Reader::attempt(const std::function<void()>& read) {
    try {
        read();
    } catch (const InputError& error) {
        if (is_too_large(error)) throw;
        const Finding& finding = error.findings().front();
        if (std::ranges::find(errors_, finding) == errors_.end()) errors_.push_back(finding);
        if (errors_.size() == most_errors) stop_at_errors();
    }
}

void Reader::stop_at_errors() const {
    if (!errors_.empty()) throw InputError(errors_);
}

void Reader::keep(const char* section, const Line& line) {
    inp_.kept.push_back({.section = section, .text = std::string(line.raw().text)});
}

void Reader::keep_the_rest() {
    std::set<std::string> named;
    for (const Section& section : sections_) {
        if (section.is_read) continue;
        for (const RawLine& raw : section.lines) {
            const Line line(raw, &inp_.findings);
            // Outside a title, a line that is all comment is a table's heading.
            if (line.size() == 0 && section.name != "TITLE" && section.name != "END") continue;
            keep(section.name.c_str(), line);
            if (section.name == "ENERGY" && line.is(2, "EFFI") && line.size() > 3 &&
                curve_index_.contains(line.word(3))) {
                curves_[curve_index_[line.word(3)]].is_used = false;
            }
            if (is_harmless(section.name) || !named.insert(section.name).second) continue;
            if (section.name == "LEAKAGE") {
                line.warn({.code = "inp_leakage_ignored"});
            } else {
                line.warn({.code = "inp_section_unknown", .texts = {{"section", section.name}}});
            }
        }
    }
    for (const Curve& curve : curves_) {
        if (curve.is_used) continue;
        for (const RawLine& raw : curve.lines) keep("CURVES", Line(raw));
    }
}

std::size_t Reader::node_at(const Line& line, std::size_t at) const {
    return line.find(at, nodes_, "[JUNCTIONS], [RESERVOIRS], [TANKS]");
}

std::size_t Reader::link_at(const Line& line, std::size_t at) const {
    return line.find(at, links_, "[PIPES], [PUMPS], [VALVES]");
}

std::optional<std::size_t> Reader::pattern_at(const Line& line, std::size_t at) const {
    if (line.lacks(at) || (line.word(at) == "*" && !patterns_.contains("*"))) return std::nullopt;
    return line.find(at, patterns_, "[PATTERNS]");
}

std::vector<std::size_t> Reader::items_at(const Line& line, std::size_t at, bool of_nodes) {
    if (line.size() < at + 3) return {of_nodes ? node_at(line, at) : link_at(line, at)};
    if (++ranges_read_ > most_ranges) throw InputError(Finding{.code = code::inp_too_large});
    std::vector<std::size_t> items;
    for (const auto& [id, item] : of_nodes ? nodes_ : links_) {
        if (is_in_range(id, line.word(at), line.word(at + 1))) items.push_back(item);
    }
    if (items.empty()) line.warn({.code = "inp_line_idle"});
    return items;
}

Polyline Reader::curve_at(const Line& line, std::size_t at, Point unit, InpNotes& notes) {
    Curve& curve = curves_[line.find(at, curve_index_, "[CURVES]")];
    curve.is_used = true;
    notes.curve_id = line.word(at);
    curve_points_used_ += curve.points.size();
    if (curve_points_used_ > most_curve_points) throw InputError(Finding{.code = code::inp_too_large});
    Polyline points;
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
        const Point point = curve.points[i];
        // Closer than this, two would be written as one.
        if (i > 0 && point.x - curve.points[i - 1].x <= 1e-10 * std::abs(point.x))
            Line(curve.lines[i]).refuse({.code = "inp_curve_order"});
        points.push_back({.x = point.x * unit.x, .y = point.y * unit.y});
    }
    return points;
}

}  // namespace epanet

Inp read_inp(std::string_view bytes, const Progress& progress, EpanetVersion version) {
    if (bytes.size() > inp_most_bytes) throw InputError(Finding{.code = code::inp_too_large});
    const epanet::Decoded decoded = epanet::decode(bytes);
    Inp inp = epanet::read_with_either_headings(decoded.text, progress, version);
    inp.is_windows_1252 = decoded.is_windows_1252;
    if (inp.is_windows_1252)
        inp.findings.push_back({.code = "inp_code_page", .severity = Severity::assumption});
    return inp;
}

}  // namespace nascente
