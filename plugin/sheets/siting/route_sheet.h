#pragma once

#include "plugin/sheets/document/section.h"
#include "raster/routing/route.h"

namespace nascente {

namespace setting {
inline const auto& route_by_gravity =
    declare<bool>({.key = "BY_GRAVITY",
                   .label = i18n_noop("Routes stay under the grade line"),
                   .fallback = false,
                   .help = i18n_noop("For a gravity main. Start at its upper end."),
                   .affects_results = false});
}  // namespace setting

struct RouteEnd {
    Point position;
    double water_m = 0;  ///< The level over the ground, for a gravity main.
    Number ground_m;     ///< If empty, the DEM's.
};

struct PlannedRoute {
    Route route;
    Section section;
};

/// By the settings' costs, and under the grade line if they ask for that.
/// @throws InputError that says why there is no route.
PlannedRoute plan_route(const Place& place, const Settings& settings, const RouteEnd& start,
                        const RouteEnd& end, const Progress& progress = {});

}  // namespace nascente
