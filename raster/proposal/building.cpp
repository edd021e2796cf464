#include "raster/proposal/building.h"

#include <algorithm>
#include <cmath>

#include "core/common/new_findings.h"
#include "core/design/analysis.h"
#include "core/design/existing.h"
#include "core/design/isolation.h"
#include "core/design/pipe_sizing.h"
#include "core/design/works.h"
#include "core/design/works_model.h"
#include "core/diameters/by_velocity.h"
#include "core/least_cost/least_cost.h"
#include "raster/layout/refinement.h"
#include "raster/proposal/drawing.h"
#include "raster/siting/sources.h"

namespace nascente {
namespace {

void match_valves_to_pipes(System& system) {
    std::vector<std::optional<std::size_t>> size_after(system.nodes.size());
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        const Link& link = system.network.links[i];
        if (link.kind == LinkKind::pipe) size_after[link.to] = system.links[i].size;
    }
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        const Link& link = system.network.links[i];
        const std::optional<std::size_t>& size = size_after[link.from];
        if (link.kind == LinkKind::valve && !system.links[i].row && size)
            system.set_size(i, system.catalog[*size]);
    }
}

/// Leaves out the houses whose standpost no pipe reached, and gives the rest their taps.
void settle_walks(System& system) {
    for (const HouseWalk& walk : walks_to_standposts(system)) {
        if (walk.length_m > system.demand.standposts.max_walk_m)
            system.consumers[walk.consumer].service = Service::too_high;
    }
    fit_taps(system);
}

/// The planner's standposts were drawn anew, and become the planner's again. One that was not is named.
Findings restore_standposts(System& system, const Kept& kept) {
    constexpr double aside_m = 10;
    Findings findings;
    for (const auto& [id, own] : kept.loose_standposts) {
        const Point place = own.position.value();
        const auto away_m = [&](const NodeDetails& node) {
            return node.taps > 0 && !node.row ? distance(node.position.value(), place) : no_limit;
        };
        const auto drawn = std::ranges::min_element(system.nodes, {}, away_m);
        if (away_m(*drawn) > aside_m) {
            findings.push_back({.code = "standpost_not_kept",
                                .severity = Severity::warning,
                                .texts = {{"id", id}},
                                .place = place});
            continue;
        }
        system.network.nodes[static_cast<std::size_t>(drawn - system.nodes.begin())].id = id;
        std::tie(drawn->row, drawn->name, drawn->locked, drawn->existing, drawn->taps) =
            std::tie(own.row, own.name, own.locked, own.existing, own.taps);
    }
    return findings;
}

class PlanBuilder {
public:
    PlanBuilder(const Planner& planner, Plan plan, const Terrain& terrain)
        : planner_(planner), task_(planner.task()), plan_(std::move(plan)), terrain_(terrain) {}

    Alternative run(const Progress& progress) {
        constexpr int most_rounds = 3;
        for (int round = 1;; ++round) {
            Alternative built{.system = task_.kept.system};
            System& system = built.system;
            const Layout layout = cut_into_pipes(task_.layout, with_mains(built.findings));
            system.frame = terrain_.frame_at(layout.nodes.front());
            LayoutDrawer drawer(system, terrain_, layout);
            for (const auto& [id, post] : task_.kept.loose_standposts) drawer.editor.node_ids.reserve(id);
            add_tanks(system, drawer);
            drawer.draw(false, sizes_bearing(system.catalog, no_limit).back());
            if (!task_.kept.loose_demands.empty())
                append(built.findings, place_point_demands(system, task_.kept.loose_demands));
            append(built.findings, restore_standposts(system, task_.kept));
            if (task_.has_standposts()) settle_walks(system);
            spread_demand(system);
            append(built.findings,
                   size_pipes(system, progress.part(0.7 - 0.7 / round, 0.7 - 0.7 / (round + 1))));
            if (round < most_rounds && give_up_failing_houses(system)) continue;
            // The sizing may have added links.
            drawer.editor.reserve_ids();
            add_sources(system, drawer, built.findings);
            drawer.draw(true, sizes_bearing(system.catalog, no_limit).front());
            progress.report(0.7);
            finish(built);
            return built;
        }
    }

private:
    [[nodiscard]] const Parameters& works() const { return task_.options.works; }

