#include "plugin/sheets/siting/route_sheet.h"

#include "core/geometry/polyline.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"

namespace nascente {
namespace {

LineChart route_profile(const Place& place, const Route& route, const std::optional<GradeLine>& grade) {
    constexpr int steps = 400;
    LineChart chart{i18n("Profile"), i18n("Distance (m)"), i18n("Elevation (m)"), {{i18n("Ground")}}};
    for (int step = 0; step <= steps; ++step) {
        const double along_m = route.length_m * step / steps;
        const double ground_m = place.elevation_m(position_along(route.line, along_m).point);
        if (!std::isnan(ground_m)) chart.series[0].points.push_back({along_m, ground_m});
    }
    if (grade)
        chart.series.push_back({i18n("Grade line"),
                                {{0, grade->start_head_m}, {route.length_m, grade->end_head_m}},
                                Series::Style::dashed});
    return chart;
}

}  // namespace

PlannedRoute plan_route(const Place& place, const Settings& settings, const RouteEnd& start,
                        const RouteEnd& end, const Progress& progress) {
    PlannedRoute planned =
        plan_route(place, start, end, route_costs_of(settings), settings[setting::route_by_gravity],
                   settings[setting::pipe_cover], progress);
    append(planned.findings, assumed_defaults(settings, setting::route_settings));
    return planned;
}

Section route_sheet(const Place& place, const PlannedRoute& planned) {
    const auto& [route, grade, findings] = planned;
    return {.title = i18n("Route"),
            .summary = i18n("%1 m long, and up to %2 m high. Stream crossings: %3.")
                           .arg(shown(route.length_m, 0), shown(route.highest_m, 1),
                                shown(route.stream_crossings, 0)),
            .blocks = {Figures{i18n("The route"),
                               {{i18n("Length in plan"), route.length_m, 0, "m"},
                                {i18n("Cost, as pipe along a level road"), route.cost_m, 0, "m"},
                                {i18n("Highest ground"), route.highest_m, 1, "m"},
                                {i18n("Stream crossings"), static_cast<double>(route.stream_crossings), 0}}},
                       route_profile(place, route, grade)},
            .findings = findings,
            .outputs = {{"LENGTH", route.length_m},
                        {"COST", route.cost_m},
                        {"HIGHEST", route.highest_m},
                        {"CROSSINGS", route.stream_crossings}}};
}

}  // namespace nascente
