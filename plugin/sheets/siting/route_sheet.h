#pragma once

#include "plugin/sheets/document/section.h"
#include "raster/routing/main_route.h"

namespace nascente {

namespace setting {
inline const auto& route_by_gravity =
    declare<bool>({.key = "BY_GRAVITY",
                   .label = i18n_noop("Routes stay under the grade line"),
                   .fallback = false,
                   .help = i18n_noop("For a gravity main. Start at its upper end."),
                   .affects_results = false});
}  // namespace setting

/// By the settings' costs, and under the grade line if they ask for that.
/// @throws InputError that says why there is no route.
PlannedRoute plan_route(const Place& place, const Settings& settings, const RouteEnd& start,
                        const RouteEnd& end, const Progress& progress = {});

Section route_sheet(const Place& place, const PlannedRoute& planned);

}  // namespace nascente
