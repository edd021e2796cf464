#include "plugin/sheets/siting/design_system.h"

#include "core/common/new_findings.h"
#include "core/geometry/polyline.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/demand.h"
#include "plugin/editing/ids.h"
#include "plugin/editing/laid_pipes.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/siting/alternatives.h"
#include "plugin/sheets/siting/candidates.h"
#include "plugin/sheets/siting/network_proposal.h"
#include "plugin/sheets/works/in_model.h"
#include "plugin/sheets/works/source_sheet.h"
#include "plugin/sheets/works/storage_sheet.h"
#include "plugin/sheets/works/supply_sheets.h"
#include "plugin/sheets/works/treatment_sheet.h"
#include "plugin/store/catalog.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/works_settings.h"
#include "raster/layout/clearance.h"
#include "raster/routing/route.h"

namespace nascente {
namespace {

/// The planner's own record of a site, with its name and survey; or a new one.
NodeRecord site_record(const Design& start, const QString& kind, Point position) {
    const auto own = std::ranges::find_if(
        start.nodes, [&](const NodeRecord& node) { return node.kind == kind && node.position == position; });
    NodeRecord record = own != start.nodes.end() ? *own : NodeRecord{.position = position, .kind = kind};
    record.demand_lps = record.point_demand_lps = 0;
    return record;
}

/// For a site that the layout took out. Brought back with the DEM's elevation, it would count as surveyed.
NodeRecord brought_back(NodeRecord site) {
    site.fid = FID_NULL;  // A node of the layout may have taken it.
    if (site.keeps_elevation()) return site;
    site.elevation_m.reset();
    site.elevation_source = stored::dem;
    return site;
}

class SystemDesigner {
public:
    SystemDesigner(const Design& start, const Place& place, const SitingOptions& options)
        : start_(start),
          place_(place),
          options_(options),
          layout_options_(layout_options_of(start.settings)) {}

    Alternative design(const ReservoirSite& site, const std::optional<SitePair>& pair,
                       const Progress& progress) const {
        Alternative alternative{.design = start_};
        Design& design = alternative.design;
        NodeRecord reservoir = site_record(start_, stored::tank, site.position);
        const double ground_m = reservoir.elevation_m.value_or(ExactGround(place_)(site.position));
        const auto [layout, tower_m] = lay_out_and_raise(site, ground_m, progress.part(0, 0.3));
        reservoir.level_m = options_.fixed_tower_m.value_or(tower_m);
        alternative.findings = draw_layout(design, reservoir, layout);
        append(alternative.findings, size_layout(design, progress.part(0.3, 0.8)));
        if (pair) add_supply(alternative, *pair, progress.part(0.8, 0.95));
        design.nodes[0].volume_m3 = storage_volume(design).commercial_m3;
        note_laid_pipes(design);
        appraise(alternative);
        return alternative;
    }

private:
    /// The siting reckons with straight lines. Where the roads go round, a higher tower may pay.
    [[nodiscard]] std::pair<Layout, double> lay_out_and_raise(const ReservoirSite& site, double ground_m,
                                                              const Progress& progress) const {
        constexpr double least_tower_m = 1;
        const auto cost_of = [&](const Layout& layout, double tower_m) {
            const double pump = tower_m > 0 ? options_.prices.pump : 0;
            return pump + tower_cost(options_.prices, tower_m, options_.tank_m3) +
                   options_.prices.unserved_house * std::ranges::count(layout.houses, Service::too_high);
        };
        std::optional<std::pair<Layout, double>> best;
        double best_cost = no_limit;
        for (const double raise_m : {0.0, 5.0, 12.0}) {
            const double most_m =
                options_.fixed_tower_m.value_or(std::min(site.tower_m + raise_m, options_.highest_tower_m));
            Layout layout = lay_out(place_, site.position, ground_m + most_m, layout_options_,
                                    progress.part(raise_m / 18, (raise_m + 5) / 18));
            const double needed_m = std::ceil(2 * (layout.needed_head_m - ground_m) - 0.01) / 2;
            const double tower_m = most_m > 0 && needed_m > 0 ? std::max(needed_m, least_tower_m) : 0;
            const bool final = options_.fixed_tower_m || most_m == options_.highest_tower_m ||
                               std::ranges::count(layout.houses, Service::too_high) == 0;
            if (const double cost = cost_of(layout, tower_m); cost < best_cost) {
                best_cost = cost;
                best.emplace(std::move(layout), tower_m);
            }
            if (final) break;
        }
        return *best;
    }

