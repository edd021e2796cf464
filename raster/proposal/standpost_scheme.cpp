#include "raster/proposal/standpost_scheme.h"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

#include "core/common/in_parallel.h"
#include "core/sizing/house_pressures.h"
#include "core/system/standposts.h"
#include "raster/proposal/finalists.h"
#include "raster/proposal/standpost_sites.h"

namespace nascente {
namespace {

/// Gives the system the litres that its sources can, if every one is measured and together they fall short.
void cut_demand_to_sources(const ProposalTask& task, System& system) {
    // A tank must be able to catch up.
    constexpr double usable_share = 0.97;
    std::vector<double> capacities;
    for (const SourceSite& source : task.sources)
        capacities.push_back(source.source.yield_m3s ? source.capacity_m3s : no_limit);
    std::ranges::sort(capacities, std::greater{});
    capacities.resize(
        std::min(capacities.size(), std::max(task.options.most_sources, system.sources.size())));
    double given_m3s = std::accumulate(capacities.begin(), capacities.end(), 0.0);
    for (const auto& [node, supplied_m3s] : task.kept.supplied_m3s) given_m3s += supplied_m3s;
    const double needed_m3s = task.costs.options().flows.treatment_m3s;
    const double people_m3s = population_flows(system).treatment_m3s;
    double& litres = system.demand.factors.per_capita_lpd;
    const double cut =
        std::floor(10 * litres * (usable_share * given_m3s - needed_m3s + people_m3s) / people_m3s) / 10;
    if (given_m3s < needed_m3s && cut > 0) system.demand.wanted_lpd = std::exchange(litres, cut);
}

/// The feeds to try, the safest first: under the lowest spring that is needed, a good way under it, under
/// each spring, and with pumps.
std::vector<std::vector<GravityFeed>> feeds_to_try(const ProposalTask& task, double needed_m3s) {
    // A main, a tank's depth, and a plot that is not quite at the height wanted.
    constexpr double fall_m = 8;
    std::vector<GravityFeed> tanks;
    for (const TankSite& tank : task.tanks) {
        if (tank.node && !tank.height_is_free) tanks.push_back({tank.spot, tank.floor_m()});
    }
    std::vector<const SourceSite*> springs;
    for (const SourceSite& source : task.sources) {
        if (source.site.own && source.source.type != SourceType::well) springs.push_back(&source);
    }
    std::ranges::stable_sort(springs, std::greater{}, &SourceSite::level_m);
    const auto under = [&](const SourceSite* spring, double spare_m) {
        return GravityFeed{spring->spot, spring->level_m - fall_m, spare_m};
    };
    std::vector<std::vector<GravityFeed>> tries;
    if (!tanks.empty()) tries.push_back(tanks);
    for (std::size_t i = 0; i < springs.size() && tanks.empty(); ++i) {
        needed_m3s -= springs[i]->capacity_m3s;
        if (needed_m3s > 0) continue;
        tries = {{under(springs[i], 0)}, {under(springs[i], 2 * fall_m)}};
        if (i > 0) tries.emplace_back();
        for (std::size_t k = 0; i > 0 && k <= i; ++k) tries.back().push_back(under(springs[k], 0));
        break;
    }
    tries.emplace_back();
    return tries;
}

/// Schools and clinics, and the standposts that the planner keeps.
Polyline fixed_standposts(const System& system) {
    Polyline places;
    for (const NodeDetails& node : system.nodes) {
        if (node.draws() && node.position) places.push_back(*node.position);
    }
    return places;
}

/// Standposts with the system that serves them. Its parts refer to each other, so it stays where it is made.
struct Scheme {
    std::unique_ptr<StandpostSites> sites;
    StandpostChoice choice;
    Place place;
    ProposalOptions options;
    std::unique_ptr<ProposalTask> task;
    std::vector<Built> built;

