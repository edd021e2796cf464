#include "plugin/sheets/sizing/sectioning.h"

#include "core/common/units.h"
#include "core/diameters/sectioning.h"
#include "core/hydraulics/head_loss.h"
#include "plugin/sheets/sizing/diameters.h"
#include "plugin/sheets/sizing/pipe_costs.h"

namespace nascente {
namespace {

DataTable cuts_table(const Sectioning& sectioning) {
    DataTable table{"cuts",
                    i18n("The 5% check at each cut"),
                    {{"link", i18n("Pipe")},
                     {"node", i18n("Cut at node")},
                     {"end_pressure_m", i18n("Pressure at the pipe's end (m)"), 2},
                     {"node_pressure_m", i18n("Pressure at the node (m)"), 2},
                     {"difference_percent", i18n("Difference (% of the mean)"), 2},
                     {"verdict", i18n("Check")}}};
    for (const Cut& cut : sectioning.cuts) {
        if (!cut.passes()) table.stressed_rows.push_back(table.rows.size());
        table.rows.push_back({qt(sectioning.tree.links[cut.link].id), qt(sectioning.tree.nodes[cut.node].id),
                              cut.end_pressure_m, cut.node_pressure_m, 100 * cut.difference(),
                              cut.passes() ? i18n("passes") : i18n("fails")});
    }
    return table;
}

DataTable sectioned_pipes_table(const Sectioning& sectioning, const std::vector<PipeFacts>& pipes) {
    DataTable table{"sectioned_pipes",
                    i18n("The cut network"),
                    {{"id", i18n("Pipe")},
                     {"from_node", i18n("From")},
                     {"to_node", i18n("To")},
                     {"length_m", i18n("Length (m)"), 1},
                     {"draw_lps", i18n("Drawn along (L/s)"), 3},
                     {"flow_lps", i18n("Design flow (L/s)"), 3},
                     {"bore_mm", i18n("Bore (mm)"), 1},
                     {"velocity_ms", i18n("Velocity (m/s)"), 2},
                     {"loss_m", i18n("Loss (m)"), 3},
                     {"head_m", i18n("Head at end (m)"), 2},
                     {"elevation_m", i18n("Ground at end (m)"), 2},
                     {"pressure_m", i18n("Pressure at end (m)"), 2}}};
    const Network& tree = sectioning.tree;
    const std::vector<double>& head_m = sectioning.solution.head_m;
    for (std::size_t i = 0; i < tree.links.size(); ++i) {
        const Link& link = tree.links[i];
        if (link.kind != LinkKind::pipe || link.status == LinkStatus::closed) continue;
        const double flow_m3s = sectioning.solution.flow_m3s[i];
        const std::size_t from = flow_m3s < 0 ? link.to : link.from;
        const std::size_t to = flow_m3s < 0 ? link.from : link.to;
        const Node& end = tree.nodes[to];
        table.rows.push_back({qt(link.id), qt(tree.nodes[from].id), qt(end.id), link.length_m,
                              pipes[i].draw_m3s * litres_per_m3, std::abs(flow_m3s) * litres_per_m3,
                              link.bore_m * mm_per_m, velocity_ms(std::abs(flow_m3s), link.bore_m),
                              head_m[from] - head_m[to], head_m[to], end.elevation_m,
                              head_m[to] - end.elevation_m});
    }
    return table;
}

}  // namespace

Section sectioning_section(Design& design, const Progress& progress) {
    const System system = to_system(design);
    const SizingProblem problem = sizing_problem(system);
    const Sectioning sectioning = size_by_sectioning(problem, progress.part(0, 0.9));
    const PipeCosts old_costs = pipe_costs(system);
    Section section{.title = i18n("Fictitious sectioning"), .findings = sectioning.findings};
    append(section.findings, apply_sizes(design, sectioning.sizes));
    const PipeCosts new_costs = pipe_costs(system, sectioning.sizes);

    const auto cuts = static_cast<int>(sectioning.cuts.size());
    const auto passed = static_cast<int>(std::ranges::count_if(sectioning.cuts, &Cut::passes));
    section.summary = (cuts == 0 ? i18n("There is no loop to cut.")
                                 : i18n("Cuts that pass the 5% check: %1 of %2.").arg(passed).arg(cuts)) +
                      ' ' +
                      i18n("Cost of the pipes: %1 (before: %2).")
                          .arg(shown_cost(design, new_costs), shown_cost(design, old_costs));
    section.outputs = {{"CUTS", cuts}, {"CUTS_FAILED", cuts - passed}};
    section.blocks.emplace_back(Paragraph{i18n(
        "Each loop is cut, and the tree that is left is sized by the limits of velocity, unit loss and "
        "pressure. A cut passes when the pressures on its two sides differ by at most 5% of their mean. A "
        "pipe's design flow is the mean of its two ends' flows; one that leaves a source carries its whole "
        "draw. A loose end is named after its node and its pipe. The findings also check these sizes with "
        "the loops closed.")});
    if (cuts > 0) section.blocks.emplace_back(cuts_table(sectioning));
    section.blocks.emplace_back(sectioned_pipes_table(sectioning, problem.pipes));
    section.blocks.emplace_back(
        cost_table(design, {{"length_before_m", "cost_before", i18n("Before"), old_costs},
                            {"length_m", "cost", i18n("By sectioning"), new_costs}}));
    conclude_sizing(section, design, analyse(design));
    return section;
}

}  // namespace nascente
