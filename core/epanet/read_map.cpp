#include <cmath>

#include "core/epanet/reader.h"

// No calculation reads these sections, and EPANET 2.0 skips them, so no line of theirs is refused.
namespace nascente::epanet {
namespace {

/// What an editor left behind of a deleted item harms nothing.
std::optional<std::size_t> drawn_item(const Line& line, std::size_t at, const IdIndex& index) {
    if (!line.is_complete(at + 2)) return std::nullopt;
    if (const auto found = index.find(line.word(at)); found != index.end()) return found->second;
    line.warn({.code = "inp_stray_line"}, at);
    return std::nullopt;
}

std::optional<Point> drawn_point(const Line& line) {
    if (!line.is_complete(3)) return std::nullopt;
    for (const std::size_t at : {1U, 2U}) {
        if (std::abs(parse_number(line.word(at)).value_or(HUGE_VAL)) <= greatest_number) continue;
        line.warn({.code = code::inp_map_line_unread}, at);
        return std::nullopt;
    }
    line.warn_of_surplus(3);
    return Point{.x = line.number(1), .y = line.number(2)};
}

}  // namespace

void Reader::read_map() {
    inp_.coordinates.resize(nodes_.size());
    inp_.vertices.resize(links_.size());
    each({"COORDINATES"}, [&](const Line& line) {
        const auto node = drawn_item(line, 0, nodes_);
        if (const auto point = node ? drawn_point(line) : std::nullopt; node && point)
            inp_.coordinates[*node] = point;
    });
    each({"VERTICES"}, [&](const Line& line) {
        const auto link = drawn_item(line, 0, links_);
        if (const auto point = link ? drawn_point(line) : std::nullopt; link && point)
            inp_.vertices[*link].push_back(*point);
    });
    each({"TAGS"}, [&](const Line& line) {
        const bool of_node = line.is(0, "NODE");
        if (!of_node && !line.is(0, "LINK")) {
            line.warn({.code = code::inp_map_line_unread});
        } else if (const auto item = drawn_item(line, 1, of_node ? nodes_ : links_)) {
            (of_node ? inp_.node_notes : inp_.link_notes)[*item].tag = line.word(2);
            line.warn_of_surplus(3);
        }
    });
}

}  // namespace nascente::epanet
