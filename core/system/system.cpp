#include "core/system/system.h"

#include "core/geometry/polyline.h"

namespace nascente {
namespace {

template <class Assets>
auto* asset_at(Assets& assets, std::size_t node) {
    const auto found = std::ranges::find(assets, node, &Assets::value_type::node);
    return found == assets.end() ? nullptr : &*found;
}

}  // namespace

const Source* System::source_at(std::size_t node) const {
    return asset_at(sources, node);
}

const StorageTank* System::tank_at(std::size_t node) const {
    return asset_at(tanks, node);
}

StorageTank* System::tank_at(std::size_t node) {
    return asset_at(tanks, node);
}

std::size_t System::served_count() const {
    return std::ranges::count(consumers, Service::served, &Consumer::service);
}

bool System::has_standposts() const {
    return std::ranges::any_of(nodes, [](const NodeDetails& node) { return node.taps > 0; });
}

double System::plan_length_m(std::size_t link) const {
    return line_length(frame.metres(links[link].path));
}

void System::set_level(std::size_t node, double level_m) {
    nodes[node].level_m = level_m;
    network.nodes[node].head_m = network.nodes[node].elevation_m + level_m;
}

void System::set_size(std::size_t link, const PipeSize& size) {
    const auto listed = std::ranges::find_if(catalog, [&](const PipeSize& other) {
        return other.material == size.material && other.nominal_mm == size.nominal_mm;
    });
    links[link].size = listed - catalog.begin();
    links[link].material = size.material;
    network.links[link].bore_m = size.bore_m;
    network.links[link].roughness = size.roughness;
    pipes[link].nominal_mm = size.nominal_mm;
    pipes[link].rating_m = size.rating_m;
    pipes[link].max_velocity_ms = size.max_velocity_ms;
}

void System::fit_ground(std::size_t link) {
    const Link& pipe = network.links[link];
    pipes[link].ground = pipe.kind != LinkKind::pipe
                             ? Profile()
                             : fit_to_ends(links[link].terrain, network.nodes[pipe.from].elevation_m,
                                           network.nodes[pipe.to].elevation_m);
}

}  // namespace nascente
