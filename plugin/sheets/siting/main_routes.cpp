#include "plugin/sheets/siting/main_routes.h"

#include "plugin/editing/reconcile.h"
#include "plugin/editing/supply_mains.h"
#include "plugin/store/settings/siting_settings.h"
#include "raster/layout/clearance.h"
#include "raster/routing/main_route.h"

namespace nascente {
namespace {

Findings route_main_from(Design& design, const QString& intake_id, const SiteLayers& layers,
                         const Progress& progress) {
    const DrawnMain main = mains_from(design, intake_id).front();
    const auto end_of = [&](const Neighbour& reach, bool far) -> const NodeRecord& {
        const LinkRecord& link = design.links[reach.link];
        return *find_by_id(design.nodes, reach.outgoing == far ? link.to_node : link.from_node);
    };
    const NodeRecord& from = end_of(main.pipes.front(), false);
    const NodeRecord& to = end_of(main.pipes.back(), true);
    const Place place = survey_surroundings(design, layers, {}, progress.part(0, 0.6));
    const std::optional<Route> route = find_main_route(
        place, *from.position, *to.position, route_costs_of(design.settings),
        {or_nan(from.elevation_m), or_nan(to.elevation_m), design.settings[setting::pipe_cover]},
        progress.part(0.6, 1));
    if (!route) return {{.code = "main_has_no_route", .severity = Severity::failure, .place = from.position}};
    std::vector<Polyline> others;
    for (std::size_t i = 0; i < design.links.size(); ++i) {
        if (std::ranges::count(main.all, i, &Neighbour::link) == 0 && !design.links[i].path.empty())
            others.push_back(design.links[i].path);
    }
    return edit_design(
        design, [&](Design& edited) { redraw_main(edited, main.pipes, clear_of_pipes(route->line, others)); },
        Joining::by_id);
}

}  // namespace

Findings route_moved_mains(const Design& before, Design& design, const SiteLayers& layers,
                           const Progress& progress) {
    const auto has_moved = [&](const QString& kind) {
        const NodeRecord* was = first_site(before, kind);
        return was != nullptr && was->position != first_site(design, kind)->position;
    };
    const NodeRecord* intake = first_site(design, stored::reservoir);
    if (intake == nullptr || !(has_moved(stored::reservoir) || has_moved(stored::tank))) return {};
    const std::vector<DrawnMain> mains = mains_from(design, intake->id);
    if (mains.size() != 1 || mains.front().pipes.empty()) return {};
    return route_main_from(design, QString(intake->id), layers, progress);
}

}  // namespace nascente
