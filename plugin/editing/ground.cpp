#include "plugin/editing/ground.h"

#include "core/common/finding.h"
#include "plugin/common/shapes.h"
#include "plugin/store/pairs.h"

namespace nascente {

Polyline LocalFrame::metres(Polyline line) const {
    for (Point& point : line) point = metres(point);
    return line;
}

Polyline LocalFrame::map(Polyline line) const {
    for (Point& point : line) point = map(point);
    return line;
}

Ground::Ground(const Design& design) : crs_(design.crs), dem_paths_(design.dem_paths), metric_(crs_.wkt()) {}

bool Ground::suits(const Design& design) const {
    return crs_ == design.crs && dem_paths_ == design.dem_paths;
}

const ElevationSampler* Ground::sampler() const {
    if (dem_paths_.isEmpty() || !crs_.is_valid()) return nullptr;
    if (!to_dem_) to_dem_.emplace(crs_.wkt(), sampler_.emplace(utf8_paths(dem_paths_)).crs_wkt());
    return &*sampler_;
}

double Ground::plan_length_m(Point a, Point b) const {
    if (!crs_.is_valid()) return distance(a, b);
    const double length = metric_.length_m(a, b);
    if (!std::isfinite(length) || (length == 0 && distance(a, b) > 1)) refuse_outside(crs_, a);
    return length;
}

double Ground::plan_length_m(const Polyline& path) const {
    double length = 0;
    for (std::size_t i = 1; i < path.size(); ++i) length += plan_length_m(path[i - 1], path[i]);
    return length;
}

LocalFrame Ground::frame(const Design& design) const {
    const auto node =
        std::ranges::find_if(design.nodes, [](const NodeRecord& n) { return n.position.has_value(); });
    const auto link = std::ranges::find_if(design.links, [](const LinkRecord& l) { return !l.path.empty(); });
    if (node == design.nodes.end() && link == design.links.end()) return {};
    const Point origin = node != design.nodes.end() ? *node->position : link->path.front();
    const double step = crs_.is_geographic() ? 1e-4 : 10;
    return {origin, plan_length_m(origin, {origin.x + step, origin.y}) / step,
            plan_length_m(origin, {origin.x, origin.y + step}) / step};
}

ElevationSample Ground::sample(Point point) const {
    const ElevationSampler* dem = sampler();
    return dem != nullptr ? dem->sample((*to_dem_)(point))
                          : ElevationSample{or_nan({}), SampleQuality::outside};
}

Findings Ground::findings() const {
    return sampler() != nullptr ? sampler()->findings() : Findings();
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
    // Two samples a cell catch a summit; finer ones on a lidar DEM would measure its noise.
    constexpr double least_step_m = 5;
    constexpr double most_samples = 20000;
    const double step_m = sampler() != nullptr ? std::max(sampler()->cell_size_m() / 2, least_step_m) : 1e12;

    Profile profile{{0, sample(link.path.front()).elevation_m}};
    for (std::size_t i = 1; i < link.path.size(); ++i) {
        const double start_m = profile.back().chainage_m;
        const double length_m = plan_length_m(link.path[i - 1], link.path[i]);
        const int steps = static_cast<int>(std::clamp(std::ceil(length_m / step_m), 1.0, most_samples));
        for (int step = 1; step <= steps; ++step) {
            const double fraction = static_cast<double>(step) / steps;
            profile.push_back({start_m + length_m * fraction,
                               sample(interpolate(link.path[i - 1], link.path[i], fraction)).elevation_m});
        }
    }
    link.ground_profile = profile_text(profile);
    if (link.length_source != stored::entered) {
        link.length_m = to_millimetre(slope_length_m(fit_to_ends(profile, from_elevation_m, to_elevation_m)));
    }
}

}  // namespace nascente
