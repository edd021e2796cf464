#include "core/design/day.h"

#include "core/common/units.h"
#include "core/design/works_model.h"
#include "core/system/consumption.h"
#include "core/system/standposts.h"

namespace nascente {
namespace {

/// Over the sand, where the water that comes in waits for the filters. In the day it stands shallower, so
/// that the heads stay those of the design.
constexpr double filter_water_m = 1;
constexpr double plant_depth_m = 0.3;

class DayPlanner {
public:
    DayPlanner(const System& system, const Parameters& parameters, Findings& findings)
        : system_(system),
          network_(system.network),
          findings_(findings),
          plan_{.pattern = parameters.pattern,
                .peak_hour_factor = system.demand.factors.peak_hour_factor,
                .chlorine_mg_l = parameters.source.treatment.chlorine.residual_mg_l,
                .bulk_decay_per_day = parameters.bulk_decay_per_day,
                .wall_decay_m_per_day = parameters.wall_decay_m_per_day} {
        if (!system.tanks.empty() && design_flows(system).treatment_m3s > 0)
            works_ = design_works(system, parameters);
        for (const Source& source : system.sources)
            yields_m3s_[source.node] = capacity_m3s(source, parameters);
    }

    OperatedNetwork run() {
        const std::vector<double> peaks_m3s = daily_peaks_m3s(system_);
        for (std::size_t i = 0; i < peaks_m3s.size(); ++i) network_.nodes[i].demand_m3s = peaks_m3s[i];
        add_tanks();
        if (!works_.legs.empty()) flow_m3s_ = solve(network_).flow_m3s;
        if (works_.legs.empty() && !plan_.tanks.empty())
            findings_.push_back({.code = "day_without_float", .severity = Severity::assumption});
        for (const auto& [leg, design] : works_.legs) add_leg(leg, design);
        for (const TankDesign& tank : works_.tanks) check_late_start(tank);
        OperatedNetwork day = plan_day(network_, plan_);
        // With longer steps, the water would seem to slosh between tanks that stand side by side.
        if (!works_.graph.twins.empty()) day.operation.times.hydraulic_step_s = 60;
        return day;
    }

private:
    void add_tanks() {
        std::vector<std::size_t> inflows;
        for (std::size_t i = 0; i < network_.nodes.size(); ++i) {
            if (network_.nodes[i].kind == NodeKind::reservoir || network_.nodes[i].demand_m3s < 0)
                inflows.push_back(i);
        }
        std::vector<bool> supplied =
            flood(Adjacency(network_), inflows, [](const Neighbour&) { return true; });
        for (const SupplyLeg& leg : works_.graph.legs) supplied[leg.to()] = true;
        for (std::size_t i = 0; i < system_.tanks.size(); ++i) {
            const StorageTank& tank = system_.tanks[i];
            const std::vector<std::string> id{network_.nodes[tank.node].id};
            double volume_m3 = tank.volume_m3.value_or(0);
            if (supplied[tank.node] && !(volume_m3 > 0) && !works_.tanks.empty() &&
                works_.tanks[i].storage.mean_m3s > 0) {
                volume_m3 = works_.tanks[i].storage.commercial_m3;
                findings_.push_back({.code = "day_volume_assumed",
                                     .severity = Severity::assumption,
                                     .nodes = id,
                                     .values = {{"volume_m3", volume_m3}}});
            }
            if (!supplied[tank.node]) {
                findings_.push_back(
                    {.code = "day_tank_unsupplied", .severity = Severity::warning, .nodes = id});
            } else if (volume_m3 > 0) {
                plan_.tanks.push_back({tank.node, volume_m3, tank.depth_m, tank.start_share});
            } else {
                findings_.push_back(
                    {.code = "day_tank_without_volume", .severity = Severity::warning, .nodes = id});
            }
        }
    }

    /// A valve takes the place of the loss by which the steady network keeps that flow.
    void limit(const Neighbour& end, double most_m3s) {
        const double flow_m3s = std::min(flow_m3s_[end.link] * (end.outgoing ? 1 : -1), most_m3s);
        if (!(flow_m3s > 0) || network_.links[end.link].kind != LinkKind::pipe) return;
        if (system_.links[end.link].role != Role::none) network_.links[end.link].minor_loss_k = 0;
        plan_.limits.push_back({end, flow_m3s});
    }

    [[nodiscard]] bool is_pump(std::size_t link) const { return network_.links[link].kind == LinkKind::pump; }

    /// The float stops the pumps that fill that tank alone, and shuts the inlet unless that stops all the
    /// water.
    void add_float(std::size_t tank, std::size_t inlet, const Neighbour& end) {
        const SupplyGraph& graph = works_.graph;
        DayPlan::Float control{tank};
        for (const auto& [leg, design] : works_.legs) {
            if (design.pump && is_pump(*design.pump) && !design.timer &&
                graph.inlets_of(leg) == std::vector{inlet})
                control.links.push_back(*design.pump);
        }
        if (control.links.empty() || graph.origins_of(inlet).size() > 1) control.links.push_back(end.link);
        plan_.floats.push_back(control);
    }

