#include "core/design/flows.h"

#include <numeric>

#include "core/hydraulics/solver.h"
#include "core/system/consumption.h"
#include "core/system/standposts.h"

namespace nascente {
namespace {

double sum_of(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

std::vector<double> area_demands(const System& system, const SupplyGraph& graph, double total_m3s) {
    std::vector<bool> on_main(system.nodes.size());
    for (const SupplyLeg& leg : graph.legs) {
        for (const Neighbour& reach : leg.reaches) on_main[reach.node] = true;
    }
    const std::vector<double> peaks_m3s = daily_peaks_m3s(system);
    std::vector<double> weights;
    for (const ServiceArea& area : graph.areas) {
        double& weight = weights.emplace_back();
        for (const std::size_t node : area.junctions)
            weight += on_main[node] ? 0 : std::max(peaks_m3s[node], 0.0);
    }
    return sum_of(weights) > 0 ? share_out(total_m3s, weights) : weights;
}

/// Tanks side by side share an area as they do at peak hour, or equally while that cannot be solved.
std::vector<std::vector<double>> feeder_shares(const System& system, const SupplyGraph& graph) {
    std::optional<Solution> solution;
    try {
        if (std::ranges::any_of(graph.areas, [](const ServiceArea& area) { return area.feeders.size() > 1; }))
            solution = solve(distribution_network(system, graph, std::vector<double>(graph.legs.size())));
    } catch (const InputError&) {
        solution.reset();
    }
    const Adjacency adjacency(system.network);
    std::vector<std::vector<double>> shares;
    for (const ServiceArea& area : graph.areas) {
        std::vector<double> given_m3s(area.feeders.size());
        for (std::size_t i = 0; solution && i < given_m3s.size(); ++i) {
            for (const Neighbour& way : adjacency.at(area.feeders[i])) {
                if (std::ranges::count(area.junctions, way.node) > 0)
                    given_m3s[i] += solution->flow_m3s[way.link] * (way.outgoing ? 1 : -1);
            }
            given_m3s[i] = std::max(given_m3s[i], 0.0);
        }
        shares.push_back(
            share_out(1, sum_of(given_m3s) > 0 ? given_m3s : std::vector(given_m3s.size(), 1.0)));
    }
    return shares;
}

class FlowSharer {
public:
    FlowSharer(const System& system, const Parameters& parameters, const SupplyGraph& graph,
               SupplyFlows& flows)
        : system_(system), parameters_(parameters), graph_(graph), flows_(flows) {}

    /// Fills the tanks for what they now give, and finds what that takes from others. False if nothing
    /// changed.
    bool pass() {
        const std::vector<double> before = flows_.leg_m3s;
        for (const StorageTank& tank : system_.tanks) fill(tank.node);
        flows_.passed_m3s.clear();
        for (std::size_t i = 0; i < graph_.legs.size(); ++i) {
            if (graph_.legs[i].main == i) draw(i);
        }
        return flows_.leg_m3s != before;
    }

private:
    [[nodiscard]] double capacity_of(std::size_t origin) const {
        const Source* source = system_.source_at(graph_.legs[origin].from);
        return source != nullptr ? capacity_m3s(*source, parameters_) : no_limit;
    }

    void fill(std::size_t tank) {
        std::vector<std::size_t> inlets;
        std::vector<double> capacities;
        std::vector<double> factors;
        for (std::size_t i = 0; i < graph_.legs.size(); ++i) {
            if (graph_.legs[i].to() != tank) continue;
            inlets.push_back(i);
            factors.push_back(carries_unfiltered(system_, graph_, i) ? system_.demand.factors.treatment_factor
                                                                     : 1);
            double& capacity = capacities.emplace_back();
            for (const std::size_t origin : graph_.origins_of(i))
                capacity += capacity_of(origin) / factors.back();
        }
        if (inlets.empty()) return;
        const double needed_m3s = flows_.zone_m3s[tank] + flows_.passed_m3s[tank];
        const std::vector<double> parts = share_within(needed_m3s, capacities);
        for (std::size_t i = 0; i < inlets.size(); ++i) flows_.leg_m3s[inlets[i]] = parts[i] * factors[i];
        flows_.lacking_m3s[tank] = needed_m3s - sum_of(parts);
    }

    void draw(std::size_t main) {
        std::vector<std::size_t> origins;
        std::vector<double> capacities;
        double needed_m3s = 0;
        for (std::size_t i = main; i < graph_.legs.size() && graph_.legs[i].main == main; ++i) {
            if (graph_.legs[i].after.empty()) needed_m3s += flows_.leg_m3s[i];
            if (!graph_.legs[i].before.empty()) continue;
            origins.push_back(i);
            capacities.push_back(capacity_of(i));
        }
        const std::vector<double> parts = share_within(needed_m3s, capacities);
        // Where the sources fall short, every tank on the main gets less.
        const double share = needed_m3s > 0 ? std::min(sum_of(parts) / needed_m3s, 1.0) : 0;
        std::map<std::size_t, double> inlet_m3s;
        for (std::size_t i = main; i < graph_.legs.size() && graph_.legs[i].main == main; ++i) {
            if (!graph_.legs[i].after.empty()) continue;
            inlet_m3s[i] = share * flows_.leg_m3s[i];
            flows_.lacking_m3s[graph_.legs[i].to()] += flows_.leg_m3s[i] - inlet_m3s[i];
        }
        for (std::size_t i = main; i < graph_.legs.size() && graph_.legs[i].main == main; ++i) {
            const std::vector<std::size_t> own = graph_.origins_of(i);
            double& flow_m3s = flows_.leg_m3s[i] = 0;
            if (own.size() == origins.size()) {
                for (const std::size_t inlet : graph_.inlets_of(i)) flow_m3s += inlet_m3s[inlet];
            } else {
                for (const std::size_t origin : own)
                    flow_m3s += parts[std::ranges::find(origins, origin) - origins.begin()];
            }
            if (graph_.legs[i].before.empty()) take(graph_.legs[i].from, flow_m3s);
        }
    }

    void take(std::size_t node, double flow_m3s) {
        const ServiceArea* area = area_at(graph_, node);
        if (area == nullptr) flows_.passed_m3s[graph_.filled_with(node)] += flow_m3s;
        for (std::size_t i = 0; area != nullptr && i < area->feeders.size(); ++i)
            flows_.passed_m3s[graph_.filled_with(area->feeders[i])] +=
                flow_m3s * flows_.area_shares[area - graph_.areas.data()][i];
    }

    const System& system_;
    const Parameters& parameters_;
    const SupplyGraph& graph_;
    SupplyFlows& flows_;
};

}  // namespace

double capacity_m3s(const Source& source, const Parameters& parameters) {
    if (source.yield_m3s) return *source.yield_m3s;
    return source.catchment_km2 && source.type == SourceType::stream
               ? available_flow_m3s(*source.catchment_km2, parameters.yield)
               : no_limit;
}

std::vector<double> share_within(double total, const std::vector<double>& capacities) {
    const double all = sum_of(capacities);
    if (std::isfinite(all)) return all > total ? share_out(total, capacities) : capacities;
    std::vector<std::size_t> order(capacities.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return capacities[i]; });
    std::vector<double> parts(capacities.size());
    for (std::size_t done = 0; done < order.size(); ++done)
        total -= parts[order[done]] =
            std::min(capacities[order[done]], total / static_cast<double>(order.size() - done));
    return parts;
}

bool carries_unfiltered(const System& system, const SupplyGraph& graph, std::size_t leg) {
    return std::ranges::any_of(graph.legs, [&](const SupplyLeg& other) {
        const Source* source = other.main == graph.legs[leg].main ? system.source_at(other.from) : nullptr;
        return source != nullptr && source->needs_filters();
    });
}

const ServiceArea* area_at(const SupplyGraph& graph, std::size_t junction) {
    const auto found = std::ranges::find_if(graph.areas, [&](const ServiceArea& area) {
        return std::ranges::count(area.junctions, junction) > 0;
    });
    return found == graph.areas.end() ? nullptr : &*found;
}

Network distribution_network(const System& system, const SupplyGraph& graph,
                             const std::vector<double>& taken_m3s) {
    Network network = system.network;
    const auto as_pipe = [&](std::size_t link, LinkStatus status) {
        const Link& was = network.links[link];
        network.links[link] = {
            .id = was.id, .from = was.from, .to = was.to, .length_m = 0.1, .bore_m = 0.3, .status = status};
    };
    for (std::size_t i = 0; i < graph.legs.size(); ++i) {
        const SupplyLeg& leg = graph.legs[i];
        for (const Neighbour& reach : leg.reaches) {
            as_pipe(reach.link, LinkStatus::closed);
            network.nodes[reach.node].demand_m3s = 0;
        }
        if (leg.before.empty() && !network.nodes[leg.from].has_fixed_head())
            network.nodes[leg.from].demand_m3s += taken_m3s[i];
    }
    // One that has no curve yet lets the water through.
    for (const std::size_t link : graph.zone_boosters) {
        if (network.links[link].pump_curve.empty() && network.links[link].pump_power_w == 0)
            as_pipe(link, LinkStatus::open);
    }
    return network;
}

SupplyFlows supply_flows(const System& system, const Parameters& parameters, const SupplyGraph& graph) {
    const double total_m3s = design_flows(system).treatment_m3s;
    if (!(total_m3s > 0)) throw InputError(Finding{.code = "works_without_demand"});
    SupplyFlows flows{area_demands(system, graph, total_m3s), feeder_shares(system, graph),
                      std::vector<double>(graph.legs.size())};
    for (std::size_t area = 0; area < graph.areas.size(); ++area) {
        for (std::size_t i = 0; i < graph.areas[area].feeders.size(); ++i)
            flows.zone_m3s[graph.filled_with(graph.areas[area].feeders[i])] +=
                flows.area_m3s[area] * flows.area_shares[area][i];
    }
    // Until the network is drawn, the tanks share the demand equally.
    for (const StorageTank& tank : system.tanks) {
        if (!(sum_of(flows.area_m3s) > 0))
            flows.zone_m3s[tank.node] = total_m3s / static_cast<double>(system.tanks.size());
    }
    FlowSharer sharer(system, parameters, graph, flows);
    for (std::size_t pass = 0; sharer.pass(); ++pass) {
        if (pass > system.tanks.size()) throw InputError(Finding{.code = "tanks_fill_each_other"});
    }
    return flows;
}

std::optional<double> timer_hours(const System& system, const SupplyGraph& graph, std::size_t leg) {
    std::optional<double> hours;
    if (const Source* source = system.source_at(graph.legs[leg].from)) hours = source->pump.hours;
    for (std::size_t i = leg; !hours; i = graph.legs[i].after.front()) {
        hours = system.links[graph.legs[i].reaches.front().link].pumping_hours;
        if (graph.legs[i].after.size() != 1) break;
    }
    return hours;
}

double running_flow_m3s(const System& system, const Parameters& parameters, const SupplyGraph& graph,
                        const SupplyFlows& flows, std::size_t origin, bool pumped) {
    const double usual_hours = carries_unfiltered(system, graph, origin) ? 24 : filling_hours;
    const double hours = pumped ? timer_hours(system, graph, origin).value_or(usual_hours) : usual_hours;
    if (!(hours > 0 && hours <= 24))
        throw InputError(Finding{.code = "pump_hours_impossible", .values = {{"hours", hours}}});
    const Source* source = system.source_at(graph.legs[origin].from);
    return std::min(flows.leg_m3s[origin] * 24 / hours,
                    source != nullptr ? capacity_m3s(*source, parameters) : no_limit);
}

std::vector<double> network_offtakes(const System& system, const Parameters& parameters,
                                     const SupplyGraph& graph, const SupplyFlows& flows) {
    std::vector<double> taken_m3s(graph.legs.size());
    for (std::size_t i = 0; i < taken_m3s.size(); ++i) {
        if (graph.legs[i].before.empty() && !system.network.nodes[graph.legs[i].from].has_fixed_head())
            taken_m3s[i] = running_flow_m3s(system, parameters, graph, flows, i, true);
    }
    return taken_m3s;
}

}  // namespace nascente