    PipeForest with_mains(Findings& findings) const {
        PipeForest forest = plan_.forest;
        if (task_.layout.options.close_loops) close_loops(task_.layout, forest);
        const Structure& structure = plan_.structure;
        for (std::uint32_t i = 0; i < structure.tanks.size(); ++i) {
            const TankSupply& supply = structure.supply.tanks[i];
            const auto lay = [&](std::uint32_t from, const MainStart& start, double flow_m3s) {
                if (flow_m3s > 0 && lay_main(task_, planner_.estimates(), forest, from, start, i,
                                             structure.tanks[i], flow_m3s))
                    return;
                findings.push_back({.code = "main_has_no_route",
                                    .severity = Severity::failure,
                                    .place = task_.layout.graph.spots[forest.points[from].spot].position});
            };
            if (supply.from_tank)
                lay(static_cast<std::uint32_t>(*supply.from_tank),
                    start_at(structure.tanks[*supply.from_tank]),
                    supply.flow_m3s - structure.tanks[i].supplied_m3s);
            // The lowest first, so that the others can join its main. Water that needs no filters is kept
            // apart.
            auto sources = supply.sources;
            std::ranges::stable_sort(sources, {},
                                     [&](const auto& taken) { return task_.sources[taken.first].level_m; });
            const auto is_like_first = [&](const auto& taken) {
                return task_.sources[taken.first].source.needs_filters() ==
                       task_.sources[sources.front().first].source.needs_filters();
            };
            for (const auto& [source, flow_m3s] : sources) {
                MainStart start = start_at(task_.sources[source]);
                start.may_meet = !supply.from_tank && std::ranges::all_of(sources, is_like_first);
                lay(forest.add({.spot = task_.sources[source].spot, .zone = i}), start, flow_m3s);
            }
        }
        return forest;
    }

    void add_tanks(System& system, LayoutDrawer& drawer) const {
        for (const TankSite& site : plan_.structure.tanks) {
            const Point position = task_.layout.graph.spots[site.spot].position;
            const std::size_t node =
                site.node ? *site.node
                          : drawer.editor.add_node({.position = position}, {.kind = NodeKind::tank});
            if (!site.node) system.tanks.emplace_back(works().tank).node = node;
            drawer.name_site(site.spot, node);
            StorageTank* tank = system.tank_at(node);
            if (tank == nullptr) continue;
            if (!tank->keeps_volume) tank->volume_m3.reset();
            if (!site.node) system.network.nodes[node].depth_m = system.rests_full ? tank->depth_m : 0;
            if (std::isnan(system.network.nodes[node].elevation_m))
                system.network.nodes[node].elevation_m = to_millimetre(site.ground_m);
            system.set_level(node, site.tower_m);
        }
    }

    void add_sources(System& system, LayoutDrawer& drawer, Findings& findings) const {
        for (const TankSupply& supply : plan_.structure.supply.tanks) {
            for (const auto& [number, flow_m3s] : supply.sources) {
                const SourceSite& site = task_.sources[number];
                Source source = site.source;
                source.node = site.node ? *site.node
                                        : drawer.editor.add_node(
                                              {.position = site.site.position, .name = site.site.name},
                                              {.kind = NodeKind::reservoir});
                // Sources that share a tank do so by what each can give.
                const bool is_estimated =
                    source.type == SourceType::stream && !source.yield_m3s && !source.catchment_km2;
                if (is_estimated && supply.sources.size() > 1 && site.site.catchment_km2 > 0)
                    source.catchment_km2 = to_millimetre(site.site.catchment_km2);
                site.node ? static_cast<void>(*std::ranges::find(system.sources, source.node, &Source::node) =
                                                  source)
                          : system.sources.push_back(source);
                if (site.site.depth_m > 0) system.set_level(source.node, -site.site.depth_m);
                drawer.name_site(site.spot, source.node);
                note_source(site, is_estimated && supply.sources.size() == 1 ? supply : TankSupply(),
                            findings);
            }
        }
    }

