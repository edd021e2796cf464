#pragma once

#include "raster/routing/route.h"

namespace nascente {

/// Under the grade line if the water can fall all the way, and otherwise by the cheapest line.
std::optional<Route> find_main_route(const Place& place, Point start, Point end, const RouteCosts& costs,
                                     const GradeLine& grade, const Progress& progress = {});

/// A pump must lift to the route's highest point, so a longer way that stays near `top_m` may cost less. Each
/// metre of lift costs as much as `lift_as_pipe_m` of pipe.
std::optional<Route> find_pumped_route(const Place& place, Point start, Point end, const RouteCosts& costs,
                                       double top_m, double lift_as_pipe_m, const Progress& progress = {});

struct RouteEnd {
    Point position;
    double water_m = 0;              ///< The level over the ground, for a gravity main.
    std::optional<double> ground_m;  ///< If empty, the DEM's.
};

struct PlannedRoute {
    Route route;
    std::optional<GradeLine> grade;
    Findings findings;
};

/// Under the grade line, if it is `by_gravity`. @throws InputError that says why there is no route.
PlannedRoute plan_route(const Place& place, const RouteEnd& start, const RouteEnd& end,
                        const RouteCosts& costs, bool by_gravity, double cover_m,
                        const Progress& progress = {});

}  // namespace nascente
