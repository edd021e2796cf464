#include "core/design/works.h"

#include <numeric>

#include "core/common/units.h"
#include "core/design/tanks.h"
#include "core/hydraulics/head_loss.h"
#include "core/operation/course.h"
#include "core/system/editor.h"

namespace nascente {
namespace {

bool is_lift(Role role) {
    return role == Role::intake_pump || role == Role::second_lift;
}

/// Takes a step off the start of `pipe` for each role. The new nodes move with the node at that end.
void lay_parts(System& system, SystemEditor& editor, std::size_t pipe, const std::vector<Role>& roles,
               bool against_flow) {
    const double step_m = std::max(2.0, 3 * system.snap_m);
    const double room_m = step_m * static_cast<double>(roles.size() + 1);
    const Link whole = system.network.links[pipe];
    if (whole.kind != LinkKind::pipe || system.plan_length_m(pipe) < room_m)
        throw InputError(
            Finding{.code = "no_room_for_device", .links = {whole.id}, .values = {{"least_m", room_m}}});
    for (const Role role : roles) {
        const bool treats = role == Role::second_lift;
        const std::size_t link = editor.lay_at_start(
            pipe, step_m, {.id = editor.link_ids.next(is_lift(role) ? LinkKind::pump : LinkKind::pipe)}, role,
            {.role = treats ? Role::treatment : Role::joint, .anchor = system.network.nodes[whole.from].id},
            {.kind = treats ? NodeKind::tank : NodeKind::junction});
        if (against_flow) editor.reverse(link);
    }
}

void lay_skeleton(System& system, const Terrain& terrain, const SupplyRoute& route) {
    SystemEditor editor(system, terrain);
    for (const Neighbour& reach : route.main) {
        const Link& link = system.network.links[reach.link];
        system.pipes[reach.link].serves_houses = false;
        if (!reach.outgoing && link.kind == LinkKind::pipe && link.status != LinkStatus::check)
            editor.reverse(reach.link);
    }
    const std::size_t first = route.main.front().link;
    const std::size_t last = route.main.back().link;
    if (system.links[first].role != Role::intake_pump)
        lay_parts(system, editor, first, {Role::intake_pump}, false);
    if (!route.treatment) {
        editor.reverse(last);
        lay_parts(system, editor, last, {Role::riser, Role::second_lift, Role::inlet}, true);
        editor.reverse(last);
    }
    editor.finish();
}

/// The chosen pump's curve; if none fits, a curve through the duty that is to be specified.
void fit_pump(System& system, std::size_t index, const std::optional<Station>& station) {
    const bool pumps = station && station->total_head_m > 0;
    const PumpChoice* chosen = pumps ? station->best() : nullptr;
    std::vector<CurvePoint> curve;
    if (chosen != nullptr) {
        for (const PumpPoint& point : chosen->model.points) curve.push_back({point.flow_m3s, point.head_m});
        // The solver would take three points for a power law.
        if (curve.size() == 3)
            curve.insert(curve.begin() + 1, {std::midpoint(curve[0].flow_m3s, curve[1].flow_m3s),
                                             std::midpoint(curve[0].head_m, curve[1].head_m)});
    } else if (pumps) {
        curve = {{station->duty_m3s(), station->total_head_m}};
    }
    system.network.links[index].kind = pumps ? LinkKind::pump : LinkKind::pipe;
    system.network.links[index].pump_curve = curve;
    system.links[index].name = chosen != nullptr ? chosen->model.name : "";
    system.fit_ground(index);
}

/// Sizes one of the two legs, and makes its last link lose whatever the model lacks at the design flow:
/// the station's fittings and suction, a throttling valve, the filters, and the fall into the tank.
void fit_leg(System& system, const std::vector<Neighbour>& leg, const PipeSize& size,
             const std::optional<Station>& station, double gravity_m3s, double fall_m) {
    const double flow_m3s = station ? station->duty_m3s() : gravity_m3s;
    double spare_m = fall_m + (station ? std::max(station->system_head_m(flow_m3s), 0.0) : 0);
    Link* throttle = nullptr;
    for (const Neighbour& reach : leg) {
        Link& link = system.network.links[reach.link];
        const Role role = system.links[reach.link].role;
        if (!system.pipes[reach.link].locked && link.kind != LinkKind::valve) {
            if (is_lift(role)) fit_pump(system, reach.link, station);
            system.set_size(reach.link, size);
            if (role == Role::inlet || role == Role::riser) (throttle = &link)->minor_loss_k = 0;
        }
        if (link.kind == LinkKind::pipe)
            spare_m -= pipe_head_loss(link, flow_m3s, system.network.options).loss_m;
    }
    if (throttle != nullptr)
        throttle->minor_loss_k =
            to_millimetre(throttle_k(spare_m, flow_m3s, size.bore_m, system.network.options));
}

/// The volume's formulas take a steady inflow, but a float lets the level fall before it starts one. The
/// riser ends above the water, so the tank's day needs no hydraulics, and can be checked at every solve.
Findings check_storage(const Analysis& analysis, const Parameters& parameters, const Supply& supply) {
    const System& system = analysis.system;
    const StorageTank& tank = *system.tank_at(supply.route.tank);
    if (supply.route.onward.empty() || !tank.volume_m3 || system.has_operation || system.tanks.size() > 1)
        return {};
    const std::optional<double> empty_h =
        hours_until_empty({*tank.volume_m3, tank.start_share,
                           std::abs(analysis.solution.flow_m3s[supply.route.onward.back().link])},
                          parameters.pattern, supply.flows.treatment_m3s, most_repeated_days);
    if (!empty_h) return {};
    return {{.code = "day_reservoir_empties",
             .severity = Severity::failure,
             .nodes = {system.network.nodes[tank.node].id},
             .values = {{"time_h", *empty_h}}}};
}

Findings check_leg(const Analysis& analysis, const Neighbour& first, const std::optional<Station>& station,
                   double needed_m3s) {
    Findings findings = station && !analysis.system.pipes[first.link].locked ? station->findings : Findings();
    const double flow_m3s = analysis.solution.flow_m3s[first.link] * (first.outgoing ? 1 : -1);
    if (!(flow_m3s >= 0.99 * needed_m3s)) {
        findings.push_back(
            {.code = "supply_short",
             .severity = Severity::failure,
             .values = {{"flow_lps", flow_m3s * litres_per_m3}, {"needed_lps", needed_m3s * litres_per_m3}}});
    }
    for (Finding& finding : findings) finding.links = {analysis.system.network.links[first.link].id};
    return findings;
}

}  // namespace

bool has_works(const System& system) {
    return std::ranges::count(system.nodes, Role::treatment, &NodeDetails::role) > 0;
}

void lay_works(System& system, const Parameters& parameters, const Terrain& terrain) {
    const SupplyRoute route = design_supply(system, parameters).route;
    lay_skeleton(system, terrain, route);
    refit_works(system, parameters);
    const std::optional<TankHeight> height = tank_height(system, parameters, route.tank);
    system.set_level(route.tank,
                     std::max(system.nodes[route.tank].level_m.value_or(0), height ? height->tower_m : 0));
    refit_works(system, parameters);
}

void refit_works(System& system, const Parameters& parameters) {
    if (!has_works(system)) return;
    try {
        const Supply supply = design_supply(system, parameters);
        const SupplyRoute& route = supply.route;
        if (!route.treatment) return;
        const Catalog light = sizes_bearing(system.catalog, 0);
        const std::size_t onward_size =
            supply.second_lift ? supply.second_lift->delivery_size
                               : size_for_bore(light, forchheimer_diameter_m(supply.flows.treatment_m3s, 24));
        const double outlet_m = supply.main.outlet_level_m;
        system.tank_at(route.tank)->volume_m3 = storage_volume(system, parameters).commercial_m3;
        system.set_level(*route.treatment,
                         to_millimetre(outlet_m - system.network.nodes[*route.treatment].elevation_m));
        fit_leg(system, route.main, supply.catalog[supply.size], supply.station, supply.flows.intake_m3s,
                supply.main.source_level_m - outlet_m);
        fit_leg(system, route.onward, light[onward_size], supply.second_lift, supply.flows.treatment_m3s,
                outlet_m - system.network.nodes[route.tank].head_m);
    } catch (const InputError&) {
        return;
    }
}

Findings check_works(const Analysis& analysis, const Parameters& parameters) {
    if (!has_works(analysis.system)) return {};
    try {
        const Supply supply = design_supply(analysis.system, parameters);
        Findings findings = supply.findings;
        append(findings, check_storage(analysis, parameters, supply));
        append(findings,
               check_leg(analysis, supply.route.main.front(), supply.station, supply.flows.intake_m3s));
        if (supply.route.treatment)
            append(findings, check_leg(analysis, supply.route.onward.front(), supply.second_lift,
                                       supply.flows.treatment_m3s));
        return findings;
    } catch (const InputError& error) {
        return error.findings_as(Severity::failure);
    }
}

}  // namespace nascente
