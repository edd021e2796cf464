#include "core/design/analysis.h"

#include <chrono>

#include "core/common/units.h"
#include "core/design/build_rules.h"
#include "core/design/existing.h"
#include "core/hydraulics/head_loss.h"
#include "core/system/consumption.h"

namespace nascente {
namespace {

/// What the pipe's surveyed ends say of the DEM's error there. It holds for a house beside it too.
double survey_correction_m(const System& system, const ServiceLine& line) {
    const Profile& dem = system.links[line.link].terrain;
    const Profile& fitted = system.pipes[line.link].ground;
    if (dem.empty() || fitted.empty()) return 0;
    const auto error_m = [](const ProfilePoint& true_point, const ProfilePoint& dem_point) {
        // Less is the rounding of the stored profile.
        constexpr double least_m = 0.02;
        const double rise_m = true_point.elevation_m - dem_point.elevation_m;
        return std::abs(rise_m) > least_m ? rise_m : 0;
    };
    return std::lerp(error_m(fitted.front(), dem.front()), error_m(fitted.back(), dem.back()), line.fraction);
}

void analyse_houses(Analysis& analysis) {
    const System& system = analysis.system;
    std::vector<HouseConnection> connections;
    for (const ServiceLine& line : service_lines(system)) {
        const Consumer& house = system.consumers[line.consumer];
        connections.push_back({line.consumer + 1, house.position, line.link, line.fraction,
                               house.elevation_m.value_or(NAN) + survey_correction_m(system, line),
                               house.own_valve});
    }
    analysis.houses = house_pressures(system.network, connections, analysis.solution, analysis.static_head_m,
                                      system.limits);
    append(analysis.findings, check_coverage(system.served_count(), system.consumers.size()));
    append(analysis.findings, check_houses(system.network, analysis.houses, system.limits));
    // Spread by length, every pipe that serves houses draws.
    if (system.demand.allocation == Allocation::by_house)
        append(analysis.findings, check_idle_pipes(system.network, system.pipes, analysis.solution));
    append(analysis.findings, left_out_findings(system));
}

}  // namespace

Analysis analyse(System system) {
    const auto start = std::chrono::steady_clock::now();
    Analysis analysis{.solution = solve(system.network)};
    analysis.solve_seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    analysis.static_head_m = static_heads_m(system.network);
    analysis.findings = analysis.solution.findings;
    append(analysis.findings, check_network(system.network, system.pipes, analysis.solution,
                                            analysis.static_head_m, system.limits));
    analysis.system = std::move(system);
    append(analysis.findings, check_existing_pipes(analysis));
    if (analysis.system.limits.rules.checked) append(analysis.findings, check_build_rules(analysis));
    if (!analysis.system.consumers.empty()) analyse_houses(analysis);
    analysis.walks = walks_to_standposts(analysis.system);
    append(analysis.findings, check_standposts(analysis.system, analysis.walks));
    if (const DemandParameters& demand = analysis.system.demand;
        demand.wanted_lpd > demand.factors.per_capita_lpd)
        analysis.findings.push_back({.code = "too_little_water",
                                     .severity = Severity::failure,
                                     .values = {{"gives_lpd", demand.factors.per_capita_lpd},
                                                {"wanted_lpd", demand.wanted_lpd.value_or(0)}}});
    sort_gravest_first(analysis.findings);
    return analysis;
}

WorstValues worst_values(const Analysis& analysis) {
    const Network& network = analysis.system.network;
    const std::vector<PipeFacts>& pipes = analysis.system.pipes;
    const std::vector<bool> service = service_nodes(network, pipes);
    const std::vector<bool> supply = supply_links(network, pipes);
    const std::vector<double> most_m = most_at_rest_m(network, pipes, analysis.system.limits);
    WorstValues worst;
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        if (!service[i]) continue;
        worst.pressure_m.offer(analysis.pressure_m(i), i);
        if (most_m[i] == analysis.system.limits.max_static_pressure_m)
            worst.static_pressure_m.offer(analysis.static_pressure_m(i), i);
    }
    for (const HousePressure& found : analysis.houses) {
        worst.house_pressure_m.offer(found.pressure_m, found.house.number);
        if (!found.house.own_valve)
            worst.house_static_pressure_m.offer(found.static_pressure_m, found.house.number);
    }
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        if (link.kind != LinkKind::pipe) continue;
        const double flow_m3s = analysis.solution.flow_m3s[i];
        const double speed_ms = std::abs(velocity_ms(flow_m3s, link.bore_m));
        worst.velocity_ms.offer(speed_ms, i);
        if (std::isfinite(pipes[i].rating_m))
            worst.class_percent.offer(
                100 * greatest_pressure_m(network, i, pipes[i], analysis.solution, analysis.static_head_m) /
                    pipes[i].rating_m,
                i);
        if (supply[i]) continue;
        if (analysis.system.limits.limit_velocity_by_size && std::isfinite(pipes[i].max_velocity_ms))
            worst.velocity_percent.offer(100 * speed_ms / pipes[i].max_velocity_ms, i);
        worst.unit_loss_m_per_km.offer(unit_loss_m_per_km(link, flow_m3s, network.options), i);
        worst.size_mm.offer(pipes[i].nominal_mm.value_or(link.bore_m * mm_per_m), i);
    }
    return worst;
}

}  // namespace nascente