    /// `supply` lacks nothing, unless the works cannot know that it does.
    static void note_source(const SourceSite& source, const TankSupply& supply, Findings& findings) {
        const IntakeSite& site = source.site;
        if (site.type == SourceType::stream) append(findings, catchment_doubts(site));
        if (site.houses_upstream > 0)
            findings.push_back({.code = "houses_above_intake",
                                .severity = Severity::advice,
                                .values = {{"count", site.houses_upstream}},
                                .place = site.position});
        if (supply.lacking_m3s > 0)
            findings.push_back({.code = "source_too_small",
                                .severity = Severity::failure,
                                .values = {{"available_lps", site.yield_m3s * litres_per_m3},
                                           {"needed_lps", supply.flow_m3s * litres_per_m3}},
                                .place = site.position});
    }

    Findings size_pipes(System& system, const Progress& progress) const {
        Findings findings =
            reinforce_existing(system, terrain_, Reinforcement::parallel, progress.part(0, 0.3));
        const SizingProblem problem = sizing_problem(system);
        // A budget in place of a time limit, so that the same input gives the same design.
        apply_sizes(system,
                    task_.options.sizing == SizingMethod::velocity
                        ? size_by_velocity(problem, progress.part(0.3, 1)).sizes
                        : size_for_least_cost(problem, {.most_evaluations = brief_evaluations(problem)},
                                              progress.part(0.3, 1))
                              .sizes);
        progress.report(1);
        match_valves_to_pipes(system);
        return findings;
    }

    /// Those on kept pipes stay, and are reported. @returns whether there were any.
    bool give_up_failing_houses(const System& system) {
        const Analysis analysis = analyse(system);
        bool any = false;
        for (const HousePressure& found : analysis.houses) {
            if ((found.state != HouseState::low && found.state != HouseState::high) ||
                system.links[found.house.link].row)
                continue;
            plan_.forest.houses[found.house.number - 1] = {Service::pressure};
            any = true;
        }
        plan_.forest.prune();
        return any;
    }

    void finish(Alternative& built) const {
        System& system = built.system;
        try {
            System with_works = system;
            const bool has_main = !trace_supply(system).legs.empty();
            if (has_main) lay_works(with_works, works(), terrain_);
            if (has_main) append(built.findings, add_twin_tanks(with_works, works(), terrain_));
            system = std::move(with_works);
        } catch (const InputError& error) {
            append(built.findings, error.findings_as(Severity::failure));
        }
        const WorksDesign sized = design_works(system, works());
        for (std::size_t i = 0; i < system.tanks.size(); ++i) {
            if (!system.tanks[i].volume_m3 && !system.tanks[i].keeps_volume)
                system.tanks[i].volume_m3 = sized.tanks[i].volume_m3;
        }
        place_isolation_valves(system);
        count_crossings(system, task_.layout.place);
        const Analysis analysis = analyse(system);
        append_new(built.findings, analysis.findings);
        append_new(built.findings, check_works(analysis, works()));
        built.bill = bill_of(system, works());
        const auto unserved = static_cast<double>(system.consumers.size() - system.served_count());
        // In the search, a standpost's price stands for all its houses.
        const double house_price = works().prices.unserved_house *
                                   static_cast<double>(task_.house_m3s.size()) /
                                   static_cast<double>(system.consumers.size());
        const auto pumps =
            static_cast<double>(std::ranges::count(system.network.links, LinkKind::pump, &Link::kind));
        built.score = built.bill.lifetime + house_price * (unserved + count_failures(built.findings)) +
                      task_.options.pump_aversion * pumps;
    }

    const Planner& planner_;
    const ProposalTask& task_;
    Plan plan_;
    const Terrain& terrain_;
};

}  // namespace

Alternative build_plan(const Planner& planner, Plan plan, const Terrain& terrain, const Progress& progress) {
    return PlanBuilder(planner, std::move(plan), terrain).run(progress);
}

}  // namespace nascente
