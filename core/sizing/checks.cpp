#include "core/sizing/checks.h"

#include <algorithm>
#include <cmath>

#include "core/common/units.h"
#include "core/hydraulics/head_loss.h"
#include "core/network/topology.h"

namespace nascente {
namespace {

void append_worst_first(Findings& findings, Findings more, const char* excess) {
    std::ranges::stable_sort(more, std::greater{}, [&](const Finding& f) { return f.values.at(excess); });
    append(findings, more);
}

Findings check_nodes(const Network& network, const std::vector<PipeFacts>& pipes, const Solution& solution,
                     const std::vector<double>& static_head_m, const Limits& limits) {
    const std::vector<bool> service = service_nodes(network, pipes);
    const std::vector<double> most_m = most_at_rest_m(network, pipes, limits);
    Findings low;
    Findings high;
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        const Node& node = network.nodes[i];
        if (node.has_fixed_head()) continue;
        const double pressure = solution.head_m[i] - node.elevation_m;
        const double least = service[i] ? limits.min_pressure_m : 0 - limits.cover_m;
        if (pressure < least - pressure_slack_m) {
            low.push_back(
                {.code = code::pressure_low,
                 .severity = Severity::failure,
                 .nodes = {node.id},
                 .values = {{"pressure_m", pressure}, {"limit_m", least}, {"excess_m", least - pressure}}});
        }
        const double at_rest = static_head_m[i] - node.elevation_m;
        const double excess = at_rest - most_m[i];
        if (service[i] && excess > pressure_slack_m) {
            high.push_back(
                {.code = code::pressure_high,
                 .severity = Severity::failure,
                 .nodes = {node.id},
                 .values = {{"pressure_m", at_rest}, {"limit_m", most_m[i]}, {"excess_m", excess}}});
        }
    }
    Findings findings;
    append_worst_first(findings, low, "excess_m");
    append_worst_first(findings, high, "excess_m");
    return findings;
}

Findings check_summits(const Network& network, const std::vector<PipeFacts>& pipes, const Solution& solution,
                       double cover_m) {
    Findings findings;
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        const Profile& ground = pipes[i].ground;
        if (ground.size() < 3 || solution.state[i] == LinkState::closed) continue;
        const auto above = [&](const ProfilePoint& point) {
            return point.elevation_m - std::lerp(solution.head_m[link.from], solution.head_m[link.to],
                                                 point.chainage_m / ground.back().chainage_m);
        };
        const auto summit = std::ranges::max_element(ground, {}, above);
        // At an end, the node's own finding says it.
        if (summit == ground.begin() || summit + 1 == ground.end() ||
            !(above(*summit) > cover_m + pressure_slack_m))
            continue;
        findings.push_back({.code = code::summit_above_grade,
                            .severity = Severity::failure,
                            .links = {link.id},
                            .values = {{"excess_m", above(*summit)},
                                       {"chainage_m", summit->chainage_m},
                                       {"fraction", summit->chainage_m / ground.back().chainage_m}}});
    }
    return findings;
}

/// The papers hold every fork of the distribution network to the minimum pressure, served or not. The
/// build rules do not.
Findings check_forks(const Network& network, const std::vector<PipeFacts>& pipes, const Solution& solution,
                     const Limits& limits) {
    const Adjacency adjacency(network);
    const std::vector<bool> service = service_nodes(network, pipes);
    const std::vector<bool> supply = supply_links(network, pipes);
    Findings findings;
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        const Node& node = network.nodes[i];
        const double pressure = solution.head_m[i] - node.elevation_m;
        if (node.has_fixed_head() || service[i] || adjacency.at(i).size() < 3 ||
            supply[adjacency.at(i).front().link])
            continue;
        if (!(pressure < limits.min_pressure_m - pressure_slack_m)) continue;
        findings.push_back({.code = "fork_pressure_low",
                            .severity = Severity::warning,
                            .nodes = {node.id},
                            .values = {{"pressure_m", pressure},
                                       {"limit_m", limits.min_pressure_m},
                                       {"excess_m", limits.min_pressure_m - pressure}}});
    }
    return findings;
}

