#include "core/epanet/versions.h"

#include <algorithm>
#include <cmath>

namespace nascente::epanet {
namespace {

bool tests_junction_pressure(const Rule& rule, const Network& network) {
    return std::ranges::any_of(rule.premises, [&](const Premise& premise) {
        return premise.quantity == Premise::Quantity::pressure &&
               !network.nodes.at(premise.item).has_fixed_head();
    });
}

}  // namespace

Finding about_versions(Finding finding, EpanetVersion version) {
    const bool is_older = version == EpanetVersion::v2_2;
    finding.severity = is_older ? Severity::assumption : Severity::warning;
    finding.texts["version"] = is_older ? "2.2" : "2.3";
    finding.texts["other"] = is_older ? "2.3" : "2.2";
    return finding;
}

bool sets_pressures(const Inp& inp) {
    const Network& network = inp.network;
    const auto holds_pressure = [](const Link& link) {
        return link.kind == LinkKind::valve && link.setting() == &Link::valve_setting_m;
    };
    const auto watches_junction = [&](const Control& control) {
        return control.when <= Control::When::above && !network.nodes.at(control.node).has_fixed_head();
    };
    return network.options.pressure_driven || std::ranges::any_of(network.links, holds_pressure) ||
           std::ranges::any_of(inp.operation.controls, watches_junction);
}

bool has_emitters(const Inp& inp) {
    return std::ranges::any_of(inp.network.nodes, [](const Node& node) { return node.emitter > 0; });
}

bool Meanings::differ() const {
    return std::abs(in_2_2 / in_2_3 - 1) > 1e-9;
}

Meanings pressure_meanings(const InpUnits& units) {
    return {.in_2_3 = units.as_read_by(EpanetVersion::v2_3).pressure_m(),
            .in_2_2 = units.as_read_by(EpanetVersion::v2_2).pressure_m()};
}

Meanings emitter_meanings(const InpUnits& units) {
    return {.in_2_3 = units.flow_m3s() / units.as_read_by(EpanetVersion::v2_3).emitter(1),
            .in_2_2 = units.flow_m3s() / units.as_read_by(EpanetVersion::v2_2).emitter(1)};
}

bool is_read_alike(const Inp& inp, const InpUnits& units) {
    // A tank's pressure is written as its level.
    const bool has_pressures =
        sets_pressures(inp) || std::ranges::any_of(inp.operation.rules, [&](const Rule& rule) {
            return tests_junction_pressure(rule, inp.network);
        });
    return !(has_pressures && pressure_meanings(units).differ()) &&
           !(has_emitters(inp) && emitter_meanings(units).differ());
}

InpUnits units_read_alike(const Inp& inp, const InpUnits& units) {
    InpUnits alike = units;
    for (const PressureUnit pressure : {units.pressure, units.usual_pressure(), PressureUnit::kpa}) {
        alike.pressure = pressure;
        if (alike.pressure_is_in_every_version() && is_read_alike(inp, alike))
            return alike.as_read_by(units.version);
    }
    return {.flow = units.flow, .pressure = units.usual_pressure(), .version = units.version};
}

}  // namespace nascente::epanet
