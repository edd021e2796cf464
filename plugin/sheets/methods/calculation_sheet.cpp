#include "core/methods/branched_sheet.h"
#include "plugin/sheets/methods/methods.h"
#include "plugin/sheets/methods/sheet_parts.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

DataTable sheet_reach_table(const Analysis& analysis, const BranchedSheet& sheet) {
    const Network& network = analysis.system.network;
    DataTable table{"reaches",
                    i18n("Reaches, at the present water level"),
                    {{"id", i18n("Reach")},
                     {"from_node", i18n("From")},
                     {"to_node", i18n("To")},
                     {"length_m", i18n("Length (m)"), 2},
                     {"bore_mm", i18n("Bore (mm)"), 1},
                     {"downstream_lps", i18n("Flow out (L/s)"), 3},
                     {"drawn_lps", i18n("Drawn (L/s)"), 3},
                     {"upstream_lps", i18n("Flow in (L/s)"), 3},
                     {"design_flow_lps", i18n("Design flow (L/s)"), 3},
                     {"velocity_ms", i18n("Velocity (m/s)"), 3},
                     {"loss_m", i18n("Loss (m)"), 3},
                     {"from_head_m", i18n("Head, start (m)"), 2},
                     {"to_head_m", i18n("Head, end (m)"), 2},
                     {"to_elevation_m", i18n("Ground, end (m)"), 2},
                     {"to_pressure_m", i18n("Pressure, end (m)"), 2},
                     {"to_static_pressure_m", i18n("Static, end (m)"), 2},
                     {"to_least_pressure_m", i18n("At least level (m)"), 2}}};
    for (const SheetReach& reach : sheet.reaches) {
        const auto [index, from, to, sign] = reach.leg;
        const Link& link = network.links[index];
        const double ground_m = network.nodes[to].elevation_m;
        const bool has_bore = link.kind != LinkKind::pump;
        if (std::ranges::count(sheet.levels, to, &SheetLevel::critical_node) > 0)
            table.stressed_rows.push_back(table.rows.size());
        table.rows.push_back({qt(link.id), qt(network.nodes[from].id), qt(network.nodes[to].id),
                              link.kind == LinkKind::pipe ? link.length_m : QVariant(),
                              has_bore ? link.bore_m * mm_per_m : QVariant(),
                              reach.downstream_m3s * litres_per_m3, reach.drawn_m3s * litres_per_m3,
                              reach.upstream_m3s * litres_per_m3, reach.design_m3s * litres_per_m3,
                              has_bore ? velocity_ms(std::abs(reach.design_m3s), link.bore_m) : QVariant(),
                              sheet.head_m[from] - sheet.head_m[to], sheet.head_m[from], sheet.head_m[to],
                              ground_m, sheet.head_m[to] - ground_m, analysis.static_head_m[to] - ground_m,
                              sheet.least_head_m[to] - ground_m});
    }
    return table;
}

Figures level_figures(const Network& network, const SheetLevel& least) {
    const Node& source = network.nodes[least.source];
    const Node& critical = network.nodes[least.critical_node];
    const auto metres = [](double value) { return shown(value, 2); };
    return {
        i18n("Water level of %1").arg(qt(source.id)),
        {{i18n("Minimum level"), least.level_m, 2, "m",
          i18n("Ground at the critical node %1 + its pressure + the losses on the way").arg(qt(critical.id)),
          metres(critical.elevation_m) + " + " + metres(least.pressure_m) + " + " + metres(least.loss_m),
          "Carvalho (2023)"},
         {i18n("Tower height"), least.tower_m, 2, "m",
          i18n("Minimum level − ground at the reservoir, or 0. It reaches to the lowest water level."),
          metres(least.level_m) + " − " + metres(source.elevation_m)},
         {i18n("Present level"), source.head_m, 2, "m"}}};
}

DataTable level_table(const Network& network, const BranchedSheet& sheet) {
    DataTable table{"levels",
                    i18n("Sources"),
                    {{"id", i18n("Source")},
                     {"critical_node", i18n("Critical node")},
                     {"level_m", i18n("Present level (m)"), 2},
                     {"least_level_m", i18n("Minimum level (m)"), 2},
                     {"tower_height_m", i18n("Tower (m)"), 2}}};
    for (const SheetLevel& least : sheet.levels) {
        const Node& source = network.nodes[least.source];
        table.rows.push_back({qt(source.id), qt(network.nodes[least.critical_node].id), source.head_m,
                              least.level_m, least.tower_m});
    }
    return table;
}

}  // namespace

Section calculation_sheet_section(const Design& design) {
    const Analysis analysis = analyse(design);
    const Network& network = analysis.system.network;
    const BranchedSheet sheet =
        branched_sheet(network, analysis.system.pipes, analysis.system.limits.min_pressure_m);

    Section section{.title = i18n("Calculation sheet of a branched network")};
    QStringList lines;
    for (const SheetLevel& least : sheet.levels) {
        const Node& source = network.nodes[least.source];
        lines << i18n(
                     "The critical node is %1. %2 needs a water level of %3 m (%4 m over its ground), and "
                     "has %5 m.")
                     .arg(qt(network.nodes[least.critical_node].id), qt(source.id), shown(least.level_m, 2),
                          shown(least.tower_m, 2), shown(source.head_m, 2));
        section.blocks.emplace_back(level_figures(network, least));
    }
    section.summary = lines.join('\n');
    section.blocks.emplace_back(sheet_reach_table(analysis, sheet));
    section.blocks.emplace_back(Paragraph{
        i18n("The design flow is the mean of a reach's two ends, or its inflow / √3 at a dead end. The last "
             "column is the pressure if the source stood at its minimum level. Supply mains are left out.")});
    section.blocks.emplace_back(law_paragraph(design.settings));
    section.blocks.emplace_back(level_table(network, sheet));

    std::vector<double> flows = analysis.solution.flow_m3s;
    for (const SheetReach& reach : sheet.reaches) flows[reach.leg.link] = reach.leg.sign * reach.design_m3s;
    section.findings = check_method(design, analysis, sheet.head_m, flows);
    append(section.findings, sheet.findings);
    sort_gravest_first(section.findings);
    const SheetLevel& worst = sheet.levels.front();
    section.outputs = {{"CRITICAL_NODE", qt(network.nodes[worst.critical_node].id)},
                       {"LEAST_LEVEL", worst.level_m},
                       {"TOWER_HEIGHT", worst.tower_m}};
    return section;
}

}  // namespace nascente
