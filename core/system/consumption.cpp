#include "core/system/consumption.h"

#include <numeric>

#include "core/common/units.h"
#include "core/geometry/polyline.h"
#include "core/system/standposts.h"

namespace nascente {
namespace {

/// A pipe between two sources has no junction to draw from.
bool takes_connections(const System& system, std::size_t index) {
    const Link& link = system.network.links[index];
    return link.kind == LinkKind::pipe && system.pipes[index].serves_houses &&
           !(system.network.nodes[link.from].has_fixed_head() &&
             system.network.nodes[link.to].has_fixed_head());
}

std::optional<LineIndex::Hit> connection_of(const System& system, const Consumer& house,
                                            const std::vector<Polyline>& pipes, const LineIndex& index) {
    constexpr double on_pipe_m = 0.5;
    const Point place = system.frame.metres(house.position);
    const auto tapped = house.tap ? index.nearest(system.frame.metres(*house.tap)) : std::nullopt;
    if (tapped && tapped->position.offset <= on_pipe_m) {
        const LinePosition foot = nearest_on(pipes[tapped->line], place);
        if (foot.offset <= system.demand.reach_m) return LineIndex::Hit{tapped->line, foot};
    }
    return index.nearest(place);
}

std::vector<double> draw_weights(const System& system) {
    std::vector<double> weights(system.links.size());
    if (system.demand.allocation == Allocation::by_house) {
        for (const ServiceLine& line : service_lines(system))
            weights[line.link] += system.consumers[line.consumer].residents.value_or(system.demand.residents);
        return weights;
    }
    for (std::size_t i = 0; i < weights.size(); ++i)
        weights[i] = takes_connections(system, i) ? std::fmax(system.network.links[i].length_m, 0) : 0;
    return weights;
}

}  // namespace

Population population_of(const System& system) {
    const DemandParameters& demand = system.demand;
    Population people;
    for (const Consumer& house : system.consumers) {
        if (house.service != Service::served) continue;
        people.counted += house.residents.value_or(0);
        people.uncounted += house.residents ? 0 : 1;
    }
    people.present =
        demand.population > 0 ? demand.population : people.counted + people.uncounted * demand.residents;
    people.at_design = grown_population(people.present, demand.growth_percent, demand.years);
    return people;
}

DesignFlows population_flows(const System& system) {
    return design_flows(population_of(system).at_design, system.demand.factors);
}

DemandCourse total_demand(const System& system) {
    if (system.has_operation) return demand_course(system.base, system.operation);
    double total_m3s = 0;
    for (const Node& node : system.network.nodes) total_m3s += node.has_fixed_head() ? 0 : node.demand_m3s;
    return {.start_m3s = total_m3s, .peak_m3s = total_m3s, .greatest_day_m3s = total_m3s};
}

DemandCourse total_point_demand(const System& system) {
    double drawn_m3s = 0;
    for (const PipeFacts& pipe : system.pipes)
        drawn_m3s += pipe.draw_m3s * system.operation.demand_multiplier;
    for (const NodeDetails& node : system.nodes)
        drawn_m3s += node.fetching.open_m3s * system.operation.demand_multiplier;
    DemandCourse course = total_demand(system);
    for (double* flow_m3s : {&course.start_m3s, &course.peak_m3s, &course.greatest_day_m3s})
        *flow_m3s -= drawn_m3s;
    return course;
}

DesignFlows design_flows(const System& system) {
    const DemandOptions& factors = system.demand.factors;
    if (system.has_operation)
        return with_demand_course(population_flows(system), total_point_demand(system), factors);
    double point_m3s = 0;
    for (const Node& node : system.network.nodes) point_m3s += node.demand_m3s;
    for (const PipeFacts& pipe : system.pipes) point_m3s -= pipe.draw_m3s;
    for (const NodeDetails& node : system.nodes) point_m3s -= node.fetching.open_m3s;
    // A net inflow does not make the works any smaller.
    return with_point_demand(population_flows(system), point_m3s > demand_slack_m3s ? point_m3s : 0, factors);
}

std::vector<ServiceLine> service_lines(const System& system) {
    if (system.consumers.empty()) return {};
    std::vector<Polyline> pipes(system.links.size());
    for (std::size_t i = 0; i < pipes.size(); ++i) {
        if (takes_connections(system, i)) pipes[i] = system.frame.metres(system.links[i].path);
    }
    const LineIndex index(pipes);
    const double longest_m = system.has_standposts() ? system.demand.reach_m : no_limit;
    std::vector<ServiceLine> lines;
    for (std::size_t i = 0; i < system.consumers.size(); ++i) {
        const Consumer& house = system.consumers[i];
        if (house.service != Service::served) continue;
        const auto hit = connection_of(system, house, pipes, index);
        if (!hit || hit->position.offset > longest_m) continue;
        const double length_m = line_length(pipes[hit->line]);
        lines.push_back(
            {i, hit->line, hit->position.offset, length_m > 0 ? hit->position.along / length_m : 0});
    }
    return lines;
}

std::vector<double> drawn_at_nodes_m3s(const System& system) {
    std::vector<double> draws(system.pipes.size());
    std::ranges::transform(system.pipes, draws.begin(), &PipeFacts::draw_m3s);
    std::vector<double> drawn = draws_at_nodes(system.network, draws);
    for (std::size_t i = 0; i < drawn.size(); ++i) drawn[i] += system.nodes[i].fetching.open_m3s;
    return drawn;
}

void mark_own_valves(System& system) {
    for (PipeFacts& pipe : system.pipes) pipe.has_own_valves = false;
    if (std::ranges::none_of(system.consumers, &Consumer::has_own_valve)) return;
    for (const ServiceLine& line : service_lines(system)) {
        if (system.consumers[line.consumer].own_valve) system.pipes[line.link].has_own_valves = true;
    }
}

void spread_demand(System& system) {
    mark_own_valves(system);
    const double connected = 1 - count_fetchers(system);
    const std::vector<double> weights = draw_weights(system);
    const bool any = std::ranges::any_of(weights, [](double weight) { return weight > 0; });
    const std::vector<double> draws =
        share_out(any ? connected * population_flows(system).network_m3s : 0, weights);
    for (std::size_t i = 0; i < draws.size(); ++i) system.pipes[i].draw_m3s = draws[i];
    const std::vector<double> drawn = drawn_at_nodes_m3s(system);
    for (std::size_t i = 0; i < drawn.size(); ++i)
        system.network.nodes[i].demand_m3s = system.nodes[i].point_demand_m3s + drawn[i];
}

Findings place_point_demands(System& system, const std::vector<PointDemand>& demands) {
    std::vector<std::size_t> junctions;
    BoxIndex index;
    for (std::size_t i = 0; i < system.nodes.size(); ++i) {
        if (system.network.nodes[i].has_fixed_head() || !system.nodes[i].position) continue;
        junctions.push_back(i);
        index.add(box_around(system.frame.metres(*system.nodes[i].position)));
    }
    if (junctions.empty()) throw InputError(Finding{.code = "no_pipe_serves"});
    Findings findings;
    std::map<std::size_t, double> sums;
    for (const PointDemand& demand : demands) {
        const Point place = system.frame.metres(demand.position);
        const std::size_t node = junctions[index.nearest(place, 1).front()];
        system.nodes[node].point_demand_m3s = sums[node] += demand.peak_m3s;
        findings.push_back(
            {.code = "point_demand_placed",
             .severity = Severity::advice,
             .nodes = {system.network.nodes[node].id},
             .values = {{"demand_lps", demand.peak_m3s * litres_per_m3},
                        {"distance_m", distance(place, system.frame.metres(*system.nodes[node].position))}}});
    }
    return findings;
}

Findings left_out_findings(const System& system) {
    Findings findings;
    for (auto [reason, finding] : {std::pair(Service::cut_off, Finding{.code = "left_out_cut_off"}),
                                   {Service::off_dem, {.code = "left_out_off_dem"}},
                                   {Service::pressure, {.code = "left_out_pressure"}},
                                   {Service::too_high, {.code = "left_out_too_high"}},
                                   {Service::too_remote, {.code = "left_out_too_remote"}}}) {
        finding.severity = Severity::warning;
        for (const Consumer& house : system.consumers) {
            if (house.service != reason) continue;
            ++finding.values["count"];
            finding.place = house.position;
        }
        if (finding.place) findings.push_back(finding);
    }
    return findings;
}

}  // namespace nascente
