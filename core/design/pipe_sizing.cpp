#include "core/design/pipe_sizing.h"

#include <cmath>
#include <set>

#include "core/design/bill.h"
#include "core/design/works_model.h"
#include "core/system/consumption.h"

namespace nascente {

namespace {

/// Asks both ends of a pipe for the head that its highest house needs.
std::vector<double> relief_for_houses_m(const System& system) {
    std::vector<double> relief_m(system.nodes.size());
    for (const ServiceLine& line : service_lines(system)) {
        const Link& pipe = system.network.links[line.link];
        const double house_m = system.consumers[line.consumer].elevation_m.value_or(NAN);
        for (const std::size_t end : {pipe.from, pipe.to})
            relief_m[end] = std::fmin(relief_m[end], system.network.nodes[end].elevation_m - house_m);
    }
    return relief_m;
}

}  // namespace

SizingProblem sizing_problem(const System& system, bool every_junction) {
    SizingProblem problem{system.network, system.pipes, system.catalog, system.limits};
    if (system.limits.rules.checked) problem.relief_m = relief_for_houses_m(system);
    if (every_junction) serve_every_junction(problem);
    return problem;
}

LinkSizes sizes_in(const System& system) {
    LinkSizes sizes(system.links.size());
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        if (system.network.links[i].kind == LinkKind::pipe) sizes[i] = system.links[i].size;
    }
    return sizes;
}

void apply_sizes(System& system, const LinkSizes& sizes) {
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        if (const std::optional<std::size_t>& size = sizes[i]) system.set_size(i, system.catalog.at(*size));
    }
}

PipeCosts pipe_costs(const System& system, const LinkSizes& sizes) {
    LinkSizes all = sizes_in(system);
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        if (sizes[i]) all.at(i) = sizes[i];
    }
    // What exists costs nothing.
    Network to_build{.options = system.network.options};
    LinkSizes their_sizes;
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (system.links[i].existing) continue;
        to_build.links.push_back(system.network.links[i]);
        their_sizes.push_back(all[i]);
    }
    return cost_by_size(to_build, their_sizes, system.catalog);
}

Findings without_vain_advice(Findings checks, const Findings& of_sizing) {
    std::set<std::string> nodes;
    std::set<std::string> summits;
    std::set<std::string> overloaded;
    for (const Finding& finding : of_sizing) {
        if (finding.is(code::no_size_serves_node)) nodes.insert(finding.nodes.front());
        if (finding.is(code::no_size_clears_summit)) summits.insert(finding.links.front());
        if (finding.is(code::no_size_carries, code::sources_exchange_water))
            overloaded.insert(finding.links.begin(), finding.links.end());
    }
    std::erase_if(checks, [&](const Finding& check) {
        return (check.is(code::pressure_low) && nodes.contains(check.nodes.front())) ||
               (check.is(code::summit_above_grade) && summits.contains(check.links.front())) ||
               (check.is(code::velocity_high, code::unit_loss_high) &&
                overloaded.contains(check.links.front()));
    });
    return checks;
}

TowerTrade trade_tower(const System& system, const Parameters& parameters, bool every_junction,
                       const LeastCostOptions& options, const Progress& progress) {
    constexpr double share_of_time = 0.5;
    const auto tank = std::ranges::find_if(system.tanks, [&](const StorageTank& one) {
        return !one.has_range && !system.nodes[one.node].existing && !system.nodes[one.node].locked;
    });
    if (tank == system.tanks.end())
        return {.findings = {{.code = "no_tower_to_trade", .severity = Severity::warning}}};
    TowerTrade trade{tank->node};
    double energy_per_m = 0;
    try {
        design_works(system, parameters).require_supply();
    } catch (const InputError&) {
        // The bill then has no pumps.
        const double flow_m3s = design_flows(system).treatment_m3s;
        energy_per_m =
            lifting_cost_per_m(parameters.prices, flow_m3s, parameters.source.pump.motor_efficiency);
        trade.findings.push_back({.code = "tower_energy_assumed",
                                  .severity = Severity::assumption,
                                  .values = {{"percent", 100 * usual_pump_efficiency(flow_m3s)}}});
    }
    const auto raised = [&](double height_m) -> RaisedSystem {
        System trial = system;
        trial.set_level(tank->node, height_m);
        refit_works(trial, parameters);
        return {sizing_problem(trial, every_junction),
                bill_of(trial, parameters).lifetime + energy_per_m * height_m};
    };
    trade.trials = try_towers(system.nodes[tank->node].level_m.value_or(0), parameters.highest_tower_m,
                              raised, options.with_share_of_time(share_of_time), progress);
    return trade;
}

}  // namespace nascente
