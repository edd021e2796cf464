#include "plugin/editing/gestures.h"

#include <queue>

#include "core/common/finding.h"
#include "core/geometry/polyline.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// Whether the water comes to `pipe` by its `to` end: the end fewer links from a source is upstream.
/// A pump draws from an intake if there is one; a valve from the nearest source of any kind.
bool runs_backwards(const Design& design, const LinkRecord& pipe, bool for_pump) {
    QMultiHash<QString, QString> neighbours;
    for (const LinkRecord& link : design.links) {
        if (link.id == pipe.id) continue;
        neighbours.insert(link.from_node, link.to_node);
        neighbours.insert(link.to_node, link.from_node);
    }
    for (const bool intakes_only : {for_pump, false}) {
        std::queue<QString> front;
        QSet<QString> seen;
        for (const NodeRecord& node : design.nodes) {
            if (intakes_only ? node.kind == stored::reservoir : node.is_source()) front.push(node.id);
        }
        for (; !front.empty(); front.pop()) {
            const QString& id = front.front();
            if (id == pipe.from_node || id == pipe.to_node) return id == pipe.to_node;
            if (seen.contains(id)) continue;
            seen.insert(id);
            for (const QString& next : neighbours.values(id)) front.push(next);
        }
    }
    return false;
}

}  // namespace

void reverse_link(LinkRecord& link) {
    std::ranges::reverse(link.path);
    std::swap(link.from_node, link.to_node);
}

void start_second_part(LinkRecord& head, LinkRecord& tail, double fraction) {
    tail.fid = FID_NULL;
    tail.id.clear();
    tail.minor_loss_k = tail.equivalent_length_m = tail.length_m = std::nullopt;
    tail.fittings.clear();
    tail.status = stored::open;
    if (head.length_source == stored::entered && head.length_m) {
        tail.length_m = *head.length_m * (1 - fraction);
        head.length_m = *head.length_m * fraction;
    }
}

double device_gap_m(const Design& design) {
    return std::max(1.0, 2 * design.settings[setting::snap_tolerance]) * 1.1;
}

void insert_device(Design& design, const QString& pipe_id, Point place, LinkRecord device,
                   const Ground& ground) {
    const LinkRecord* pipe = find_by_id(design.links, pipe_id);
    const bool backwards = pipe != nullptr && runs_backwards(design, *pipe, device.kind == stored::pump);
    IdMint node_ids(design.nodes);
    LinkRecord& inserted =
        insert_device_forwards(design, pipe_id, place, std::move(device), ground.frame(design), node_ids);
    if (backwards) reverse_link(inserted);
}

LinkRecord& insert_device_forwards(Design& design, const QString& pipe_id, Point place, LinkRecord device,
                                   const LocalFrame& frame, IdMint& node_ids) {
    const double gap_m = device_gap_m(design);
    const LinkRecord* pipe = find_by_id(design.links, pipe_id);
    const Polyline line =
        pipe != nullptr && pipe->kind == stored::pipe ? frame.metres(pipe->path) : Polyline();
    if (line_length(line) < 3 * gap_m) {
        throw InputError(Finding{.code = "no_room_for_device",
                                 .links = {pipe_id.toStdString()},
                                 .values = {{"least_m", 3 * gap_m}}});
    }
    const double start = std::clamp(nearest_on(line, frame.metres(place)).along - gap_m / 2, gap_m,
                                    line_length(line) - 2 * gap_m);

    LinkRecord head = *pipe;
    LinkRecord tail = *pipe;
    for (const double along : {start, start + gap_m}) {
        LinePosition position = position_along(line, along);
        position.point = frame.map(position.point);
        design.nodes.push_back({.position = position.point, .id = node_ids.next(stored::junction)});
        const auto [first, second] = cut_line(pipe->path, position, position.point);
        (along == start ? head.path : tail.path) = along == start ? first : second;
    }
    head.to_node = device.from_node = design.nodes[design.nodes.size() - 2].id;
    tail.from_node = device.to_node = design.nodes.back().id;
    device.path = {head.path.back(), tail.path.front()};
    device.bore_mm = pipe->bore_mm;
    device.serves_houses = false;

    start_second_part(head, tail, (start + gap_m / 2) / line_length(line));
    *find_by_id(design.links, pipe_id) = head;
    design.links.push_back(device);
    design.links.push_back(tail);
    return design.links[design.links.size() - 2];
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
    start_second_part(pipe, tail, along_m / line_length(line));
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

}  // namespace nascente
