#include "plugin/editing/laid_pipes.h"

#include "plugin/common/shapes.h"
#include "plugin/common/text.h"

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

void note_laid_pipes(Design& design, const System& system) {
    const auto is_site = [&](std::size_t node) {
        return system.network.nodes[node].has_fixed_head() || system.nodes[node].role != Role::none;
    };
    QVector<QgsGeometry> lines;
    QStringList at_sites;
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        const Link& link = system.network.links[i];
        if (system.links[i].row) continue;
        lines << to_geometry(system.links[i].path);
        if (is_site(link.from) || is_site(link.to)) at_sites << qt(link.id);
    }
    Table table = make_table(compat::WkbType::MultiLineString, {{"at_sites", QMetaType::QString}});
    table.add({at_sites.join(' ')}, QgsGeometry::collectGeometry(lines));
    design.tables[table::laid_pipes.name] = table;
}

LaidPipes::LaidPipes(const Design& design, const LocalFrame& frame) : lines_(laid_lines(design, frame)) {
    for (const QgsFeature& row : design.table(table::laid_pipes).rows)
        at_sites_ << row.attribute("at_sites").toString().split(' ');
}

bool LaidPipes::is_as_laid(const LinkRecord& link, const LocalFrame& frame) const {
    const Polyline line = frame.metres(link.path);
    if (line.size() < 2) return false;
    if (at_sites_.contains(link.id)) return holds({line.begin() + 1, line.end() - 1});
    // A straight pipe between two laid nodes has no other vertex to tell it by.
    Polyline probes = line;
    for (std::size_t i = 1; i < line.size(); ++i) probes.push_back(interpolate(line[i - 1], line[i], 0.4));
    return holds(probes);
}

bool LaidPipes::holds(const Polyline& line) const {
    constexpr double same_place_m = 0.05;
    return std::ranges::all_of(line, [&](Point vertex) {
        const std::optional<LineIndex::Hit> hit = lines_.nearest(vertex);
        return hit && hit->position.offset <= same_place_m;
    });
}

}  // namespace nascente
