#include "core/network/validation.h"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <unordered_map>

#include "core/network/topology.h"

namespace nascente {
namespace {

bool is_positive(double value) {
    return std::isfinite(value) && value > 0;
}

bool is_zero_or_more(double value) {
    return std::isfinite(value) && value >= 0;
}

bool is_valid_curve(const std::vector<CurvePoint>& curve) {
    if (curve.empty()) return false;
    if (curve.size() == 1) return is_positive(curve[0].flow_m3s) && is_positive(curve[0].head_m);
    for (std::size_t i = 0; i < curve.size(); ++i) {
        if (!is_zero_or_more(curve[i].flow_m3s) || !is_zero_or_more(curve[i].head_m)) return false;
        if (i == 0) continue;
        if (curve[i].flow_m3s <= curve[i - 1].flow_m3s || curve[i].head_m >= curve[i - 1].head_m)
            return false;
    }
    return true;
}

bool is_working_valve(const Link& link) {
    return link.kind == LinkKind::valve && link.status != LinkStatus::closed &&
           link.status != LinkStatus::held_open;
}

bool is_valid_pump(const Link& pump) {
    return is_zero_or_more(pump.pump_speed) &&
           (pump.pump_curve.empty() ? is_positive(pump.pump_power_w) : is_valid_curve(pump.pump_curve));
}

bool has_valid_valve_curve(const Link& valve) {
    const Polyline& curve = valve.valve_curve;
    for (std::size_t i = 0; i < curve.size(); ++i) {
        if (!std::isfinite(curve[i].x + curve[i].y) ||
            (i > 0 && (curve[i].x <= curve[i - 1].x || curve[i].y < curve[i - 1].y)))
            return false;
    }
    return valve.valve_kind != ValveKind::general_purpose || curve.size() >= 2;
}

/// Each ID that more than one item bears, once.
template <typename Item>
std::vector<std::string> repeated_ids(const std::vector<Item>& items) {
    // Sorting the hashes is several times as quick as the map, and nearly always shows that none repeats.
    std::vector<std::size_t> hashes;
    for (const Item& item : items) hashes.push_back(std::hash<std::string>()(item.id));
    std::ranges::sort(hashes);
    if (std::ranges::adjacent_find(hashes) == hashes.end()) return {};
    std::unordered_map<std::string_view, int> uses(items.size());
    std::vector<std::string> repeated;
    for (const Item& item : items) {
        if (++uses[item.id] == 2) repeated.push_back(item.id);
    }
    return repeated;
}

template <typename Item, typename Test>
std::vector<std::string> ids_where(const std::vector<Item>& items, Test is_faulty) {
    std::vector<std::string> ids;
    for (const Item& item : items) {
        if (is_faulty(item)) ids.push_back(item.id);
    }
    return ids;
}

void add_if_placed(Findings& findings, Finding finding) {
    if (!finding.nodes.empty() || !finding.links.empty()) findings.push_back(std::move(finding));
}

void check_node_values(const Network& network, Findings& findings) {
    const auto check = [&](Finding finding, auto is_faulty) {
        finding.nodes = ids_where(network.nodes, is_faulty);
        add_if_placed(findings, std::move(finding));
    };
    add_if_placed(findings, {.code = "duplicate_node_id", .nodes = repeated_ids(network.nodes)});
    check({.code = "missing_elevation"}, [](const Node& node) { return !std::isfinite(node.elevation_m); });
    check({.code = "bad_demand"}, [](const Node& node) { return !std::isfinite(node.demand_m3s); });
    check({.code = "bad_emitter"}, [&](const Node& node) {
        return !is_zero_or_more(node.emitter) ||
               (node.emitter > 0 && !is_positive(network.options.emitter_exponent));
    });
    check({.code = "missing_water_level"},
          [](const Node& node) { return node.has_fixed_head() && !std::isfinite(node.head_m); });
}

void check_link_values(const Network& network, Findings& findings) {
    const auto check = [&](Finding finding, auto is_faulty) {
        finding.links = ids_where(network.links, is_faulty);
        add_if_placed(findings, std::move(finding));
    };
    add_if_placed(findings, {.code = "duplicate_link_id", .links = repeated_ids(network.links)});
    check({.code = "link_joins_node_to_itself"}, [](const Link& link) { return link.from == link.to; });
    check({.code = "bad_length"},
          [](const Link& link) { return link.kind == LinkKind::pipe && !is_positive(link.length_m); });
    check({.code = "bad_bore"},
          [](const Link& link) { return link.kind != LinkKind::pump && !is_positive(link.bore_m); });
    check({.code = code::bad_roughness}, [&](const Link& link) {
        // A bad bore is named above, and must not make a sound roughness look wrong.
        const double bore_m = is_positive(link.bore_m) ? link.bore_m : HUGE_VAL;
        return link.kind == LinkKind::pipe && !is_valid_roughness(link.roughness, bore_m, network.options);
    });
    check({.code = "bad_minor_loss"}, [](const Link& link) {
        return !is_zero_or_more(link.minor_loss_k) || !is_zero_or_more(link.equivalent_length_m) ||
               !is_zero_or_more(link.equivalent_diameters);
    });
    check({.code = "bad_pump_curve"},
          [](const Link& link) { return link.kind == LinkKind::pump && !is_valid_pump(link); });
    check({.code = "bad_valve_curve"},
          [](const Link& link) { return link.kind == LinkKind::valve && !has_valid_valve_curve(link); });
    check({.code = "bad_valve_setting"}, [&](const Link& link) {
        return is_working_valve(link) && !is_valid_setting(link, link.*link.setting(), network.options);
    });
}

/// A pressure valve sets the head at one of its ends, so nothing else may.
void check_valve_outlets(const Network& network, Findings& findings) {
    const auto holds = [](const Link& link) {
        return is_working_valve(link) && link.valve_kind <= ValveKind::pressure_sustaining;
    };
    std::vector<int> holders(network.nodes.size());
    for (const Link& link : network.links) {
        if (holds(link)) ++holders[held_node(link)];
    }
    const auto feeds_source = [&](const Link& link) {
        return holds(link) && network.nodes[held_node(link)].has_fixed_head();
    };
    const auto shares_outlet = [&](const Link& link) { return holds(link) && holders[held_node(link)] > 1; };
    add_if_placed(findings,
                  {.code = code::valve_into_source, .links = ids_where(network.links, feeds_source)});
    add_if_placed(findings,
                  {.code = code::valves_share_outlet, .links = ids_where(network.links, shares_outlet)});
}

void check_islands(const Network& network, Findings& findings) {
    const auto is_source = [&](std::size_t node) { return network.nodes[node].has_fixed_head(); };
    for (const auto& component : connected_components(Adjacency(network))) {
        if (std::any_of(component.begin(), component.end(), is_source)) continue;
        Finding island{.code = code::island};
        for (const std::size_t node : component) island.nodes.push_back(network.nodes[node].id);
        findings.push_back(std::move(island));
    }
}

}  // namespace

bool is_valid_setting(const Link& link, double setting, const HydraulicOptions& options) {
    if (options.epanet_flow_factor && link.kind == LinkKind::valve &&
        link.valve_kind <= ValveKind::pressure_sustaining && std::isfinite(setting))
        return true;
    return is_zero_or_more(setting) ||
           (link.kind == LinkKind::valve && link.status != LinkStatus::open && std::isnan(setting));
}

bool is_valid_roughness(const Roughness& roughness, double bore_m, const HydraulicOptions& options) {
    switch (options.law) {
        case HeadLossLaw::darcy_weisbach:
            return is_zero_or_more(roughness.absolute_m) &&
                   roughness.absolute_m < (options.epanet_flow_factor ? 3 : 1) *
                                              bore_m;  // Files use such values to throttle a pipe.
        case HeadLossLaw::hazen_williams:
            return is_positive(roughness.hazen_williams_c);
        case HeadLossLaw::flamant:
            return is_positive(roughness.flamant_b);
        case HeadLossLaw::chezy_manning:
            return is_positive(roughness.manning_n);
    }
    return false;
}

Findings validate(const Network& network) {
    Findings findings;
    const bool has_source = std::any_of(network.nodes.begin(), network.nodes.end(),
                                        [](const Node& node) { return node.has_fixed_head(); });
    if (!has_source) findings.push_back({.code = code::no_source});
    if (!is_positive(network.options.viscosity_m2s) || !is_positive(network.options.gravity_ms2)) {
        findings.push_back({.code = "bad_water_properties"});
    }
    if (const auto& driven = network.options.pressure_driven;
        driven && !(is_positive(driven->needed_m - driven->least_m) && is_positive(driven->exponent))) {
        findings.push_back({.code = "bad_pressure_driven"});
    }
    check_node_values(network, findings);
    check_link_values(network, findings);

    auto loose = ids_where(network.links, [&](const Link& link) {
        return std::max(link.from, link.to) >= network.nodes.size();
    });
    if (!loose.empty()) {
        findings.push_back({.code = "link_end_missing", .links = std::move(loose)});
        return findings;
    }
    check_valve_outlets(network, findings);
    if (has_source) check_islands(network, findings);
    return findings;
}

}  // namespace nascente
