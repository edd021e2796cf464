#include "raster/proposal/proposal.h"

#include "core/common/new_findings.h"
#include "core/design/works_model.h"
#include "core/system/consumption.h"
#include "core/system/editor.h"
#include "raster/layout/clearance.h"
#include "raster/routing/main_route.h"
#include "raster/siting/site_costs.h"

namespace nascente {
namespace {

class SystemDesigner {
public:
    SystemDesigner(const System& start, const Place& place, const Terrain& terrain,
                   const ProposalOptions& options, const SitingOptions& siting)
        : start_(start), place_(place), terrain_(terrain), options_(options), siting_(siting) {}

    [[nodiscard]] Alternative design(const ReservoirSite& site, const std::optional<SitePair>& pair,
                                     const Progress& progress) const {
        Alternative alternative{.system = start_};
        System& system = alternative.system;
        Site tank = site_at(start_, NodeKind::tank, site.position);
        const double ground_m =
            std::isnan(tank.node.elevation_m) ? ExactGround(place_)(site.position) : tank.node.elevation_m;
        const auto [layout, tower_m] = lay_out_and_raise(site, ground_m, progress.part(0, 0.3));
        tank.details.level_m = siting_.fixed_tower_m.value_or(tower_m);
        alternative.findings = draw_layout(system, terrain_, storage_of(tank), tank, layout);
        append(alternative.findings,
               size_layout(system, terrain_, options_.distribution, progress.part(0.3, 0.8)));
        if (pair) append(alternative.findings, add_supply(system, *pair, progress.part(0.8, 0.95)));
        if (!system.tanks[0].volume_m3)
            system.tanks[0].volume_m3 = storage_volume(system, works_).commercial_m3;

        const Analysis analysis = analyse(system);
        append_new(alternative.findings, analysis.findings);
        append_new(alternative.findings, check_works(analysis, works_));
        alternative.bill = bill_of(system, works_);
        const auto unserved = static_cast<double>(system.consumers.size() - system.served_count());
        alternative.score = alternative.bill.lifetime +
                            works_.prices.unserved_house * (unserved + count_failures(alternative.findings));
        return alternative;
    }

private:
    [[nodiscard]] StorageTank storage_of(const Site& site) const {
        StorageTank tank = site.details.row ? *start_.tank_at(*site.details.row) : works_.tank;
        if (!tank.keeps_volume) tank.volume_m3.reset();
        return tank;
    }

    /// A yield belongs to its source: one that was entered for the whole design is that of the fixed intake.
    [[nodiscard]] Source source_of(const Site& site) const {
        Source source = site.details.row ? *start_.source_at(*site.details.row) : works_.source;
        if (!site.details.row) source.catchment_km2 = source.yield_m3s = std::nullopt;
        const auto own = std::ranges::find(options_.own_sources, site.details.position, &OwnSource::position);
        if (own == options_.own_sources.end()) return source;
        if (own->source) source = *own->source;
        if (own->yield_m3s) source.yield_m3s = own->yield_m3s;
        return source;
    }

    /// The siting reckons with straight lines. Where the roads go round, a higher tower may pay.
    [[nodiscard]] std::pair<Layout, double> lay_out_and_raise(const ReservoirSite& site, double ground_m,
                                                              const Progress& progress) const {
        std::pair<Layout, double> best;
        double best_cost = no_limit;
        for (const double raise_m : {0.0, 5.0, 12.0}) {
            const double most_m =
                siting_.fixed_tower_m.value_or(std::min(site.tower_m + raise_m, siting_.highest_tower_m));
            Layout layout = lay_out(place_, site.position, ground_m + most_m, options_.distribution.layout,
                                    progress.part(raise_m / 18, (raise_m + 5) / 18));
            const double tower_m = std::min(floor_height_m(layout.needed_head_m - ground_m), most_m);
            const auto too_high = static_cast<double>(std::ranges::count(layout.houses, Service::too_high));
            const double cost = costs_.tower(tower_m) + works_.prices.unserved_house * too_high;
            if (cost < best_cost) {
                best_cost = cost;
                best = {std::move(layout), tower_m};
            }
            if (siting_.fixed_tower_m || most_m == siting_.highest_tower_m || too_high == 0) break;
        }
        return best;
    }

    [[nodiscard]] std::optional<Route> main_route(const System& system, const SitePair& pair,
                                                  const Progress& progress) const {
        const double tower_m = system.nodes[0].level_m.value_or(0);
        const double outlet_m = costs_.outlet_m(system.network.nodes[0].elevation_m, tower_m);
        const Point start = pair.intake.position;
        const Point end = pair.reservoir.position;
        if (pair.intake.ground_m > outlet_m && works_.source.supply == SupplyMode::gravity_if_possible) {
            if (!pair.gravity_route.empty()) return Route{.line = pair.gravity_route};
            const GradeLine grade{pair.intake.ground_m, outlet_m, siting_.limits.cover_m};
            if (auto route =
                    find_route(place_, start, end, siting_.route_costs, grade, progress.part(0, 0.5)))
                return route;
        }
        const double lift_as_pipe_m = costs_.lift_per_m() / (2 * works_.prices.trench_per_m);
        return find_pumped_route(place_, start, end, siting_.route_costs,
                                 std::max(outlet_m, pair.intake.ground_m), lift_as_pipe_m,
                                 progress.part(0.5, 1));
    }

