#include "core/common/units.h"
#include "core/methods/path_loss.h"
#include "plugin/sheets/methods/methods.h"
#include "plugin/sheets/methods/sheet_parts.h"

namespace nascente {
namespace {

DataTable path_table(const Analysis& analysis, const std::vector<PathReach>& reaches) {
    const Network& network = analysis.system.network;
    DataTable table{"reaches",
                    i18n("Reaches"),
                    {{"id", i18n("Reach")},
                     {"from_node", i18n("From")},
                     {"to_node", i18n("To")},
                     {"flow_lps", i18n("Flow (L/s)"), 3},
                     {"loss_m", i18n("Loss (m)"), 3},
                     {"total_loss_m", i18n("Loss so far (m)"), 3},
                     {"to_head_m", i18n("Head, end (m)"), 2},
                     {"to_pressure_m", i18n("Pressure, end (m)"), 2},
                     {"length_m", i18n("Length (m)"), 2},
                     {"equivalent_length_m", i18n("Fittings as pipe (m)"), 2},
                     {"bore_mm", i18n("Bore (mm)"), 1},
                     {"velocity_ms", i18n("Velocity (m/s)"), 3},
                     {"unit_loss_m_per_km", i18n("Unit loss (m/km)"), 2},
                     {"friction_loss_m", i18n("Loss in the pipe (m)"), 3},
                     {"fittings_loss_m", i18n("Loss in fittings (m)"), 3}}};
    for (const PathReach& reach : reaches) {
        const Link& link = network.links[reach.leg.link];
        const Node& end = network.nodes[reach.leg.to];
        const double head_m = analysis.solution.head_m[reach.leg.to];
        QVariantList row{qt(link.id),  qt(network.nodes[reach.leg.from].id),
                         qt(end.id),   reach.flow_m3s * litres_per_m3,
                         reach.loss_m, reach.total_m,
                         head_m,       head_m - end.elevation_m};
        if (link.kind == LinkKind::pipe) {
            const PipeLoss& pipe = reach.pipe;
            row << link.length_m << pipe.equivalent_length_m << link.bore_m * mm_per_m << pipe.velocity_ms
                << pipe.unit_loss_m_per_km << pipe.friction_m << pipe.fittings_m;
        }
        table.rows.push_back(row);
    }
    return table;
}

}  // namespace

Section path_loss_section(const Design& design, const QString& node_id) {
    const QHash<QString, std::size_t> index = index_by_id(design.nodes);
    if (!node_id.isEmpty() && !index.contains(node_id))
        throw InputError(Finding{.code = "path_node_unknown", .texts = {{"node", node_id.toStdString()}}});
    const Analysis analysis = analyse(design);
    const Network& network = analysis.system.network;
    const std::size_t node =
        node_id.isEmpty() ? critical_node(network, analysis.system.pipes, analysis.solution) : index[node_id];
    const std::vector<PathReach> reaches = path_loss(network, analysis.solution, node);
    std::vector<Leg> walk;
    walk.reserve(reaches.size());
    for (const PathReach& reach : reaches) walk.push_back(reach.leg);

    const QString id = qt(network.nodes[node].id);
    const PathReach& last = reaches.back();
    const double pressure_m = analysis.solution.head_m[node] - network.nodes[node].elevation_m;
    return {.title = node_id.isEmpty() ? i18n("Loss along the path to the critical node")
                                       : i18n("Loss along the path to %1").arg(id),
            .summary = i18n("From %1 to %2, %3 m of pipe lose %4 m and leave a pressure of %5 m.")
                           .arg(qt(network.nodes[walk.front().from].id), id, shown(last.distance_m, 0),
                                shown(last.total_m, 2), shown(pressure_m, 2)),
            .blocks = {Paragraph{i18n(
                           "The flows are the solver's at peak hour. In a looped network the path follows "
                           "the maximum inflow of each node. A pump's lift counts as a negative loss.")},
                       law_paragraph(design.settings), path_table(analysis, reaches),
                       grade_chart(analysis.system, walk, analysis.solution.head_m)},
            .findings = analysis.findings,
            .outputs = {{"END_NODE", id}, {"TOTAL_LOSS", last.total_m}, {"PRESSURE", pressure_m}}};
}

}  // namespace nascente
