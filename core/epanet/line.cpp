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
constexpr std::size_t most_warnings = 50;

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

/// EPANET ends a number at any letter beyond ASCII, such as a degree sign, and takes two quotes for 0.
std::string_view as_epanet_number(std::string_view word) {
    if (word == "\"\"") return "0";
    return {word.begin(), std::ranges::find_if(word, [](unsigned char c) { return c > 127; })};
}

std::optional<double> parse_hexadecimal(std::string_view word) {
    if (!word.starts_with("0x") && !word.starts_with("0X")) return std::nullopt;
    std::uint32_t value = 0;
    const char* const last = std::to_address(word.end());
    const auto [end, error] = std::from_chars(std::to_address(word.begin() + 2), last, value, 16);
    return error == std::errc() && end == last ? std::optional<double>(value) : std::nullopt;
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
        if (lines.size() > inp_most_lines) throw InputError(Finding{.code = code::inp_too_large});
        text.remove_prefix(end);
        text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(1, text.size()));
    }
    return lines;
}

Line::Line(RawLine raw, Findings* warnings) : raw_(raw), warnings_(warnings) {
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
    // The end of the line closes a quote.
    if (is_of_a_file() && size() > 1 && words_.back().size() > 1 && words_.back().starts_with('"') &&
        std::ranges::count(raw.text, '"') == 1)
        words_.back().erase(0, 1);
}

const std::string& Line::word(std::size_t at) const {
    if (at >= size()) refuse({.code = "inp_too_few_values"});
    return words_[at];
}

Line Line::completed(std::size_t first, std::initializer_list<const char*> defaults) const {
    if (size() < first) refuse({.code = "inp_too_few_values"});
    Line whole = *this;
    std::string added;
    for (const char* value : std::span(defaults).subspan(std::min(size() - first, defaults.size()))) {
        whole.words_.emplace_back(value);
        added.append(added.empty() ? "" : " ").append(value);
    }
    if (!added.empty()) warn({.code = "inp_values_assumed", .texts = {{"values", added}}});
    return whole;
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
    return at < size() &&
           parse_number(is_of_a_file() ? as_epanet_number(words_[at]) : words_[at]).has_value();
}

double Line::number(std::size_t at, double least, double most) const {
    const std::string_view digits = is_of_a_file() ? as_epanet_number(word(at)) : word(at);
    const std::optional<double> value = parse_number(digits);
    if (!value) refuse({.code = "inp_not_a_number"}, at);
    if (digits != word(at)) warn_taken_as(at, std::string(digits));
    if (*value < least || *value > most) {
        refuse({.code = "inp_out_of_range",
                .texts = {{"least", number_word(least)}, {"most", number_word(most)}}},
               at);
    }
    return *value;
}

double Line::clamped(std::size_t at, double least, double most) const {
    const double value = number(at);
    const double nearest = std::clamp(value, least, most);
    if (nearest != value) warn_taken_as(at, number_word(nearest));
    return nearest;
}

double Line::leading_positive(std::size_t at) const {
    const std::string_view text = word(at);
    const std::string_view digits = text.substr(0, text.find_first_not_of("+.0123456789"));
    if (is_number(at) || !parse_number(digits)) return positive(at);
    Line cut = *this;
    cut.words_[at] = digits;
    warn_taken_as(at, std::string(digits));
    return cut.positive(at);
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
    const std::string_view digits = is_of_a_file() ? as_epanet_number(word(at)) : word(at);
    for (std::string_view rest = digits; !rest.empty();) {
        const std::string_view part = rest.substr(0, rest.find(':'));
        rest.remove_prefix(std::min(rest.size(), part.size() + 1));
        if (part.empty() && is_of_a_file()) continue;
        const std::optional<double> value = parse_number(part);
        if (!value || *value < 0 || parts == parts_an_hour.size()) refuse(unreadable, at);
        hours += *value / parts_an_hour[parts++];
    }
    if (parts == 0) refuse(unreadable, at);
    if (digits != word(at) || digits.starts_with(':') || digits.find("::") != std::string_view::npos)
        warn_taken_as(at, number_word(hours));
    if (is(at + 1, "AM") || is(at + 1, "PM")) {
        if (hours >= 13) refuse(unreadable, at);
        if (is(at + 1, "AM") && hours >= 12) hours -= 12;
        if (is(at + 1, "PM") && hours < 12) hours += 12;
    } else if (!lacks(at + 1) && !is(at + 1, "DISABLED")) {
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

void Line::warn(Finding finding, std::size_t at) const {
    if (!is_of_a_file()) return;
    Findings& told = *warnings_;
    if (finding.severity == Severity::error) finding.severity = Severity::warning;
    // A flood of one kind must not hide another.
    if (told.size() < most_warnings || std::ranges::find(told, finding.code, &Finding::code) == told.end()) {
        finding = about(std::move(finding), at);
        if (told.empty() || told.back() != finding) told.push_back(std::move(finding));
        return;
    }
    const Finding more{.code = "inp_more_warnings", .severity = Severity::warning};
    auto counter = std::ranges::find(told, more.code, &Finding::code);
    if (counter == told.end()) counter = told.insert(counter, more);
    ++counter->values["count"];
}

void Line::warn_taken_as(std::size_t at, std::string meaning) const {
    warn({.code = code::inp_word_taken_as, .texts = {{"meaning", std::move(meaning)}}}, at);
}

void Line::warn_of_surplus(std::size_t used) const {
    if (size() > used) warn({.code = "inp_surplus_words"}, used);
}

bool Line::is_complete(std::size_t needed) const {
    if (size() < needed) warn({.code = "inp_line_incomplete"});
    return size() >= needed;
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
    if (end != last) return parse_hexadecimal(word);
    if (error == std::errc::result_out_of_range && word.find('-', 1) != std::string_view::npos) return 0;
    if (error != std::errc() || !std::isfinite(value)) return std::nullopt;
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
