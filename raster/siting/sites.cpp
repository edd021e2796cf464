#include "raster/siting/sites.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <queue>
#include <tuple>

#include "raster/siting/pairs.h"
#include "raster/siting/reservoirs.h"
#include "raster/siting/sources.h"

namespace nascente {
namespace {

/// The cheapest supply to a site along a straight line. Infinite if there is none.
double rough_supply(const SiteCosts& costs, const std::vector<IntakeSite>& sources, Point site,
                    double outlet_m, bool may_pump) {
    double least = no_limit;
    for (const IntakeSite& source : sources) {
        if (!may_pump && source.ground_m < outlet_m) continue;
        const double east_m = source.position.x - site.x;
        const double north_m = source.position.y - site.y;
        least = std::min(
            least, costs.source(source) + costs.rough_main(std::sqrt(east_m * east_m + north_m * north_m),
                                                           outlet_m - source.ground_m, may_pump));
    }
    return least;
}

double rough_pair(const SiteCosts& costs, const std::vector<IntakeSite>& sources, const ReservoirSite& site,
                  bool may_pump) {
    return site.cost +
           rough_supply(costs, sources, site.position, costs.outlet_m(site.ground_m, site.tower_m), may_pump);
}

/// Adds up to `count` sites that are cheapest together with their supply. `sites` starts with the best by
/// itself, from which these need not be apart: a little lower on the same hill may be the better pair.
void add_well_supplied(std::vector<ReservoirSite>& sites, std::size_t count, bool may_pump,
                       const Place& place, const ReservoirSearch& search,
                       const std::vector<IntakeSite>& sources, const Progress& progress) {
    const SiteCosts& costs = search.costs();
    const Grid& grid = place.ground.grid;
    using Entry = std::tuple<double, std::size_t, bool>;  // The cost, the cell, and whether it is complete.
    std::vector<Entry> entries;
    for (const auto& [cell, bound] : search.shortlist()) entries.emplace_back(bound, cell, false);
    std::priority_queue queue(std::greater<>{}, std::move(entries));
    const auto total = static_cast<double>(queue.size());
    double tried = 0;
    while (count > 0 && !queue.empty()) {
        const auto [cost, cell, complete] = queue.top();
        queue.pop();
        const Point at = grid.centre(grid.cell(cell));
        const auto is_near = [&](const ReservoirSite& other) {
            return other.position == at || distance(other.position, at) < costs.options().separation_m;
        };
        if (std::any_of(sites.begin() + 1, sites.end(), is_near)) continue;
        if (complete) {
            if (at != sites.front().position) sites.push_back(search.site(cell));
            --count;
            continue;
        }
        progress.report(++tried / total);
        if (!may_pump && std::isinf(rough_supply(costs, sources, at, place.ground.elevation_m[cell], false)))
            continue;
        const ReservoirSite site = search.site(cell);
        const double whole = rough_pair(costs, sources, site, may_pump);
        // Gravity is no gain to a village of which half goes dry.
        if (std::isfinite(whole) && site.share_with_valves > sites.front().share_with_valves / 2)
            queue.emplace(whole, cell, true);
    }
}

std::vector<ReservoirSite> reservoir_candidates(const Place& place, const ReservoirSearch& search,
                                                const std::vector<IntakeSite>& sources,
                                                const Progress& progress) {
    const SitingOptions& options = search.costs().options();
    if (options.fixed_reservoir) return {search.fixed_site(*options.fixed_reservoir)};
    std::vector<ReservoirSite> sites;
    search.add_best(sites, 1, progress.part(0, 0.1));
    if (sites.empty())
        throw InputError(
            Finding{.code = "no_reservoir_site", .values = {{"tower_m", search.costs().towers_m().back()}}});
    if (!sources.empty() && options.candidates > 1) {
        add_well_supplied(sites, std::max<std::size_t>(options.candidates * 3 / 8, 1), true, place, search,
                          sources, progress.part(0.1, 0.5));
        if (sites.size() < options.candidates)
            add_well_supplied(sites, 1, false, place, search, sources, progress.part(0.5, 0.8));
    }
    search.add_best(sites, options.candidates, progress.part(0.8, 1));
    std::ranges::stable_sort(sites, {}, &ReservoirSite::cost);
    return sites;
}

/// Each takes a search of the whole grid, so a large grid gets only those that promise most.
std::vector<std::size_t> worth_routing(const Place& place, const SiteCosts& costs,
                                       const std::vector<IntakeSite>& sources,
                                       const std::vector<ReservoirSite>& sites) {
    constexpr std::size_t most_cells = 4'000'000;
    std::vector<std::size_t> order(sites.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {},
                             [&](std::size_t i) { return rough_pair(costs, sources, sites[i], true); });
    order.resize(std::min(order.size(), std::max<std::size_t>(most_cells / place.ground.grid.size(), 4)));
    return order;
}

void note_choice(const std::vector<IntakeSite>& sources, Siting& siting) {
    for (const IntakeSite& source : sources) {
        if (!source.own || std::ranges::any_of(siting.intakes, [&](const SitePair& pair) {
                return pair.intake.position == source.position;
            }))
            continue;
        siting.findings.push_back({.code = "own_source_cut_off",
                                   .severity = Severity::warning,
                                   .texts = {{"name", source.name}},
                                   .place = source.position});
    }
    if (siting.pairs.empty()) {
        siting.findings.push_back(
            {.code = "sources_cut_off", .severity = Severity::failure, .place = sources.front().position});
        return;
    }
    const IntakeSite& best = siting.pairs.front().intake;
    append(siting.findings, catchment_doubts(best));
    if (best.houses_upstream > 0) {
        siting.findings.push_back({.code = "houses_above_intake",
                                   .severity = Severity::advice,
                                   .values = {{"count", best.houses_upstream}},
                                   .place = best.position});
    }
}

/// Any house of the `village` may pollute an intake, though only those of `place` are served.
Siting rank_sites(const Place& village, const Place& place, const SitingOptions& options,
                  const Progress& progress) {
    if (std::ranges::all_of(place.input.houses,
                            [](const Dwelling& house) { return std::isnan(house.elevation_m); })) {
        throw InputError(Finding{.code = "sites_without_houses"});
    }
    Siting siting{.needed_m3s = options.flows.intake_m3s};
    const std::vector<IntakeSite> sources =
        find_sources(village, options, siting.findings, progress.part(0, 0.05));
    const ReservoirSearch search(place, options, progress.part(0.05, 0.35));
    siting.suitability = search.suitability();
    siting.reservoirs = reservoir_candidates(place, search, sources, progress.part(0.35, 0.5));
    if (!sources.empty()) {
        rank_pairs(place, search.costs(), sources,
                   worth_routing(place, search.costs(), sources, siting.reservoirs), siting,
                   progress.part(0.5, 1));
        note_choice(sources, siting);
    }
    progress.report(1);
    return siting;
}

}  // namespace

Siting choose_sites(const Place& place, const SitingOptions& options, const Progress& progress) {
    return rank_sites(place, place, options, progress);
}

Siting choose_sites_for(const Place& place, const std::vector<std::size_t>& houses,
                        const SitingOptions& options, const Progress& progress) {
    Place zone = place;
    zone.input.houses.clear();
    for (const std::size_t house : houses) zone.input.houses.push_back(place.input.houses.at(house));
    return rank_sites(place, zone, options, progress);
}

}  // namespace nascente