    void add_leg(std::size_t index, const LegDesign& design) {
        const SupplyGraph& graph = works_.graph;
        const SupplyLeg& leg = graph.legs[index];
        const bool laid = is_laid(system_, graph, index, design);
        if (design.timer && design.pump && is_pump(*design.pump))
            plan_.timers.push_back({*design.pump, design.timer->start_h, design.timer->hours.value()});
        const std::optional<std::size_t> to_plant = laid ? reach_to_plant(system_, leg) : std::nullopt;
        const Neighbour& end =
            leg.reaches[to_plant && design.plant && design.plant->filter ? *to_plant
                                                                         : leg.reaches.size() - 1];
        const double yield_m3s = yields_m3s_.contains(leg.from) ? yields_m3s_.at(leg.from) : no_limit;
        // Flow-control valves in a row would fight, so they stand where mains meet, or else at the tanks.
        const bool after_meeting = graph.origins_of(index).size() > 1;
        const bool before_meeting = !leg.after.empty() && graph.legs[leg.after.front()].before.size() > 1;
        if (laid ? !after_meeting && (before_meeting || leg.after.empty()) : std::isfinite(yield_m3s))
            limit(end, yield_m3s);
        if (laid && after_meeting && leg.after.empty() && graph.inlets_of(graph.legs[index].main).size() == 1)
            network_.links[end.link].minor_loss_k = 0;
        if (!leg.after.empty()) return;
        add_float(end.node, index, end);
        if (to_plant) add_plant(index, design, *to_plant);
    }

    void add_plant(std::size_t index, const LegDesign& design, std::size_t to_plant) {
        const SupplyLeg& leg = works_.graph.legs[index];
        if (!design.plant) return;
        for (const SupplyLeg& other : works_.graph.legs) {
            if (other.main != leg.main) continue;
            plan_.raw_nodes.push_back(other.from);
            for (const Neighbour& reach : other.reaches) {
                plan_.raw_nodes.push_back(reach.node);
                if (system_.nodes[reach.node].role == Role::treatment) break;
            }
        }
        plan_.dosing_nodes.push_back(leg.reaches[to_plant + 1].node);
        if (!design.plant->filter) return;
        const double volume_m3 = design.raw_tank_m3 + design.plant->filter->area_m2 * filter_water_m;
        plan_.tanks.push_back({leg.reaches[to_plant].node, volume_m3, plant_depth_m, raw_tank_start_share});
        limit(leg.reaches.back(), design.filling_m3s());
        const std::size_t lift = leg.reaches[to_plant + 1].link;
        plan_.floats.push_back({leg.to(), {is_pump(lift) ? lift : leg.reaches.back().link}});
        if (is_pump(lift))
            findings_.push_back({.code = "day_second_lift_averaged",
                                 .severity = Severity::assumption,
                                 .links = {network_.links[lift].id}});
    }

    /// The run starts at midnight, and so may never meet the float's worst timing.
    void check_late_start(const TankDesign& design) const {
        const auto tank = std::ranges::find(plan_.tanks, design.node, &DayPlan::Storage::node);
        if (tank == plan_.tanks.end() || !(design.filling_m3s > 0) || !has_works(system_)) return;
        const double share =
            greatest_drawdown_m3(plan_.pattern, design.zone_m3s, design.filling_m3s - design.passed_m3s) /
            (tank->volume_m3 + design.beside_m3);
        if (share <= tank->start_share + 1e-6) return;
        findings_.push_back(
            {.code = "day_float_starts_late",
             .severity = Severity::warning,
             .nodes = {network_.nodes[tank->node].id},
             .values = {{"drawn_percent", 100 * share}, {"start_percent", 100 * tank->start_share}}});
    }

