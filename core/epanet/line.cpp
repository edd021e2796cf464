#include "core/epanet/line.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/common/from_chars.h"
#include "core/epanet/encoding.h"
#include "core/epanet/inp.h"

namespace nascente::epanet {
namespace {

constexpr double most_hours = 24 * 366 * 100;

bool is_blank(char letter) {
    return static_cast<unsigned char>(letter) <= ' ';
}

bool is_small(char letter) {
    return letter >= 'a' && letter <= 'z';
}

char capital(char letter) {
    return is_small(letter) ? static_cast<char>(letter - 'a' + 'A') : letter;
}

std::string_view trimmed(std::string_view text) {
    while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
    while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
    return text;
}

std::string excerpt(std::string_view text) {
    std::string shown;
    for (const char letter : cut_to(text, 400)) {
        if (!is_blank(letter)) {
            shown += letter;
        } else if (!shown.ends_with(' ')) {
            shown += ' ';
        }
    }
    return std::string(cut_to(shown, 160));
}

/// Takes the word in quotes that `text` starts with, if they close round something.
std::optional<std::string> take_quoted(std::string_view& text) {
    std::string word;
    for (std::size_t at = 1; at < text.size(); ++at) {
        if (text[at] == '"' && (++at == text.size() || text[at] != '"')) {
            if (word.empty()) break;
            text.remove_prefix(at);
            return word;
        }
        word += text[at];
    }
    return std::nullopt;
}

}  // namespace

std::vector<RawLine> split_lines(std::string_view text) {
    std::vector<RawLine> lines;
    for (std::size_t number = 1; !text.empty(); ++number) {
        const auto end = static_cast<std::size_t>(
            std::ranges::find_if(text, [](char c) { return c == '\n' || c == '\r'; }) - text.begin());
        const RawLine line{.number = number, .text = trimmed(text.substr(0, end))};
        if (line.text.size() > inp_most_line_bytes) {
            Line({.number = number, .text = cut_to(line.text, 400)})
                .refuse({.code = "inp_line_too_long", .values = {{"most", inp_most_line_bytes}}});
        }
        if (!line.text.empty()) lines.push_back(line);
        if (lines.size() > inp_most_lines) throw InputError(Finding{.code = "inp_too_large"});
        text.remove_prefix(end);
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
    }
    return lines;
}

Line::Line(RawLine raw) : raw_(raw) {
    for (std::string_view rest = trimmed(raw.text); !rest.empty(); rest = trimmed(rest)) {
        if (rest.front() == ';') {
            comment_ = trimmed(rest.substr(1));
            break;
        }
        if (std::optional<std::string> word = rest.front() == '"' ? take_quoted(rest) : std::nullopt) {
            words_.push_back(std::move(*word));
            continue;
        }
        words_.emplace_back(rest.begin(),
                            std::ranges::find_if(rest, [](char c) { return is_blank(c) || c == ';'; }));
        rest.remove_prefix(words_.back().size());
    }
}

const std::string& Line::word(std::size_t at) const {
    if (at >= size()) refuse({.code = "inp_too_few_values"});
    return words_[at];
}

bool Line::is(std::size_t at, std::string_view stem) const {
    return at < size() &&
           std::ranges::equal(std::string_view(words_[at]).substr(0, stem.size()), stem, {}, capital);
}

std::size_t Line::choice(std::size_t at, std::span<const std::string_view> keywords) const {
    if (at >= size()) refuse({.code = "inp_too_few_values"});
    for (std::size_t i = 0; i < keywords.size(); ++i) {
        if (is(at, {keywords[i].begin(), std::ranges::find_if(keywords[i], is_small)})) return i;
    }
    std::string allowed;
    for (const std::string_view keyword : keywords)
        allowed.append(allowed.empty() ? "" : ", ").append(keyword);
    refuse({.code = "inp_unknown_word", .texts = {{"allowed", in_capitals(allowed)}}}, at);
}

bool Line::is_number(std::size_t at) const {
    return at < size() && parse_number(words_[at]).has_value();
}

double Line::number(std::size_t at, double least, double most) const {
    const std::optional<double> value = parse_number(word(at));
    if (!value) refuse({.code = "inp_not_a_number"}, at);
    if (*value < least || *value > most) {
        refuse({.code = "inp_out_of_range",
                .texts = {{"least", number_word(least)}, {"most", number_word(most)}}},
               at);
    }
    return *value;
}

double Line::positive(std::size_t at) const {
    const double value = number(at);
    if (value < least_positive) refuse({.code = "inp_not_positive"}, at);
    return value;
}

double Line::zero_or_more(std::size_t at) const {
    const double value = number(at);
    if (value < 0) refuse({.code = "inp_negative"}, at);
    return value;
}

double Line::hours(std::size_t at) const {
    const Finding unreadable{.code = "inp_bad_time"};
    double hours = 0;
    std::size_t parts = 0;
    constexpr std::array parts_an_hour{1.0, 60.0, 3600.0};
    for (std::string_view rest = word(at); !rest.empty(); ++parts) {
        const std::string_view part = rest.substr(0, rest.find(':'));
        const std::optional<double> value = parse_number(part);
        if (!value || *value < 0 || parts == parts_an_hour.size()) refuse(unreadable, at);
        hours += *value / parts_an_hour[parts];
        rest.remove_prefix(std::min(rest.size(), part.size() + 1));
    }
    if (is(at + 1, "AM") || is(at + 1, "PM")) {
        if (hours >= 13) refuse(unreadable, at);
        if (is(at + 1, "AM") && hours >= 12) hours -= 12;
        if (is(at + 1, "PM") && hours < 12) hours += 12;
    } else if (at + 1 < size() && !is(at + 1, "DISABLED")) {
        const std::size_t unit = choice(at + 1, {"HOUrs", "MINutes", "SEConds", "DAYs"});
        if (parts > 1 && unit != 0) refuse(unreadable, at);
        hours = unit < parts_an_hour.size() ? hours / parts_an_hour[unit] : hours * 24;
    }
    if (hours > most_hours) refuse(unreadable, at);
    return hours;
}

std::size_t Line::find(std::size_t at, const IdIndex& index, const char* section) const {
    const auto found = index.find(word(at));
    if (found == index.end()) refuse({.code = "inp_unknown_id", .texts = {{"section", section}}}, at);
    return found->second;
}

Finding Line::about(Finding finding, std::size_t at) const {
    finding.texts["line"] = std::to_string(raw_.number);
    finding.texts["text"] = excerpt(raw_.text);
    finding.texts["word"] = at < size() ? excerpt(words_[at]) : "";
    return finding;
}

void Line::refuse(Finding finding, std::size_t at) const {
    throw InputError(about(std::move(finding), at));
}

std::vector<Line> worded_lines(std::string_view text) {
    std::vector<Line> lines;
    for (const RawLine& raw : split_lines(text)) {
        if (Line line(raw); line.size() > 0) lines.push_back(std::move(line));
    }
    return lines;
}

std::optional<double> parse_number(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
    double value = 0;
    const char* const last = std::to_address(word.end());
    const auto [end, error] = from_chars(std::to_address(word.begin()), last, value);
    if (error != std::errc() || end != last || !std::isfinite(value)) return std::nullopt;
    // Less would vanish in a change of units.
    return std::abs(value) < 1e-100 ? 0 : value;
}

std::string in_capitals(std::string_view text) {
    std::string capitals(text);
    std::ranges::transform(capitals, capitals.begin(), capital);
    return capitals;
}

std::string number_word(double value) {
    std::array<char, 32> letters{};
    return {letters.data(), std::to_chars(letters.data(), letters.data() + letters.size(), value + 0.0,
                                          std::chars_format::general, 12)
                                .ptr};
}

std::string time_word(Seconds time_s) {
    const auto part = [](Seconds value) { return (value < 10 ? ":0" : ":") + std::to_string(value); };
    return std::to_string(time_s / 3600) + part(time_s / 60 % 60) +
           (time_s % 60 != 0 ? part(time_s % 60) : "");
}

std::string id_word(const std::string& id) {
    if (std::ranges::none_of(id, [](char c) { return is_blank(c) || c == ';' || c == '"'; })) return id;
    std::string word = "\"";
    for (const char letter : id) word.append(letter == '"' ? 2 : 1, letter);
    return word + '"';
}

}  // namespace nascente::epanet
