#include "plugin/editing/supply_mains.h"

#include "core/geometry/polyline.h"
#include "core/system/supply_graph.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

const QString& far_end(const Design& design, const Neighbour& reach) {
    const LinkRecord& link = design.links[reach.link];
    return reach.outgoing ? link.to_node : link.from_node;
}

Polyline from_source(Polyline path, const Neighbour& reach) {
    if (!reach.outgoing) std::ranges::reverse(path);
    return path;
}

void find_first_pipes(const Design& design, DrawnMain& main) {
    for (const Neighbour& reach : main.all) {
        const LinkRecord& link = design.links[reach.link];
        const bool is_plain = link.role.isEmpty() && link.kind == stored::pipe && link.path.size() > 1;
        if (!is_plain && !main.pipes.empty()) return;
        if (!is_plain) {
            main.has_works = true;
            continue;
        }
        main.pipes.push_back(reach);
        const NodeRecord& end = *find_by_id(design.nodes, far_end(design, reach));
        if (!end.name.isEmpty() || end.point_demand_lps.value_or(0) != 0 ||
            end.elevation_source == stored::surveyed)
            return;
    }
}

/// Where the main that was there passes nearest to its new start.
struct Rejoining {
    std::size_t pipe = 0;  ///< Among the main's.
    LinePosition foot{.offset = std::numeric_limits<double>::infinity()};
};

Rejoining nearest_part(const Design& before, const Design& design, const DrawnMain& main, Point start,
                       const LocalFrame& frame) {
    Rejoining nearest;
    for (std::size_t i = 0; i < main.pipes.size(); ++i) {
        const LinkRecord& link = design.links[main.pipes[i].link];
        const auto old = std::ranges::find(before.links, link.fid, &LinkRecord::fid);
        // One that was itself drawn or reshaped in this edit is as the planner wants it.
        if (old == before.links.end() || old->path.size() != link.path.size()) return {};
        const LinePosition foot =
            nearest_on(frame.metres(from_source(old->path, main.pipes[i])), frame.metres(start));
        if (foot.offset <= nearest.foot.offset) nearest = {i, foot};
    }
    return nearest;
}

}  // namespace

std::vector<DrawnMain> mains_from(const Design& design, const QString& source_id) {
    const System system = outline_of({.nodes = design.nodes, .links = design.links});
    const Adjacency adjacency(system.network);
    const std::size_t source = index_by_id(design.nodes).value(source_id);
    std::vector<DrawnMain> mains;
    for (const Neighbour& first : adjacency.at(source)) {
        DrawnMain main{follow_chain(system, adjacency, first)};
        const std::size_t end = main.all.back().node;
        const auto serves = [&](const Neighbour& reach) { return system.pipes[reach.link].serves_houses; };
        if (end != source && system.network.nodes[end].has_fixed_head() &&
            system.nodes[end].role == Role::none && std::ranges::none_of(main.all, serves))
            find_first_pipes(design, mains.emplace_back(main));
    }
    return mains;
}

void redraw_main(Design& design, const std::vector<Neighbour>& pipes, Polyline path) {
    const QString start = far_end(design, {pipes.front().link, 0, !pipes.front().outgoing});
    LinkRecord& kept = design.links[pipes.back().link];
    (pipes.back().outgoing ? kept.from_node : kept.to_node) = start;
    kept.path = from_source(std::move(path), pipes.back());
    kept.length_source = stored::map;
    QSet<QString> gone;
    for (std::size_t i = 0; i + 1 < pipes.size(); ++i) gone << design.links[pipes[i].link].id;
    std::erase_if(design.links, [&](const LinkRecord& link) { return gone.contains(link.id); });
}

Findings follow_moved_sources(const Design& before, Design& design, Placed& placed, const LocalFrame& frame) {
    const double tolerance_m = design.settings[setting::snap_tolerance];
    Findings findings;
    for (const NodeRecord& source : design.nodes) {
        if (!source.is_source() || !source.role.isEmpty() || !source.position ||
            !placed.nodes.contains(source.id) ||
            std::ranges::count(before.nodes, source.fid, &NodeRecord::fid) == 0)
            continue;
        // Found anew each time, since redrawing one moves the links of the next.
        for (std::size_t i = 0; i < mains_from(design, source.id).size(); ++i) {
            const DrawnMain main = mains_from(design, source.id)[i];
            if (main.pipes.empty()) continue;
            const Point start = from_source(design.links[main.pipes[0].link].path, main.pipes[0]).front();
            const auto [pipe, foot] = nearest_part(before, design, main, start, frame);
            if (!main.has_works && foot.offset > tolerance_m) continue;
            for (const Neighbour& reach : main.all) {
                placed.links.remove(design.links[reach.link].id);
                if (reach.link != main.all.back().link) placed.nodes.remove(far_end(design, reach));
            }
            if (source.kind == stored::reservoir) placed.nodes.remove(source.id);
            if (pipe == 0 && foot.segment == 0) continue;

            Polyline path = from_source(design.links[main.pipes[pipe].link].path, main.pipes[pipe]);
            path.erase(path.begin(), path.begin() + static_cast<std::ptrdiff_t>(foot.segment));
            path.front() = start;
            findings.push_back({.code = code::main_redrawn,
                                .severity = Severity::advice,
                                .nodes = {source.id.toStdString()},
                                .texts = {{"pipe", design.links[main.pipes[pipe].link].id.toStdString()}}});
            redraw_main(design,
                        {main.pipes.begin(), main.pipes.begin() + static_cast<std::ptrdiff_t>(pipe) + 1},
                        path);
        }
    }
    return findings;
}

}  // namespace nascente
