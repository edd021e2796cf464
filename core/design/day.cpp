#include "core/design/day.h"

#include "core/common/units.h"
#include "core/design/tanks.h"

namespace nascente {
namespace {

void plan_tanks(const System& system, const Parameters& parameters, DayPlan& plan, Findings& findings) {
    const Network& network = system.network;
    std::vector<std::size_t> inflows;
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        if (network.nodes[i].kind == NodeKind::reservoir || network.nodes[i].demand_m3s < 0)
            inflows.push_back(i);
    }
    const std::vector<bool> supplied =
        flood(Adjacency(network), inflows, [](const Neighbour&) { return true; });
    const StorageTank* sized = main_tank(system);
    for (const StorageTank& tank : system.tanks) {
        const std::vector<std::string> id{network.nodes[tank.node].id};
        double volume_m3 = tank.volume_m3.value_or(0);
        if (supplied[tank.node] && !(volume_m3 > 0) && &tank == sized) {
            volume_m3 = storage_volume(system, parameters).commercial_m3;
            findings.push_back({.code = "day_volume_assumed",
                                .severity = Severity::assumption,
                                .nodes = id,
                                .values = {{"volume_m3", volume_m3}}});
        }
        if (!supplied[tank.node]) {
            findings.push_back({.code = "day_tank_unsupplied", .severity = Severity::warning, .nodes = id});
        } else if (volume_m3 > 0) {
            plan.tanks.push_back({tank.node, volume_m3});
        } else {
            findings.push_back(
                {.code = "day_tank_without_volume", .severity = Severity::warning, .nodes = id});
        }
    }
}

void plan_supply(const System& system, DayPlan& plan, Findings& findings) {
    SupplyRoute route;
    try {
        route = find_supply_route(system);
    } catch (const InputError&) {
        if (!plan.tanks.empty())
            findings.push_back({.code = "day_without_float", .severity = Severity::assumption});
        return;
    }
    plan.reservoir = route.tank;
    for (const Neighbour& reach : route.main)
        (route.treatment ? plan.raw_main : plan.filling).push_back(reach.link);
    for (const Neighbour& reach : route.onward) plan.filling.push_back(reach.link);
    // The steady model's riser already loses the fall from the inlet to the floor.
    if (system.links[plan.filling.back()].role == Role::riser)
        plan.inlet_m3s = solve(system.network).flow_m3s[plan.filling.back()];
    if (route.treatment)
        findings.push_back({.code = "day_treatment_has_water",
                            .severity = Severity::assumption,
                            .nodes = {system.network.nodes[*route.treatment].id}});
}

/// The run starts at midnight, and so may never meet the float's worst timing.
void check_late_start(const Network& network, const DayPlan& plan, Findings& findings) {
    if (plan.tanks.size() != 1 || !(plan.inlet_m3s > 0)) return;
    double peak_m3s = 0;
    for (const Node& node : network.nodes) peak_m3s += node.demand_m3s;
    const double share =
        greatest_drawdown_m3(plan.pattern, peak_m3s / plan.peak_hour_factor, plan.inlet_m3s) /
        plan.tanks[0].volume_m3;
    if (share <= plan.start_share) return;
    findings.push_back(
        {.code = "day_float_starts_late",
         .severity = Severity::warning,
         .nodes = {network.nodes[plan.tanks[0].node].id},
         .values = {{"drawn_percent", 100 * share}, {"start_percent", 100 * plan.start_share}}});
}

void add_course_findings(const System& system, Day& day) {
    const std::vector<Link>& links = system.network.links;
    for (Finding finding : day.course.findings) {
        if (finding.is(code::tank_empties) && !system.has_operation)
            finding = {.code = "day_reservoir_empties",
                       .severity = Severity::failure,
                       .nodes = finding.nodes,
                       .values = finding.values};
        // The valve that stands for the top inlet is not the planner's.
        std::erase_if(finding.links, [&](const std::string& id) {
            const auto link = std::ranges::find(links, id, &Link::id);
            return !system.has_operation &&
                   (link == links.end() || system.links[link - links.begin()].role == Role::riser);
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
    for (std::size_t i = 0; i < system.nodes.size(); ++i) {
        const NodeCourse& node = day.course.nodes[i];
        if (system.nodes[i].role != Role::treatment || node.in_m3 >= 0.95 * node.out_m3) continue;
        day.findings.push_back({.code = "day_treatment_short",
                                .severity = Severity::failure,
                                .nodes = {system.network.nodes[i].id},
                                .values = {{"in_m3", node.in_m3 / days}, {"out_m3", node.out_m3 / days}}});
    }
}

}  // namespace

OperatedNetwork operated_network(const System& system, const Parameters& parameters, Findings& findings) {
    if (system.has_operation) return {system.base, system.operation, system.quality};
    const Source& source = main_source(system, parameters);
    DayPlan plan{.pattern = parameters.pattern,
                 .peak_hour_factor = system.demand.factors.peak_hour_factor,
                 .depth_m = parameters.tank.depth_m,
                 .start_share = parameters.tank.start_share,
                 .pumping_start_h = source.pump.start_h,
                 .pumping_hours = source.pump.hours,
                 .chlorine_mg_l = source.treatment.chlorine.residual_mg_l,
                 .bulk_decay_per_day = parameters.bulk_decay_per_day,
                 .wall_decay_m_per_day = parameters.wall_decay_m_per_day};
    plan_tanks(system, parameters, plan, findings);
    plan_supply(system, plan, findings);
    check_late_start(system.network, plan, findings);
    return plan_day(system.network, plan);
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
