#include "raster/routing/main_route.h"

namespace nascente {

std::optional<Route> find_main_route(const Place& place, Point start, Point end, const RouteCosts& costs,
                                     const GradeLine& grade, const Progress& progress) {
    std::optional<Route> route;
    if (grade.start_head_m > grade.end_head_m)
        route = find_route(place, start, end, costs, grade, progress.part(0, 0.5));
    return route ? route : find_route(place, start, end, costs, {}, progress.part(0.5, 1));
}

std::optional<Route> find_pumped_route(const Place& place, Point start, Point end, const RouteCosts& costs,
                                       double top_m, double lift_as_pipe_m, const Progress& progress) {
    const std::optional<Route> direct = find_route(place, start, end, costs, {}, progress.part(0, 0.5));
    constexpr double slack_m = 3;
    if (!direct || direct->highest_m <= top_m + slack_m) return direct;
    const std::optional<Route> low = find_route(
        place, start, end, costs, GradeLine{top_m + slack_m, top_m + slack_m, 0}, progress.part(0.5, 1));
    return low && low->length_m - direct->length_m < (direct->highest_m - low->highest_m) * lift_as_pipe_m
               ? low
               : direct;
}

PlannedRoute plan_route(const Place& place, const RouteEnd& start, const RouteEnd& end,
                        const RouteCosts& costs, bool by_gravity, double cover_m, const Progress& progress) {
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
    const GradeLine line{head_m(start), head_m(end), cover_m};
    std::map<std::string, double> values{
        {"start_m", line.start_head_m}, {"end_m", line.end_head_m}, {"radius_m", place.input.search_m}};
    const std::optional<GradeLine> grade = by_gravity ? std::optional(line) : std::nullopt;
    if (grade && line.start_head_m <= line.end_head_m)
        throw InputError(Finding{.code = "route_uphill", .values = values});
    if (const auto route =
            find_route(place, start.position, end.position, costs, grade, progress.part(0, 0.9)))
        return {*route, grade, findings};
    const std::optional<Route> pumped =
        grade ? find_route(place, start.position, end.position, costs, {}, progress.part(0.9, 1))
              : std::nullopt;
    if (!pumped) throw InputError(Finding{.code = "route_barred", .values = values});
    values["highest_m"] = pumped->highest_m;
    throw InputError(Finding{.code = "route_above_grade", .values = values});
}

}  // namespace nascente
