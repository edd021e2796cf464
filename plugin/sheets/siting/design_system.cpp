#include "plugin/sheets/siting/design_system.h"

#include "core/common/new_findings.h"
#include "core/geometry/polyline.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/laid_pipes.h"
#include "plugin/editing/system/write_system.h"
#include "plugin/sheets/budget/bill_sheet.h"
#include "plugin/sheets/siting/alternatives.h"
#include "plugin/sheets/siting/candidates.h"
#include "plugin/sheets/siting/own_parts.h"
#include "plugin/sheets/siting/standposts_sheet.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/store/catalog.h"
#include "plugin/store/settings/build_settings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/standpost_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

/// What a proposal starts from, with the demand counted house by house.
System starting_system(Design& design) {
    if (!design.settings.entered(setting::allocation))
        design.settings.entries[setting::allocation.key] = {"houses"};
    return sketch_of(design);
}

/// `findings` gets those of the edit and the solve.
Design to_design(Design design, const System& start, const System& proposed, Findings& findings) {
    // Those of the whole design hold for a fixed source alone.
    const bool is_new = !proposed.sources.empty() && start.sources.empty();
    for (const Setting* measured : {&setting::measured_yield, &setting::catchment_area}) {
        if (!is_new || !design.settings.entered(*measured)) continue;
        design.settings.set(*measured, {});
        append_new(findings, {{.code = "measurement_without_source",
                               .severity = Severity::warning,
                               .texts = {{"label", measured->caption().toStdString()}}}});
    }
    if (proposed.demand.wanted_lpd && !design.settings.entered(setting::supplied_per_capita))
        design.settings.entries[setting::supplied_per_capita.key] = {
            QString::number(proposed.demand.factors.per_capita_lpd)};
    append_new(findings, replace_network(design, start, proposed));
    note_laid_pipes(design, proposed);
    append_new(findings, solve_design(design).findings);
    return design;
}

Section system_sheet(const Design& design, const Alternative& best, const Findings& findings,
                     const Progress& progress) {
    std::vector<Section> parts{bill_sheet(design, bill_of(design)), standposts_sheet(design),
                               sites_sheet(design)};
    const WorksStudy study = study_works(design);
    for (const Asset& asset : study.assets) {
        try {
            parts.push_back(asset_sheet(design, study, asset, progress));
        } catch (const InputError&) {
            continue;  // The findings already tell of the part that is missing.
        }
    }
    Section section = join_sections(i18n("Proposed system"), parts);
    section.blocks.insert(section.blocks.begin(),
                          {comparison_table(design), Paragraph{alternative_reasons(design).join(' ')},
                           Paragraph{section.summary}});
    for (const DataTable& houses : {left_out_table(design), own_valves_table(design)}) {
        if (!houses.rows.empty()) section.blocks.emplace_back(houses);
    }
    const auto served = static_cast<int>(best.system.served_count());
    const auto houses = static_cast<int>(best.system.consumers.size());
    section.summary = i18n("%1 of %2 houses served. %3")
                          .arg(QString::number(served), QString::number(houses), parts.front().summary);
    append_new(section.findings, findings);
    append_new(section.findings, best.findings);
    sort_gravest_first(section.findings);
    section.outputs = {{"COST", best.bill.capital},
                       {"RUNNING_COST", best.bill.running_a_year},
                       {"LIFETIME_COST", best.bill.lifetime},
                       {"ENERGY_KWH", best.bill.kwh_a_year},
                       {"HOUSE_COUNT", houses},
                       {"HOUSES_SERVED", served},
                       {"FAILURES", count_failures(section.findings)}};
    section.add_outputs_of(parts[1]);
    if (!parts[1].title.isEmpty()) section.summary += ' ' + parts[1].summary;
    return section;
}

