#include "core/epanet/headings.h"

#include <algorithm>
#include <array>

#include "core/epanet/line.h"

namespace nascente::epanet {
namespace {

constexpr std::size_t stem_letters = 4;
constexpr std::array<std::string_view, 30> section_names{
    "TITLE",     "JUNCTIONS", "RESERVOIRS", "TANKS",    "PIPES",    "PUMPS",  "VALVES",  "CONTROLS",
    "RULES",     "DEMANDS",   "SOURCES",    "EMITTERS", "PATTERNS", "CURVES", "QUALITY", "STATUS",
    "ROUGHNESS", "ENERGY",    "REACTIONS",  "MIXING",   "REPORT",   "TIMES",  "OPTIONS", "COORDINATES",
    "VERTICES",  "LABELS",    "BACKDROP",   "TAGS",     "LEAKAGE",  "END"};

bool is_plain_name(const std::string& name) {
    return std::ranges::all_of(name, [](char c) {
        return (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c == '-' || (c & 0x80) != 0;
    });
}

}  // namespace

std::optional<Heading> heading_of(std::string_view text) {
    // A spreadsheet may put it in quotes, which otherwise keep an ID from opening a section.
    if (text.starts_with("\"[") && text.find('"', 1) >= text.size() - 1) text.remove_prefix(1);
    if (!text.starts_with('[')) return std::nullopt;
    const Line inside({.text = text.substr(1, text.find(']') - 1)});
    if (inside.size() == 0) return std::nullopt;
    const std::string name = in_capitals(inside.word(0));
    const bool is_well_formed = text.find(']') != std::string_view::npos && inside.size() == 1;
    // An end cuts off the rest of the file, so [ENDPOINTS] is none.
    const auto known = std::ranges::find_if(section_names, [&](std::string_view section) {
        return section.substr(0, stem_letters) == std::string_view(name).substr(0, stem_letters);
    });
    if (known == section_names.end()) {
        if (!is_well_formed || !is_plain_name(name)) return std::nullopt;
        return Heading{.written = name, .section = name};
    }
    Heading heading{.written = name, .section = std::string(*known)};
    if (!known->starts_with(name)) {
        heading.spelling = is_plain_name(name) ? Spelling::differing : Spelling::cut;
    } else if (name != *known || !is_well_formed) {
        heading.spelling = Spelling::cut;
    }
    return heading;
}

}  // namespace nascente::epanet
