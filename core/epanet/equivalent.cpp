#include "core/epanet/equivalent.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/epanet/safe_ids.h"
#include "core/epanet/versions.h"
#include "core/hydraulics/head_loss.h"
#include "core/hydraulics/solver.h"
#include "core/network/validation.h"

namespace nascente {
namespace {

/// A pipe that is slower loses too little to matter, and is matched at this.
constexpr double least_matched_velocity_ms = 0.05;
constexpr double hazen_williams_power = 1.852;
constexpr double stub_length_m = 0.001;
constexpr double least_told_difference_m = 0.0005;

void take_hazen_williams(Network& network, const std::vector<double>& flow_m3s) {
    const HydraulicOptions flamant = network.options;
    network.options.law = HeadLossLaw::hazen_williams;
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        Link& link = network.links[i];
        if (link.kind != LinkKind::pipe) continue;
        const Link bare{.length_m = 1000, .bore_m = link.bore_m, .roughness = link.roughness};
        const double flow = std::max(i < flow_m3s.size() ? std::abs(flow_m3s[i]) : 0,
                                     least_matched_velocity_ms * bore_area_m2(link.bore_m));
        const double ratio =
            pipe_head_loss(bare, flow, network.options).loss_m / pipe_head_loss(bare, flow, flamant).loss_m;
        link.roughness.hazen_williams_c *= std::pow(ratio, 1 / hazen_williams_power);
    }
}

/// EPANET puts a reservoir's datum at its water, and allows a tank no level below zero.
void move_datums(Inp& inp) {
    std::vector<Node>& nodes = inp.network.nodes;
    std::vector<double> rise_m(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
        const double level_m = nodes[i].head_m - nodes[i].elevation_m;
        if (nodes[i].has_fixed_head())
            rise_m[i] = nodes[i].kind == NodeKind::tank ? std::min(level_m, 0.0) : level_m;
    }
    for (Tank& tank : inp.operation.tanks) {
        const double rise = rise_m.at(tank.node) = std::min(tank.least_level_m, 0.0);
        tank.least_level_m -= rise;
        tank.greatest_level_m -= rise;
        for (Point& point : tank.volume_curve) point.x -= rise;
    }
    for (std::size_t i = 0; i < nodes.size(); ++i) nodes[i].elevation_m += rise_m[i];
    for (std::vector<Control>* controls : {&inp.operation.controls, &inp.disabled_controls}) {
        for (Control& control : *controls) control.pressure_m -= rise_m.at(control.node);
    }
    for (std::vector<Rule>* rules : {&inp.operation.rules, &inp.disabled_rules}) {
        for (Rule& rule : *rules) {
            for (Premise& premise : rule.premises) {
                if (premise.quantity == Premise::Quantity::pressure) premise.value -= rise_m.at(premise.item);
            }
        }
    }
}

void part_valves(Inp& inp, const std::vector<Node>& grounded) {
    Network& network = inp.network;
    inp.coordinates.resize(network.nodes.size());
    const auto is_reducing = [](const Link& link) {
        return link.kind == LinkKind::valve && link.valve_kind == ValveKind::pressure_reducing;
    };
    // Before version 2.3 it refuses two in a row. A file that came with them stays as it was.
    std::vector<bool> is_outlet(network.nodes.size());
    for (const Link& link : network.links) {
        if (is_reducing(link) && !network.options.epanet_flow_factor) is_outlet[link.to] = true;
    }
    epanet::SafeIds ids(false);
    for (const Node& node : network.nodes) ids.take(node.id);
    for (const Link& link : network.links) ids.take(link.id);
    Finding parted{.code = "inp_valves_parted", .severity = Severity::advice};
    for (std::size_t i = 0, count = network.links.size(); i < count; ++i) {
        for (const auto end : {&Link::from, &Link::to}) {
            const Link valve = network.links[i];
            const bool regulates =
                valve.kind == LinkKind::valve && (valve.valve_kind <= ValveKind::pressure_sustaining ||
                                                  valve.valve_kind == ValveKind::flow_control);
            const std::size_t node = valve.*end;
            const bool is_in_series = is_reducing(valve) && end == &Link::from && is_outlet[node];
            if (!regulates || !(network.nodes[node].has_fixed_head() || is_in_series)) continue;
            Link stub{.id = ids.take(valve.id + (end == &Link::from ? "_in" : "_out")),
                      .from = node,
                      .to = node,
                      .length_m = stub_length_m,
                      .bore_m = valve.bore_m};
            (end == &Link::from ? stub.to : stub.from) = network.links[i].*end = network.nodes.size();
            network.nodes.push_back({.id = stub.id, .elevation_m = grounded[node].elevation_m});
            network.links.push_back(stub);
            inp.coordinates.push_back(inp.coordinates[node]);
            parted.links.push_back(valve.id);
        }
    }
    if (!parted.links.empty()) inp.findings.push_back(parted);
}

/// Solves what EPANET would read, with its constants. Empty if there is nothing to tell.
std::optional<Finding> compare_heads(const Network& steady, const Solution& ours, const InpUnits& units) {
    Network theirs = epanet_equivalent({.network = steady}, ours.flow_m3s).network;
    theirs.options.friction = FrictionEquation::swamee_jain;
    theirs.options.gravity_ms2 = epanet_gravity_ms2;
    theirs.options.epanet_flow_factor = units.epanet_flow_factor();
    const Solution solved = solve(theirs);
    double greatest_m = 0;
    std::size_t worst = 0;
    for (std::size_t i = 0; i < steady.nodes.size(); ++i) {
        if (const double gap_m = std::abs(solved.head_m[i] - ours.head_m[i]); gap_m > greatest_m) {
            greatest_m = gap_m;
            worst = i;
        }
    }
    const HydraulicOptions& options = steady.options;
    Finding finding{.code = "inp_constants_differ"};
    if (options.law == HeadLossLaw::flamant) {
        finding = {.code = "inp_flamant_replaced"};
    } else if (options.law == HeadLossLaw::darcy_weisbach &&
               options.friction != FrictionEquation::swamee_jain) {
        finding = {.code = "inp_friction_replaced"};
    } else if (greatest_m < least_told_difference_m) {
        return std::nullopt;
    }
    finding.severity = Severity::assumption;
    finding.nodes = {steady.nodes[worst].id};
    finding.values = {{"difference_m", greatest_m}};
    return finding;
}

/// A file does not say which version it is for, and the newest would misread one in the older meaning.
InpUnits units_to_write(const Inp& inp, const InpUnits& wanted, Findings& findings) {
    if (wanted.version == EpanetVersion::v2_3) {
        if (!epanet::is_read_alike(inp, wanted))
            findings.push_back({.code = "inp_written_for_2_3", .severity = Severity::warning});
        return wanted;
    }
    const InpUnits units = epanet::units_read_alike(inp, wanted);
    if (units.specific_gravity != wanted.specific_gravity) {
        findings.push_back({.code = "inp_gravity_dropped",
                            .severity = Severity::warning,
                            .values = {{"gravity", wanted.specific_gravity}}});
    } else if (units.pressure != wanted.pressure) {
        const std::string_view unit = pressure_unit_names.at(static_cast<std::size_t>(units.pressure));
        findings.push_back({.code = "inp_pressure_unit_changed",
                            .severity = Severity::assumption,
                            .texts = {{"unit", std::string(unit)}}});
    }
    return units;
}

}  // namespace

