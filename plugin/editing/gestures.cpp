#include "plugin/editing/gestures.h"

#include "core/common/finding.h"
#include "core/geometry/polyline.h"
#include "core/system/editor.h"
#include "core/system/standposts.h"
#include "plugin/editing/ids.h"
#include "plugin/editing/system/write_system.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {

void reverse_link(LinkRecord& link) {
    link.set_gates({link.gates()[1], link.gates()[0]});
    std::ranges::reverse(link.path);
    std::swap(link.from_node, link.to_node);
}

void make_second_part(LinkRecord& pipe) {
    pipe.fid = FID_NULL;
    pipe.id.clear();
    pipe.minor_loss_k = pipe.equivalent_length_m = pipe.length_m = std::nullopt;
    pipe.fittings.clear();
    pipe.stream_crossings = pipe.road_crossings = std::nullopt;
    pipe.status = stored::open;
}

void insert_device(Design& design, const QString& pipe_id, Point place, const LinkRecord& device,
                   const Ground& ground) {
    const System before = sketch_of(design);
    const std::size_t pipe = index_by_id(design.links).value(pipe_id, design.links.size());
    if (pipe == design.links.size())
        throw InputError(Finding{.code = "shut_link_unknown", .texts = {{"link", pipe_id.toStdString()}}});
    const LinkKind kind = device.kind == stored::pump ? LinkKind::pump : LinkKind::valve;
    const Terrain terrain = ground.terrain();
    System system = before;
    SystemEditor editor(system, terrain);
    const std::size_t inserted = editor.insert_device(pipe, place, {.kind = kind});
    if (runs_backwards(before.network, pipe, kind)) editor.reverse(inserted);
    write_system(design, before, system);
    LinkRecord& record = design.links[inserted];
    record.bore_mm = design.links[pipe].bore_mm;
    record.setting_m = device.setting_m;
    record.pump_curve = device.pump_curve;
    record.role = device.role;
}

QString pipe_for_device(const Design& design, const QString& clicked, Point place, const QString& kind,
                        const QgsFeatureIds& selected, double within_m, const LocalFrame& frame) {
    const auto fitness = [&](const LinkRecord& pipe) {
        return std::tuple(selected.contains(pipe.fid), pipe.serves_houses == (kind == stored::valve),
                          pipe.id == clicked);
    };
    const LinkRecord* best = find_by_id(design.links, clicked);
    if (best == nullptr || best->kind != stored::pipe) return clicked;
    for (const LinkRecord& link : design.links) {
        if (link.kind != stored::pipe || link.path.empty() || fitness(link) <= fitness(*best)) continue;
        if (nearest_on(frame.metres(link.path), frame.metres(place)).offset <= within_m) best = &link;
    }
    return best->id;
}

LinkRecord cut_pipe(LinkRecord& pipe, double along_m, const NodeRecord& node, const LocalFrame& frame) {
    const Polyline line = frame.metres(pipe.path);
    LinePosition position = position_along(line, along_m);
    position.point = frame.map(position.point);
    LinkRecord tail = pipe;
    std::tie(pipe.path, tail.path) = cut_line(pipe.path, position, *node.position);
    pipe.to_node = tail.from_node = node.id;
    make_second_part(tail);
    tail.set_gates({false, pipe.gates()[1]});
    pipe.set_gates({pipe.gates()[0], false});
    if (pipe.length_source == stored::entered && pipe.length_m) {
        const double fraction = along_m / line_length(line);
        tail.length_m = *pipe.length_m * (1 - fraction);
        *pipe.length_m *= fraction;
    }
    return tail;
}

void delete_link(Design& design, const QString& link_id) {
    const LinkRecord* link = find_by_id(design.links, link_id);
    if (link == nullptr) return;
    NodeRecord* from = find_by_id(design.nodes, link->from_node);
    NodeRecord* to = find_by_id(design.nodes, link->to_node);
    if (link->kind != stored::pipe && from != nullptr && to != nullptr && !to->is_source())
        to->position = from->position;
    design.links.erase(design.links.begin() + (link - design.links.data()));
}

void mark_existing(Design& design) {
    for (NodeRecord& node : design.nodes) node.existing = true;
    for (LinkRecord& link : design.links) link.existing = true;
}

void place_standpost(Design& design, Point place, const QString& node, const Ground& ground) {
    NodeRecord* named = node.isEmpty() ? nullptr : find_by_id(design.nodes, node);
    if (named != nullptr && (named->is_source() || !named->role.isEmpty()))
        throw InputError(Finding{.code = "standpost_on_works", .nodes = {node.toStdString()}});
    NodeRecord& post =
        named != nullptr
            ? *named
            : design.nodes.emplace_back(NodeRecord{.id = RecordIds(design.nodes).next_with("S")});
    post.position = place;
    if (!post.is_standpost()) post.taps = 1;
    const System before = outline_of(design, ground.frame(design));
    System system = before;
    serve_within_walk(system);
    write_system(design, before, system);
    fit_taps(system);
    for (std::size_t i = 0; i < design.nodes.size(); ++i) {
        if (design.nodes[i].is_standpost()) design.nodes[i].taps = system.nodes[i].taps;
    }
}

}  // namespace nascente
