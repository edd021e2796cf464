#include "core/design/works.h"

#include "core/common/new_findings.h"
#include "core/common/units.h"
#include "core/design/works_model.h"

namespace nascente {
namespace {

Findings check_station(const Analysis& analysis, std::size_t link, const std::optional<Station>& station) {
    Findings findings = station ? station->findings : Findings();
    const System& system = analysis.system;
    const Link& pump = system.network.links[link];
    const bool from_pipe =
        station && !system.network.nodes[pump.from].has_fixed_head() && !station->input.submersible;
    if (from_pipe && analysis.pressure_m(pump.from) < -system.limits.cover_m)
        findings.push_back({.code = "booster_suction_low",
                            .severity = Severity::failure,
                            .values = {{"pressure_m", analysis.pressure_m(pump.from)}}});
    for (Finding& finding : findings) finding.links = {pump.id};
    return findings;
}

Findings check_flow(const Analysis& analysis, const Neighbour& first, const std::optional<Station>& station,
                    double needed_m3s) {
    Findings findings = check_station(analysis, first.link, station);
    const double flow_m3s = analysis.solution.flow_m3s[first.link] * (first.outgoing ? 1 : -1);
    if (!(flow_m3s >= 0.99 * needed_m3s)) {
        findings.push_back(
            {.code = "supply_short",
             .severity = Severity::failure,
             .links = {analysis.system.network.links[first.link].id},
             .values = {{"flow_lps", flow_m3s * litres_per_m3}, {"needed_lps", needed_m3s * litres_per_m3}}});
    }
    return findings;
}

Findings check_leg(const Analysis& analysis, const SupplyGraph& graph, std::size_t index,
                   const LegDesign& design) {
    const System& system = analysis.system;
    const SupplyLeg& leg = graph.legs[index];
    Findings findings = design.findings;
    if (!is_laid(system, graph, index, design)) {
        findings.push_back({.code = "works_not_laid",
                            .severity = Severity::warning,
                            .nodes = {system.network.nodes[leg.from].id, system.network.nodes[leg.to()].id}});
        return findings;
    }
    if (leg.before.empty() || design.station)
        append(findings, check_flow(analysis, leg.reaches.front(), design.station, design.mean_m3s));
    if (!design.plant) return findings;
    for (Finding finding : design.plant->findings) {
        for (const std::size_t source : design.plant->sources)
            finding.nodes.push_back(system.network.nodes[source].id);
        if (finding.severity == Severity::failure) findings.push_back(finding);
    }
    if (design.plant->filter)
        append(findings, check_flow(analysis, leg.reaches[reach_to_plant(system, leg).value() + 1],
                                    design.second_lift, design.plant->flow_m3s));
    return findings;
}

}  // namespace

bool has_works(const System& system) {
    return std::ranges::any_of(system.links, [](const LinkDetails& link) { return link.role != Role::none; });
}

double WorksDesign::taken_m3s(std::size_t source) const {
    const auto of = [&](const std::map<std::size_t, double>& by_node) {
        return by_node.contains(source) ? by_node.at(source) : 0;
    };
    return of(flows.zone_m3s) + of(flows.passed_m3s);
}

double WorksDesign::asked_m3s(std::size_t source) const {
    double asked = taken_m3s(source);
    for (const auto& [tank, lacks_m3s] : flows.lacking_m3s) {
        double own_m3s = 0;
        double all_m3s = 0;
        for (std::size_t inlet = 0; inlet < graph.legs.size(); ++inlet) {
            if (graph.legs[inlet].to() != tank) continue;
            for (const std::size_t origin : graph.origins_of(inlet)) {
                all_m3s += flows.leg_m3s[origin];
                own_m3s += graph.legs[origin].from == source ? flows.leg_m3s[origin] : 0;
            }
        }
        if (own_m3s > 0) asked += lacks_m3s * own_m3s / all_m3s;
    }
    return asked;
}

double asked_of_source_m3s(const System& system, const Source& source, const WorksDesign& works) {
    const DesignFlows whole = design_flows(system);
    if (system.sources.size() > 1 && works.taken_m3s(source.node) > 0) return works.asked_m3s(source.node);
    return source.needs_filters() ? whole.intake_m3s : whole.treatment_m3s;
}

void WorksDesign::require_supply() const {
    if (legs.empty() && boosters.empty())
        throw InputError(refusals.empty() ? Findings{{.code = "no_supply_route"}} : refusals);
}

WorksDesign design_works(const System& system, const Parameters& parameters) {
    WorksDesign works{trace_supply(system)};
    const SupplyGraph& graph = works.graph;
    works.flows = supply_flows(system, parameters, graph);
    works.refusals = graph.obstacles;
    std::vector<double> head_m(system.nodes.size(), NAN);
    const auto attempt = [&](const std::function<void()>& design) {
        try {
            design();
        } catch (const InputError& error) {
            append_new(works.refusals, error.findings());
        }
    };
    attempt([&] {
        const std::vector<double> taken_m3s = network_offtakes(system, parameters, graph, works.flows);
        if (graph.zone_boosters.empty() && std::ranges::count(taken_m3s, 0) == std::ssize(taken_m3s)) return;
        BoostedNetwork boosted = design_zone_boosters(system, parameters, graph, taken_m3s);
        works.boosters = std::move(boosted.boosters);
        head_m = std::move(boosted.head_m);
    });
    for (std::size_t i = 0; i < graph.legs.size(); ++i) {
        const SupplyLeg& first = graph.legs[i];
        const bool lacks_head = !system.network.nodes[first.from].has_fixed_head() &&
                                std::isnan(head_m[first.from]) && works.flows.leg_m3s[i] > 0;
        if (first.main == i && !lacks_head)
            attempt([&] {
                works.legs.merge(design_main(system, parameters, graph, works.flows, i, head_m[first.from]));
            });
    }
    works.tanks = design_tanks(system, parameters, graph, works.flows, works.legs);
    return works;
}

Findings check_works(const Analysis& analysis, const Parameters& parameters) {
    const System& system = analysis.system;
    if (!has_works(system)) return {};
    try {
        const WorksDesign works = design_works(system, parameters);
        Findings findings =
            works.refusals.empty() ? Findings() : InputError(works.refusals).findings_as(Severity::failure);
        for (const auto& [leg, design] : works.legs)
            append_new(findings, check_leg(analysis, works.graph, leg, design));
        for (const ZoneBooster& booster : works.boosters)
            append(findings, check_station(analysis, booster.link, booster.station));
        for (const TankDesign& tank : works.tanks) append(findings, tank.findings);
        for (const Source& source : system.sources) {
            const double yield_m3s = capacity_m3s(source, parameters);
            if (source.type != SourceType::stream && !source.yield_m3s)
                findings.push_back({.code = "yield_unknown",
                                    .severity = Severity::warning,
                                    .nodes = {system.network.nodes[source.node].id}});
            if (works.taken_m3s(source.node) <= yield_m3s * (1 + 1e-6)) continue;
            findings.push_back({.code = "source_too_small",
                                .severity = Severity::failure,
                                .nodes = {system.network.nodes[source.node].id},
                                .values = {{"available_lps", yield_m3s * litres_per_m3},
                                           {"needed_lps", works.taken_m3s(source.node) * litres_per_m3}}});
        }
        return findings;
    } catch (const InputError& error) {
        return error.findings_as(Severity::failure);
    }
}

}  // namespace nascente
