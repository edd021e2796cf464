#include "raster/proposal/proposal.h"

#include "raster/proposal/drawing.h"
#include "raster/proposal/finalists.h"
#include "raster/proposal/standpost_scheme.h"
#include "raster/proposal/structure_search.h"
#include "raster/proposal/zone_sites.h"

namespace nascente {

Proposal propose_systems(const System& start, const Place& place, const Terrain& terrain,
                         const ProposalOptions& options, const Progress& progress) {
    System ruled = start;
    ruled.limits.rules.checked = true;
    if (options.service == ServiceLevel::standpost)
        return propose_standposts(ruled, place, terrain, options, progress);
    const ProposalTask task(ruled, place, options, progress.part(0, 0.1));
    std::vector<Built> built = best_systems(Planner(task), terrain, progress.part(0.1, 0.85));
    Proposal proposal{.siting = rank_zone_sites(task, built.front().plan, progress.part(0.85, 1)),
                      .findings = task.findings};
    for (Built& one : built) proposal.alternatives.push_back(std::move(one.alternative));
    return proposal;
}

Siting propose_sites(const System& start, const Place& place, const ProposalOptions& options,
                     const Progress& progress) {
    if (options.most_tanks == 1 && start.tanks.size() < 2)
        return choose_sites(place, siting_options(start, options), progress);
    const ProposalTask task(start, place, options, progress.part(0, 0.15));
    const Planner planner(task);
    const Plan plan =
        planner.plan(search_structures(planner, progress.part(0.15, 0.75)).overall.front().choice);
    return rank_zone_sites(task, plan, progress.part(0.75, 1));
}

System propose_layout(const System& start, const Place& place, const Terrain& terrain,
                      const LayoutOptions& options, Findings& findings, const Progress& progress) {
    std::vector<PointDemand> demands;
    System system = without_loose_junctions(start, demands);
    const std::size_t tank = system.tanks.at(0).node;
    const Point position = system.nodes[tank].position.value();
    const Layout layout = lay_out(place, position, system.network.nodes[tank].head_m, options, progress);
    if (layout.pipes.empty()) throw InputError(Finding{.code = "reservoir_serves_nobody", .place = position});
    LayoutDrawer drawer(system, terrain, layout);
    drawer.name_site(0, tank);
    drawer.draw(false, {});
    if (!demands.empty()) append(findings, place_point_demands(system, demands));
    return system;
}

}  // namespace nascente
