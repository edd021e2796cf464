#include "core/sizing/house_pressures.h"

#include <algorithm>
#include <cmath>

namespace nascente {
namespace {

bool is_too_low(const HousePressure& house, const Limits& limits) {
    return !(house.pressure_m >= limits.min_pressure_m - pressure_slack_m);
}

bool is_too_high(const HousePressure& house, const Limits& limits) {
    return house.static_pressure_m > limits.most_at_rest_m(house.house.own_valve) + pressure_slack_m;
}

}  // namespace

std::vector<HousePressure> house_pressures(const Network& network, const std::vector<HouseConnection>& houses,
                                           const Solution& solution, const std::vector<double>& static_head_m,
                                           const Limits& limits) {
    std::vector<HousePressure> pressures;
    pressures.reserve(houses.size());
    for (const HouseConnection& house : houses) {
        const Link& pipe = network.links[house.link];
        const auto [peak_from, peak_to] = std::pair(solution.head_m[pipe.from], solution.head_m[pipe.to]);
        const auto [rest_from, rest_to] = std::pair(static_head_m[pipe.from], static_head_m[pipe.to]);
        // A shut pipe may be shut on either side of the house.
        const bool shut = solution.state[house.link] == LinkState::closed;
        const double peak_m =
            shut ? std::fmin(peak_from, peak_to) : std::lerp(peak_from, peak_to, house.fraction);
        const double rest_m =
            shut ? std::fmax(rest_from, rest_to) : std::lerp(rest_from, rest_to, house.fraction);
        HousePressure found{house, peak_m - house.elevation_m, rest_m - house.elevation_m};
        found.state = std::isnan(house.elevation_m) ? HouseState::unchecked
                      : is_too_low(found, limits)   ? HouseState::low
                      : is_too_high(found, limits)  ? HouseState::high
                                                    : HouseState::ok;
        pressures.push_back(found);
    }
    return pressures;
}

Findings check_houses(const Network& network, const std::vector<HousePressure>& houses,
                      const Limits& limits) {
    Findings findings;
    Finding unchecked{.code = "houses_unchecked", .severity = Severity::warning, .values = {{"count", 0}}};
    for (const HousePressure& found : houses) {
        const HouseConnection& house = found.house;
        const auto add = [&](Finding finding, double pressure_m, double limit_m) {
            finding.severity = Severity::failure;
            finding.values = {{"house", house.number}};
            if (!std::isnan(pressure_m))
                finding.values.insert({{"pressure_m", pressure_m},
                                       {"limit_m", limit_m},
                                       {"excess_m", std::abs(pressure_m - limit_m)}});
            // Not among its links, since the pipe itself is within its limits.
            finding.texts = {{"pipe", network.links[house.link].id}};
            finding.place = house.position;
            findings.push_back(std::move(finding));
        };
        if (found.state == HouseState::unchecked) {
            ++unchecked.values["count"];
            unchecked.place = house.position;
            continue;
        }
        if (is_too_low(found, limits))
            add(std::isnan(found.pressure_m) ? Finding{.code = "house_dry"}
                                             : Finding{.code = code::house_pressure_low},
                found.pressure_m, limits.min_pressure_m);
        if (is_too_high(found, limits))
            add({.code = code::house_pressure_high}, found.static_pressure_m,
                limits.most_at_rest_m(house.own_valve));
    }
    std::ranges::stable_sort(findings, std::greater{}, [](const Finding& finding) {
        return finding.values.contains("excess_m") ? finding.values.at("excess_m") : no_limit;
    });
    if (unchecked.place) findings.push_back(unchecked);
    return findings;
}

Findings check_coverage(std::size_t served, std::size_t houses) {
    constexpr std::size_t least_percent = 95;
    if (100 * served >= least_percent * houses) return {};
    return {{.code = "too_few_served",
             .severity = Severity::failure,
             .values = {{"served", served}, {"houses", houses}, {"least_percent", least_percent}}}};
}

Findings check_idle_pipes(const Network& network, const std::vector<PipeFacts>& pipes,
                          const Solution& solution) {
    constexpr double longest_stub_m = 20;
    constexpr double no_flow_m3s = 1e-8;  // Under a litre a day.
    const std::vector<bool> supply = supply_links(network, pipes);
    Finding idle{.code = "pipes_carry_nothing", .severity = Severity::failure, .values = {{"length_m", 0}}};
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        const Link& link = network.links[i];
        if (link.kind != LinkKind::pipe || supply[i] || link.status == LinkStatus::closed ||
            pipes[i].locked || pipes[i].draw_m3s > 0 || std::abs(solution.flow_m3s[i]) > no_flow_m3s)
            continue;
        idle.links.push_back(link.id);
        idle.values["length_m"] += link.length_m;
    }
    return idle.values["length_m"] > longest_stub_m ? Findings{idle} : Findings();
}

}  // namespace nascente
