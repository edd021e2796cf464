#include "plugin/sheets/sizing/diameters.h"

#include "core/common/new_findings.h"
#include "core/design/existing.h"
#include "core/diameters/sectioning.h"
#include "core/hydraulics/head_loss.h"
#include "plugin/editing/reconcile.h"
#include "plugin/editing/system/write_system.h"
#include "plugin/sheets/sizing/pipe_costs.h"
#include "plugin/store/catalog.h"
#include "plugin/store/materials.h"
#include "plugin/store/settings/least_cost_settings.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

QString size_label(const LinkRecord& link) {
    if (link.nominal_mm) return catalog_size_text(link.material, *link.nominal_mm);
    return link.bore_mm ? i18n("bore %1").arg(shown(*link.bore_mm, 1)) : QString();
}

/// A cheaper sizing that breaks the limits is no saving, so the comparison says whether it does.
Paragraph sectioning_verdict(const SizingProblem& problem, const Sectioning& sectioning) {
    if (sectioning.cuts.empty())
        return {i18n("The network has no loop to cut, so fictitious sectioning sizes it as it is.")};
    const SizingProblem sized = with_sizes(problem, sectioning.sizes);
    const Findings checks = check_network(sized.network, sized.pipes, solve(sized.network),
                                          static_heads_m(sized.network), sized.limits);
    return {i18n("Fictitious sectioning under the same limits. Cuts that pass the 5% check: %1 of %2. Limits "
                 "broken when its sizes are solved with the loops closed: %3.")
                .arg(std::ranges::count_if(sectioning.cuts, &Cut::passes))
                .arg(sectioning.cuts.size())
                .arg(count_failures(checks))};
}

}  // namespace

Findings apply_sizes(Design& design, const LinkSizes& sizes) {
    const std::vector<CatalogEntry> entries = catalog_entries(design);
    return edit_design(design, [&](Design& edited) {
        for (std::size_t i = 0; i < sizes.size(); ++i) {
            if (const std::optional<std::size_t>& size = sizes[i])
                give_size(edited.links.at(i), entries.at(*size));
        }
    });
}

DataTable pipe_sizes_table(const Design& before, const Design& after, const Analysis& analysis,
                           const LinkSizes& sizes, bool by_size, const std::vector<std::size_t>& widened) {
    DataTable table{"pipe_sizes",
                    i18n("Pipes, by a new solve of the sized network"),
                    {{"id", i18n("Pipe")},
                     {"length_m", i18n("Length (m)"), 1},
                     {"size_before", i18n("Before")},
                     {"size", i18n("After")},
                     {"bore_mm", i18n("Bore (mm)"), 1},
                     {"flow_lps", i18n("Flow (L/s)"), 3},
                     {"velocity_ms", i18n("Velocity (m/s)"), 2},
                     {"limit_ms", i18n("Limit (m/s)"), 2},
                     {"unit_loss_m_per_km", i18n("Loss (m/km)"), 2},
                     {"note", i18n("Note")}}};
    const System& system = analysis.system;
    const std::vector<bool> supply = supply_links(system.network, system.pipes);
    for (std::size_t i = 0; i < system.pipes.size(); ++i) {
        const Link& link = system.network.links[i];
        if (link.kind != LinkKind::pipe) continue;
        const double flow_m3s = std::abs(analysis.solution.flow_m3s[i]);
        const double limit_ms =
            std::min(system.limits.max_velocity_ms, by_size ? system.pipes[i].max_velocity_ms : no_limit);
        QString note;
        if (!sizes[i])
            note = supply[i]                  ? i18n("supply main")
                   : system.links[i].existing ? i18n("existing")
                                              : i18n("locked");
        if (std::ranges::binary_search(widened, i)) note = i18n("widened for pressure");
        table.rows.push_back({qt(link.id), link.length_m, size_label(before.links[i]),
                              size_label(after.links[i]), link.bore_m * mm_per_m, flow_m3s * litres_per_m3,
                              velocity_ms(flow_m3s, link.bore_m),
                              supply[i] || std::isinf(limit_ms) ? QVariant() : QVariant(limit_ms),
                              unit_loss_m_per_km(link, flow_m3s, system.network.options), note});
    }
    return table;
}