    void add_supply(Alternative& alternative, const SitePair& pair, const Progress& progress) const {
        Design& design = alternative.design;
        const NodeRecord& reservoir = design.nodes[0];
        const double tower_m = reservoir.level_m.value_or(0);
        const double outlet_m =
            *reservoir.elevation_m + (tower_m > 0.5 ? 0 : options_.water_depth_m + options_.treatment_head_m);
        std::optional<Route> route;
        const bool may_fall = pair.intake.ground_m > outlet_m &&
                              design.settings[setting::supply] == SupplyMode::gravity_if_possible;
        if (may_fall && !pair.gravity_route.empty()) {
            route = Route{.line = pair.gravity_route};
        } else if (may_fall) {
            route = find_route(place_, pair.intake.position, *reservoir.position, options_.route_costs,
                               GradeLine{pair.intake.ground_m, outlet_m, options_.limits.cover_m},
                               progress.part(0, 0.5));
        }
        if (!route)
            route = pumped_route(pair.intake.position, *reservoir.position,
                                 std::max(outlet_m, pair.intake.ground_m), progress.part(0.5, 1));
        if (!route) {
            alternative.findings.push_back(
                {.code = "main_has_no_route", .severity = Severity::failure, .place = pair.intake.position});
            return;
        }
        NodeRecord intake = site_record(start_, stored::reservoir, pair.intake.position);
        if (intake.fid == FID_NULL) intake.name = qt(pair.intake.name);
        if (intake.id.isEmpty()) intake.id = IdMint(design.nodes).next(stored::reservoir);
        const auto own = std::ranges::find(options_.own_sources, pair.intake.position, &OwnSource::position);
        std::vector<Polyline> pipes(design.links.size());
        std::ranges::transform(design.links, pipes.begin(), &LinkRecord::path);
        append(alternative.findings,
               edit_design(
                   design,
                   [&](Design& edited) {
                       edited.nodes.push_back(brought_back(intake));
                       edited.links.push_back({.path = clear_of_pipes(route->line, pipes),
                                               .from_node = intake.id,
                                               .to_node = edited.nodes[0].id,
                                               .serves_houses = false});
                       if (own != options_.own_sources.end() && own->yield_m3s)
                           edited.settings.set(setting::measured_yield, *own->yield_m3s * litres_per_m3);
                   },
                   Joining::by_id));
        try {
            put_works_in_model(design);
        } catch (const InputError& error) {
            for (Finding finding : error.findings()) {
                finding.severity = Severity::failure;
                alternative.findings.push_back(finding);
            }
        }
    }

    /// A pump must lift to the route's highest point, so a longer way round a hill may cost less.
    [[nodiscard]] std::optional<Route> pumped_route(Point start, Point end, double top_m,
                                                    const Progress& progress) const {
        const std::optional<Route> direct =
            find_route(place_, start, end, options_.route_costs, {}, progress.part(0, 0.5));
        constexpr double slack_m = 3;
        if (!direct || direct->highest_m <= top_m + slack_m) return direct;
        const std::optional<Route> low =
            find_route(place_, start, end, options_.route_costs,
                       GradeLine{top_m + slack_m, top_m + slack_m, 0}, progress.part(0.5, 1));
        const Prices& prices = options_.prices;
        const auto cost_of = [&](const Route& route) {
            return route.length_m * 2 * prices.trench_per_m +
                   route.highest_m * lifting_cost_per_m(prices, options_.flows.intake_m3s);
        };
        return low && cost_of(*low) < cost_of(*direct) ? low : direct;
    }

