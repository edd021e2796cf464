#include "core/design/existing.h"

#include <numbers>
#include <set>

#include "core/common/units.h"
#include "core/design/pipe_sizing.h"
#include "core/design/works.h"
#include "core/design/works_model.h"
#include "core/diameters/by_velocity.h"
#include "core/geometry/polyline.h"
#include "core/system/editor.h"

namespace nascente {
namespace {

/// At one loss, a pipe's flow grows with this power of its bore, by Hazen and Williams.
constexpr double flow_exponent = 2.63;

/// The least size that makes a pipe as good as one of `whole_m`, beside it. Null if there is none.
const PipeSize* size_beside(const Catalog& catalog, double bore_m, double whole_m) {
    const double needed_m =
        std::pow(std::pow(whole_m, flow_exponent) - std::pow(bore_m, flow_exponent), 1 / flow_exponent);
    const auto size = std::ranges::lower_bound(catalog, needed_m, {}, &PipeSize::bore_m);
    return size == catalog.end() ? nullptr : &*size;
}

int failures_of(const SizingProblem& sized) {
    const Solution solution = solve(sized.network);
    const Findings findings =
        check_network(sized.network, sized.pipes, solution, solution.head_m, sized.limits);
    return static_cast<int>(std::ranges::count_if(findings, [](const Finding& finding) {
        return finding.is(code::pressure_low, code::summit_above_grade, code::velocity_high,
                          code::unit_loss_high);
    }));
}

/// The bore that each existing pipe would need, for those that must change.
std::map<std::size_t, double> needed_bores_m(const System& system, const Progress& progress) {
    const SizingProblem kept = sizing_problem(system);
    const int failures_if_kept =
        failures_of(with_sizes(kept, size_by_velocity(kept, progress.part(0, 0.3)).sizes));
    if (failures_if_kept == 0) return {};
    SizingProblem free = kept;
    for (std::size_t i = 0; i < system.links.size(); ++i) free.pipes[i].locked = system.links[i].locked;
    SizingProblem sized = with_sizes(free, size_by_velocity(free, progress.part(0.3, 0.6)).sizes);
    const auto keep = [&](SizingProblem& problem, std::size_t i) {
        problem.network.links[i] = kept.network.links[i];
        problem.pipes[i] = kept.pipes[i];
    };
    std::multimap<double, std::size_t> wider;
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        const double ratio = sized.network.links[i].bore_m / kept.network.links[i].bore_m;
        if (system.links[i].existing) ratio > 1 ? static_cast<void>(wider.emplace(ratio, i)) : keep(sized, i);
    }
    const int failures = failures_of(sized);
    if (failures >= failures_if_kept) return {};
    std::map<std::size_t, double> bores_m;
    for (const auto& [ratio, i] : wider) {
        progress.report(0.6);
        SizingProblem spared = sized;
        keep(spared, i);
        failures_of(spared) > failures ? static_cast<void>(bores_m[i] = sized.network.links[i].bore_m)
                                       : keep(sized, i);
    }
    return bores_m;
}

/// A few metres from a tank, as far as can be from its pipes, where the ground is not over its floor.
std::optional<Point> place_beside(const System& system, const Terrain& terrain, std::size_t tank) {
    constexpr int directions = 12;
    constexpr double apart_m = 8;
    const Point middle = system.frame.metres(system.nodes[tank].position.value());
    const Adjacency adjacency(system.network);
    std::pair<double, std::optional<Point>> best;
    for (int k = 0; k < directions; ++k) {
        const double angle = 2 * std::numbers::pi * k / directions;
        const Point place{middle.x + apart_m * std::cos(angle), middle.y + apart_m * std::sin(angle)};
        double room_m = apart_m;
        for (const Neighbour& way : adjacency.at(tank))
            room_m =
                std::min(room_m, nearest_on(system.frame.metres(system.links[way.link].path), place).offset);
        if (room_m > best.first &&
            terrain.elevation_m(system.frame.map(place)) <= system.network.nodes[tank].head_m)
            best = {room_m, system.frame.map(place)};
    }
    return best.second;
}

}  // namespace

