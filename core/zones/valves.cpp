#include "core/zones/valves.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "core/zones/stations.h"

namespace nascente {
namespace {

struct Assessment {
    Feeding feeding;
    std::vector<double> static_head_m;
    Findings failures;
};

Assessment assess(const PipedNetwork& piped, const Limits& limits, const ValveOptions& options) {
    Solution solution = solve(piped.network);
    Assessment assessment{.feeding = trace_feeding(piped.network, solution, options.loss_allowance_m_per_km),
                          .static_head_m = static_heads_m(piped.network)};
    solution.head_m = assessment.feeding.head_m;
    assessment.failures =
        check_network(piped.network, piped.pipes, solution, assessment.static_head_m, limits);
    std::erase_if(assessment.failures, [](const Finding& finding) { return !is_pressure_failure(finding); });
    return assessment;
}

/// The network's own nodes that are short of pressure `after`, and were not `before`.
std::vector<std::string> newly_short(const Network& network, const Findings& before, const Findings& after) {
    std::set<std::string> sound;
    for (const Node& node : network.nodes) sound.insert(node.id);
    for (const Finding& finding : before) {
        if (finding.is(code::pressure_low)) sound.erase(finding.nodes.front());
    }
    std::vector<std::string> ids;
    for (const Finding& finding : after) {
        if (finding.is(code::pressure_low) && sound.contains(finding.nodes.front()))
            ids.push_back(finding.nodes.front());
    }
    return ids;
}

Finding cause_of_excess(const zones::Station& station, const zones::Station& neediest, double ceiling_m,
                        PressureBreak device) {
    if (std::isinf(station.need_m)) return {.code = "unprotected_feeds_reservoir"};
    if (neediest.own_need_m > ceiling_m) return {.code = "unprotected_high_ground"};
    if (station.need_m > ceiling_m) return {.code = "unprotected_losses"};
    if (device == PressureBreak::tank) return {.code = "unprotected_no_tank_site"};
    return {.code = "unprotected_no_site"};
}

/// One finding for each cause, and each place beyond that needs the head.
Findings name_unprotected(const Network& network, const zones::StationGraph& graph,
                          const std::vector<double>& lowest_m, PressureBreak device) {
    const auto id_of = [&](std::size_t station) {
        const std::optional<std::size_t> link = graph.stations[station].link;
        return link ? network.links[*link].id : network.nodes[station].id;
    };
    std::map<std::pair<std::string, std::string>, Finding> groups;
    for (std::size_t i = 0; i < graph.stations.size(); ++i) {
        const zones::Station& station = graph.stations[i];
        const double ceiling_m = std::ranges::min(station.ceilings_m);
        const double excess_m = std::min(lowest_m[i], station.rest_m) - ceiling_m;
        if (std::isnan(station.rest_m) || !(excess_m > 0.005)) continue;
        const Finding cause = cause_of_excess(station, graph.stations[station.neediest], ceiling_m, device);
        const std::string beyond = station.need_m > ceiling_m ? id_of(station.neediest) : "";
        Finding& finding = groups.try_emplace({cause.code, beyond}, cause).first->second;
        finding.severity = Severity::failure;
        finding.texts["beyond"] = beyond;
        finding.values["excess_m"] = std::max(finding.values["excess_m"], excess_m);
        std::vector<std::string>& ids = i < network.nodes.size() ? finding.nodes : finding.links;
        if (ids.empty() || ids.back() != id_of(i)) ids.push_back(id_of(i));
    }
    Findings findings;
    for (auto& [key, finding] : groups) {
        // Pipes are named only where no node shows the place.
        if (!finding.nodes.empty()) finding.links.clear();
        findings.push_back(std::move(finding));
    }
    std::ranges::stable_sort(findings, std::greater{},
                             [](const Finding& f) { return f.values.at("excess_m"); });
    return findings;
}

ValvePlan plan_along(const Feeding& feeding, const PipedNetwork& piped, const Assessment& before,
                     const Limits& limits, const ValveOptions& options, const Progress& progress) {
    ValvePlan best;
    std::vector<std::string> spoiled;
    // Valves in loops shift the flows. If that leaves a node short, plan again for greater losses.
    for (const double loss_factor : {1.0, 1.5, 2.5, 4.0}) {
        progress.report(1 - 1 / loss_factor);
        const zones::StationGraph graph =
            zones::make_stations(piped, feeding, before.static_head_m, limits, options, loss_factor);
        const zones::Placement placement = zones::place_valves(graph, options);
        const Findings remaining =
            placement.valves.empty()
                ? before.failures
                : assess(with_valves(piped, placement.valves, options.gap_m), limits, options).failures;
        std::vector<std::string> now_short = newly_short(piped.network, before.failures, remaining);
        if (spoiled.empty() || now_short.size() < spoiled.size()) {
            spoiled = std::move(now_short);
            best = {placement.valves,
                    name_unprotected(piped.network, graph, placement.lowest_m, options.device), remaining};
        }
        if (spoiled.empty()) return best;
    }
    best.findings.push_back({.code = "valves_leave_short", .severity = Severity::failure, .nodes = spoiled});
    return best;
}

}  // namespace

bool is_pressure_failure(const Finding& finding) {
    return finding.is(code::pressure_low, code::pressure_high, code::pressure_class,
                      code::summit_above_grade);
}

ValvePlan propose_valves(const PipedNetwork& piped, const Limits& limits, const ValveOptions& options,
                         const Progress& progress) {
    const double allowance = options.loss_allowance_m_per_km.value_or(0);
    if (!(allowance >= 0 && std::isfinite(allowance) && options.gap_m > 0 && options.site_spacing_m > 0 &&
          options.margin_m >= 0))
        throw InputError(Finding{.code = "bad_valve_options"});
    if (limits.max_static_pressure_m <= limits.min_pressure_m) {
        throw InputError(Finding{
            .code = "pressure_limits_cross",
            .values = {{"least_m", limits.min_pressure_m}, {"greatest_m", limits.max_static_pressure_m}}});
    }
    const Assessment before = assess(piped, limits, options);
    ValvePlan plan = plan_along(before.feeding, piped, before, limits, options, progress.part(0, 0.5));
    if (plan.remaining.empty() || piped.network.links.size() < piped.network.nodes.size()) return plan;
    // In a loop, water that now climbs back from low ground may come over the high ground instead.
    Solution by_height{.head_m = before.feeding.head_m};
    for (std::size_t i = 0; i < by_height.head_m.size(); ++i) {
        if (!std::isnan(by_height.head_m[i])) by_height.head_m[i] = piped.network.nodes[i].elevation_m;
    }
    const Feeding downhill{trace_feeding(piped.network, by_height).order, before.feeding.head_m};
    ValvePlan other = plan_along(downhill, piped, before, limits, options, progress.part(0.5, 1));
    const bool is_better = other.remaining.size() < plan.remaining.size() &&
                           newly_short(piped.network, before.failures, other.remaining).empty();
    return is_better ? other : plan;
}

}  // namespace nascente