    const System& system_;
    Network network_;
    Findings& findings_;
    DayPlan plan_;
    WorksDesign works_;
    std::map<std::size_t, double> yields_m3s_;
    std::vector<double> flow_m3s_;  ///< In the steady network.
};

void add_course_findings(const System& system, Day& day) {
    const std::vector<Link>& links = system.network.links;
    const std::vector<Node>& nodes = system.network.nodes;
    std::vector<bool> on_main(nodes.size());
    for (const SupplyLeg& leg : trace_supply(system).legs) {
        for (const Neighbour& reach : leg.reaches) on_main[reach.node] = true;
    }
    for (Finding finding : day.course.findings) {
        if (finding.is(code::tank_empties) && !system.has_operation) {
            const auto node = std::ranges::find(system.network.nodes, finding.nodes.at(0), &Node::id) -
                              system.network.nodes.begin();
            finding.code =
                (system.nodes[node].role == Role::treatment ? Finding{.code = "day_plant_runs_dry"}
                                                            : Finding{.code = "day_reservoir_empties"})
                    .code;
            finding.severity = Severity::failure;
        }
        // What the day adds is not the planner's; and a main stands idle whenever a float or a timer stops
        // it.
        const bool is_idle =
            !system.has_operation && finding.is(code::pump_delivers_nothing, code::nodes_without_water);
        std::erase_if(finding.links, [&](const std::string& id) {
            const auto link = std::ranges::find(links, id, &Link::id);
            return link == links.end() || (is_idle && system.links[link - links.begin()].role != Role::none);
        });
        std::erase_if(finding.nodes, [&](const std::string& id) {
            const auto node = std::ranges::find(nodes, id, &Node::id);
            return node == nodes.end() || (is_idle && on_main[node - nodes.begin()]);
        });
        if (!finding.links.empty() || !finding.nodes.empty()) day.findings.push_back(finding);
    }
    const double days = static_cast<double>(day.course.duration_s) / seconds_per_day;
    if (!day.course.settled) {
        Finding unsettled =
            system.has_operation ? Finding{.code = "day_run_too_short"} : Finding{.code = "day_unsettled"};
        unsettled.severity = Severity::warning;
        unsettled.values = {{"days", days}, {"hours", 24 * days}};
        day.findings.push_back(unsettled);
    }
}

}  // namespace

OperatedNetwork operated_network(const System& system, const Parameters& parameters, Findings& findings) {
    if (system.has_operation) return {system.base, system.operation, system.quality};
    return DayPlanner(system, parameters, findings).run();
}

Day follow_day(const System& system, const Parameters& parameters, const Progress& progress) {
    constexpr Seconds day_s = 86400;
    Day day;
    day.operated = operated_network(system, parameters, day.findings);
    Seconds& duration_s = day.operated.operation.times.duration_s;
    if (duration_s == 0) {
        duration_s = day_s;
        day.findings.push_back({.code = "day_duration_assumed", .severity = Severity::assumption});
    }
    // The first day's quality tells only of the file's initial values.
    day.course =
        system.has_operation
            ? follow(day.operated,
                     {.with_age = true, .quality_from_s = std::max<Seconds>(duration_s - day_s, 0)}, progress)
            : follow_until_settled(day.operated, progress);
    add_course_findings(system, day);
    return day;
}

TapChecks check_taps(const System& system, const Course& course, std::optional<double> least_mg_l) {
    constexpr double slack_mg_l = 0.0005;
    const std::vector<bool> service = service_nodes(system.network, system.pipes);
    TapChecks checks;
    for (std::size_t i = 0; i < service.size(); ++i) {
        const NodeCourse& node = course.nodes[i];
        checks.lacks_pressure.push_back(service[i] && node.least_pressure_m.value <
                                                          system.limits.min_pressure_m - pressure_slack_m);
        checks.lacks_chlorine.push_back(least_mg_l && node.draws &&
                                        node.least_quality.value < *least_mg_l - slack_mg_l);
    }
    const auto add_failure = [&](Finding finding, const std::vector<bool>& lacks, Worst NodeCourse::* worst,
                                 double limit) {
        std::multimap<double, std::size_t> failing;
        for (std::size_t i = 0; i < lacks.size(); ++i) {
            if (lacks[i]) failing.emplace((course.nodes[i].*worst).value, i);
        }
        if (failing.empty()) return;
        for (const auto& [value, node] : failing) finding.nodes.push_back(system.network.nodes[node].id);
        finding.severity = Severity::failure;
        finding.values = {{"least", failing.begin()->first}, {"limit", limit}};
        checks.findings.push_back(finding);
    };
    add_failure({.code = "day_pressure_low"}, checks.lacks_pressure, &NodeCourse::least_pressure_m,
                system.limits.min_pressure_m);
    add_failure({.code = "day_chlorine_low"}, checks.lacks_chlorine, &NodeCourse::least_quality,
                least_mg_l.value_or(0));
    return checks;
}

SupplyLoss loss_at_house(const System& system, const Shutdown& shutdown, std::size_t link, Point house) {
    if (shutdown.dry_links[link]) return SupplyLoss::water;
    const Link& pipe = system.network.links[link];
    const Polyline& path = system.links[link].path;
    const bool at_start = system.network.nodes[pipe.to].has_fixed_head() ||
                          (!system.network.nodes[pipe.from].has_fixed_head() &&
                           distance(house, path.front()) < distance(house, path.back()));
    return shutdown.nodes[at_start ? pipe.from : pipe.to];
}

}  // namespace nascente