/// Makers advise against a reducing valve whose absolute pressures, at rest, are in a ratio of over 3 to 1.
Findings check_valve_drops(const Network& network, const std::vector<double>& static_head_m) {
    constexpr double atmosphere_m = 10;
    constexpr double greatest_ratio = 3;
    Findings findings;
    for (const Link& link : network.links) {
        if (!link.reduces_pressure() || link.status != LinkStatus::open || !(link.valve_setting_m > 0))
            continue;
        const double inlet_m = static_head_m[link.from] - network.nodes[link.from].elevation_m;
        if (!(inlet_m + atmosphere_m > greatest_ratio * (link.valve_setting_m + atmosphere_m))) continue;
        findings.push_back({.code = "valve_may_cavitate",
                            .severity = Severity::warning,
                            .links = {link.id},
                            .values = {{"inlet_m", inlet_m}, {"outlet_m", link.valve_setting_m}}});
    }
    return findings;
}

/// Adds a failure if `value` is over `limit` by more than its last shown digit.
void check_over(Findings& findings, Finding finding, const Link& link, double value, double limit) {
    if (!(value > limit + 0.005)) return;
    finding.severity = Severity::failure;
    finding.links = {link.id};
    finding.values.insert({{"value", value}, {"limit", limit}, {"excess", value / limit}});
    findings.push_back(std::move(finding));
}

Findings check_pipes(const Network& network, const std::vector<PipeFacts>& pipes, const Solution& solution,
                     const std::vector<double>& static_head_m, const Limits& limits) {
    const std::vector<bool> supply = supply_links(network, pipes);
    Findings findings;
    Finding slow{.code = "velocity_low",
                 .severity = Severity::advice,
                 .values = {{"limit_ms", limits.min_velocity_ms}}};
    Finding small{.code = code::size_too_small,
                  .severity = Severity::failure,
                  .values = {{"limit_mm", limits.min_nominal_mm}}};
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        if (link.kind != LinkKind::pipe) continue;
        check_over(findings, {.code = code::pressure_class}, link,
                   greatest_pressure_m(network, i, pipes[i], solution, static_head_m), pipes[i].rating_m);
        if (solution.state[i] == LinkState::closed) continue;
        const double velocity = std::abs(velocity_ms(solution.flow_m3s[i], link.bore_m));
        const bool by_size = limits.limit_velocity_by_size && !supply[i];
        const double fastest =
            std::min(limits.max_velocity_ms, by_size ? pipes[i].max_velocity_ms : no_limit);
        check_over(findings,
                   {.code = code::velocity_high,
                    .values = {{"bore_mm", mm_per_m * link.bore_m * std::sqrt(velocity / fastest)}}},
                   link, velocity, fastest);
        if (supply[i]) continue;
        check_over(findings, {.code = code::unit_loss_high}, link,
                   unit_loss_m_per_km(link, solution.flow_m3s[i], network.options),
                   limits.max_unit_loss_m_per_km);
        if (velocity < limits.min_velocity_ms) slow.links.push_back(link.id);
        if (pipes[i].nominal_mm.value_or(link.bore_m * mm_per_m) < limits.min_nominal_mm - 1e-9)
            small.links.push_back(link.id);
    }
    std::ranges::stable_sort(findings, {}, [](const Finding& f) {
        return std::pair(std::string_view(f.code), -f.values.at("excess"));
    });
    for (const Finding& group : {small, slow}) {
        if (!group.links.empty()) findings.push_back(group);
    }
    return findings;
}

}  // namespace

