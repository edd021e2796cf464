#include "raster/proposal/zone_sites.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/common/in_parallel.h"
#include "core/common/new_findings.h"
#include "raster/gdal/crs.h"

namespace nascente {
namespace {

SitingOptions zone_options(const ProposalTask& task, const Structure& structure, std::size_t tank,
                           const std::vector<std::size_t>& houses) {
    constexpr std::size_t candidates = 3;
    SitingOptions options = task.costs.options();
    double share = 0;
    for (const std::size_t house : houses) share += task.house_m3s[house] / options.flows.treatment_m3s;
    for (double* value : {&options.flows.intake_m3s, &options.flows.treatment_m3s, &options.flows.network_m3s,
                          &options.tank_m3, &options.filters_cost})
        *value *= share;
    options.candidates = candidates;
    options.most_gravity_routes = std::max<std::size_t>(12 / structure.tanks.size(), 2);
    const System& kept = task.kept.system;
    const std::optional<std::size_t>& node = structure.tanks[tank].node;
    options.fixed_reservoir = node ? kept.nodes[*node].position : std::nullopt;
    options.fixed_tower_m = node ? kept.nodes[*node].level_m : std::nullopt;
    for (const auto& [source, flow_m3s] : structure.supply.tanks[tank].sources) {
        if (const std::optional<std::size_t>& fixed = task.sources[source].node)
            options.fixed_intake = fixed_source(kept, *kept.source_at(*fixed), task.options);
    }
    return options;
}

void add_zone(Siting& all, Siting zone, int number) {
    for (ReservoirSite& site : zone.reservoirs) all.reservoirs.emplace_back(site).zone = number;
    for (SitePair& pair : zone.intakes) all.intakes.emplace_back(std::move(pair)).reservoir.zone = number;
    for (SitePair& pair : zone.pairs) all.pairs.emplace_back(std::move(pair)).reservoir.zone = number;
    all.suitability.resize(std::max(all.suitability.size(), zone.suitability.size()), std::nanf(""));
    for (std::size_t i = 0; i < zone.suitability.size(); ++i)
        all.suitability[i] = std::fmax(all.suitability[i], zone.suitability[i]);
    append_new(all.findings, zone.findings);
}

}  // namespace

Siting rank_zone_sites(const ProposalTask& task, const Plan& plan, const Progress& progress) {
    const Place& place = task.layout.place;
    std::map<std::size_t, std::vector<std::size_t>> by_tank;
    for (std::size_t i = 0; i < plan.forest.houses.size(); ++i) {
        const std::uint32_t point = plan.forest.houses[i].point;
        if (point != nowhere) by_tank[plan.forest.zones[plan.forest.points[point].zone].tank].push_back(i);
    }
    if (by_tank.size() < 2) return choose_sites(place, task.costs.options(), progress);
    std::vector<std::pair<std::size_t, std::vector<std::size_t>>> zones(by_tank.begin(), by_tank.end());
    std::ranges::stable_sort(zones, std::greater{}, [](const auto& zone) { return zone.second.size(); });
    std::vector<Siting> rankings(zones.size());
    const std::vector<ChosenOperation> operations = chosen_operations();
    in_parallel(
        zones.size(),
        [&](std::size_t i) {
            chosen_operations() = operations;
            const auto& [tank, houses] = zones[i];
            rankings[i] = choose_sites_for(place, houses, zone_options(task, plan.structure, tank, houses));
        },
        progress);
    Siting all{.needed_m3s = task.costs.options().flows.intake_m3s};
    for (std::size_t i = 0; i < zones.size(); ++i)
        add_zone(all, std::move(rankings[i]), static_cast<int>(i) + 1);
    return all;
}

}  // namespace nascente
