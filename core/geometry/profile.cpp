#include "core/geometry/profile.h"

#include <algorithm>
#include <cmath>

namespace nascente {

Profile fit_to_ends(const Profile& profile, double start_m, double end_m) {
    if (profile.size() < 2) return profile;
    const auto gap = [](double node_m, double dem_m) {
        return std::isnan(node_m - dem_m) ? 0 : node_m - dem_m;
    };
    const double start_gap = gap(start_m, profile.front().elevation_m);
    const double end_gap = gap(end_m, profile.back().elevation_m);
    const double total = profile.back().chainage_m;

    Profile fitted{{0, std::isnan(start_m) ? profile.front().elevation_m : start_m}};
    for (std::size_t i = 1; i + 1 < profile.size(); ++i) {
        const auto [chainage, elevation] = profile[i];
        if (std::isnan(elevation)) continue;
        fitted.push_back(
            {chainage, elevation + std::lerp(start_gap, end_gap, total > 0 ? chainage / total : 0)});
    }
    fitted.push_back({total, std::isnan(end_m) ? profile.back().elevation_m : end_m});
    return fitted;
}

double slope_length_m(const Profile& profile) {
    double length = 0;
    for (std::size_t i = 1; i < profile.size(); ++i) {
        const double rise = profile[i].elevation_m - profile[i - 1].elevation_m;
        length += std::hypot(profile[i].chainage_m - profile[i - 1].chainage_m, std::isnan(rise) ? 0 : rise);
    }
    return length;
}

Profile reversed(Profile ground) {
    const double whole_m = ground.empty() ? 0 : ground.back().chainage_m;
    std::ranges::reverse(ground);
    for (ProfilePoint& point : ground) point.chainage_m = whole_m - point.chainage_m;
    return ground;
}

}  // namespace nascente
