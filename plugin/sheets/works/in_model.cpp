#include "plugin/sheets/works/in_model.h"

#include "core/geometry/polyline.h"
#include "core/hydraulics/head_loss.h"
#include "core/operation/course.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/analysis/total_demand.h"
#include "plugin/editing/demand.h"
#include "plugin/editing/gestures.h"
#include "plugin/editing/ids.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/works/storage_sheet.h"
#include "plugin/sheets/works/supply_sheets.h"
#include "plugin/store/catalog.h"
#include "plugin/store/pairs.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

/// Takes the first `roles.size()` steps off the start of `pipe`, and lays a link of each role there.
/// The new nodes move with the node at that end.
void lay_works(Design& design, const QString& pipe_id, const QStringList& roles, bool against_flow,
               const Ground& ground) {
    const LocalFrame frame = ground.frame(design);
    const double step_m = std::max(2.0, 3 * design.settings[setting::snap_tolerance]);
    LinkRecord pipe = *find_by_id(design.links, pipe_id);
    const NodeRecord end = *find_by_id(design.nodes, pipe.from_node);
    if (pipe.kind != stored::pipe || line_length(frame.metres(pipe.path)) < step_m * (roles.size() + 1)) {
        throw InputError(Finding{.code = "no_room_for_device",
                                 .links = {pipe_id.toStdString()},
                                 .values = {{"least_m", step_m * (roles.size() + 1)}}});
    }
    IdMint node_ids(design.nodes);
    for (const QString& part : roles) {
        LinePosition position = position_along(frame.metres(pipe.path), step_m);
        position.point = frame.map(position.point);
        const bool is_treatment = part == role::second_lift;
        NodeRecord node{.position = position.point,
                        .id = node_ids.next(is_treatment ? role::treatment : stored::junction),
                        .role = is_treatment ? role::treatment : role::joint,
                        .anchor = end.id};
        if (is_treatment) node.kind = stored::tank;
        LinkRecord link{
            .from_node = pipe.from_node, .to_node = node.id, .serves_houses = false, .role = part};
        link.id = IdMint(design.links)
                      .next(part == role::intake_pump || is_treatment ? stored::pump : stored::pipe);
        std::tie(link.path, pipe.path) = cut_line(pipe.path, position, position.point);
        if (against_flow) reverse_link(link);
        pipe.from_node = node.id;
        design.nodes.push_back(node);
        design.links.push_back(link);
    }
    *find_by_id(design.links, pipe_id) = pipe;
}

void lay_skeleton(Design& design, const SupplyRoute& route) {
    const Ground ground(design);
    for (const auto [index, forward] : route.main) {
        if (!forward && design.links[index].kind == stored::pipe &&
            design.links[index].status != stored::check)
            reverse_link(design.links[index]);
    }
    const QString first = design.links[route.main.front().link].id;
    const QString last = design.links[route.main.back().link].id;
    if (find_by_id(design.links, first)->role != role::intake_pump)
        lay_works(design, first, {role::intake_pump}, false, ground);
    if (route.treatment) return;
    reverse_link(*find_by_id(design.links, last));
    lay_works(design, last, {role::riser, role::second_lift, role::inlet}, true, ground);
    reverse_link(*find_by_id(design.links, last));
}

/// The chosen pump's curve; if none fits, a curve through the duty that is to be specified.
double fit_pump(LinkRecord& link, const std::optional<Station>& station, double gravity_m3s) {
    const bool pumps = station && station->total_head_m > 0;
    const PumpChoice* chosen = pumps ? station->best() : nullptr;
    const double flow_m3s = chosen != nullptr ? chosen->duty.flow_m3s
                            : station         ? station->input.flow_m3s
                                              : gravity_m3s;
    if (link.locked) return flow_m3s;
    std::vector<CurvePoint> curve;
    if (chosen != nullptr) {
        for (const PumpPoint& point : chosen->model.points) curve.push_back({point.flow_m3s, point.head_m});
        // The solver would take three points for a power law.
        if (curve.size() == 3)
            curve.insert(curve.begin() + 1, {std::midpoint(curve[0].flow_m3s, curve[1].flow_m3s),
                                             std::midpoint(curve[0].head_m, curve[1].head_m)});
    } else if (pumps) {
        curve = {{flow_m3s, station->total_head_m}};
    }
    link.kind = pumps ? stored::pump : stored::pipe;
    link.pump_curve = pump_curve_text(curve);
    link.name = chosen != nullptr ? qt(chosen->model.name) : QString();
    return flow_m3s;
}

/// Sizes one of the two legs, and makes its last link lose whatever the model lacks at the design flow:
/// the station's fittings and suction, a throttling valve, the filters, and the fall into the tank.
void fit_leg(Design& design, const std::vector<SupplyRoute::Reach>& leg, const CatalogEntry& size,
             const std::optional<Station>& station, double gravity_m3s, double fall_m) {
    double flow_m3s = gravity_m3s;
    LinkRecord* throttle = nullptr;
    for (const SupplyRoute::Reach& reach : leg) {
        LinkRecord& link = design.links[reach.link];
        if (link.role == role::intake_pump || link.role == role::second_lift)
            flow_m3s = fit_pump(link, station, gravity_m3s);
        if (link.locked || link.kind == stored::valve) continue;
        give_size(link, size);
        if (link.role == role::inlet || link.role == role::riser) (throttle = &link)->minor_loss_k.reset();
    }
    if (throttle == nullptr) return;
    const Model model = to_model(design);
    double spare_m = fall_m + (station ? std::max(station->system_head_m(flow_m3s), 0.0) : 0);
    for (const SupplyRoute::Reach& reach : leg) {
        const Link& link = model.network.links[reach.link];
        if (link.kind == LinkKind::pipe)
            spare_m -= pipe_head_loss(link, flow_m3s, model.network.options).loss_m;
    }
    throttle->minor_loss_k =
        to_millimetre(throttle_k(spare_m, flow_m3s, size.bore_mm / mm_per_m, model.network.options));
}

