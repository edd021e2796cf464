#include "plugin/editing/laid_pipes.h"

#include "plugin/common/shapes.h"

namespace nascente {
namespace {

std::vector<Polyline> laid_lines(const Design& design, const LocalFrame& frame) {
    std::vector<Polyline> lines;
    for (const QgsFeature& row : design.table(table::laid_pipes).rows) {
        for (const Polyline& line : line_parts(row.geometry())) lines.push_back(frame.metres(line));
    }
    return lines;
}

}  // namespace

void note_laid_pipes(Design& design) {
    QVector<QgsGeometry> lines;
    for (const LinkRecord& link : design.links) lines << to_geometry(link.path);
    Table table = make_table(compat::WkbType::MultiLineString, {});
    table.add({}, QgsGeometry::collectGeometry(lines));
    design.tables[table::laid_pipes.name] = table;
}

LaidPipes::LaidPipes(const Design& design, const LocalFrame& frame) : lines_(laid_lines(design, frame)) {}

bool LaidPipes::holds(const Polyline& line) const {
    constexpr double same_place_m = 0.05;
    return std::ranges::all_of(line, [&](Point vertex) {
        const std::optional<LineIndex::Hit> hit = lines_.nearest(vertex);
        return hit && hit->position.offset <= same_place_m;
    });
}

}  // namespace nascente
