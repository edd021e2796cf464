#include "raster/layout/way_graph.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <set>
#include <utility>

#include "core/geometry/box_index.h"
#include "raster/layout/plane_graphs.h"

namespace nascente {
namespace {

constexpr double road_step_m = 20;
/// Spots nearer than this are one, so that no pipe is a few centimetres long.
constexpr double same_spot_m = 3;
/// Of the lattice among crowded houses. Elsewhere it has every second, fourth or eighth point.
constexpr double lattice_step_m = 22;

/// Points of a triangular lattice, by their whole coordinates along two of its directions.
class Lattice {
public:
    explicit Lattice(Point origin) : origin_(origin) {}

    /// Those of every `stride` steps within about that distance.
    void add_around(Point centre, double radius_m, int stride) {
        const double step_m = stride * lattice_step_m;
        const double row = std::round((centre.y - origin_.y) / (step_m * row_height));
        const std::pair middle(static_cast<int>(std::round((centre.x - origin_.x) / step_m - row / 2)),
                               static_cast<int>(row));
        if (!done_.insert({stride, middle}).second) return;
        const int rings = static_cast<int>(std::ceil(radius_m / step_m));
        for (int j = -rings; j <= rings; ++j) {
            for (int i = std::max(-rings, -rings - j); i <= std::min(rings, rings - j); ++i)
                points_.emplace(stride * (middle.first + i), stride * (middle.second + j));
        }
    }

    [[nodiscard]] Polyline points() const {
        Polyline all;
        for (const auto& [i, j] : points_)
            all.push_back(
                {origin_.x + lattice_step_m * (i + j / 2.0), origin_.y + lattice_step_m * row_height * j});
        return all;
    }

private:
    static constexpr double row_height = std::numbers::sqrt3 / 2;
    Point origin_;
    std::set<std::pair<int, std::pair<int, int>>> done_;
    std::set<std::pair<int, int>> points_;
};

class WayBuilder {
public:
    WayBuilder(const Place& place, const WayGauge& gauge, const TapReach& reach)
        : place_(place), houses_(place.input.houses), gauge_(gauge), reach_(reach) {
        for (const Dwelling& house : houses_) {
            if (!std::isnan(house.elevation_m)) house_index_.add(box_around(house.position));
        }
    }

    WayGraph run(const std::vector<Spot>& given, const Progress& progress) {
        for (const Spot& spot : given) add(spot);
        for (const Dwelling& post : houses_) {
            if (post.taps > 0 && index_.touching(box_around(post.position, 0.01)).empty())
                add(gauge_.spot(post.position, Spot::Kind::standpost));
        }
        for (const Polyline& road : noded_roads(place_.input.roads, place_.ground.grid.extent()))
            add_road(road);
        progress.report(0.2);
        const std::size_t end_of_roads = graph_.spots.size();
        for (const Point site : place_.input.sites) add_way_down(site);
        add_lattice();
        const std::size_t first_door = graph_.spots.size();
        for (const Dwelling& house : houses_) add_door(house);
        join_doors_to_roads(given.size(), end_of_roads, first_door);
        progress.report(0.3);
        Polyline points(graph_.spots.size());
        std::ranges::transform(graph_.spots, points.begin(), &Spot::position);
        const auto edges = delaunay_edges(points);
        for (std::size_t i = 0; i < edges.size(); ++i) {
            if (i % 1024 == 0)
                progress.report(0.5 + 0.5 * static_cast<double>(i) / static_cast<double>(edges.size()));
            join(edges[i].first, edges[i].second, false);
        }
        find_taps(number_parts());
        return std::move(graph_);
    }

private:
    std::size_t add(const Spot& spot) {
        index_.add(box_around(spot.position));
        graph_.spots.push_back(spot);
        graph_.ways.emplace_back();
        return graph_.spots.size() - 1;
    }

    void join(std::size_t a, std::size_t b, bool on_road) {
        if (a == b || !joined_.insert(std::minmax(a, b)).second) return;
        std::optional<Way> way = gauge_.way(graph_.spots[a], graph_.spots[b], on_road);
        if (!way) return;
        way->trench = static_cast<std::uint32_t>(graph_.trenches++);
        for (const auto& [from, to] : {std::pair(a, b), std::pair(b, a)}) {
            way->to = static_cast<std::uint32_t>(to);
            graph_.ways[from].push_back(*way);
        }
    }