void conclude_sizing(Section& section, const Design& design, const Analysis& analysis) {
    const PipeCosts costs = pipe_costs(analysis.system);
    for (const Findings& more : {without_vain_advice(analysis.findings, section.findings), costs.findings,
                                 placeholder_findings(design)})
        append_new(section.findings, more);
    sort_gravest_first(section.findings);
    const auto failures = count_failures(section.findings);
    section.summary += ' ' + (failures == 0 ? i18n("Every limit is met.")
                                            : i18n("Findings that break a limit: %1.").arg(failures));
    section.outputs["COST"] = costs.priced.cost;
    section.outputs["UNPRICED_LENGTH"] = costs.unpriced_length_m;
    section.outputs["FAILURES"] = failures;
}

Findings reinforce_existing(Design& design, const Progress& progress) {
    const Reinforcement how = design.settings[setting::existing_pipes];
    if (how == Reinforcement::none) return {};
    Findings findings;
    const Findings of_edit = edit_system(design, [&](System& system, const Terrain& terrain) {
        findings = reinforce_existing(system, terrain, how, progress);
    });
    append(findings, of_edit);
    return findings;
}

Section velocity_sizing_section(Design& design, const Progress& progress) {
    const Findings reinforced = reinforce_existing(design, progress.part(0, 0));
    const Design before = design;
    const System system = to_system(design);
    const SizingProblem problem = sizing_problem(system);
    const VelocitySizing sizing = size_by_velocity(problem, progress.part(0, 0.6));
    Section section{.title = i18n("Sizing by maximum velocity"), .findings = sizing.findings};
    if (std::ranges::none_of(sizing.sizes, [](const auto& size) { return size.has_value(); }))
        section.findings.push_back({.code = "nothing_to_size", .severity = Severity::warning});
    append(section.findings, reinforced);
    append(section.findings, apply_sizes(design, sizing.sizes));
    const Analysis analysis = analyse(design);

    const PipeCosts old_costs = pipe_costs(system);
    const PipeCosts new_costs = pipe_costs(analysis.system);
    std::vector<CostColumns> sizings{{"length_before_m", "cost_before", i18n("Before"), old_costs},
                                     {"length_m", "cost", i18n("By velocity"), new_costs}};
    section.summary = i18n("Cost of the pipes: %1 (before: %2).")
                          .arg(shown_cost(design, new_costs), shown_cost(design, old_costs));
    section.outputs = {{"COST_BEFORE", whole_cost(old_costs)}, {"COST_SECTIONING", QVariant()}};
    Paragraph verdict;
    try {
        const Sectioning sectioning = size_by_sectioning(problem, progress.part(0.6, 0.9));
        verdict = sectioning_verdict(problem, sectioning);
        const PipeCosts cut_costs = pipe_costs(system, sectioning.sizes);
        sizings.push_back({"length_sectioning_m", "cost_sectioning", i18n("By sectioning"), cut_costs});
        section.summary += ' ' + i18n("By fictitious sectioning: %1.").arg(shown_cost(design, cut_costs));
        section.outputs["COST_SECTIONING"] = whole_cost(cut_costs);
    } catch (const InputError&) {
        section.findings.push_back({.code = "sectioning_unsolved", .severity = Severity::warning});
    }
    section.blocks = {
        Paragraph{
            i18n("PREDIREDE (Tinti and Kellner). Every pipe starts at the smallest size that the standard "
                 "and its pressure allow. The fastest pipe over its limit of velocity or unit loss goes up "
                 "one size and the network is solved again, until none is over. Pipes are then widened "
                 "where that gains most head for the cost, until the pressures are met. Velocity limits: %1.")
                .arg(design.settings.display(setting::velocity_rule))},
        cost_table(design, sizings), verdict,
        pipe_sizes_table(before, design, analysis, sizing.sizes, true, sizing.widened_for_pressure)};
    conclude_sizing(section, design, analysis);
    return section;
}

}  // namespace nascente
