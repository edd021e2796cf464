#include <span>

#include "core/methods/friction_study.h"
#include "plugin/editing/analysis/audit.h"
#include "plugin/sheets/methods/methods.h"
#include "plugin/sheets/methods/sheet_parts.h"
#include "plugin/store/settings/method_settings.h"

namespace nascente {
namespace {

const Choice& equation_choice(const EquationResult& result) {
    return setting::friction.choices.at(static_cast<std::size_t>(result.equation));
}

DataTable equation_table(const FrictionStudy& study) {
    DataTable table{"equations",
                    i18n("Sum of the losses in all pipes"),
                    {{"equation", i18n("Key")},
                     {"name", i18n("Equation")},
                     {"total_loss_m", i18n("Total loss (m)"), 4},
                     {"difference_m", i18n("Difference (m)"), 4},
                     {"difference_percent", i18n("Difference (%)"), 2},
                     {"pipes_out_of_range", i18n("Pipes out of range"), 0}},
                    {},
                    {0}};
    for (const EquationResult& result : study.equations) {
        const Choice& choice = equation_choice(result);
        table.rows.push_back({QString(choice.key), i18n(choice.label), result.total_loss_m,
                              result.total_loss_m - study.equations.front().total_loss_m,
                              result.difference_percent, static_cast<int>(result.out_of_range.size())});
    }
    return table;
}

DataTable study_pipe_table(const Network& network, const FrictionStudy& study) {
    DataTable table{"pipes",
                    i18n("Pipe by pipe"),
                    {{"id", i18n("Pipe")},
                     {"equation", i18n("Equation")},
                     {"flow_lps", i18n("Flow (L/s)"), 3},
                     {"velocity_ms", i18n("Velocity (m/s)"), 3},
                     {"reynolds", i18n("Re"), 0},
                     {"friction_factor", "f", 6},
                     {"loss_m", i18n("Loss (m)"), 4},
                     {"difference_percent", i18n("Difference (%)"), 2}}};
    for (std::size_t i = 0; i < study.links.size(); ++i) {
        table.stressed_rows.push_back(table.rows.size());
        const PipeLoss& reference = study.equations.front().pipes[i];
        for (const EquationResult& result : study.equations) {
            const PipeLoss& loss = result.pipes[i];
            table.rows.push_back({qt(network.links[study.links[i]].id), QString(equation_choice(result).key),
                                  loss.flow_m3s * litres_per_m3, loss.velocity_ms, loss.reynolds,
                                  loss.friction_factor, loss.total_m(),
                                  std::isnan(reference.friction_factor)
                                      ? QVariant()
                                      : 100 * (loss.total_m() / reference.total_m() - 1)});
        }
    }
    return table;
}

Findings range_findings(const Network& network, const FrictionStudy& study) {
    Findings findings;
    const auto add = [&](Finding finding, const std::vector<std::size_t>& links) {
        for (const std::size_t link : links) finding.links.push_back(network.links[link].id);
        if (!links.empty()) findings.push_back(std::move(finding));
    };
    for (const EquationResult& result : study.equations) {
        add({.code = "friction_out_of_range",
             .severity = Severity::warning,
             .texts = {{"equation", equation_choice(result).label}}},
            result.out_of_range);
    }
    add({.code = "flow_not_turbulent", .severity = Severity::warning}, study.not_turbulent);
    return findings;
}

}  // namespace

Section friction_study_section(const Design& design, const Progress& progress) {
    const System system = analyse(design).system;
    const auto flows = design.settings[setting::study_flows];
    const auto forms = design.settings[setting::friction_forms];
    const FrictionStudy study = friction_study(system.network, system.pipes, flows, forms, progress);

    const std::span others = std::span(study.equations).subspan(1);
    BarChart chart{i18n("Difference from Colebrook-White"), i18n("Difference in the total loss (%)")};
    for (const EquationResult& result : others)
        chart.bars.emplace_back(i18n(equation_choice(result).label), result.difference_percent);
    const auto [nearest, farthest] = std::ranges::minmax_element(
        others, {}, [](const EquationResult& result) { return std::abs(result.difference_percent); });

    Findings findings = audit(design);
    append(findings, range_findings(system.network, study));
    if (forms == FrictionForms::printed)
        findings.push_back({.code = "printed_forms_used", .severity = Severity::warning});
    append(findings, assumed_defaults(design.settings, {&setting::viscosity}));
    sort_gravest_first(findings);
    const double total_m = study.equations.front().total_loss_m;
    return {
        .title = i18n("Friction study"),
        .summary =
            i18n("By Colebrook-White the losses add up to %1 m. %2 is nearest (%3%), and %4 farthest (%5%).")
                .arg(shown(total_m, 3), i18n(equation_choice(*nearest).label),
                     shown(nearest->difference_percent, 2), i18n(equation_choice(*farthest).label),
                     shown(farthest->difference_percent, 2)),
        .blocks = {Paragraph{
                       i18n("Darcy-Weisbach with ten friction factors, after Araújo et al. (2021). Losses "
                            "include the fittings, and supply mains are left out.") +
                       ' ' +
                       (flows == StudyFlows::balanced
                            ? i18n("The network is balanced anew under each equation.")
                            : i18n("The flows are the design flows of the calculation sheet."))},
                   equation_table(study), chart, study_pipe_table(system.network, study)},
        .findings = findings,
        .outputs = {{"TOTAL_LOSS", total_m}}};
}

}  // namespace nascente
