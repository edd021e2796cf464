#include "raster/layout/lanes.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>

#include "raster/layout/trenches.h"

namespace nascente {
namespace {

constexpr double lane_m = 1.2;
constexpr double stub_m = 1.5;

class LanePlacer {
public:
    LanePlacer(const LayoutTask& task, const PipeForest& forest)
        : task_(task),
          points_(forest.points),
          spots_(straighten_trenches(task, forest)),
          next_spot_(points_.size(), nowhere),
          places_(points_.size()),
          lanes_(points_.size()) {
        for (std::size_t i = points_.size(); i-- > 0;) {
            const PipePoint& point = points_[i];
            if (point.parent == nowhere || point.on_kept_pipe)
                taken_[point.spot].push_back(places_[i] = spots_[point.spot]);
            if (point.parent != nowhere)
                next_spot_[point.parent] = point.spot != points_[point.parent].spot
                                               ? point.spot
                                               : std::min(next_spot_[i], next_spot_[point.parent]);
        }
    }

    Polyline run() {
        for (std::size_t i = 0; i < points_.size(); ++i) {
            const PipePoint& point = points_[i];
            if (point.parent == nowhere || point.on_kept_pipe) continue;
            places_[i] = point.joins != nowhere ? places_[point.joins]
                         : point.way != nullptr ? in_lane(i)
                                                : within_spot(i);
            taken_[point.spot].push_back(places_[i]);
        }
        return std::move(places_);
    }

private:
    /// What speaks against a place: far more than any choice of side if it is taken or under a roof.
    double objection(std::size_t i, Point place) {
        constexpr double wall_m = 0.3;
        const PipePoint& point = points_[i];
        const Buildings& buildings = task_.gauge.buildings();
        double against = buildings.distance_m(places_[point.parent], place, wall_m, true) < wall_m ? 1000 : 0;
        if (next_spot_[i] != nowhere &&
            buildings.distance_m(place, spots_[next_spot_[i]], wall_m, true) < wall_m)
            against += 500;
        if (std::isnan(task_.gauge.ground_m(place))) against += 2000;
        for (const Point other : taken_[point.spot])
            against += 300 * std::max(0.9 * lane_m - distance(other, place), 0.0);
        return against;
    }

    [[nodiscard]] double heading(Point from, std::uint32_t spot) const {
        return std::atan2(spots_.at(spot).y - from.y, spots_.at(spot).x - from.x);
    }

    Point in_lane(std::size_t i) {
        const PipePoint& point = points_[i];
        const Point middle = spots_[point.spot];
        if (taken_[point.spot].empty() && objection(i, middle) == 0) return middle;
        const double in = heading(spots_[points_[point.parent].spot], point.spot);
        const double out = next_spot_[i] == nowhere ? in : heading(middle, next_spot_[i]);
        const double along = in + std::remainder(out - in, 2 * std::numbers::pi) / 2;
        std::pair<double, Point> best{no_limit, middle};
        for (const double lane : {0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 0.6, -0.6}) {
            const Point place{middle.x + lane * lane_m * std::sin(along),
                              middle.y - lane * lane_m * std::cos(along)};
            const double against =
                objection(i, place) + std::abs(lane) + (lane * lanes_[point.parent] < 0 ? 1.5 : 0);
            if (against >= best.first) continue;
            best = {against, place};
            lanes_[i] = lane;
        }
        return best.second;
    }

    /// Toward the next spot if there is room, and at the spot's own height, on which a break-pressure tank
    /// counts.
    Point within_spot(std::size_t i) {
        constexpr int directions = 16;
        const PipePoint& point = points_[i];
        const Point start = places_[point.parent];
        const double onward = next_spot_[i] == nowhere ? 0 : heading(start, next_spot_[i]);
        const double level_weight = task_.options.pressure_break == PressureBreak::tank ? 20 : 2;
        std::pair<double, Point> best{no_limit, start};
        for (int k = 0; k < directions; ++k) {
            const double turn = std::remainder(2 * std::numbers::pi * k / directions, 2 * std::numbers::pi);
            const Point place{start.x + stub_m * std::cos(onward + turn),
                              start.y + stub_m * std::sin(onward + turn)};
            const double rise_m =
                std::fmax(std::abs(task_.gauge.ground_m(place) - task_.graph.spots[point.spot].ground_m), 0);
            const double against = objection(i, place) + std::abs(turn) + level_weight * rise_m;
            if (against < best.first) best = {against, place};
        }
        return best.second;
    }

    const LayoutTask& task_;
    const std::vector<PipePoint>& points_;
    std::map<std::uint32_t, Point> spots_;
    std::vector<std::uint32_t> next_spot_;  ///< By point: where its pipe goes on to.
    Polyline places_;
    std::vector<double> lanes_;
    std::map<std::uint32_t, Polyline> taken_;
};

}  // namespace

Polyline place_points(const LayoutTask& task, const PipeForest& forest) {
    return LanePlacer(task, forest).run();
}

}  // namespace nascente