std::vector<bool> supply_links(const Network& network, const std::vector<PipeFacts>& pipes) {
    // Whatever water can reach from a service node without passing a source is the distribution network.
    std::vector<bool> reached = service_nodes(network, pipes);
    std::vector<std::size_t> queue;
    for (std::size_t node = 0; node < reached.size(); ++node) {
        if (reached[node]) queue.push_back(node);
    }
    std::vector<bool> supply(network.links.size(), true);
    spread(Adjacency(network), queue, [&](const Neighbour& next) {
        if (pipes[next.link].is_main && network.links[next.link].kind == LinkKind::pipe) return false;
        supply[next.link] = false;
        if (reached[next.node] || network.nodes[next.node].has_fixed_head()) return false;
        reached[next.node] = true;
        return true;
    });
    return supply;
}

double unit_loss_m_per_km(const Link& pipe, double flow_m3s, const HydraulicOptions& options) {
    return pipe_head_loss({.length_m = m_per_km, .bore_m = pipe.bore_m, .roughness = pipe.roughness},
                          std::abs(flow_m3s), options)
        .loss_m;
}

double greatest_pressure_m(const Network& network, std::size_t pipe, const PipeFacts& facts,
                           const Solution& solution, const std::vector<double>& static_head_m) {
    const Link& link = network.links[pipe];
    const Profile ends{{0, network.nodes[link.from].elevation_m}, {1, network.nodes[link.to].elevation_m}};
    const Profile& ground = facts.ground.size() < 2 ? ends : facts.ground;
    double greatest = -no_limit;
    for (const std::vector<double>* head_m : {&solution.head_m, &static_head_m}) {
        const double from = (*head_m)[link.from];
        const double to = (*head_m)[link.to];
        for (const ProfilePoint& point : ground) {
            // A shut pipe may be shut at either end.
            const double head = solution.state[pipe] == LinkState::closed
                                    ? std::fmax(from, to)
                                    : std::lerp(from, to, point.chainage_m / ground.back().chainage_m);
            greatest = std::fmax(greatest, head - point.elevation_m);
        }
    }
    return greatest;
}

std::vector<bool> service_nodes(const Network& network, const std::vector<PipeFacts>& pipes) {
    std::vector<bool> service(network.nodes.size());
    for (std::size_t i = 0; i < service.size(); ++i) service[i] = network.nodes[i].demand_m3s > 0;
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        if (link.kind == LinkKind::pipe && pipes[i].serves_houses)
            service[link.from] = service[link.to] = true;
    }
    for (const Link& link : network.links) {
        if (link.reduces_pressure() && link.valve_setting_m == 0)
            service[link.to] = network.nodes[link.to].demand_m3s > 0;
    }
    // A booster's suction is no tap. The houses near it are judged where they stand.
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        if (network.links[i].kind == LinkKind::pump && pipes[i].is_main)
            service[network.links[i].from] = false;
    }
    for (std::size_t i = 0; i < service.size(); ++i) {
        const Node& node = network.nodes[i];
        service[i] = !node.has_fixed_head() && service[i];
    }
    return service;
}

std::vector<double> most_at_rest_m(const Network& network, const std::vector<PipeFacts>& pipes,
                                   const Limits& limits) {
    std::vector<double> most_m(network.nodes.size(), limits.max_static_pressure_m);
    for (std::size_t i = 0; i < pipes.size(); ++i) {
        if (pipes[i].has_own_valves)
            most_m[network.links[i].from] = most_m[network.links[i].to] = limits.most_at_rest_m(true);
    }
    return most_m;
}

Findings check_network(const Network& network, const std::vector<PipeFacts>& pipes, const Solution& solution,
                       const std::vector<double>& static_head_m, const Limits& limits) {
    Findings findings = check_nodes(network, pipes, solution, static_head_m, limits);
    append_worst_first(findings, check_summits(network, pipes, solution, limits.cover_m), "excess_m");
    if (!limits.rules.checked) append(findings, check_forks(network, pipes, solution, limits));
    append_worst_first(findings, check_valve_drops(network, static_head_m), "inlet_m");
    append(findings, check_pipes(network, pipes, solution, static_head_m, limits));
    return findings;
}

}  // namespace nascente