Findings check_existing_pipes(const Analysis& analysis) {
    const System& system = analysis.system;
    std::set<std::string> overloaded;
    for (const Finding& finding : analysis.findings) {
        if (finding.is(code::velocity_high, code::unit_loss_high)) overloaded.insert(finding.links.front());
    }
    Findings findings;
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        const Link& link = system.network.links[i];
        if (!system.links[i].existing || !overloaded.contains(link.id)) continue;
        const double flow_m3s = std::abs(analysis.solution.flow_m3s[i]);
        const auto carries_m3s = [&](PipeSize size) {
            if (!system.limits.limit_velocity_by_size) size.max_velocity_ms = no_limit;
            return capacity_m3s(size, system.limits, system.network.options);
        };
        const double own_m3s = carries_m3s({.bore_m = link.bore_m,
                                            .roughness = link.roughness,
                                            .max_velocity_ms = system.pipes[i].max_velocity_ms});
        const Catalog bearing =
            sizes_bearing(system.catalog, greatest_pressure_m(system.network, i, system.pipes[i],
                                                              analysis.solution, analysis.static_head_m));
        const auto whole = std::ranges::find_if(
            bearing, [&](const PipeSize& size) { return carries_m3s(size) >= flow_m3s; });
        // The two share the flow by their bores, and the old one must come within its own limit.
        const PipeSize* beside =
            size_beside(bearing, link.bore_m, link.bore_m * std::pow(flow_m3s / own_m3s, 1 / flow_exponent));
        if (whole == bearing.end() || beside == nullptr) continue;
        findings.push_back({.code = "existing_pipe_too_small",
                            .severity = Severity::warning,
                            .links = {link.id},
                            .values = {{"flow_lps", flow_m3s * litres_per_m3},
                                       {"most_lps", own_m3s * litres_per_m3},
                                       {"beside_mm", beside->nominal_mm},
                                       {"instead_mm", whole->nominal_mm}}});
    }
    return findings;
}

Findings reinforce_existing(System& system, const Terrain& terrain, Reinforcement how,
                            const Progress& progress) {
    if (how == Reinforcement::none || std::ranges::none_of(system.links, &LinkDetails::existing)) return {};
    Finding told = how == Reinforcement::replace ? Finding{.code = "existing_replaced"}
                                                 : Finding{.code = "existing_doubled"};
    told.severity = Severity::advice;
    SystemEditor editor(system, terrain);
    for (const auto& [i, bore_m] : needed_bores_m(system, progress)) {
        const Link link = system.network.links[i];
        told.links.push_back(link.id);
        if (how == Reinforcement::replace) {
            system.links[i].existing = system.pipes[i].locked = false;
            continue;
        }
        const LinkDetails beside{.path = system.links[i].path,
                                 .length_entered = system.links[i].length_entered};
        const std::size_t added =
            editor.add_link({.from = link.from, .to = link.to, .length_m = link.length_m}, beside, false);
        const PipeSize* size = size_beside(system.catalog, link.bore_m, bore_m);
        system.set_size(added, size != nullptr ? *size : system.catalog.back());
    }
    editor.finish();
    return told.links.empty() ? Findings() : Findings{told};
}

Findings add_twin_tanks(System& system, const Parameters& parameters, const Terrain& terrain) {
    Findings findings;
    SystemEditor editor(system, terrain);
    for (const TankDesign& design : design_works(system, parameters).tanks) {
        if (!system.nodes[design.node].existing || count_of(design.findings, code::tank_too_small) == 0)
            continue;
        const std::optional<Point> place = place_beside(system, terrain, design.node);
        if (!place) continue;
        const Node beside = system.network.nodes[design.node];
        const std::size_t twin =
            editor.add_node({.position = place}, {.kind = NodeKind::tank, .depth_m = beside.depth_m});
        system.set_level(twin, to_millimetre(beside.head_m - system.network.nodes[twin].elevation_m));
        const StorageTank like = *system.tank_at(design.node);
        system.tanks.push_back({.node = twin, .depth_m = like.depth_m, .start_share = like.start_share});
        const std::size_t pipe =
            editor.add_link({.from = design.node, .to = twin},
                            {.path = {system.nodes[design.node].position.value(), *place}}, false);
        const Catalog light = sizes_bearing(system.catalog, 0);
        system.set_size(
            pipe, light[size_for_bore(light, std::min(forchheimer_diameter_m(design.storage.peak_m3s, 24),
                                                      light.back().bore_m))]);
        findings.push_back({.code = "twin_tank_added",
                            .severity = Severity::advice,
                            .nodes = {system.network.nodes[twin].id},
                            .texts = {{"beside", beside.id}}});
    }
    if (findings.empty()) return findings;
    editor.finish();
    refit_works(system, parameters);
    return findings;
}

}  // namespace nascente