    /// Empty under a roof, and where there is no ground.
    std::optional<std::size_t> road_spot(Point point) {
        for (const std::size_t near : index_.nearest(point, 1)) {
            if (distance(graph_.spots[near].position, point) < same_spot_m) return near;
        }
        const Spot spot = gauge_.spot(point, Spot::Kind::road);
        return spot.room_m < 0.3 || std::isnan(spot.ground_m) ? std::nullopt : std::optional(add(spot));
    }

    void add_road(const Polyline& road) {
        std::optional<std::size_t> last = road_spot(road.front());
        for (std::size_t i = 1; i < road.size(); ++i) {
            const bool among_houses =
                !house_index_.touching(box_around(Polyline{road[i - 1], road[i]}, 2 * reach_.length_m))
                     .empty();
            const int steps = static_cast<int>(
                std::ceil(distance(road[i - 1], road[i]) / (among_houses ? road_step_m : 4 * road_step_m)));
            for (int step = 1; step <= steps; ++step) {
                const auto next =
                    road_spot(interpolate(road[i - 1], road[i], static_cast<double>(step) / steps));
                if (last && next) join(*last, *next, true);
                last = next;
            }
        }
    }

    /// @returns whether there is room for it.
    bool add_open_spot(Point point, double apart_m) {
        if (place_.cover_at(point).barred || !index_.touching(box_around(point, apart_m)).empty())
            return false;
        const Spot spot = gauge_.spot(point);
        if (spot.room_m < same_spot_m || std::isnan(spot.ground_m)) return false;
        add(spot);
        return true;
    }

    /// A spring may lie in a ravine that is narrower than the lattice, and is its water's only way out.
    void add_way_down(Point point) {
        constexpr int most_steps = 50;
        constexpr int directions = 16;
        constexpr double least_slope = 0.01;
        for (int step = 0; step < most_steps; ++step) {
            const Point from = point;
            double lowest_m = gauge_.ground_m(from) - least_slope * road_step_m;
            for (int k = 0; k < directions; ++k) {
                const double angle = 2 * std::numbers::pi * k / directions;
                const Point next{from.x + road_step_m * std::cos(angle),
                                 from.y + road_step_m * std::sin(angle)};
                if (const double ground_m = gauge_.ground_m(next); ground_m < lowest_m)
                    std::tie(point, lowest_m) = std::pair(next, ground_m);
            }
            if (point == from) return;
            add_open_spot(point, lattice_step_m / 4);
        }
    }

    void add_lattice() {
        constexpr double most_far_points = 3000;
        const Extent area = place_.ground.grid.extent();
        const Point middle{(area.west + area.east) / 2, (area.south + area.north) / 2};
        Lattice lattice(middle);
        for (const Dwelling& house : houses_) {
            if (std::isnan(house.elevation_m)) continue;
            const bool has_street = !street_taps(house, within_reach(house)).empty();
            if (!has_street &&
                house_index_.touching(box_around(house.position, 1.5 * lattice_step_m)).size() > 3)
                lattice.add_around(house.position, 2 * lattice_step_m, 1);
            lattice.add_around(house.position, 130, 2);
            lattice.add_around(house.position, 500, 4);
        }
        for (const Point site : place_.input.sites) lattice.add_around(site, 130, 2);
        int stride = 8;
        while ((area.east - area.west) * (area.north - area.south) >
               most_far_points * std::pow(stride * lattice_step_m, 2))
            stride += 4;
        lattice.add_around(middle, 1.16 * distance(middle, {area.west, area.south}), stride);
        for (const Point point : lattice.points()) add_open_spot(point, lattice_step_m / 2);
    }

    /// A spot beside a house that has none within reach.
    void add_door(const Dwelling& house) {
        constexpr int directions = 8;
        if (std::isnan(house.elevation_m) || !within_reach(house).empty()) return;
        for (const double share : {0.25, 0.5, 0.99}) {
            for (int k = 0; k < directions; ++k) {
                const double angle = 2 * std::numbers::pi * k / directions;
                const Point point{house.position.x + share * reach_.length_m * std::cos(angle),
                                  house.position.y + share * reach_.length_m * std::sin(angle)};
                if (std::abs(gauge_.ground_m(point) - house.elevation_m) <= reach_.rise_m &&
                    add_open_spot(point, same_spot_m))
                    return;
            }
        }
        // With so short a reach, the pipe must go to the house itself.
        if (!place_.cover_at(house.position).barred &&
            gauge_.buildings().distance_m(house.position, house.position, 1, true) > 0 &&
            index_.touching(box_around(house.position, 0.1)).empty())
            add(gauge_.spot(house.position));
    }

