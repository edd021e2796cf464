#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "raster/place/place.h"

namespace nascente {

/// A gravity main must stay under this line, which falls evenly along it from its start to its end.
struct GradeLine {
    double start_head_m = 0;
    double end_head_m = 0;
    double cover_m = 0;  ///< How far under the ground the pipe lies.
};

struct Route {
    Polyline
        line;  ///< Smooth, from exactly the start to exactly the end, and on the roads where it follows them.
    double length_m = 0;
    double cost_m = 0;     ///< By RouteCosts, of its way from cell to cell before smoothing.
    double highest_m = 0;  ///< Of the ground under it.
    int stream_crossings = 0;
};

/// The least cost from one point to every cell of the working grid. The place must outlive it.
class CostField {
public:
    /// Ground higher than `ceiling_m`, if there is one, is barred.
    CostField(const Place& place, Point start, const RouteCosts& costs, std::optional<double> ceiling_m = {},
              const Progress& progress = {});
    CostField(CostField&& other) noexcept;
    CostField& operator=(CostField&& other) noexcept;
    CostField(const CostField&) = delete;
    CostField& operator=(const CostField&) = delete;
    ~CostField();

    /// Along the cheapest way, before smoothing.
    struct Reach {
        double cost_m = 0;
        double length_m = 0;
        double highest_m = 0;
    };
    /// Empty if the point cannot be reached.
    [[nodiscard]] std::optional<Reach> reach(Point point) const;
    /// From the start to `point`.
    [[nodiscard]] std::optional<Route> route_to(Point point) const;

private:
    struct Cells;
    std::unique_ptr<Cells> cells_;
};

/// The cheapest route, under the grade line if there is one. Empty if there is none. The ends' own cells
/// may be barred or too high. Under a grade line what is found holds, but a route may be missed.
std::optional<Route> find_route(const Place& place, Point start, Point end, const RouteCosts& costs,
                                const std::optional<GradeLine>& grade = {}, const Progress& progress = {});

}  // namespace nascente
