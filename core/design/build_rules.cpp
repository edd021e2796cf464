#include "core/design/build_rules.h"

#include <algorithm>

namespace nascente {
namespace {

/// Of one link. `excess` names the rule and has no values yet.
void check_rule(Findings& findings, Finding excess, const Link& link, double value_m, double limit_m) {
    if (!(value_m > limit_m + pressure_slack_m)) return;
    excess.severity = Severity::failure;
    excess.links = {link.id};
    excess.values = {{"value_m", value_m}, {"limit_m", limit_m}};
    findings.push_back(std::move(excess));
}

}  // namespace

Findings check_build_rules(const Analysis& analysis) {
    const System& system = analysis.system;
    const BuildRules& rules = system.limits.rules;
    Findings findings;
    for (std::size_t i = 0; i < system.links.size(); ++i) {
        const Link& link = system.network.links[i];
        if (system.links[i].existing) continue;
        const double drop_m = analysis.static_head_m[link.from] - analysis.static_head_m[link.to];
        const Source* source = system.source_at(link.from);
        if (link.kind == LinkKind::pipe) {
            check_rule(findings, {.code = "line_pressure_high"}, link,
                       greatest_pressure_m(system.network, i, system.pipes[i], analysis.solution,
                                           analysis.static_head_m),
                       rules.line_pressure_m);
        } else if (link.reduces_pressure()) {
            check_rule(findings, {.code = "drop_too_great"}, link, drop_m,
                       link.valve_setting_m == 0 ? rules.break_tank_drop_m : rules.valve_drop_m);
        } else if (link.kind == LinkKind::pump && (source == nullptr || source->type != SourceType::well)) {
            check_rule(findings, {.code = "pump_stage_high"}, link,
                       analysis.solution.head_m[link.to] - analysis.solution.head_m[link.from],
                       rules.pump_head_m);
        }
    }
    const auto valved =
        static_cast<double>(std::ranges::count_if(system.consumers, &Consumer::has_own_valve));
    if (valved > rules.own_valve_share * static_cast<double>(system.consumers.size()) + 1e-9) {
        findings.push_back({.code = "too_many_own_valves",
                            .severity = Severity::failure,
                            .values = {{"count", valved}, {"most_percent", 100 * rules.own_valve_share}}});
    }
    return findings;
}

}  // namespace nascente
