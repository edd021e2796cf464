#include "core/system/editor.h"

#include <utility>

#include "core/geometry/polyline.h"
#include "core/network/topology.h"
#include "core/system/consumption.h"

namespace nascente {

SystemEditor::SystemEditor(System& system, const Terrain& terrain) : system_(system), terrain_(terrain) {
    reserve_ids();
}

void SystemEditor::reserve_ids() {
    for (const Node& node : system_.network.nodes) node_ids.reserve(node.id);
    for (const Link& link : system_.network.links) link_ids.reserve(link.id);
}

std::size_t SystemEditor::add_node(NodeDetails details, Node node) {
    if (node.id.empty())
        node.id = details.role == Role::treatment ? node_ids.next("ETA") : node_ids.next(node.kind);
    node_ids.reserve(node.id);
    if (details.elevation_source == ElevationSource::terrain)
        node.elevation_m = to_millimetre(terrain_.elevation_m(details.position.value()));
    if (node.has_fixed_head()) node.head_m = node.elevation_m + details.level_m.value_or(0);
    system_.network.nodes.push_back(std::move(node));
    system_.nodes.push_back(std::move(details));
    return system_.nodes.size() - 1;
}

std::size_t SystemEditor::add_link(Link link, LinkDetails details, bool serves_houses) {
    if (link.id.empty()) link.id = link_ids.next(link.kind);
    changed_.insert(system_.links.size());
    system_.network.links.push_back(std::move(link));
    system_.links.push_back(std::move(details));
    system_.pipes.push_back({.serves_houses = serves_houses});
    return system_.links.size() - 1;
}

void SystemEditor::reverse(std::size_t link) {
    std::swap(system_.network.links[link].from, system_.network.links[link].to);
    std::ranges::reverse(system_.links[link].path);
    std::ranges::reverse(system_.links[link].gates);
    changed_.insert(link);
}

Point SystemEditor::point_on(std::size_t link, double fraction) const {
    const Polyline line = system_.frame.metres(system_.links[link].path);
    if (line.empty())
        throw InputError(Finding{.code = "device_without_line", .links = {system_.network.links[link].id}});
    return system_.frame.map(position_along(line, fraction * line_length(line)).point);
}

std::pair<Polyline, Polyline> SystemEditor::parts_at(std::size_t pipe, double along_m,
                                                     std::optional<Point> joint) const {
    const Polyline& path = system_.links[pipe].path;
    LinePosition position = position_along(system_.frame.metres(path), along_m);
    position.point = system_.frame.map(position.point);
    return cut_line(path, position, joint.value_or(position.point));
}

/// The first part keeps the ID, the fittings, the crossings, the status, and `fraction` of a length that was
/// entered.
std::size_t SystemEditor::add_rest(std::size_t pipe, std::size_t from, Polyline path, double fraction) {
    const Link whole = system_.network.links[pipe];
    LinkDetails details = system_.links[pipe];
    details.path = std::move(path);
    details.fittings = {};
    details.gates = {false, std::exchange(system_.links[pipe].gates[1], false)};
    details.stream_crossings = details.road_crossings = 0;
    const std::size_t rest = add_link({.from = from,
                                       .to = whole.to,
                                       .length_m = whole.length_m * (1 - fraction),
                                       .bore_m = whole.bore_m,
                                       .roughness = whole.roughness},
                                      details, true);
    system_.pipes[rest] = system_.pipes[pipe];
    system_.network.links[pipe].length_m *= fraction;
    changed_.insert(pipe);
    return rest;
}

std::size_t SystemEditor::cut(std::size_t pipe, double along_m, std::size_t node) {
    auto [head, tail] = parts_at(pipe, along_m, system_.nodes[node].position);
    const std::size_t rest = add_rest(pipe, node, std::move(tail), along_m / system_.plan_length_m(pipe));
    system_.links[pipe].path = std::move(head);
    system_.network.links[pipe].to = node;
    return rest;
}

std::size_t SystemEditor::lay_at_start(std::size_t pipe, double length_m, Link link, Role role,
                                       NodeDetails details, Node node) {
    auto [head, tail] = parts_at(pipe, length_m);
    details.position = head.back();
    link.to = add_node(std::move(details), std::move(node));
    link.from = std::exchange(system_.network.links[pipe].from, link.to);
    link.bore_m = system_.network.links[pipe].bore_m;
    system_.links[pipe].path = std::move(tail);
    changed_.insert(pipe);
    return add_link(std::move(link), {.path = std::move(head), .role = role}, false);
}

std::size_t SystemEditor::insert_device(std::size_t pipe, Point place, Link device) {
    const double gap_m = system_.device_gap_m();
    const double length_m = system_.plan_length_m(pipe);
    if (system_.network.links[pipe].kind != LinkKind::pipe || length_m < 3 * gap_m) {
        throw InputError(Finding{.code = "no_room_for_device",
                                 .links = {system_.network.links[pipe].id},
                                 .values = {{"least_m", 3 * gap_m}}});
    }
    const double along_m =
        nearest_on(system_.frame.metres(system_.links[pipe].path), system_.frame.metres(place)).along;
    const double start_m = std::clamp(along_m - gap_m / 2, gap_m, length_m - 2 * gap_m);
    const Polyline head = parts_at(pipe, start_m).first;
    const Polyline tail = parts_at(pipe, start_m + gap_m).second;
    device.from = add_node({.position = head.back()});
    device.to = add_node({.position = tail.front()});
    device.bore_m = system_.network.links[pipe].bore_m;
    const std::size_t inserted = add_link(device, {.path = {head.back(), tail.front()}}, false);
    add_rest(pipe, device.to, tail, (start_m + gap_m / 2) / length_m);
    system_.links[pipe].path = head;
    system_.network.links[pipe].to = device.from;
    return inserted;
}

void SystemEditor::finish() {
    for (const std::size_t i : std::exchange(changed_, {})) {
        LinkDetails& details = system_.links[i];
        if (details.path.size() < 2) continue;
        Link& link = system_.network.links[i];
        details.terrain = terrain_.profile(details.path);
        if (!details.length_entered) {
            link.length_m = to_millimetre(
                slope_length_m(fit_to_ends(details.terrain, system_.network.nodes[link.from].elevation_m,
                                           system_.network.nodes[link.to].elevation_m)));
        }
        // To the centimetre, as it is stored, so that a design is the same once it is saved.
        for (auto& [chainage_m, elevation_m] : details.terrain) {
            chainage_m = std::round(chainage_m * 100) / 100;
            elevation_m = std::round(elevation_m * 100) / 100;
        }
        system_.fit_ground(i);
    }
    spread_demand(system_);
}

bool runs_backwards(const Network& network, std::size_t pipe, LinkKind device) {
    const Adjacency adjacency(network);
    const Link& link = network.links[pipe];
    for (const bool intakes_only : {device == LinkKind::pump, false}) {
        std::vector<std::size_t> queue;
        for (std::size_t i = 0; i < network.nodes.size(); ++i) {
            if (intakes_only ? network.nodes[i].kind == NodeKind::reservoir
                             : network.nodes[i].has_fixed_head())
                queue.push_back(i);
        }
        flood(adjacency, queue, [&](const Neighbour& next) { return next.link != pipe; });
        for (const std::size_t node : queue) {
            if (node == link.from || node == link.to) return node == link.to;
        }
    }
    return false;
}

}  // namespace nascente
