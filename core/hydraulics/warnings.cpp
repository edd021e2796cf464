#include "core/hydraulics/warnings.h"

#include <cmath>
#include <utility>

namespace nascente {

SolutionWarnings::SolutionWarnings(const Network& network, const Elements& elements, std::size_t link_count)
    : network_(network), elements_(elements) {
    for (std::size_t i = 0; i < link_count; ++i) {
        if (network.links[i].kind != LinkKind::pipe) watched_.push_back({.link = i});
    }
}

SolutionWarnings::Trouble SolutionWarnings::trouble_of(const Solution& solution, std::size_t link) const {
    constexpr double noticeable_m = 0.005;  // Pressures are shown to the centimetre.
    constexpr double noticeable_m3s = 1e-9;
    const Link& device = network_.links[link];
    const Gate gate = elements_.gate(link);
    if (gate_of(network_, device).is_shut() || std::isnan(solution.head_m[device.from])) return Trouble::none;
    if (device.kind == LinkKind::pump) {
        if (solution.flow_m3s[link] < noticeable_m3s) return Trouble::pump_idle;
        return elements_.pump(link).covers(solution.flow_m3s[link]) ? Trouble::none : Trouble::pump_off_curve;
    }
    if (gate.holds == Gate::Holds::nothing) return Trouble::none;
    const double excess_m = solution.head_m[held_node(device)] - held_head_m(network_, device);
    if (gate.holds != Gate::Holds::outlet) {
        const bool oversteps = gate.holds == Gate::Holds::flow
                                   ? solution.flow_m3s[link] > device.valve_setting + noticeable_m3s
                                   : excess_m < -noticeable_m;
        return oversteps && solution.state[link] == LinkState::open ? Trouble::valve_cannot_hold
                                                                    : Trouble::none;
    }
    if (std::abs(excess_m) < noticeable_m) return Trouble::none;
    return excess_m < 0 ? Trouble::valve_short : Trouble::valve_overridden;
}

void SolutionWarnings::update(Solution& solution, bool restarted) {
    bool changed = restarted;
    for (Watched& watched : watched_) {
        const Trouble trouble = trouble_of(solution, watched.link);
        changed = changed || trouble != watched.trouble;
        watched.trouble = trouble;
    }
    if (!changed) return;

    solution.findings.clear();
    Finding dry{.code = code::nodes_without_water, .severity = Severity::warning};
    // With EPANET's constants they are shown with a head; see `give_epanet_heads`.
    if (network_.options.epanet_flow_factor) dry = {.code = "nodes_sealed", .severity = Severity::warning};
    for (const std::size_t node : solution.dry_nodes) dry.nodes.push_back(network_.nodes[node].id);
    if (!dry.nodes.empty()) solution.findings.push_back(std::move(dry));

    const auto report = [&](Trouble trouble, Finding finding) {
        for (const Watched& watched : watched_) {
            if (watched.trouble == trouble) finding.links.push_back(network_.links[watched.link].id);
        }
        if (!finding.links.empty()) solution.findings.push_back(std::move(finding));
    };
    report(Trouble::valve_cannot_hold, {.code = "valve_cannot_hold", .severity = Severity::failure});
    report(Trouble::pump_idle, {.code = code::pump_delivers_nothing, .severity = Severity::warning});
    report(Trouble::pump_off_curve, {.code = "pump_off_curve", .severity = Severity::warning});
    report(Trouble::valve_short, {.code = "valve_below_setting", .severity = Severity::advice});
    report(Trouble::valve_overridden, {.code = "valve_above_setting", .severity = Severity::warning});
}

}  // namespace nascente
