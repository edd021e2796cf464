#include "core/epanet/decimal_commas.h"

#include <functional>
#include <unordered_set>

#include "core/epanet/headings.h"
#include "core/epanet/line.h"

namespace nascente::epanet {
namespace {

/// Visits the lines that hold data, with whether their first word is an ID or a keyword.
void each_data_line(const std::vector<RawLine>& lines, const std::function<void(const Line&, bool)>& visit) {
    std::string section = "TITLE";
    for (const RawLine& raw : lines) {
        const Line line(raw);
        if (line.size() == 0) continue;
        if (const auto heading = heading_of(raw.text)) {
            section = heading->section;
            if (section == "END") return;
        } else if (section != "TITLE" && section != "TAGS") {
            visit(line, section != "LABELS");
        }
    }
}

/// The place of its decimal mark, if it is a number with one.
std::optional<std::size_t> mark_in(std::string word) {
    const std::size_t mark = word.find_first_of(".,");
    if (mark == std::string::npos) return std::nullopt;
    word[mark] = '.';
    return parse_number(word) ? std::optional(mark) : std::nullopt;
}

bool may_part_thousands(std::string_view word, std::size_t mark) {
    const std::size_t first = word.find_first_not_of("+-");
    return mark > first && mark <= first + 3 && word[first] != '0' && word.size() == mark + 4 &&
           word.find_first_of("eE") == std::string_view::npos;
}

/// What a file shows of one of the two marks.
struct MarkUse {
    std::optional<Finding> certain;   ///< The first number in which it can only mark decimals.
    std::optional<Finding> doubtful;  ///< The first in which it may part thousands.
};

}  // namespace

std::optional<PointedText> with_decimal_points(std::string_view text) {
    if (text.find(',') == std::string_view::npos) return std::nullopt;
    const std::vector<RawLine> lines = split_lines(text);
    std::unordered_set<std::string> ids;
    each_data_line(lines, [&](const Line& line, bool starts_with_name) {
        if (starts_with_name && mark_in(line.word(0))) ids.insert(line.word(0));
    });
    std::string pointed(text);
    MarkUse comma;
    MarkUse point;
    each_data_line(lines, [&](const Line& line, bool /*starts_with_name*/) {
        const std::string_view raw = line.raw().text;
        for (std::size_t at = 0, end = 0; at < line.size(); ++at) {
            const std::string& word = line.word(at);
            const std::size_t start = raw.find(word, end);
            if (start == std::string_view::npos) continue;
            end = start + word.size();
            const std::optional<std::size_t> mark = mark_in(word);
            if (!mark || ids.contains(word) || (start > 0 && raw[start - 1] == '"')) continue;
            MarkUse& use = word[*mark] == ',' ? comma : point;
            if (!may_part_thousands(word, *mark)) {
                if (!use.certain)
                    use.certain =
                        line.about({.code = "inp_decimal_commas", .severity = Severity::warning}, at);
            } else if (!use.doubtful) {
                use.doubtful = line.about({.code = "inp_number_ambiguous"}, at);
            }
            pointed[static_cast<std::size_t>(raw.data() - text.data()) + start + *mark] = '.';
        }
    });
    if (comma.doubtful && (!comma.certain || point.certain)) throw InputError(*comma.doubtful);
    if (!comma.certain) return std::nullopt;
    if (point.doubtful && !point.certain) throw InputError(*point.doubtful);
    return PointedText{std::move(pointed), *comma.certain};
}

}  // namespace nascente::epanet