Inp epanet_equivalent(Inp inp, const std::vector<double>& flow_m3s) {
    for (Link& link : inp.network.links) {
        if (link.kind != LinkKind::pipe) continue;
        link.length_m += std::exchange(link.equivalent_length_m, 0) +
                         std::exchange(link.equivalent_diameters, 0) * link.bore_m;
    }
    if (inp.network.options.law == HeadLossLaw::flamant) take_hazen_williams(inp.network, flow_m3s);
    const std::vector<Node> grounded = inp.network.nodes;
    move_datums(inp);
    part_valves(inp, grounded);
    return inp;
}

WrittenInp export_inp(const Inp& inp, const Network& steady, const InpUnits& units) {
    Findings faults = validate(inp.network);
    // These leave every line whole, and a file that came with one must be able to go back.
    std::erase_if(faults, [](const Finding& fault) {
        return fault.is(code::no_source, code::island, code::bad_roughness, code::valve_into_source,
                        code::valves_share_outlet);
    });
    if (!faults.empty()) throw InputError(faults);

    Findings findings;
    Solution solution;
    try {
        solution = solve(steady);
        if (const auto difference = compare_heads(steady, solution, units)) findings.push_back(*difference);
    } catch (const InputError& error) {
        findings = {{.code = code::inp_written_unsolved, .severity = Severity::warning}};
        append(findings, error.findings());
        for (Finding& finding : findings) finding.severity = Severity::warning;
    }
    const Inp equivalent = epanet_equivalent(inp, solution.flow_m3s);
    WrittenInp written = write_inp(equivalent, units_to_write(equivalent, units, findings));
    append(findings, equivalent.findings);
    append(findings, written.findings);
    written.findings = std::move(findings);
    return written;
}

}  // namespace nascente
