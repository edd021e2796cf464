#include "core/design/valve_settings.h"

#include <set>

#include "core/design/analysis.h"
#include "core/network/topology.h"

namespace nascente {
namespace {

/// How far pressures are outside their limits, in all and at worst.
struct PressureBreach {
    double total_m = 0;
    double short_m = 0;
    double over_m = 0;
};

/// The IDs of the links below a valve as far as the next, each with a mark, and those of their nodes.
std::set<std::string> ids_below(const Network& network, std::size_t valve) {
    std::set<std::string> ids;
    std::vector<std::size_t> nodes{network.links[valve].to};
    flood(Adjacency(network), nodes, [&](const Neighbour& next) {
        const Link& link = network.links[next.link];
        if (link.kind != LinkKind::pipe) return false;
        ids.insert("link " + link.id);
        return !network.nodes[next.node].has_fixed_head();
    });
    for (const std::size_t node : nodes) ids.insert(network.nodes[node].id);
    return ids;
}

/// The worst are those among `zone`; the total is the whole system's.
PressureBreach breach_of(const System& system, const std::set<std::string>& zone) {
    PressureBreach breach;
    for (const Finding& finding : analyse(system).findings) {
        const bool is_short =
            finding.is(code::pressure_low, code::house_pressure_low, code::summit_above_grade);
        const bool by_class = finding.is(code::pressure_class);
        if (!is_short && !by_class && !finding.is(code::pressure_high, code::house_pressure_high)) continue;
        const double excess_m = by_class ? finding.values.at("value") - finding.values.at("limit")
                                         : finding.values.at("excess_m");
        // Too much can still be mended by another valve, and too little cannot.
        breach.total_m += is_short ? 1000 * excess_m : excess_m;
        const std::string place =
            finding.nodes.empty()
                ? "link " + (finding.links.empty() ? finding.texts.at("pipe") : finding.links.front())
                : finding.nodes.front();
        double& worst_m = is_short ? breach.short_m : breach.over_m;
        if (zone.contains(place)) worst_m = std::max(worst_m, excess_m);
    }
    return breach;
}

void reset_valve(System& system, std::size_t valve) {
    constexpr double margin_m = 0.1;
    constexpr double least_setting_m = 1;
    const std::set<std::string> zone = ids_below(system.network, valve);
    double& setting_m = system.network.links[valve].valve_setting_m;
    const double start_m = setting_m;
    const PressureBreach start = breach_of(system, zone);
    if (start.short_m == 0 && start.over_m == 0) return;
    std::pair best{start.total_m, start_m};
    const auto attempt = [&](double wanted_m) {
        setting_m = std::max(std::round(wanted_m * 10) / 10, least_setting_m);
        const PressureBreach breach = breach_of(system, zone);
        if (breach.total_m < best.first - 1e-3) best = {breach.total_m, setting_m};
        return breach;
    };
    const PressureBreach moved =
        attempt(start.short_m > 0 ? start_m + start.short_m + margin_m : start_m - start.over_m - margin_m);
    if (moved.short_m > 0) attempt(setting_m + moved.short_m + margin_m);
    setting_m = best.second;
}

}  // namespace

std::vector<ValveReset> reset_valves(System& system, const Progress& progress) {
    std::vector<Link>& links = system.network.links;
    std::vector<ValveReset> valves;
    for (std::size_t i = 0; i < links.size(); ++i) {
        if (links[i].reduces_pressure() && links[i].valve_setting_m > 0 && !system.links[i].locked)
            valves.push_back({i, links[i].valve_setting_m});
    }
    // One that is set higher may be needed before another can hold its own.
    std::ranges::stable_sort(valves, std::greater{}, [&](const ValveReset& valve) {
        return system.network.nodes[links[valve.link].to].elevation_m + valve.before_m;
    });
    for (std::size_t i = 0; i < valves.size(); ++i) {
        progress.report(static_cast<double>(i) / static_cast<double>(valves.size()));
        reset_valve(system, valves[i].link);
    }
    std::erase_if(
        valves, [&](const ValveReset& valve) { return links[valve.link].valve_setting_m == valve.before_m; });
    return valves;
}

}  // namespace nascente
