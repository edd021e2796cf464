#include "plugin/sheets/methods/sheet_parts.h"

#include "core/methods/long_section.h"
#include "plugin/editing/analysis/audit.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {

Paragraph law_paragraph(const Settings& settings) {
    switch (settings[setting::head_loss_law]) {
        case HeadLossLaw::hazen_williams:
            return {
                i18n("Losses by Hazen-Williams, h = 10.667 L Q^1.852 / (C^1.852 D^4.871), with the fittings. "
                     "D is the bore.")};
        case HeadLossLaw::flamant:
            return {
                i18n("Losses by Flamant, h = 6.104 b L Q^1.75 / D^4.75, with the fittings. D is the bore.")};
        case HeadLossLaw::chezy_manning:
            return {i18n(
                "Losses by Chezy-Manning, h = 10.24 n² L Q² / D^5.33, with the fittings. D is the bore.")};
        case HeadLossLaw::darcy_weisbach:
            break;
    }
    return {
        i18n("Losses by Darcy-Weisbach, h = f L v² / (2 g D), with f by %1 and the fittings. D is the bore.")
            .arg(settings.display(setting::friction))};
}

Findings check_method(const Design& design, const Analysis& analysis, const std::vector<double>& head_m,
                      const std::vector<double>& flow_m3s) {
    Solution solution = analysis.solution;
    solution.flow_m3s = flow_m3s;
    for (std::size_t node = 0; node < head_m.size(); ++node) {
        if (!std::isnan(head_m[node])) solution.head_m[node] = head_m[node];
    }
    const System& system = analysis.system;
    Findings findings = audit(design);
    append(findings, solution.findings);
    append(findings,
           check_network(system.network, system.pipes, solution, analysis.static_head_m, system.limits));
    sort_gravest_first(findings);
    return findings;
}

LineChart grade_chart(const System& system, const std::vector<Leg>& walk, const std::vector<double>& head_m) {
    const Network& network = system.network;
    const std::size_t start = walk.front().from;
    Series grade{i18n("Grade line")};
    Series ground{i18n("Ground")};
    for (const SectionPoint& point : grade_section(network, system.pipes, walk, head_m)) {
        if (point.leg > 0 && point.fraction == 0) continue;
        if (point.node) grade.points.push_back({point.chainage_m, point.head_m});
        ground.points.push_back({point.chainage_m, point.ground_m});
    }
    return {
        .title = i18n("From %1 to %2").arg(qt(network.nodes[start].id), qt(network.nodes[walk.back().to].id)),
        .x_label = i18n("Distance along the pipes (m)"),
        .y_label = i18n("Elevation (m)"),
        .series = {grade, ground}};
}

QString walk_text(const Network& network, const std::vector<Leg>& walk) {
    QStringList ids{qt(network.nodes[walk.front().from].id)};
    for (const Leg& leg : walk) ids << qt(network.nodes[leg.to].id);
    return ids.join(" → ");
}

}  // namespace nascente
