#include "raster/proposal/drawing.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/geometry/polyline.h"

namespace nascente {

LayoutDrawer::LayoutDrawer(System& system, const Terrain& terrain, const Layout& layout)
    : editor(system, terrain),
      system_(system),
      terrain_(terrain),
      layout_(layout),
      kept_links_(system.links.size()) {
    std::iota(kept_links_.begin(), kept_links_.end(), 0);
}

std::size_t LayoutDrawer::join_kept_pipe(Point place) {
    constexpr double same_place_m = 0.01;
    const auto offset_m = [&](std::size_t link) {
        return system_.links[link].path.size() < 2 ? no_limit
                                                   : nearest_on(system_.links[link].path, place).offset;
    };
    const std::size_t link = std::ranges::min(kept_links_, {}, offset_m);
    for (const std::size_t end : {system_.network.links[link].from, system_.network.links[link].to}) {
        if (distance(system_.nodes[end].position.value(), place) < same_place_m) return end;
    }
    const std::size_t node = editor.add_node({.position = place, .existing = system_.links[link].existing});
    kept_links_.push_back(editor.cut(
        link, nearest_on(system_.frame.metres(system_.links[link].path), system_.frame.metres(place)).along,
        node));
    return node;
}

std::size_t LayoutDrawer::node_of(std::size_t number) {
    if (nodes_.contains(number)) return nodes_[number];
    const std::optional<std::uint32_t>& spot = layout_.sites[number];
    if (!spot)
        return nodes_[number] = editor.add_node(
                   {.position = layout_.nodes[number], .accessory = layout_.accessories[number]});
    return nodes_[number] = sites_.contains(*spot) ? sites_[*spot] : join_kept_pipe(layout_.nodes[number]);
}

void LayoutDrawer::draw(bool mains, const std::optional<PipeSize>& size) {
    for (const LayoutPipe& pipe : layout_.pipes) {
        if (pipe.is_main != mains) continue;
        Link link{.from = node_of(pipe.from), .to = node_of(pipe.to)};
        if (pipe.device != Device::none)
            link.kind = pipe.device == Device::booster ? LinkKind::pump : LinkKind::valve;
        // A setting of nothing would stand for a break-pressure tank.
        if (pipe.device == Device::valve)
            link.valve_setting_m = std::max(
                std::round(10 * (pipe.held_m - system_.network.nodes[link.to].elevation_m)) / 10, 0.1);
        const std::size_t added = editor.add_link(link, {.path = pipe.path}, pipe.serves_houses);
        if (size) system_.set_size(added, *size);
    }
    for (const auto& [number, taps] : layout_.standposts) {
        if (mains) break;
        const std::size_t node = node_of(number);
        if (system_.nodes[node].taps > 0) continue;
        system_.nodes[node].taps = taps;
        if (!system_.nodes[node].row)
            editor.node_ids.reserve(system_.network.nodes[node].id = editor.node_ids.next("S"));
    }
    for (std::size_t i = 0; i < system_.consumers.size() && !mains && layout_.standposts.empty(); ++i) {
        Consumer& house = system_.consumers[i];
        house.service = layout_.houses.at(i);
        house.tap = layout_.taps[i];
        house.own_valve = layout_.own_valves[i];
        const double ground_m =
            house.elevation_m ? *house.elevation_m : to_millimetre(terrain_.elevation_m(house.position));
        if (!std::isnan(ground_m)) house.elevation_m = ground_m;
    }
    editor.finish();
}

void count_crossings(System& system, const Place& place) {
    constexpr double step_m = 2;
    constexpr double verge_m = 3;
    // A longer stretch follows the road or the stream, and a nearer one is the same crossing.
    constexpr double longest_m = 16;
    constexpr double same_stream_m = 120;
    const LineIndex roads(place.input.roads);
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        LinkDetails& link = system.links[i];
        if (link.row || link.role != Role::none || link.path.size() < 2) continue;
        const int steps = static_cast<int>(line_length(link.path) / step_m);
        double open_m = -no_limit;
        double wet_m = place.cover_at(link.path.front()).stream ? 0 : -no_limit;
        for (int step = 0; step <= steps; ++step) {
            const double along_m = step * step_m;
            const Point point = position_along(link.path, along_m).point;
            const Cover cover = place.cover_at(point);
            if (cover.stream && along_m - std::exchange(wet_m, along_m) > same_stream_m)
                ++link.stream_crossings;
            const bool may_be_road = cover.road || along_m - open_m > step_m;
            if (const auto road = may_be_road ? roads.nearest(point) : std::nullopt;
                road && road->position.offset < verge_m)
                continue;
            const double gap_m = along_m - std::exchange(open_m, along_m);
            if (gap_m > step_m && gap_m <= longest_m) ++link.road_crossings;
        }
    }
}

}  // namespace nascente
