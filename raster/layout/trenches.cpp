#include "raster/layout/trenches.h"

#include <algorithm>
#include <cmath>
#include <set>
#include <span>

#include "core/geometry/polyline.h"

namespace nascente {
namespace {

/// A spot, with what its pipes and houses ask of it.
struct Corner {
    Spot spot;
    std::set<std::uint32_t> neighbours;
    bool pinned = false;
    double top_m = no_limit;  ///< The ground must stay between these two, here and on the ways from here.
    double bottom_m = -no_limit;
    double tap_top_m = no_limit;  ///< And between these two here.
    double tap_bottom_m = -no_limit;
    Polyline houses;
};

class Straightener {
public:
    Straightener(const LayoutTask& task, const PipeForest& forest) : task_(task) {
        const std::vector<double> need_m = needed_heads_m(task, forest, task.least_loss());
        const auto safe_head_m = [&](std::uint32_t i) {
            const PipePoint& point = forest.points[i];
            const PressureZone& zone = forest.zones[point.zone];
            // What pipes of the usual size would leave.
            return zone.is_main
                       ? point.peak_m
                       : std::max(need_m[i], 2 * point.peak_m - forest.points[zone.first].peak_m - 1) -
                             LayoutTask::clearance_m;
        };
        for (std::uint32_t i = 0; i < forest.points.size(); ++i) {
            const PipePoint& point = forest.points[i];
            Corner& corner = corners_[point.spot];
            corner.spot = task.graph.spots[point.spot];
            const bool is_passed =
                corner.spot.kind == Spot::Kind::open || corner.spot.kind == Spot::Kind::site;
            corner.pinned = corner.pinned || !is_passed || point.way == nullptr;
            if (point.way == nullptr) continue;
            const std::uint32_t above = forest.points[point.parent].spot;
            corner.top_m = std::min(corner.top_m, safe_head_m(i));
            corner.bottom_m =
                std::max(corner.bottom_m, forest.zones[point.zone].rest_m - task.line_pressure_m());
            corner.neighbours.insert(above);
            corners_[above].neighbours.insert(point.spot);
        }
        const Limits& limits = task.options.limits;
        for (std::size_t house = 0; house < forest.houses.size(); ++house) {
            const HouseTap& tap = forest.houses[house];
            if (tap.point == nowhere) continue;
            Corner& corner = corners_[forest.points[tap.point].spot];
            const double lowest_m = forest.zones[forest.points[tap.point].zone].rest_m -
                                    limits.most_at_rest_m(tap.own_valve) + LayoutTask::tap_margin_m;
            corner.houses.push_back(task.place.input.houses[house].position);
            corner.tap_top_m =
                std::min(corner.tap_top_m,
                         std::max(corner.spot.ground_m,
                                  safe_head_m(tap.point) - limits.min_pressure_m - LayoutTask::tap_margin_m));
            corner.tap_bottom_m = std::max(corner.tap_bottom_m, lowest_m);
        }
    }

    std::map<std::uint32_t, Point> run() {
        constexpr int sweeps = 3;
        for (int sweep = 0; sweep < sweeps; ++sweep) {
            for (auto& [number, corner] : corners_) pull(corner);
        }
        std::set<std::uint32_t> done;
        for (const auto& [start, corner] : corners_) {
            if (is_bend(corner)) continue;
            for (const std::uint32_t next : corner.neighbours) {
                std::vector<std::uint32_t> run{start, next};
                while (is_bend(corners_[run.back()]) && done.insert(run.back()).second) {
                    const std::set<std::uint32_t>& both = corners_[run.back()].neighbours;
                    run.push_back(*both.begin() == run[run.size() - 2] ? *both.rbegin() : *both.begin());
                }
                if (!is_bend(corners_[run.back()])) straighten(run);
            }
        }
        std::map<std::uint32_t, Point> positions;
        for (const auto& [number, corner] : corners_) positions[number] = corner.spot.position;
        return positions;
    }

private:
    static bool is_bend(const Corner& corner) { return !corner.pinned && corner.neighbours.size() == 2; }