    [[nodiscard]] const Alternative& best() const { return built.front().alternative; }
    [[nodiscard]] bool has_pump() const {
        return std::ranges::count(best().system.network.links, LinkKind::pump, &Link::kind) > 0;
    }
    /// A lack of water is the same in all.
    [[nodiscard]] int failures() const {
        return count_failures(best().findings) - (best().system.demand.wanted_lpd ? 1 : 0);
    }
};

class SchemeDesigner {
public:
    SchemeDesigner(System start, const ProposalTask& task, const Terrain& terrain)
        : start_(std::move(start)), task_(task), terrain_(terrain) {
        cut_demand_to_sources(task, start_);
    }

    Proposal run(const Progress& progress) {
        const auto tries = feeds_to_try(task_, design_flows(start_).treatment_m3s);
        std::unique_ptr<Scheme> best;
        for (std::size_t i = 0;
             i < tries.size() && !(best && best->failures() == 0 && (!best->has_pump() || tries[i].empty()));
             ++i) {
            const double done = 1 - std::pow(0.4, i);
            std::unique_ptr<Scheme> scheme =
                design(tries[i], progress.part(0.9 * done, 0.9 * (0.6 + 0.4 * done)));
            const auto rank = [](const Scheme& one) {
                return std::tuple(one.failures(), one.has_pump(), one.best().score);
            };
            if (scheme && (!best || rank(*scheme) < rank(*best))) best = std::move(scheme);
        }
        if (!best) throw InputError(Finding{.code = "no_standpost_site"});
        Proposal proposal{.findings = task_.findings, .trade = trade_of(*best, progress.part(0.9, 1))};
        for (Built& one : best->built) proposal.alternatives.push_back(std::move(one.alternative));
        return proposal;
    }

private:
    /// Null if those feeds reach too few houses to be worth it.
    [[nodiscard]] std::unique_ptr<Scheme> design(const std::vector<GravityFeed>& feeds,
                                                 const Progress& progress) const {
        constexpr double mean_margin_m = 1;
        auto scheme = std::make_unique<Scheme>();
        scheme->sites =
            std::make_unique<StandpostSites>(task_, fixed_standposts(start_), feeds, progress.part(0, 0.25));
        const StandpostSites& sites = *scheme->sites;
        if (!feeds.empty() && !check_coverage(sites.within_walk(), sites.problem().houses).empty())
            return nullptr;
        std::optional<double> mean_m = start_.demand.standposts.mean_walk_m;
        if (mean_m) *mean_m -= mean_margin_m;
        std::array<StandpostChoice, 2> choices;
        in_parallel(
            choices.size(),
            [&](std::size_t i) {
                choices.at(i) = choose_standposts(sites.problem(), mean_m, static_cast<unsigned>(i) + 1);
            },
            progress.part(0.25, 0.5));
        scheme->choice = std::ranges::min(choices, {}, &StandpostChoice::cost_m);
        if (scheme->choice.sites.empty()) return nullptr;
        sites.relieve_crowds(scheme->choice);

        System system = start_;
        Place& place = scheme->place = task_.layout.place;
        for (const Dwelling& house : std::exchange(place.input.houses, sites.assign(scheme->choice, system)))
            place.input.unpiped_houses.push_back(house.position);
        const double houses_each =
            static_cast<double>(system.consumers.size()) / static_cast<double>(place.input.houses.size());
        ProposalOptions& options = scheme->options = task_.options;
        options.pump_aversion = options.works.prices.unserved_house *
                                std::max(0.05 * static_cast<double>(system.consumers.size()), 4.0);
        options.works.prices.unserved_house *= houses_each;
        options.layout.longest_spur_m = no_limit;
        options.layout.close_loops = false;
        system.limits.rules.own_valve_share = 0;
        scheme->task = std::make_unique<ProposalTask>(system, place, options, progress.part(0.5, 0.6));
        scheme->built = best_systems(Planner(*scheme->task), terrain_, progress.part(0.6, 1));
        return scheme;
    }

