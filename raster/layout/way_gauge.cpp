#include "raster/layout/way_gauge.h"

#include <algorithm>
#include <cmath>
#include <limits>

namespace nascente {
namespace {

/// Ground this near to a building is somebody's yard.
constexpr double yard_m = 12;

}  // namespace

Spot WayGauge::spot(Point position, Spot::Kind kind) const {
    const Point on_dem = ground_.to_dem(position);
    return {position, on_dem, ground_.on_dem(on_dem),
            buildings_.distance_m(position, position, 2 * yard_m, kind == Spot::Kind::road), kind};
}

std::optional<Way> WayGauge::way(const Spot& from, const Spot& to, bool on_road) const {
    constexpr double step_m = 10;
    constexpr double cost_in_yards = 1.6;
    // A site or a road may itself be nearer to a wall than a trench should be.
    const double least_m = std::min({on_road ? 0.2 : 2.0, 0.9 * from.room_m, 0.9 * to.room_m});
    const double room_m =
        buildings_.distance_m(from.position, to.position, on_road ? least_m : yard_m, on_road);
    if (room_m < least_m) return std::nullopt;

    const double length_m = distance(from.position, to.position);
    const int steps = std::max(static_cast<int>(std::ceil(length_m / step_m)), 1);
    double cost_m = 0;
    double crest_m = -std::numeric_limits<double>::infinity();
    double lowest_m = from.ground_m;
    double last_m = from.ground_m;
    bool in_stream = place_.cover_at(from.position).stream;
    for (int step = 1; step <= steps; ++step) {
        const double share = static_cast<double>(step) / steps;
        const Cover cover = place_.cover_at(interpolate(from.position, to.position, share));
        const double here_m = ground_.on_dem(interpolate(from.on_dem, to.on_dem, share));
        // Its ends may stand on a barred cell, as an intake on the shore does.
        const bool near_site = (from.kind == Spot::Kind::site && share * length_m < 3 * step_m) ||
                               (to.kind == Spot::Kind::site && (1 - share) * length_m < 3 * step_m);
        if (std::isnan(here_m - last_m) || (cover.barred && step < steps && !near_site)) return std::nullopt;
        cost_m +=
            length_m / steps * costs_.per_metre(on_road, (here_m - last_m) * steps / std::max(length_m, 1.0));
        if (!on_road && cover.stream) cost_m += in_stream ? length_m / steps : costs_.stream_crossing_m;
        if (step < steps) crest_m = std::max(crest_m, here_m);
        lowest_m = std::min(lowest_m, here_m);
        last_m = here_m;
        in_stream = cover.stream;
    }
    if (!on_road && room_m < yard_m)
        cost_m += (cost_in_yards - 1) * costs_.off_road * std::min(length_m, 4 * yard_m);
    return Way{0,
               0,
               static_cast<float>(length_m),
               static_cast<float>(cost_m),
               static_cast<float>(crest_m),
               static_cast<float>(lowest_m)};
}

}  // namespace nascente
