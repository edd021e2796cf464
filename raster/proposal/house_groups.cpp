#include "raster/proposal/house_groups.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace nascente {
namespace {

/// Houses a pressure zone apart in height are as unlike as those half a kilometre apart.
constexpr double height_weight = 14;

using Located = std::array<double, 3>;

double squared_distance(const Located& a, const Located& b) {
    return (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]);
}

/// By Lloyd's iteration, which moves the centres.
std::vector<std::vector<std::size_t>> clusters_around(const std::vector<Located>& points,
                                                      std::vector<Located>& centres) {
    constexpr int rounds = 5;
    std::vector<std::vector<std::size_t>> clusters;
    for (int round = 0; round < rounds; ++round) {
        clusters.assign(centres.size(), {});
        for (std::size_t i = 0; i < points.size(); ++i) {
            const auto nearest = std::ranges::min_element(
                centres, {}, [&](const Located& centre) { return squared_distance(centre, points[i]); });
            clusters[nearest - centres.begin()].push_back(i);
        }
        for (std::size_t k = 0; k < centres.size(); ++k) {
            if (!clusters[k].empty()) centres[k] = {};
            for (const std::size_t i : clusters[k]) {
                for (std::size_t axis = 0; axis < 3; ++axis)
                    centres[k].at(axis) += points[i].at(axis) / static_cast<double>(clusters[k].size());
            }
        }
    }
    return clusters;
}

Located farthest_from(const std::vector<Located>& points, const std::vector<Located>& centres) {
    std::vector<double> nearest(points.size(), std::numeric_limits<double>::infinity());
    for (std::size_t i = 0; i < points.size(); ++i) {
        for (const Located& centre : centres)
            nearest[i] = std::min(nearest[i], squared_distance(centre, points[i]));
    }
    return points[std::ranges::max_element(nearest) - nearest.begin()];
}

}  // namespace

std::vector<std::vector<std::size_t>> house_groups(const std::vector<Dwelling>& houses) {
    constexpr std::size_t houses_a_cluster = 4;
    std::vector<std::size_t> rising;
    for (std::size_t i = 0; i < houses.size(); ++i) {
        if (!std::isnan(houses[i].elevation_m)) rising.push_back(i);
    }
    std::ranges::stable_sort(rising, {}, [&](std::size_t i) { return houses[i].elevation_m; });
    std::vector<std::vector<std::size_t>> groups;
    for (const double share : {1.0, 0.985, 0.96, 0.85, 0.65, 0.4})
        groups.emplace_back(rising.begin(),
                            rising.begin() + static_cast<std::ptrdiff_t>(
                                                 std::ceil(share * static_cast<double>(rising.size()))));
    std::vector<Located> points(rising.size());
    std::ranges::transform(rising, points.begin(), [&](std::size_t i) {
        return Located{houses[i].position.x, houses[i].position.y, height_weight * houses[i].elevation_m};
    });
    std::vector<Located> centres{points.back()};
    for (const std::size_t count : {2, 3, 5, 9, 16, 28}) {
        if (count * houses_a_cluster > points.size() && count > 2) break;
        while (centres.size() < count) centres.push_back(farthest_from(points, centres));
        for (std::vector<std::size_t>& cluster : clusters_around(points, centres)) {
            for (std::size_t& member : cluster) member = rising[member];
            if (!cluster.empty() && std::ranges::count(groups, cluster) == 0) groups.push_back(cluster);
        }
    }
    return groups;
}

}  // namespace nascente
