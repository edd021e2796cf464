#include "core/common/units.h"
#include "core/operation/fire_flow.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/sheets/operation/what_if.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/operation_settings.h"

namespace nascente {

Section study_fire_flow(Design& design, const Progress& progress) {
    const System system = solve_design(design).system;
    const Settings& settings = design.settings;
    const double needed_lps = settings[setting::fire_flow];
    const double most_lps = std::max(100.0, 4 * needed_lps);
    std::vector<FireFlow> fires = fire_flows(
        system.network, service_nodes(system.network, system.pipes),
        {settings[setting::fire_pressure], settings[setting::fire_elsewhere], most_lps / litres_per_m3},
        progress);
    if (fires.empty()) throw InputError(Finding{.code = "fire_without_nodes"});
    std::ranges::stable_sort(fires, {}, &FireFlow::flow_m3s);

    Table points = make_table(compat::WkbType::Point, {{"id", QMetaType::QString},
                                                       {"flow_lps"},
                                                       {"pressure_m"},
                                                       {"limiting_node", QMetaType::QString},
                                                       {"needed_share"}});
    DataTable list{"fire_flow",
                   i18n("Each node, the weakest first"),
                   {{"id", i18n("Node")},
                    {"flow_lps", i18n("Fire flow (L/s)"), 2},
                    {"pressure_m", i18n("Pressure left (m)"), 1},
                    {"limiting_node", i18n("Limited by the pressure at")}}};
    Finding weak{
        .code = "fire_flow_short", .severity = Severity::advice, .values = {{"needed_lps", needed_lps}}};
    for (const FireFlow& fire : fires) {
        const NodeRecord& node = design.nodes[fire.node];
        const double flow_lps = fire.flow_m3s * litres_per_m3;
        const QVariant limiting = fire.limiting_node ? design.nodes[*fire.limiting_node].id : QVariant();
        points.add({node.id, flow_lps, cell(fire.pressure_m), limiting, flow_lps / needed_lps},
                   geometry_of(node));
        list.rows.push_back({node.id, flow_lps, fire.pressure_m, limiting});
        if (flow_lps < needed_lps) weak.nodes.push_back(node.id.toStdString());
    }
    keep_study(design, table::fire_flow, points);

    const double least_lps = fires.front().flow_m3s * litres_per_m3;
    const double greatest_lps = fires.back().flow_m3s * litres_per_m3;
    Section section{
        .title = i18n("Fire flow"),
        .summary =
            i18n("Nodes that give %1 L/s: %2 of %3. The flows run from %4 to %5 L/s.")
                .arg(settings.display(setting::fire_flow), QString::number(fires.size() - weak.nodes.size()),
                     QString::number(fires.size()), shown(least_lps, 1), shown(greatest_lps, 1)),
        .blocks =
            {Paragraph{
                 i18n(
                     "One fire at a time, on top of the demand. The flow is raised until the hydrant is left "
                     "with %1 m, a node that serves houses with %2 m, or any other with 0 m; the search ends "
                     "at %3 L/s. The hydrant's own loss is not counted, nor how long the reservoir lasts.")
                     .arg(settings.display(setting::fire_pressure), settings.display(setting::fire_elsewhere),
                          shown(most_lps, 0))},
             list},
        .findings = assumed_defaults(settings, setting::fire_settings),
        .outputs = {{"NODES_SHORT", static_cast<int>(weak.nodes.size())},
                    {"LEAST_FLOW", least_lps},
                    {"GREATEST_FLOW", greatest_lps}}};
    if (!weak.nodes.empty()) section.findings.push_back(weak);
    return section;
}

}  // namespace nascente
