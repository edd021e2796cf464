#pragma once

#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "core/common/finding.h"
#include "core/operation/operation.h"

// The words of an INP file, in and out.
namespace nascente::epanet {

/// No number in a file may be greater, which keeps all that follows from it finite.
inline constexpr double greatest_number = 1e15;
inline constexpr double least_positive = 1e-12;

struct RawLine {
    std::size_t number = 0;  ///< From 1.
    std::string_view text;   ///< Trimmed.
};

/// Those that are not blank, whichever way they end. @throws InputError for too many, or one too long.
std::vector<RawLine> split_lines(std::string_view text);

using IdIndex = std::unordered_map<std::string, std::size_t>;

/// Words parted by blanks, then a comment after a semicolon. A word in quotes may hold either, and a doubled
/// quote. Each function that reads a word throws InputError, with the line, if it is missing or unfit.
class Line {
public:
    /// Only a line of a file has `warnings`, and is read as loosely as EPANET reads it.
    explicit Line(RawLine raw, Findings* warnings = nullptr);

    [[nodiscard]] const RawLine& raw() const { return raw_; }
    [[nodiscard]] bool is_of_a_file() const { return warnings_ != nullptr; }
    [[nodiscard]] std::size_t size() const { return words_.size(); }
    [[nodiscard]] const std::vector<std::string>& words() const { return words_; }
    [[nodiscard]] const std::string& comment() const { return comment_; }
    [[nodiscard]] const std::string& word(std::size_t at) const;
    /// Whether there is no such word, or only two quotes.
    [[nodiscard]] bool lacks(std::size_t at) const { return at >= size() || words_[at] == "\"\""; }
    /// The line with those of `defaults` that it lacks, and a warning. The first is the word at `first`.
    [[nodiscard]] Line completed(std::size_t first, std::initializer_list<const char*> defaults) const;

    /// Whether there is such a word, and it starts with `stem` in any case: EPANET reads keywords so.
    [[nodiscard]] bool is(std::size_t at, std::string_view stem) const;
    /// The place of the first of `keywords` that it starts with. A keyword's small letters may be left out.
    [[nodiscard]] std::size_t choice(std::size_t at, std::span<const std::string_view> keywords) const;
    [[nodiscard]] std::size_t choice(std::size_t at, std::initializer_list<std::string_view> keywords) const {
        return choice(at, std::span(keywords.begin(), keywords.size()));
    }

    [[nodiscard]] bool is_number(std::size_t at) const;
    [[nodiscard]] double number(std::size_t at, double least = -greatest_number,
                                double most = greatest_number) const;
    /// The nearest number within the limits, with a warning if that is another.
    [[nodiscard]] double clamped(std::size_t at, double least, double most = greatest_number) const;
    /// The number that the word starts with, which must be above zero. Any more gets a warning.
    [[nodiscard]] double leading_positive(std::size_t at) const;
    [[nodiscard]] double positive(std::size_t at) const;
    [[nodiscard]] double zero_or_more(std::size_t at) const;
    /// Decimal hours or h:mm:ss, with a unit, AM or PM if another word follows.
    [[nodiscard]] double hours(std::size_t at) const;

    /// The place that `index` gives the word, which must be one of the IDs that `section` defines.
    [[nodiscard]] std::size_t find(std::size_t at, const IdIndex& index, const char* section) const;

    /// Adds the line's number and text, and the word at `at` if there is one.
    [[nodiscard]] Finding about(Finding finding, std::size_t at = 0) const;
    [[noreturn]] void refuse(Finding finding, std::size_t at = 0) const;
    /// An error becomes a warning. After fifty, those of a kind already told are only counted.
    void warn(Finding finding, std::size_t at = 0) const;
    /// Warns that the word was taken for `meaning`.
    void warn_taken_as(std::size_t at, std::string meaning) const;
    /// Warns if there are more than `used` words.
    void warn_of_surplus(std::size_t used) const;
    /// Whether there are `needed` words. If not, it warns that the line is left out.
    [[nodiscard]] bool is_complete(std::size_t needed) const;

private:
    RawLine raw_;
    Findings* warnings_;
    std::vector<std::string> words_;
    std::string comment_;
};

/// The lines of `text` that have words.
std::vector<Line> worded_lines(std::string_view text);

std::optional<double> parse_number(std::string_view word);
std::string in_capitals(std::string_view text);

/// To twelve digits, which hides the noise of a change of units and back.
std::string number_word(double value);
/// As h:mm, or h:mm:ss.
std::string time_word(Seconds time_s);
/// In quotes if `Line` needs them.
std::string id_word(const std::string& id);

}  // namespace nascente::epanet