/// Standposts need less pressure than houses, and their pipes go across country. What was entered, or comes
/// from a profile, stays.
void take_proposal_defaults(Settings& settings) {
    const auto give = [&](const Setting& setting, const char* value, bool applies) {
        if (settings.entered(setting) || settings.entries.contains(Settings::profile_key(setting))) return;
        if (applies) settings.entries[setting.key] = {value};
        if (!applies && settings.text(setting) == value) settings.set(setting, {});
    };
    give(setting::build_rules, "true", true);
    give(setting::economic_mains, "true", true);
    const bool standposts = settings[setting::service] == ServiceLevel::standpost;
    give(setting::min_pressure, "5", standposts);
    give(setting::max_pressure, "60", standposts);
    give(setting::off_road_cost, "1.1", standposts);
    give(setting::steep_slope, "100", standposts);
    if (!settings.entered(setting::supplied_per_capita)) settings.set(setting::supplied_per_capita, {});
}

/// The sheet is of the one numbered `shown`, from 1.
SystemProposal propose(Design start, const SiteLayers& layers, int shown, const Progress& progress) {
    Findings findings = take_site_houses(start, layers);
    keep_own_parts(start);
    if (std::ranges::none_of(start.nodes, [](const NodeRecord& node) { return node.point_demand_lps > 0; }))
        add_point_demands(start, layers.point_demands);
    use_catalog_for_hills(start);
    take_proposal_defaults(start.settings);
    const Place place = survey_surroundings(start, layers, {}, progress.part(0, 0.1));
    const ProposalOptions options = proposal_options(start, layers);
    const System system = starting_system(start);
    Proposal proposal =
        propose_systems(system, place, Ground(start).terrain(), options, progress.part(0.1, 0.92));
    if (shown < 1 || shown > std::ssize(proposal.alternatives))
        throw InputError(Finding{.code = "no_such_alternative", .values = {{"number", shown}}});
    store_sites(start, proposal.siting);
    start.tables[table::walk_trade.name] = walk_trade_table(proposal.trade);
    start.tables[table::alternatives.name] = alternatives_table(proposal);
    append(findings, place.findings);
    append(findings, proposal.findings);
    append(findings, assumed_defaults(start.settings, setting::rule_settings));
    SystemProposal designs;
    for (Alternative& alternative : proposal.alternatives) {
        progress.report(0.92);
        designs.alternatives.push_back(to_design(start, system, alternative.system, alternative.findings));
        adopt_alternative(designs.alternatives.back(), designs.alternatives.size() - 1);
    }
    designs.section = system_sheet(designs.alternatives[shown - 1], proposal.alternatives[shown - 1],
                                   findings, progress.part(0.92, 1));
    return designs;
}

}  // namespace

SystemProposal design_system(Design start, const SiteLayers& layers, const Progress& progress) {
    return propose(std::move(start), layers, 1, progress);
}

Section use_alternative(Design& design, const SiteLayers& layers, int number, const Progress& progress) {
    const SystemProposal proposal = propose(design, layers, number, progress);
    design = proposal.alternatives[number - 1];
    return proposal.section;
}

Section lay_out_network(Design& design, const SiteLayers& layers, const Progress& progress) {
    Findings findings = take_site_houses(design, layers);
    if (first_site(design, stored::tank) == nullptr)
        throw InputError(Finding{.code = "layout_without_reservoir"});
    if (!design.links.empty()) throw InputError(Finding{.code = "layout_over_pipes"});
    const Place place = survey_surroundings(design, layers, {}, progress.part(0, 0.5));
    const System start = starting_system(design);
    const System system =
        propose_layout(start, place, Ground(design).terrain(), layout_options_of(design.settings), findings,
                       progress.part(0.5, 0.9));
    append(findings, replace_network(design, start, system));
    note_laid_pipes(design, system);
    append(findings, place.findings);
    append(findings, left_out_findings(system));
    double length_m = 0;
    for (const LinkRecord& link : design.links) length_m += link.length_m.value_or(0);
    const int served = static_cast<int>(system.served_count());
    const int houses = static_cast<int>(system.consumers.size());
    return {
        .title = i18n("Layout"),
        .summary = i18n("%1 of %2 houses reached by %3 m of pipe. Propose valves and size the pipes next.")
                       .arg(QString::number(served), QString::number(houses), shown(length_m, 0)),
        .blocks = {left_out_table(design)},
        .findings = findings,
        .outputs = {{"HOUSE_COUNT", houses}, {"HOUSES_SERVED", served}, {"LENGTH", length_m}}};
}

}  // namespace nascente