    Findings add_supply(System& system, const SitePair& pair, const Progress& progress) const {
        const std::optional<Route> route = main_route(system, pair, progress);
        if (!route)
            return {
                {.code = "main_has_no_route", .severity = Severity::failure, .place = pair.intake.position}};
        Site intake = site_at(start_, NodeKind::reservoir, pair.intake.position);
        if (!intake.details.row) intake.details.name = pair.intake.name;
        std::vector<Polyline> pipes(system.links.size());
        std::ranges::transform(system.links, pipes.begin(), &LinkDetails::path);

        SystemEditor editor(system, terrain_);
        Source& source = system.sources.emplace_back(source_of(intake));
        if (source.type == SourceType::well && source.dynamic_depth_m)
            intake.details.level_m = -*source.dynamic_depth_m;
        source.node = editor.add_node(intake.details, intake.node);
        const std::size_t main = editor.add_link({.from = source.node, .to = 0},
                                                 {.path = clear_of_pipes(route->line, pipes)}, false);
        system.set_size(main, sizes_bearing(system.catalog, no_limit).front());
        editor.finish();
        try {
            System with_works = system;
            lay_works(with_works, works_, terrain_);
            system = std::move(with_works);
        } catch (const InputError& error) {
            return error.findings_as(Severity::failure);
        }
        return {};
    }

    const System& start_;
    const Place& place_;
    const Terrain& terrain_;
    const ProposalOptions& options_;
    const SitingOptions& siting_;
    const Parameters& works_ = options_.works;
    SiteCosts costs_{siting_};
};

/// The three best pairs, with other tanks before other intakes: those differ more.
std::vector<std::pair<ReservoirSite, std::optional<SitePair>>> varied_sites(const Siting& siting) {
    constexpr std::size_t kept = 3;
    std::vector<std::pair<ReservoirSite, std::optional<SitePair>>> chosen;
    for (const bool may_share : {false, true}) {
        for (const SitePair& pair : siting.pairs) {
            const auto repeats = [&](const auto& other) {
                return other.first.position == pair.reservoir.position &&
                       (!may_share || other.second->intake.position == pair.intake.position);
            };
            if (chosen.size() < kept && std::ranges::none_of(chosen, repeats))
                chosen.emplace_back(pair.reservoir, pair);
        }
    }
    for (const ReservoirSite& site : siting.reservoirs) {
        if (siting.pairs.empty() && chosen.size() < kept) chosen.emplace_back(site, std::nullopt);
    }
    return chosen;
}

}  // namespace

SitingOptions siting_options(const System& system, const ProposalOptions& options) {
    const Parameters& works = options.works;
    const LayoutOptions& layout = options.distribution.layout;
    SitingOptions siting{.flows = design_flows(system),
                         .limits = system.limits,
                         .catalog = system.catalog,
                         .prices = works.prices,
                         .route_costs = layout.route_costs,
                         .hydraulics = system.network.options,
                         .usable_m3s_per_km2 = available_flow_m3s(1, works.yield),
                         .tank_m3 = storage_volume(system, works).commercial_m3,
                         .highest_tower_m = works.highest_tower_m,
                         .water_depth_m = works.tank.depth_m,
                         .treatment_head_m = works.source.treatment.head_m,
                         .loss_allowance_m_per_km = layout.loss_allowance_m_per_km,
                         .own_sources = options.own_sources,
                         .motor_efficiency = works.source.pump.motor_efficiency};
    for (const Source& source : system.sources) {
        const NodeDetails& node = system.nodes[source.node];
        if (node.position && !siting.fixed_intake)
            siting.fixed_intake = {*node.position,
                                   node.name.empty() ? system.network.nodes[source.node].id : node.name,
                                   source.yield_m3s};
    }
    for (const StorageTank& tank : system.tanks) {
        if (siting.fixed_reservoir || !system.nodes[tank.node].position) continue;
        siting.fixed_reservoir = system.nodes[tank.node].position;
        siting.fixed_tower_m = system.nodes[tank.node].level_m;
    }
    return siting;
}

Proposal propose_systems(const System& start, const Place& place, const Terrain& terrain,
                         const ProposalOptions& options, const Progress& progress) {
    Proposal proposal{siting_options(start, options)};
    if (start.sources.size() > (proposal.options.fixed_intake ? 1 : 0) ||
        start.tanks.size() > (proposal.options.fixed_reservoir ? 1 : 0))
        throw InputError(Finding{.code = "too_many_fixed_sites"});
    proposal.siting = choose_sites(place, proposal.options, progress.part(0, 0.2));
    const auto sites = varied_sites(proposal.siting);
    const SystemDesigner designer(start, place, terrain, options, proposal.options);
    const Progress designing = progress.part(0.2, 1);
    const double share = 1.0 / static_cast<double>(sites.size());
    Findings refusals;
    for (std::size_t i = 0; i < sites.size(); ++i) {
        try {
            proposal.alternatives.push_back(
                designer.design(sites[i].first, sites[i].second, designing.part(i * share, (i + 1) * share)));
        } catch (const InputError& error) {
            if (refusals.empty()) refusals = error.findings();
        }
    }
    if (proposal.alternatives.empty()) throw InputError(refusals);
    std::ranges::stable_sort(proposal.alternatives, {}, &Alternative::score);
    return proposal;
}

}  // namespace nascente
