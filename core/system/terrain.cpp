#include "core/system/terrain.h"

#include <algorithm>

namespace nascente {

Polyline LocalFrame::metres(Polyline line) const {
    for (Point& point : line) point = metres(point);
    return line;
}

LocalFrame Terrain::frame_at(Point origin) const {
    return {origin, length_m(origin, {origin.x + small_step, origin.y}) / small_step,
            length_m(origin, {origin.x, origin.y + small_step}) / small_step};
}

Profile Terrain::profile(const Polyline& path) const {
    constexpr double most_samples = 20000;
    const double step_m = sample_step_m();
    Profile ground{{0, elevation_m(path.front())}};
    for (std::size_t i = 1; i < path.size(); ++i) {
        const double start_m = ground.back().chainage_m;
        const double segment_m = length_m(path[i - 1], path[i]);
        const int steps = static_cast<int>(std::clamp(std::ceil(segment_m / step_m), 1.0, most_samples));
        for (int step = 1; step <= steps; ++step) {
            const double fraction = static_cast<double>(step) / steps;
            ground.push_back(
                {start_m + segment_m * fraction, elevation_m(interpolate(path[i - 1], path[i], fraction))});
        }
    }
    return ground;
}

}  // namespace nascente
