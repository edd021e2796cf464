#include "plugin/sheets/methods/methods.h"
#include "plugin/sheets/methods/sheet_parts.h"
#include "plugin/store/settings/method_settings.h"

namespace nascente {
namespace {

DataTable loop_table(const Network& network, const HardyCross& result) {
    DataTable table{"loops",
                    i18n("Loops"),
                    {{"loop", i18n("Loop"), 0},
                     {"nodes", i18n("Nodes, in the positive direction")},
                     {"fall_m", i18n("Fall between sources (m)"), 3}}};
    for (const Loop& loop : result.loops) {
        table.rows.push_back({static_cast<int>(table.rows.size()) + 1, walk_text(network, loop.legs),
                              loop.is_pseudo() ? loop.fall_m : QVariant()});
    }
    return table;
}

DataTable correction_table(const HardyCross& result) {
    DataTable table{"corrections",
                    i18n("Corrections"),
                    {{"iteration", i18n("Iteration"), 0},
                     {"loop", i18n("Loop"), 0},
                     {"misclosure_m", i18n("Σh − fall (m)"), 4},
                     {"gradient_m_per_lps", i18n("Σ dh/dQ (m per L/s)"), 4},
                     {"correction_lps", i18n("ΔQ (L/s)"), 4}}};
    for (const LoopStep& step : result.steps) {
        table.rows.push_back({step.iteration, static_cast<int>(step.loop) + 1, step.misclosure_m,
                              step.gradient_sm2 / litres_per_m3, step.correction_m3s * litres_per_m3});
    }
    return table;
}

DataTable iteration_table(const Network& network, const HardyCross& result) {
    DataTable table{"iterations",
                    i18n("Iterations, pipe by pipe"),
                    {{"iteration", i18n("Iteration"), 0},
                     {"loop", i18n("Loop"), 0},
                     {"id", i18n("Pipe")},
                     {"flow_lps", i18n("Q (L/s)"), 4},
                     {"loss_m", i18n("h (m)"), 4},
                     {"gradient_m_per_lps", i18n("dh/dQ (m per L/s)"), 4},
                     {"correction_lps", i18n("ΔQ (L/s)"), 4}}};
    for (const LoopStep& step : result.steps) {
        const Loop& loop = result.loops[step.loop];
        const int number = static_cast<int>(step.loop) + 1;
        for (std::size_t i = 0; i < loop.legs.size(); ++i) {
            table.rows.push_back({step.iteration, number, qt(network.links[loop.legs[i].link].id),
                                  step.flow_m3s[i] * litres_per_m3, step.losses[i].loss_m,
                                  step.losses[i].gradient_sm2 / litres_per_m3, QVariant()});
        }
        table.stressed_rows.push_back(table.rows.size());
        table.rows.push_back(
            {step.iteration, number, loop.is_pseudo() ? i18n("Σ − fall") : QStringLiteral("Σ"), QVariant(),
             step.misclosure_m, step.gradient_sm2 / litres_per_m3, step.correction_m3s * litres_per_m3});
    }
    return table;
}

DataTable balanced_pipe_table(const Network& network, const HardyCross& result) {
    DataTable table{"pipes",
                    i18n("Balanced flows"),
                    {{"id", i18n("Pipe")},
                     {"from_node", i18n("From")},
                     {"to_node", i18n("To")},
                     {"length_m", i18n("Length (m)"), 2},
                     {"bore_mm", i18n("Bore (mm)"), 1},
                     {"flow_lps", i18n("Flow (L/s)"), 3},
                     {"velocity_ms", i18n("Velocity (m/s)"), 3},
                     {"loss_m", i18n("Loss (m)"), 3}}};
    for (const std::size_t index : result.links) {
        const Link& link = network.links[index];
        if (link.kind != LinkKind::pipe) continue;
        const double flow = result.flow_m3s[index];
        table.rows.push_back({qt(link.id), qt(network.nodes[link.from].id), qt(network.nodes[link.to].id),
                              link.length_m, link.bore_m * mm_per_m, flow * litres_per_m3,
                              velocity_ms(std::abs(flow), link.bore_m),
                              pipe_head_loss(link, std::abs(flow), network.options).loss_m});
    }
    return table;
}

DataTable balanced_node_table(const Network& network, const HardyCross& result) {
    DataTable table{"nodes",
                    i18n("Pressures"),
                    {{"id", i18n("Node")},
                     {"demand_lps", i18n("Demand (L/s)"), 3},
                     {"elevation_m", i18n("Ground (m)"), 2},
                     {"head_m", i18n("Head (m)"), 2},
                     {"pressure_m", i18n("Pressure (m)"), 2}}};
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        const Node& node = network.nodes[i];
        if (std::isnan(result.head_m[i])) continue;
        table.rows.push_back({qt(node.id), node.demand_m3s * litres_per_m3, node.elevation_m,
                              result.head_m[i], result.head_m[i] - node.elevation_m});
    }
    return table;
}

}  // namespace

Section hardy_cross_section(const Design& design, const Progress& progress) {
    const Analysis analysis = analyse(design);
    const Network& network = analysis.system.network;
    const HardyCrossOptions options{
        .head_tolerance_m = design.settings[setting::loop_tolerance],
        .flow_tolerance_m3s = design.settings[setting::loop_flow_tolerance] / litres_per_m3};
    const HardyCross result = hardy_cross(network, analysis.system.pipes, options, progress);

    std::vector<double> flows = analysis.solution.flow_m3s;
    double apart_m3s = 0;
    for (const std::size_t link : result.links) {
        apart_m3s = std::max(apart_m3s, std::abs(flows[link] - result.flow_m3s[link]));
        flows[link] = result.flow_m3s[link];
    }
    Series worst;
    for (const double misclosure_m : result.misclosure_m)
        worst.points.push_back({static_cast<double>(worst.points.size() + 1), misclosure_m});
    const int loops = static_cast<int>(result.loops.size());
    const int iterations = static_cast<int>(result.misclosure_m.size());
    QString method = i18n(
        "The first flows meet every demand without the pipes that close the loops. Each loop in turn "
        "takes ΔQ = −(Σh − fall) / Σ(dh/dQ), halved if that would open it wider, before the next is "
        "worked out. The last iteration only checks. Supply mains are left out.");
    if (iterations > options.recorded_iterations + 1)
        method +=
            ' ' +
            i18n("The tables hold the first %1 iterations and the last.").arg(options.recorded_iterations);

    return {
        .title = i18n("Hardy Cross"),
        .summary = i18n("Loops: %1. Iterations: %2. Worst misclosure: %3 m. The flows are within %4 L/s of "
                        "the main solver's.")
                       .arg(QString::number(loops), QString::number(iterations),
                            shown(result.misclosure_m.back(), 4), shown(apart_m3s * litres_per_m3, 4)),
        .blocks = {Paragraph{method}, law_paragraph(design.settings), loop_table(network, result),
                   balanced_pipe_table(network, result), balanced_node_table(network, result),
                   LineChart{
                       i18n("Convergence"), i18n("Iteration"), i18n("Worst misclosure (m)"), {worst}, true},
                   correction_table(result), iteration_table(network, result)},
        .findings = check_method(design, analysis, result.head_m, flows),
        .outputs = {
            {"LOOPS", loops}, {"ITERATION_COUNT", iterations}, {"MISCLOSURE", result.misclosure_m.back()}}};
}

}  // namespace nascente