bool has_works(const Design& design) {
    return std::ranges::count(design.nodes, role::treatment, &NodeRecord::role) > 0;
}

/// The volume's formulas take a steady inflow, but a float lets the level fall before it starts one. The
/// riser ends above the water, so the tank's day needs no hydraulics, and can be checked at every solve.
void check_storage(const Design& design, const Analysis& analysis, const SupplyRoute& route,
                   Findings& findings) {
    const NodeRecord& tank = design.nodes[route.reservoir];
    const auto is_storage = [](const NodeRecord& node) {
        return node.kind == stored::tank && node.role.isEmpty();
    };
    if (route.onward.empty() || !tank.volume_m3 || analysis.model.has_operation ||
        std::ranges::count_if(design.nodes, is_storage) > 1)
        return;
    const Settings& settings = design.settings;
    const std::optional<double> empty_h =
        hours_until_empty({*tank.volume_m3, settings[setting::float_start] / 100,
                           std::abs(analysis.solution.flow_m3s[route.onward.back().link])},
                          day_pattern(settings), design_flows(design).treatment_m3s, most_repeated_days);
    if (empty_h) {
        findings.push_back({.code = "day_reservoir_empties",
                            .severity = Severity::failure,
                            .nodes = {tank.id.toStdString()},
                            .values = {{"time_h", *empty_h}}});
    }
}

}  // namespace

Section put_works_in_model(Design& design) {
    Findings findings = edit_design(
        design,
        [](Design& edited) {
            const SupplyRoute route = design_supply(edited, to_model(edited)).route;
            for (const SupplyRoute::Reach& reach : route.main) edited.links[reach.link].serves_houses = false;
            lay_skeleton(edited, route);
        },
        Joining::by_id);
    append(findings, edit_design(design, [](Design& edited) {
               const Model model = to_model(edited);
               const std::size_t tank = find_supply_route(edited, model.network).reservoir;
               const auto level = least_level(model.network, model.pipes, model.limits, tank,
                                              edited.settings[setting::highest_tower]);
               Number& height_m = edited.nodes[tank].level_m;
               height_m = std::max(height_m.value_or(0),
                                   level ? tower_height_m(*level, model.network.nodes[tank]) : 0);
           }));
    const Supply supply = design_supply(design, to_model(design));
    Section section =
        join_sections(i18n("The works"), {main_sheet(design, supply), intake_pump_sheet(design, supply),
                                          second_lift_sheet(design, supply), storage_sheet(design)});
    section.blocks.insert(
        section.blocks.begin(),
        Paragraph{std::exchange(section.summary, i18n("The works are in the model, and follow each edit."))});
    append(section.findings, findings);
    return section;
}

void refit_works(Design& design) {
    if (!has_works(design)) return;
    try {
        const Supply supply = design_supply(design, to_model(design));
        if (!supply.route.treatment) return;
        const Catalog light = sizes_bearing(to_catalog(design), 0);
        NodeRecord& treatment = design.nodes[*supply.route.treatment];
        NodeRecord& reservoir = design.nodes[supply.route.reservoir];
        const double outlet_m = supply.main.outlet_level_m;
        treatment.level_m = to_millimetre(outlet_m - *treatment.elevation_m);
        reservoir.volume_m3 = storage_volume(design).commercial_m3;
        fit_leg(design, supply.route.main, entry_for(design, supply.catalog[supply.size]), supply.station,
                supply.intake_m3s, supply.main.source_level_m - outlet_m);
        const std::size_t onward_size =
            supply.second_lift ? supply.second_lift->delivery_size
                               : size_for_bore(light, forchheimer_diameter_m(supply.treated_m3s, 24));
        fit_leg(design, supply.route.onward, entry_for(design, light[onward_size]), supply.second_lift,
                supply.treated_m3s, outlet_m - *reservoir.elevation_m - reservoir.level_m.value_or(0));
    } catch (const InputError&) {
        // The edit stands, and `check_works` tells why the works did not follow it.
        return;
    }
}

void check_works(const Design& design, Analysis& analysis) {
    if (!has_works(design)) return;
    try {
        const Supply supply = design_supply(design, analysis.model);
        append(analysis.findings, supply.findings);
        check_storage(design, analysis, supply.route, analysis.findings);
        for (const auto& [leg, station, needed_m3s] :
             {std::tuple(&supply.route.main, &supply.station, supply.intake_m3s),
              std::tuple(&supply.route.onward, &supply.second_lift, supply.treated_m3s)}) {
            if (leg->empty()) continue;
            const auto [link, forward] = leg->front();
            const std::string id = design.links[link].id.toStdString();
            for (Finding finding :
                 *station && !design.links[link].locked ? (*station)->findings : Findings()) {
                finding.links = {id};
                analysis.findings.push_back(finding);
            }
            const double flow_m3s = analysis.solution.flow_m3s[link] * (forward ? 1 : -1);
            if (flow_m3s >= 0.99 * needed_m3s) continue;
            analysis.findings.push_back({.code = "supply_short",
                                         .severity = Severity::failure,
                                         .links = {id},
                                         .values = {{"flow_lps", flow_m3s * litres_per_m3},
                                                    {"needed_lps", needed_m3s * litres_per_m3}}});
        }
    } catch (const InputError& error) {
        for (Finding finding : error.findings()) {
            finding.severity = Severity::failure;
            analysis.findings.push_back(finding);
        }
    }
}

}  // namespace nascente