    /// The lattice's zigzag would hide that the shortest way from a road is square to it.
    void join_doors_to_roads(std::size_t first_road, std::size_t end_of_roads, std::size_t first_door) {
        constexpr double longest_m = 250;
        BoxIndex roads;
        for (std::size_t i = first_road; i < end_of_roads; ++i)
            roads.add(box_around(graph_.spots[i].position));
        for (std::size_t door = first_door; door < graph_.spots.size(); ++door) {
            const Point place = graph_.spots[door].position;
            for (const std::size_t near : roads.nearest(place, 1)) {
                if (distance(place, graph_.spots[first_road + near].position) < longest_m)
                    join(door, first_road + near, false);
            }
        }
    }

    [[nodiscard]] std::vector<std::uint32_t> within_reach(const Dwelling& house) const {
        const auto away_m = [&](std::size_t spot) {
            return distance(graph_.spots[spot].position, house.position);
        };
        std::vector<std::uint32_t> found;
        for (const std::size_t i : index_.touching(box_around(house.position, reach_.length_m))) {
            const Spot& spot = graph_.spots[i];
            if (spot.kind != Spot::Kind::site && away_m(i) <= (house.taps > 0 ? 0.02 : reach_.length_m) &&
                std::abs(spot.ground_m - house.elevation_m) <= reach_.rise_m)
                found.push_back(static_cast<std::uint32_t>(i));
        }
        std::ranges::stable_sort(found, {}, away_m);
        return found;
    }

    /// A street at the limit of the reach is likely behind a neighbour's plot.
    [[nodiscard]] std::vector<std::uint32_t> street_taps(const Dwelling& house,
                                                         std::vector<std::uint32_t> spots) const {
        constexpr double share = 0.7;
        std::erase_if(spots, [&](std::uint32_t i) {
            const Spot& spot = graph_.spots[i];
            return spot.kind != Spot::Kind::kept_pipe &&
                   (spot.kind != Spot::Kind::road ||
                    distance(spot.position, house.position) > share * reach_.length_m ||
                    std::abs(spot.ground_m - house.elevation_m) > share * reach_.rise_m);
        });
        return spots;
    }

    /// @returns how many spots each part has.
    std::vector<std::size_t> number_parts() {
        std::vector<std::size_t> sizes;
        graph_.part.assign(graph_.spots.size(), UINT32_MAX);
        for (std::uint32_t first = 0; first < graph_.spots.size(); ++first) {
            if (graph_.part[first] != UINT32_MAX) continue;
            graph_.part[first] = static_cast<std::uint32_t>(sizes.size());
            std::vector<std::uint32_t> found{first};
            for (std::size_t next = 0; next < found.size(); ++next) {
                for (const Way& way : graph_.ways[found[next]]) {
                    if (std::exchange(graph_.part[way.to], graph_.part[first]) == UINT32_MAX)
                        found.push_back(way.to);
                }
            }
            sizes.push_back(found.size());
        }
        return sizes;
    }

    void find_taps(const std::vector<std::size_t>& part_sizes) {
        constexpr std::size_t courtyard_spots = 8;
        graph_.tapped.resize(graph_.spots.size());
        for (std::uint32_t i = 0; i < houses_.size(); ++i) {
            auto& near = graph_.within_reach.emplace_back(
                std::isnan(houses_[i].elevation_m) ? std::vector<std::uint32_t>() : within_reach(houses_[i]));
            std::erase_if(
                near, [&](std::uint32_t spot) { return part_sizes[graph_.part[spot]] < courtyard_spots; });
            auto& taps = graph_.taps.emplace_back(street_taps(houses_[i], near));
            if (taps.empty()) taps = near;
            for (const std::uint32_t tap : taps) graph_.tapped[tap].push_back(i);
        }
    }

    const Place& place_;
    const std::vector<Dwelling>& houses_;
    const WayGauge& gauge_;
    TapReach reach_;
    WayGraph graph_;
    BoxIndex index_;
    BoxIndex house_index_;
    std::set<std::pair<std::size_t, std::size_t>> joined_;
};

}  // namespace

WayGraph make_way_graph(const Place& place, const WayGauge& gauge, const std::vector<Spot>& given,
                        const TapReach& reach, const Progress& progress) {
    return WayBuilder(place, gauge, reach).run(given, progress);
}

}  // namespace nascente
