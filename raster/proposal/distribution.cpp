#include "raster/proposal/distribution.h"

#include <utility>

#include "core/design/pipe_sizing.h"
#include "core/diameters/by_velocity.h"
#include "core/system/consumption.h"
#include "core/system/editor.h"

namespace nascente {
namespace {

void match_valves_to_pipes(System& system) {
    std::vector<double> bore_m(system.nodes.size());
    for (const Link& link : system.network.links) {
        if (link.kind == LinkKind::pipe) bore_m[link.from] = std::max(bore_m[link.from], link.bore_m);
    }
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        const Link& link = system.network.links[i];
        if (link.kind != LinkKind::valve) continue;
        const auto size = std::ranges::find(
            system.catalog, bore_m[link.to] > 0 ? bore_m[link.to] : link.bore_m, &PipeSize::bore_m);
        if (size != system.catalog.end()) system.set_size(i, *size);
    }
}

/// @returns whether there were any.
bool leave_out_failing_houses(System& system) {
    const Network& network = system.network;
    std::set<std::string> failing;
    for (const Finding& finding :
         check_network(network, system.pipes, solve(network), static_heads_m(network), system.limits)) {
        if (finding.is(code::pressure_low, code::pressure_high)) failing.insert(finding.nodes.front());
    }
    bool any = false;
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        const Link& link = network.links[i];
        if (failing.contains(network.nodes[link.from].id) || failing.contains(network.nodes[link.to].id))
            any = std::exchange(system.pipes[i].serves_houses, false) || any;
    }
    if (!any) return false;
    // A house may still be within reach of a pipe that is sound.
    std::vector<bool> reached(system.consumers.size());
    for (const ServiceLine& line : service_lines(system))
        reached[line.consumer] = line.length_m <= system.demand.reach_m;
    for (std::size_t i = 0; i < reached.size(); ++i) {
        if (!reached[i] && system.consumers[i].service == Service::served)
            system.consumers[i].service = Service::pressure;
    }
    spread_demand(system);
    return true;
}

}  // namespace

Site site_at(const System& system, NodeKind kind, Point position) {
    for (std::size_t i = 0; i < system.nodes.size(); ++i) {
        if (system.network.nodes[i].kind != kind || system.nodes[i].position != position) continue;
        Site site{system.network.nodes[i], system.nodes[i]};
        site.node.demand_m3s = site.details.point_demand_m3s = 0;
        return site;
    }
    return {{.kind = kind, .elevation_m = NAN}, {.position = position}};
}

Findings draw_layout(System& system, const Terrain& terrain, const StorageTank& storage, const Site& tank,
                     const Layout& layout) {
    if (layout.pipes.empty())
        throw InputError(Finding{.code = "reservoir_serves_nobody", .place = tank.details.position});
    std::vector<PointDemand> point_demands;
    std::vector<std::string> site_ids;
    for (std::size_t i = 0; i < system.nodes.size(); ++i) {
        const NodeDetails& node = system.nodes[i];
        if (node.position && node.point_demand_m3s != 0)
            point_demands.push_back({*node.position, node.point_demand_m3s});
        if (system.network.nodes[i].has_fixed_head()) site_ids.push_back(system.network.nodes[i].id);
    }
    system.network = {.options = system.network.options};
    system.nodes.clear();
    system.links.clear();
    system.pipes.clear();
    system.sources.clear();
    system.tanks = {storage};
    system.tanks[0].node = 0;
    system.frame = terrain.frame_at(tank.details.position.value());

    SystemEditor editor(system, terrain);
    for (const std::string& id : site_ids) editor.node_ids.reserve(id);
    editor.add_node(tank.details, tank.node);
    system.network.nodes[0].depth_m = system.rests_full ? storage.depth_m : 0;
    for (std::size_t i = 1; i < layout.nodes.size(); ++i) editor.add_node({.position = layout.nodes[i]});
    for (const LayoutPipe& pipe : layout.pipes)
        editor.add_link({.from = pipe.from, .to = pipe.to}, {.path = pipe.path}, pipe.serves_houses);
    for (std::size_t i = 0; i < system.consumers.size(); ++i) {
        Consumer& house = system.consumers[i];
        house.service = layout.houses.at(i);
        const double ground_m =
            house.elevation_m ? *house.elevation_m : to_millimetre(terrain.elevation_m(house.position));
        if (!std::isnan(ground_m)) house.elevation_m = ground_m;
    }
    const Findings findings = point_demands.empty() ? Findings() : place_point_demands(system, point_demands);
    editor.finish();
    return findings;
}

Findings size_layout(System& system, const Terrain& terrain, const DistributionOptions& options,
                     const Progress& progress) {
    const auto size = [&](const Progress& part) {
        const SizingProblem problem = sizing_problem(system);
        // A budget in place of a time limit, so that the same input gives the same design.
        apply_sizes(
            system,
            options.sizing == SizingMethod::velocity
                ? size_by_velocity(problem, part).sizes
                : size_for_least_cost(problem, {.most_evaluations = brief_evaluations(problem)}, part).sizes);
        part.report(1);
    };
    // First with the widest and strongest pipes, so that only the houses call for valves.
    const PipeSize strongest = sizes_bearing(system.catalog, no_limit).back();
    for (std::size_t i = 0; i < system.links.size(); ++i) system.set_size(i, strongest);
    add_devices(system, terrain,
                {options.devices.pressure_break, options.layout.loss_allowance_m_per_km, false},
                progress.part(0, 0.3));
    size(progress.part(0.3, 0.5));
    Findings findings = add_devices(system, terrain, options.devices, progress.part(0.5, 0.7)).findings;
    size(progress.part(0.7, 0.9));
    match_valves_to_pipes(system);
    // Leaving houses out lowers the flows, and so spoils no other node's pressure in a tree.
    for (int round = 0; round < 5 && leave_out_failing_houses(system); ++round) {
    }
    std::erase_if(findings, [](const Finding& finding) { return finding.severity < Severity::advice; });
    return findings;
}

}  // namespace nascente