    const Design& start_;
    const Place& place_;
    const SitingOptions& options_;
    LayoutOptions layout_options_;
};

/// The three best pairs, with other reservoirs before other intakes: those differ more.
std::vector<SitePair> varied_pairs(const std::vector<SitePair>& pairs) {
    constexpr std::size_t kept = 3;
    std::vector<SitePair> chosen;
    for (const bool may_share : {false, true}) {
        for (const SitePair& pair : pairs) {
            const auto repeats = [&](const SitePair& other) {
                return other.reservoir.position == pair.reservoir.position &&
                       (!may_share || other.intake.position == pair.intake.position);
            };
            if (chosen.size() < kept && std::ranges::none_of(chosen, repeats)) chosen.push_back(pair);
        }
    }
    return chosen;
}

std::vector<Alternative> design_alternatives(const Design& start, const Place& place,
                                             const SitingOptions& options, const Siting& siting,
                                             const Progress& progress) {
    std::vector<std::pair<ReservoirSite, std::optional<SitePair>>> sites;
    for (const SitePair& pair : varied_pairs(siting.pairs)) sites.emplace_back(pair.reservoir, pair);
    for (std::size_t i = 0; siting.pairs.empty() && i < std::min<std::size_t>(siting.reservoirs.size(), 3);
         ++i)
        sites.emplace_back(siting.reservoirs[i], std::nullopt);
    const SystemDesigner designer(start, place, options);
    std::vector<Alternative> alternatives;
    Findings refusals;
    for (std::size_t i = 0; i < sites.size(); ++i) {
        const double share = 1.0 / sites.size();
        try {
            alternatives.push_back(
                designer.design(sites[i].first, sites[i].second, progress.part(i * share, (i + 1) * share)));
        } catch (const InputError& error) {
            if (refusals.empty()) refusals = error.findings();
        }
    }
    if (alternatives.empty()) throw InputError(refusals);
    std::ranges::stable_sort(alternatives, {}, &Alternative::score);
    return alternatives;
}

Section system_sheet(const Alternative& best, const Findings& findings, const Progress& progress) {
    const Design& design = best.design;
    std::vector<Section> parts{bill_sheet(design), sites_sheet(design)};
    const auto add = [&](const std::function<Section()>& sheet) {
        try {
            parts.push_back(sheet());
        } catch (const InputError&) {
            return;  // The findings already tell of the part that is missing.
        }
    };
    add([&] { return source_sheet(design, progress); });
    add([&] { return main_sheet(design, design_supply(design, to_model(design))); });
    add([&] { return intake_pump_sheet(design, design_supply(design, to_model(design))); });
    add([&] { return treatment_sheet(design); });
    add([&] { return storage_sheet(design); });
    Section section = join_sections(i18n("Proposed system"), parts);
    section.blocks.insert(section.blocks.begin(), {comparison_table(design), Paragraph{section.summary}});
    if (const DataTable left_out = left_out_table(design); !left_out.rows.empty())
        section.blocks.emplace_back(left_out);
    section.summary =
        i18n("%1 of %2 houses served. %3")
            .arg(QString::number(best.served), QString::number(best.houses), parts.front().summary);
    append_new(section.findings, findings);
    append_new(section.findings, best.findings);
    sort_gravest_first(section.findings);
    section.outputs = parts.front().outputs;
    section.outputs.insert({{"HOUSE_COUNT", best.houses},
                            {"HOUSES_SERVED", best.served},
                            {"FAILURES", count_failures(section.findings)}});
    return section;
}

}  // namespace

SystemProposal design_system(Design start, const SiteLayers& layers, const Progress& progress) {
    Findings findings = take_site_houses(start, layers);
    release_proposed_sites(start);
    use_catalog_for_hills(start);
    const Place place = survey_surroundings(start, layers, {}, progress.part(0, 0.15));
    const SitingOptions options = siting_options(start, layers);
    const Siting siting = choose_sites(place, options, progress.part(0.15, 0.3));
    store_sites(start, siting);
    append(findings, place.findings);
    append(findings, siting.findings);
    if (std::ranges::count_if(
            start.nodes, [](const NodeRecord& node) { return node.is_source() && node.role.isEmpty(); }) >
        static_cast<int>(options.fixed_intake.has_value()) +
            static_cast<int>(options.fixed_reservoir.has_value())) {
        throw InputError(Finding{.code = "too_many_fixed_sites"});
    }
    std::vector<Alternative> alternatives =
        design_alternatives(start, place, options, siting, progress.part(0.3, 0.9));

    const Table compared = alternatives_table(alternatives, options.fixed_intake.has_value(),
                                              options.fixed_reservoir.has_value());
    SystemProposal proposal;
    for (Alternative& alternative : alternatives) {
        alternative.design.tables[table::alternatives.name] = compared;
        proposal.alternatives.push_back(alternative.design);
    }
    proposal.section = system_sheet(alternatives.front(), findings, progress.part(0.9, 1));
    return proposal;
}

Section use_alternative(Design& design, const SiteLayers& layers, int number, const Progress& progress) {
    const Table compared = design.table(table::alternatives);
    Design start = design;
    fix_sites_of(start, number);
    const SystemProposal proposal = design_system(start, layers, progress);
    design = proposal.alternatives.front();
    design.tables[table::alternatives.name] = compared;
    copy_sites(start, design);
    Section section = proposal.section;
    section.blocks.front() = comparison_table(design);
    return section;
}

Section lay_out_network(Design& design, const SiteLayers& layers, const Progress& progress) {
    Findings findings = take_site_houses(design, layers);
    const NodeRecord* tank = first_site(design, stored::tank);
    if (tank == nullptr) throw InputError(Finding{.code = "layout_without_reservoir"});
    if (!design.links.empty()) throw InputError(Finding{.code = "layout_over_pipes"});
    const NodeRecord reservoir = *tank;
    std::vector<NodeRecord> other_sources = design.nodes;
    std::erase_if(other_sources,
                  [&](const NodeRecord& node) { return !node.is_source() || node == reservoir; });
    const Place place = survey_surroundings(design, layers, {}, progress.part(0, 0.5));
    const Layout layout =
        lay_out(place, *reservoir.position, or_nan(reservoir.elevation_m) + reservoir.level_m.value_or(0),
                layout_options_of(design.settings), progress.part(0.5, 0.9));
    append(findings, draw_layout(design, reservoir, layout));
    append(findings, edit_design(
                         design,
                         [&](Design& edited) {
                             std::ranges::transform(other_sources, std::back_inserter(edited.nodes),
                                                    brought_back);
                         },
                         Joining::by_id));
    note_laid_pipes(design);
    append(findings, place.findings);
    append(findings, left_out_findings(design));
    double length_m = 0;
    for (const LinkRecord& link : design.links) length_m += link.length_m.value_or(0);
    const int served = static_cast<int>(std::ranges::count(layout.houses, Service::served));
    const int houses = static_cast<int>(layout.houses.size());
    return {
        .title = i18n("Layout"),
        .summary = i18n("%1 of %2 houses reached by %3 m of pipe. Propose valves and size the pipes next.")
                       .arg(QString::number(served), QString::number(houses), shown(length_m, 0)),
        .blocks = {left_out_table(design)},
        .findings = findings,
        .outputs = {{"HOUSE_COUNT", houses}, {"HOUSES_SERVED", served}, {"LENGTH", length_m}}};
}

}  // namespace nascente
