#include "plugin/editing/ground.h"

#include "core/common/finding.h"
#include "plugin/common/shapes.h"
#include "plugin/store/pairs.h"

namespace nascente {

Ground::Ground(const Design& design)
    : DemTerrain(design.crs.about(), utf8_paths(design.dem_paths)),
      crs_(design.crs),
      dem_paths_(design.dem_paths) {}

LocalFrame Ground::frame(const Design& design) const {
    const auto node =
        std::ranges::find_if(design.nodes, [](const NodeRecord& n) { return n.position.has_value(); });
    const auto link = std::ranges::find_if(design.links, [](const LinkRecord& l) { return !l.path.empty(); });
    if (node == design.nodes.end() && link == design.links.end()) return {};
    return terrain().frame_at(node != design.nodes.end() ? *node->position : link->path.front());
}

void Ground::set_elevation(NodeRecord& node) const {
    if (node.keeps_elevation() || !node.position) return;
    const ElevationSample ground = sample(*node.position);
    const std::array sources{stored::dem, stored::dem_filled, stored::dem_void, stored::outside_dem};
    node.elevation_source = sources.at(static_cast<std::size_t>(ground.quality));
    node.elevation_m = std::isnan(ground.elevation_m) ? Number() : to_millimetre(ground.elevation_m);
}

void Ground::measure(LinkRecord& link, double from_elevation_m, double to_elevation_m) const {
    if (link.path.size() < 2) return;
    const Profile profile = terrain().profile(link.path);
    link.ground_profile = profile_text(profile);
    if (link.length_source != stored::entered) {
        link.length_m = to_millimetre(slope_length_m(fit_to_ends(profile, from_elevation_m, to_elevation_m)));
    }
}

}  // namespace nascente