    /// The same sources and tanks, with pipes to the houses that they can reach.
    [[nodiscard]] WalkTrade connecting_every_house(const Scheme& scheme, double cost_without_network) const {
        const WayGraph& graph = task_.layout.graph;
        std::vector<std::vector<float>> reaches;
        std::vector<FeedingTank> tanks;
        for (const TankSite& tank : scheme.built.front().plan.structure.tanks) {
            const Point place = scheme.task->layout.graph.spots[tank.spot].position;
            const auto spot = static_cast<std::uint32_t>(
                std::ranges::min_element(graph.spots, {},
                                         [&](const Spot& other) { return distance(other.position, place); }) -
                graph.spots.begin());
            const double floor_m = std::max(tank.floor_m(), graph.spots[spot].ground_m + 1);
            tanks.push_back({spot, floor_m, tank.depth_m,
                             reaches.emplace_back(heads_within_reach(task_.layout, spot, floor_m))});
        }
        PipeForest forest = grow_forest(task_.layout, tanks, {});
        set_valves(task_.layout, forest);
        return {0, cost_without_network + billed_network(task_, forest), 0, forest.served()};
    }

    /// Without the weight that the search gives a device beyond its price.
    static double billed_network(const ProposalTask& task, const PipeForest& forest) {
        const Estimates estimates(task);
        const auto devices = static_cast<double>(std::ranges::count_if(
            forest.points, [](const PipePoint& point) { return point.device != Device::none; }));
        return estimates.network(forest) - devices * (estimates.device() - task.prices().valve);
    }

    [[nodiscard]] std::vector<WalkTrade> trade_of(const Scheme& scheme, const Progress& progress) const {
        constexpr std::array shares{1.0, 0.45, 0.34, 0.25, 0.18};
        constexpr double effort = 0.3;
        const StandpostProblem& problem = scheme.sites->problem();
        const System& system = scheme.best().system;
        const double post_cost = task_.prices().standpost + task_.prices().tap;
        const double network_cost = billed_network(*scheme.task, scheme.built.front().plan.forest);
        const double rest = scheme.best().bill.capital - network_cost -
                            post_cost * static_cast<double>(scheme.choice.sites.size());
        const auto point_of = [&](const StandpostChoice& choice) {
            return WalkTrade{choice.mean_walk_m,
                             rest + network_cost * choice.pipe_m / std::max(scheme.choice.pipe_m, 1.0) +
                                 post_cost * static_cast<double>(choice.sites.size()),
                             choice.sites.size(), system.served_count()};
        };
        std::vector<WalkTrade> others(shares.size());
        in_parallel(
            shares.size(),
            [&](std::size_t i) {
                others[i] =
                    point_of(choose_standposts(problem, shares.at(i) * problem.max_walk_m, 1, effort));
            },
            progress);
        WalkTrade chosen = point_of(scheme.choice);
        chosen.is_chosen = true;
        std::vector<WalkTrade> trade{chosen};
        for (const WalkTrade& point : others) {
            // A rough search may find what is both farther and dearer, or much the same as another.
            const auto spoils = [&](const WalkTrade& other) {
                return std::abs(other.mean_walk_m / point.mean_walk_m - 1) < 0.06 ||
                       (other.mean_walk_m < point.mean_walk_m) == (other.cost < point.cost);
            };
            if (std::ranges::none_of(trade, spoils)) trade.push_back(point);
        }
        std::ranges::sort(trade, std::greater{}, &WalkTrade::mean_walk_m);
        trade.push_back(connecting_every_house(scheme, rest));
        return trade;
    }

    System start_;
    const ProposalTask& task_;
    const Terrain& terrain_;
};

}  // namespace

Proposal propose_standposts(const System& start, const Place& place, const Terrain& terrain,
                            const ProposalOptions& options, const Progress& progress) {
    const ProposalTask task(start, place, options, progress.part(0, 0.1));
    return SchemeDesigner(start, task, terrain).run(progress.part(0.1, 1));
}

}  // namespace nascente