    [[nodiscard]] bool may_stand(const Corner& corner, const Spot& spot) const {
        return spot.room_m >= std::min(corner.spot.room_m, 3.0) &&
               !task_.place.cover_at(spot.position).barred &&
               spot.ground_m <= std::min(corner.top_m, corner.tap_top_m) &&
               spot.ground_m >= std::max(corner.bottom_m, corner.tap_bottom_m) &&
               std::ranges::all_of(corner.houses, [&](Point house) {
                   return distance(house, spot.position) <= task_.reach.length_m;
               });
    }

    /// Infinite if the pipes of `corner` may not lie there.
    [[nodiscard]] double cost_m(const Corner& corner, const Spot& from, const Spot& to) const {
        constexpr double shortest_m = 4;
        const std::optional<Way> way = task_.gauge.way(from, to, false);
        return way && way->length_m >= shortest_m && way->crest_m <= corner.top_m &&
                       way->lowest_m >= corner.bottom_m
                   ? way->cost_m
                   : no_limit;
    }

    [[nodiscard]] double present_cost_m(const Spot& from, const Spot& to) const {
        return task_.gauge.way(from, to, false).value_or(Way()).cost_m;
    }

    /// A fork goes toward the point from which its neighbours are nearest in all, by a step of Weiszfeld's.
    void pull(Corner& corner) {
        if (corner.pinned || corner.neighbours.size() < 3) return;
        Point sum;
        double weight = 0;
        double before_m = 0;
        for (const std::uint32_t number : corner.neighbours) {
            const Corner& other = corners_[number];
            const double inverse = 1 / distance(corner.spot.position, other.spot.position);
            sum = {sum.x + inverse * other.spot.position.x, sum.y + inverse * other.spot.position.y};
            weight += inverse;
            before_m += present_cost_m(corner.spot, other.spot);
        }
        const Spot moved = task_.gauge.spot({sum.x / weight, sum.y / weight});
        double after_m = may_stand(corner, moved) ? 0 : no_limit;
        for (const std::uint32_t number : corner.neighbours)
            after_m += cost_m(corner, moved, corners_[number].spot);
        if (after_m < before_m) corner.spot = moved;
    }

    /// Puts the bends of a run on the line between its ends, or else tries the two sides of the sharpest.
    void straighten(std::span<const std::uint32_t> run) {
        if (run.size() < 3) return;
        Polyline line;
        for (const std::uint32_t number : run) line.push_back(corners_[number].spot.position);
        const double whole_m = line_length(line);
        std::vector<Spot> moved{corners_[run.front()].spot};
        double along_m = 0;
        double gain_m = 0;
        for (std::size_t i = 1; i < run.size() && gain_m > -no_limit; ++i) {
            const Corner& corner = corners_[run[i]];
            const bool is_last = i + 1 == run.size();
            along_m += distance(line[i - 1], line[i]);
            moved.push_back(
                is_last ? corner.spot
                        : task_.gauge.spot(interpolate(line.front(), line.back(), along_m / whole_m)));
            gain_m += present_cost_m(corners_[run[i - 1]].spot, corner.spot) -
                      cost_m(is_last ? corners_[run[i - 1]] : corner, moved[i - 1], moved[i]);
            if (!is_last && !may_stand(corner, moved[i])) gain_m = -no_limit;
        }
        // A straight trench is easier to set out and to find again.
        constexpr double straight_worth = 0.1;
        if (gain_m > -straight_worth * whole_m) {
            for (std::size_t i = 1; i + 1 < run.size(); ++i) corners_[run[i]].spot = moved[i];
            return;
        }
        const Polyline chord{line.front(), line.back()};
        const auto farthest =
            std::ranges::max_element(line.begin() + 1, line.end() - 1, {},
                                     [&](Point point) { return nearest_on(chord, point).offset; });
        const auto split = static_cast<std::size_t>(farthest - line.begin());
        straighten(run.first(split + 1));
        straighten(run.subspan(split));
    }

    const LayoutTask& task_;
    std::map<std::uint32_t, Corner> corners_;
};

}  // namespace

std::map<std::uint32_t, Point> straighten_trenches(const LayoutTask& task, const PipeForest& forest) {
    return Straightener(task, forest).run();
}

}  // namespace nascente
