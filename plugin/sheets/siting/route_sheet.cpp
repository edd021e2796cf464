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

Section route_section(const Place& place, const Route& route, const std::optional<GradeLine>& grade) {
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
            .outputs = {{"LENGTH", route.length_m},
                        {"COST", route.cost_m},
                        {"HIGHEST", route.highest_m},
                        {"CROSSINGS", route.stream_crossings}}};
}

}  // namespace

PlannedRoute plan_route(const Place& place, const Settings& settings, const RouteEnd& start,
                        const RouteEnd& end, const Progress& progress) {
    if (start.position == end.position) throw InputError(Finding{.code = "route_ends_coincide"});
    const ExactGround ground(place);
    Findings findings;
    const auto head_m = [&](const RouteEnd& at) {
        const double dem_m = ground(at.position);
        if (std::isnan(dem_m)) throw InputError(Finding{.code = "route_end_off_dem", .place = at.position});
        if (place.cover_at(at.position).barred)
            findings.push_back(
                {.code = "route_end_barred", .severity = Severity::warning, .place = at.position});
        return at.ground_m.value_or(dem_m) + at.water_m;
    };
    const GradeLine line{head_m(start), head_m(end), settings[setting::pipe_cover]};
    std::map<std::string, double> values{
        {"start_m", line.start_head_m}, {"end_m", line.end_head_m}, {"radius_m", place.input.search_m}};
    const std::optional<GradeLine> grade =
        settings[setting::route_by_gravity] ? std::optional(line) : std::nullopt;
    if (grade && line.start_head_m <= line.end_head_m)
        throw InputError(Finding{.code = "route_uphill", .values = values});

    const RouteCosts costs = route_costs_of(settings);
    const std::optional<Route> route =
        find_route(place, start.position, end.position, costs, grade, progress.part(0, 0.9));
    if (!route) {
        const std::optional<Route> pumped =
            grade ? find_route(place, start.position, end.position, costs, {}, progress.part(0.9, 1))
                  : std::nullopt;
        if (!pumped) throw InputError(Finding{.code = "route_barred", .values = values});
        values["highest_m"] = pumped->highest_m;
        throw InputError(Finding{.code = "route_above_grade", .values = values});
    }
    PlannedRoute planned{*route, route_section(place, *route, grade)};
    append(findings, assumed_defaults(settings, setting::route_settings));
    planned.section.findings = findings;
    return planned;
}

}  // namespace nascente
