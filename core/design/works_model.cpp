#include "core/design/works_model.h"

#include <ranges>
#include <set>

#include "core/hydraulics/head_loss.h"
#include "core/system/editor.h"

namespace nascente {
namespace {

bool is_lift(Role role) {
    return role == Role::intake_pump || role == Role::second_lift || role == Role::booster;
}

bool ends_at_meeting(const SupplyGraph& graph, const SupplyLeg& leg) {
    return !leg.after.empty() && graph.legs[leg.after.front()].before.size() > 1;
}

/// The links that a leg lacks at its end, from there backwards.
std::vector<Role> missing_at_end(const System& system, const SupplyGraph& graph, const SupplyLeg& leg,
                                 const LegDesign& design) {
    const Role last = system.links[leg.reaches.back().link].role;
    if (!leg.after.empty())
        return ends_at_meeting(graph, leg) && last != Role::inlet ? std::vector{Role::inlet}
                                                                  : std::vector<Role>();
    std::vector<Role> roles;
    if (last != Role::riser) roles.push_back(Role::riser);
    if (design.plant && !reach_to_plant(system, leg))
        roles.insert(roles.end(), {Role::second_lift, Role::inlet});
    return roles;
}

/// Takes a step off the start of `pipe` for each role. The new nodes move with `anchor`.
void lay_parts(System& system, SystemEditor& editor, std::size_t pipe, const std::vector<Role>& roles,
               bool against_flow, std::size_t anchor) {
    const double step_m = std::max(2.0, 3 * system.snap_m);
    const double room_m = step_m * static_cast<double>(roles.size() + 1);
    if (system.network.links[pipe].kind != LinkKind::pipe || system.plan_length_m(pipe) < room_m)
        throw InputError(Finding{.code = "no_room_for_device",
                                 .links = {system.network.links[pipe].id},
                                 .values = {{"least_m", room_m}}});
    for (const Role role : roles) {
        const std::size_t link = editor.lay_at_start(
            pipe, step_m, {.id = editor.link_ids.next(is_lift(role) ? LinkKind::pump : LinkKind::pipe)}, role,
            {.role = role == Role::second_lift ? Role::treatment : Role::joint,
             .anchor = system.network.nodes[anchor].id},
            {});
        if (against_flow) editor.reverse(link);
    }
}

void lay_leg(System& system, SystemEditor& editor, const SupplyGraph& graph, const SupplyLeg& leg,
             const LegDesign& design) {
    const std::vector<Role> at_end = missing_at_end(system, graph, leg, design);
    for (const Neighbour& reach : leg.reaches) {
        const Link& link = system.network.links[reach.link];
        system.pipes[reach.link].serves_houses = false;
        if (link.kind == LinkKind::pump && system.links[reach.link].role == Role::none)
            system.links[reach.link].role = Role::booster;
        if (!reach.outgoing && link.kind == LinkKind::pipe && link.status != LinkStatus::check)
            editor.reverse(reach.link);
    }
    const bool from_source = system.source_at(leg.from) != nullptr && leg.after.empty();
    if (!design.pump && (design.station || from_source))
        lay_parts(system, editor, leg.reaches.front().link, {Role::intake_pump}, false, leg.from);
    if (at_end.empty()) return;
    const std::size_t last = design.pipes.empty() ? leg.reaches.back().link : design.pipes.back().link;
    editor.reverse(last);
    lay_parts(system, editor, last, at_end, true, leg.to());
    editor.reverse(last);
}

/// Where along a pipe a lighter class would begin or end, with a stretch of it that is worth a joint.
std::vector<double> class_changes_m(const Profile& pressures, const std::set<double>& ratings_m) {
    constexpr double margin_m = 2;
    constexpr double shortest_m = 100;
    constexpr double clearance_m = 20;
    std::vector<double> cuts_m;
    for (const double rating_m : ratings_m) {
        const auto bears = [&](const ProfilePoint& point) {
            return point.elevation_m + margin_m <= rating_m;
        };
        for (auto start = std::ranges::find_if(pressures, bears); start != pressures.end();) {
            const auto end = std::find_if_not(start, pressures.end(), bears);
            const bool worth = std::prev(end)->chainage_m - start->chainage_m >= shortest_m;
            for (const double cut_m : {start->chainage_m, std::prev(end)->chainage_m}) {
                const auto near = [&](double other_m) { return std::abs(other_m - cut_m) < clearance_m; };
                if (worth && cut_m > shortest_m / 2 && cut_m < pressures.back().chainage_m - shortest_m / 2 &&
                    std::ranges::none_of(cuts_m, near))
                    cuts_m.push_back(cut_m);
            }
            start = std::find_if(end, pressures.end(), bears);
        }
    }
    std::ranges::sort(cuts_m, std::greater{});
    return cuts_m;
}

void part_at_class_changes(System& system, SystemEditor& editor, const LegDesign& design) {
    std::set<double> ratings_m;
    for (const PipeSize& size : system.catalog) {
        if (size.rating_m < design.size.rating_m) ratings_m.insert(size.rating_m);
    }
    const std::vector<Profile> pressures = pressure_envelope(
        design.main, design.flow_m3s, design.rest_m + design.surge.surge_m, design.greatest_head_m());
    for (std::size_t k = 0; k < design.pipes.size(); ++k) {
        const std::size_t pipe = design.pipes[k].link;
        const Link& link = system.network.links[pipe];
        // A new node between surveyed ones would not lie on their line.
        const bool on_terrain = system.nodes[link.from].elevation_source == ElevationSource::terrain &&
                                system.nodes[link.to].elevation_source == ElevationSource::terrain;
        if (system.pipes[pipe].locked || !design.pipes[k].outgoing || system.links[pipe].path.empty() ||
            pressures[k].empty() || !on_terrain)
            continue;
        const double scale = system.plan_length_m(pipe) / pressures[k].back().chainage_m;
        for (const double cut_m : class_changes_m(pressures[k], ratings_m))
            editor.cut(pipe, scale * cut_m,
                       editor.add_node(
                           {.position = editor.point_on(pipe, scale * cut_m / system.plan_length_m(pipe))}));
    }
}

void fit_pump(System& system, std::size_t index, const std::optional<Station>& station) {
    Link& link = system.network.links[index];
    link.pump_curve = station ? curve_of(*station) : std::vector<CurvePoint>();
    link.pump_speed = 1;
    link.pump_power_w = 0;
    // A booster stays one, though nothing need lift the water just now.
    constexpr double token_head_m = 0.01;
    if (link.pump_curve.empty() && system.links[index].role == Role::booster)
        link.pump_curve = {{station.value().input.flow_m3s, token_head_m}};
    link.kind = link.pump_curve.empty() ? LinkKind::pipe : LinkKind::pump;
    system.links[index].name = station && station->best() != nullptr ? station->best()->model.name : "";
    system.fit_ground(index);
}

/// Sizes the links, and makes the last of the works' own lose whatever the network lacks at the design flow:
/// the station's fittings and suction, a throttling valve, the filters, and the fall into the tank.
void fit_links(System& system, std::span<const Neighbour> reaches, const LegDesign& design,
               const PipeSize& usual, const std::optional<Station>& station, double flow_m3s, double fall_m) {
    double spare_m = fall_m + (station ? station->duty_head_m() : 0);
    Link* throttle = nullptr;
    for (const Neighbour& reach : reaches) {
        Link& link = system.network.links[reach.link];
        const Role role = system.links[reach.link].role;
        const bool is_own = role == Role::inlet || role == Role::riser;
        if (!system.pipes[reach.link].locked && link.kind != LinkKind::valve) {
            if (is_lift(role))
                fit_pump(system, reach.link, &reach == reaches.data() ? station : std::nullopt);
            const auto drawn = std::ranges::find(design.pipes, reach.link, &Neighbour::link);
            system.set_size(reach.link,
                            drawn != design.pipes.end() ? design.sizes[drawn - design.pipes.begin()] : usual);
        }
        if (is_own && (!system.pipes[reach.link].locked || system.links[reach.link].existing))
            (throttle = &link)->minor_loss_k = 0;
        if (link.kind == LinkKind::pipe)
            spare_m -= pipe_head_loss(link, flow_m3s, system.network.options).loss_m;
    }
    if (throttle != nullptr)
        throttle->minor_loss_k =
            to_millimetre(throttle_k(spare_m, flow_m3s, throttle->bore_m, system.network.options));
}

/// @returns the head at its end, from `start_m`, in the network.
double fit_leg(System& system, const SupplyLeg& leg, const LegDesign& design, double start_m) {
    const std::span reaches(leg.reaches);
    const double floor_m = leg.after.empty() ? system.network.nodes[leg.to()].head_m : design.end_head_m;
    const std::optional<std::size_t> to_plant = reach_to_plant(system, leg);
    const bool filters = design.plant && design.plant->filter;
    if (to_plant) {
        const std::size_t plant = reaches[*to_plant].node;
        system.network.nodes[plant].kind = filters ? NodeKind::tank : NodeKind::junction;
        system.nodes[plant].level_m.reset();
        if (filters)
            system.set_level(plant,
                             to_millimetre(design.end_head_m - system.network.nodes[plant].elevation_m));
    }
    if (filters) {
        const Catalog light = sizes_bearing(system.catalog, 0);
        const double treated_m3s =
            design.second_lift ? design.second_lift->duty_m3s() : design.plant->flow_m3s;
        const std::size_t onward = design.second_lift
                                       ? design.second_lift->delivery_size
                                       : size_for_bore(light, forchheimer_diameter_m(treated_m3s, 24));
        fit_links(system, reaches.first(to_plant.value() + 1), design, design.size, design.station,
                  design.flow_m3s, start_m - design.end_head_m);
        fit_links(system, reaches.subspan(*to_plant + 1), design, light[onward], design.second_lift,
                  treated_m3s, design.end_head_m - floor_m);
        return floor_m;
    }
    fit_links(system, reaches, design, design.size, design.station, design.flow_m3s, start_m - floor_m);
    double head_m = start_m + (design.station ? design.station->duty_head_m() : 0);
    for (const Neighbour& reach : reaches) {
        const Link& link = system.network.links[reach.link];
        if (link.kind == LinkKind::pipe)
            head_m -= pipe_head_loss(link, design.flow_m3s, system.network.options).loss_m;
    }
    return head_m;
}

void raise_tanks(System& system, const Parameters& parameters) {
    const std::map<std::size_t, std::size_t> twins = trace_supply(system).twins;
    for (const StorageTank& tank : system.tanks) {
        const NodeDetails& node = system.nodes[tank.node];
        // One that was raised would drain into its twin.
        const bool is_paired =
            twins.contains(tank.node) || std::ranges::count(twins | std::views::values, tank.node) > 0;
        if (node.existing || node.locked || tank.has_range || is_paired) continue;
        const std::optional<TankHeight> height = tank_height(system, parameters, tank.node);
        system.set_level(tank.node, std::max(node.level_m.value_or(0), height ? height->tower_m : 0));
    }
}

}  // namespace

bool is_laid(const System& system, const SupplyGraph& graph, std::size_t leg, const LegDesign& design) {
    const bool has_lift = !design.station || (design.pump && is_lift(system.links[*design.pump].role));
    return has_lift && missing_at_end(system, graph, graph.legs[leg], design).empty() &&
           system.links[graph.legs[graph.inlets_of(leg).front()].reaches.back().link].role == Role::riser;
}

void lay_works(System& system, const Parameters& parameters, const Terrain& terrain) {
    SystemEditor editor(system, terrain);
    // A tank that is raised may need a pump that it did not, and that pump a stronger main.
    for (const bool first : {true, false}) {
        const WorksDesign works = design_works(system, parameters);
        works.require_supply();
        for (const auto& [leg, design] : works.legs)
            lay_leg(system, editor, works.graph, works.graph.legs[leg], design);
        for (const ZoneBooster& booster : works.boosters) system.links[booster.link].role = Role::booster;
        editor.finish();
        mark_mains(system);
        refit_works(system, parameters);
        if (first) raise_tanks(system, parameters);
    }
    for (const auto& [leg, design] : design_works(system, parameters).legs)
        part_at_class_changes(system, editor, design);
    editor.finish();
    refit_works(system, parameters);
}

void refit_works(System& system, const Parameters& parameters) {
    if (!has_works(system)) return;
    WorksDesign works;
    try {
        works = design_works(system, parameters);
    } catch (const InputError&) {
        return;
    }
    std::map<std::size_t, double> end_m;
    for (const auto& [index, design] : works.legs) {
        const SupplyLeg& leg = works.graph.legs[index];
        const auto is_fitted = [&](std::size_t before) { return end_m.contains(before); };
        if (!is_laid(system, works.graph, index, design) || !std::ranges::all_of(leg.before, is_fitted))
            continue;
        end_m[index] = fit_leg(system, leg, design,
                               leg.before.empty() ? design.main.source_level_m : end_m[leg.before.front()]);
    }
    for (const ZoneBooster& booster : works.boosters) {
        if (system.links[booster.link].role == Role::booster && !system.pipes[booster.link].locked)
            fit_pump(system, booster.link, booster.station);
    }
    for (std::size_t i = 0; i < works.tanks.size(); ++i) {
        if (!system.tanks[i].keeps_volume && !system.tanks[i].has_range)
            system.tanks[i].volume_m3 = works.tanks[i].volume_m3;
    }
}

}  // namespace nascente
