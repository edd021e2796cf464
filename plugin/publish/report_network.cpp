#include "core/common/units.h"
#include "core/hydraulics/head_loss.h"
#include "plugin/publish/report_parts.h"
#include "plugin/sheets/methods/sheet_parts.h"
#include "plugin/store/catalog.h"
#include "plugin/store/materials.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

QSet<QString> failing_ids(const Findings& findings, std::vector<std::string> Finding::* ids) {
    QSet<QString> failing;
    for (const Finding& finding : findings) {
        if (finding.severity != Severity::failure) continue;
        for (const std::string& id : finding.*ids) failing << qt(id);
    }
    return failing;
}

DataTable solved_pipes(const Design& design, const Analysis& analysis) {
    DataTable list{"pipes",
                   i18n("Pipes %1, in the direction of their flow").arg(steady_moment(design.settings)),
                   {{"id", i18n("Reach")},
                    {"from_node", i18n("From")},
                    {"to_node", i18n("To")},
                    {"size", i18n("Size")},
                    {"bore_mm", i18n("Bore (mm)"), 1},
                    {"length_m", i18n("Length (m)"), 1},
                    {"flow_lps", i18n("Flow (L/s)"), 3},
                    {"velocity_ms", i18n("Velocity (m/s)"), 2},
                    {"unit_loss_m_per_km", i18n("Unit loss (m/km)"), 2},
                    {"loss_m", i18n("Loss (m)"), 2}}};
    const std::vector<CatalogEntry> entries = catalog_entries(design);
    const QSet<QString> failing = failing_ids(analysis.findings, &Finding::links);
    const QgsFeatureList results = design.table(table::link_results).rows;
    for (int i = 0; i < results.size(); ++i) {
        const LinkRecord& link = design.links[i];
        if (link.kind != stored::pipe) continue;
        const CatalogEntry* entry = entry_of(entries, link);
        const double flow_lps = results[i].attribute("flow_lps").toDouble();
        if (failing.contains(link.id)) list.stressed_rows.push_back(list.rows.size());
        list.rows.push_back({link.id, flow_lps < 0 ? link.to_node : link.from_node,
                             flow_lps < 0 ? link.from_node : link.to_node,
                             entry != nullptr ? entry->label() : link.material, or_nan(link.bore_mm),
                             or_nan(link.length_m), std::abs(flow_lps), results[i].attribute("velocity_ms"),
                             results[i].attribute("unit_loss_m_per_km"), results[i].attribute("loss_m")});
    }
    return list;
}

/// A row for each material and roughness that the pipes have.
DataTable roughness_used(const Design& design) {
    const auto [usual, own] = roughness_by_law(design.settings);
    std::map<std::tuple<QString, double, bool>, double> lengths_m;
    for (const LinkRecord& link : design.links) {
        if (link.kind != stored::pipe) continue;
        lengths_m[{link.material, (link.*own).value_or(design.settings[*usual]), (link.*own).has_value()}] +=
            link.length_m.value_or(0);
    }
    DataTable list{"roughness",
                   i18n("Roughness used"),
                   {{"material", i18n("Material")},
                    {"roughness", usual->caption()},
                    {"origin", i18n("Origin")},
                    {"length_m", i18n("Length (m)"), 0}}};
    for (const auto& [kind, length_m] : lengths_m) {
        const auto& [material, value, is_own] = kind;
        list.rows.push_back({catalog_text(material), QLocale().toString(value),
                             is_own                            ? i18n("The pipes' own")
                             : design.settings.entered(*usual) ? i18n("Entered")
                                                               : i18n("Assumed"),
                             length_m});
    }
    return list;
}

DataTable solved_devices(const Design& design, const Analysis& analysis) {
    DataTable list{"devices",
                   i18n("Valves and pumps"),
                   {{"id", i18n("Device")},
                    {"kind", i18n("Kind")},
                    {"from_node", i18n("From")},
                    {"to_node", i18n("To")},
                    {"flow_lps", i18n("Flow (L/s)"), 3},
                    {"inlet_m", i18n("Upstream pressure (m)"), 2},
                    {"outlet_m", i18n("Downstream pressure (m)"), 2},
                    {"setting_m", i18n("Setting (m)"), 2}}};
    const Network& network = analysis.system.network;
    const auto pressure_m = [&](std::size_t node) {
        return analysis.solution.head_m[node] - network.nodes[node].elevation_m;
    };
    for (std::size_t i = 0; i < design.links.size(); ++i) {
        const LinkRecord& link = design.links[i];
        if (link.kind == stored::pipe) continue;
        const QString kind = device_name(link);
        list.rows.push_back({link.id, kind, link.from_node, link.to_node,
                             analysis.solution.flow_m3s[i] * litres_per_m3, pressure_m(network.links[i].from),
                             pressure_m(network.links[i].to), or_nan(link.setting_m)});
    }
    return list;
}

DataTable solved_nodes(const Design& design, const Analysis& analysis) {
    DataTable list{"nodes",
                   i18n("Nodes"),
                   {{"id", i18n("Node")},
                    {"elevation_m", i18n("Ground (m)"), 2},
                    {"demand_lps", i18n("Demand (L/s)"), 3},
                    {"head_m", i18n("Head (m)"), 2},
                    {"pressure_m", i18n("Pressure (m)"), 2},
                    {"static_pressure_m", i18n("Static (m)"), 2},
                    {"note", i18n("Note")}}};
    const QMap<QString, QString> notes{
        {"main", i18n("Serves no house")},         {"works", i18n("Works")},
        {"source", i18n("Water level")},           {"low", i18n("Pressure too low")},
        {"high", i18n("Pressure too high")},       {stored::washout, i18n("Washout")},
        {stored::air_valve, i18n("Air valve")},    {stored::surveyed, i18n("Surveyed")},
        {stored::survey_surface, i18n("Surveyed")}};
    const QSet<QString> failing = failing_ids(analysis.findings, &Finding::nodes);
    const QgsFeatureList results = design.table(table::node_results).rows;
    for (int i = 0; i < results.size(); ++i) {
        const NodeRecord& node = design.nodes[i];
        const bool at_floor = depth_when_full_m(node, design.settings) > 0 && !node.max_level_m;
        QStringList said{
            node.name,
            at_floor ? i18n("At its floor") : notes.value(results[i].attribute("state").toString()),
            notes.value(node.accessory), notes.value(node.elevation_source)};
        said.removeAll({});
        if (failing.contains(node.id)) list.stressed_rows.push_back(list.rows.size());
        QVariantList& row = list.rows.emplace_back();
        for (std::size_t column = 0; column + 1 < list.columns.size(); ++column)
            row << results[i].attribute(list.columns[column].name);
        row << said.join("; ");
    }
    return list;
}

}  // namespace

Section network_chapter(const Design& design, const Analysis& analysis) {
    const Network& network = analysis.system.network;
    const Solution& solution = analysis.solution;
    const std::vector<bool> supply = supply_links(network, analysis.system.pipes);
    Section section{
        .title = i18n("Network"),
        .blocks = {Paragraph{law_paragraph(design.settings).text + ' ' +
                             i18n("Half of what is drawn along a pipe is taken at each end. Flows and heads "
                                  "are balanced by the global gradient method (Todini and Pilati, 1988), to "
                                  "within %1 mm. Pressure is head less ground. Shaded rows break a limit.")
                                 .arg(shown(energy_tolerance_m * mm_per_m, 3))}}};
    std::optional<std::size_t> worked;
    const auto fall_m = [&](std::size_t link) {
        return std::abs(solution.head_m[network.links[link].from] - solution.head_m[network.links[link].to]);
    };
    for (std::size_t i = 0; i < network.links.size(); ++i) {
        if (network.links[i].kind == LinkKind::pipe && !supply[i] && solution.flow_m3s[i] != 0 &&
            (!worked || fall_m(i) > fall_m(*worked)))
            worked = i;
    }
    if (worked) {
        const Link& pipe = network.links[*worked];
        section.blocks.emplace_back(Figures{
            i18n("Worked for %1, the pipe that loses most").arg(qt(pipe.id)),
            pipe_loss_figures(pipe, pipe_loss(pipe, std::abs(solution.flow_m3s[*worked]), network.options),
                              network.options, design.settings.display(setting::friction))});
    }
    for (const DataTable& list : {roughness_used(design), solved_pipes(design, analysis),
                                  solved_devices(design, analysis), solved_nodes(design, analysis)}) {
        if (!list.rows.empty()) section.blocks.emplace_back(list);
    }
    return section;
}

Section checks_chapter(const Design& design, const Analysis& analysis) {
    const Limits& limits = analysis.system.limits;
    const WorstValues worst = worst_values(analysis);
    DataTable checks{"checks",
                     {},
                     {{"check", i18n("Check")},
                      {"limit", i18n("Limit"), 2},
                      {"worst", i18n("Worst found"), 2},
                      {"id", i18n("At")},
                      {"verdict", i18n("Verdict")}}};
    const auto add = [&](const QString& name, double limit, double value, const QString& id, bool broken) {
        if (broken) checks.stressed_rows.push_back(checks.rows.size());
        checks.rows.push_back({name, limit, value, id, broken ? i18n("Broken") : i18n("Met")});
    };
    using Namer = std::function<QString(std::size_t)>;
    const Namer node = [&](std::size_t i) { return design.nodes[i].id; };
    const Namer link = [&](std::size_t i) { return design.links[i].id; };
    const Namer house = [](std::size_t number) { return i18n("House %1").arg(number); };
    const auto check = [&](const QString& name, double limit, const Extreme& found, const Namer& namer,
                           FindingCode code) {
        if (!std::isfinite(limit) || std::isnan(found.value)) return;
        // Two rows share the one finding of velocity.
        const bool applies = &found != &worst.velocity_ms && &found != &worst.velocity_percent;
        add(name, limit, found.value, namer(found.item),
            (applies || found.value > limit) && count_of(analysis.findings, code) > 0);
    };
    check(i18n("Minimum dynamic pressure (m)"), limits.min_pressure_m, worst.pressure_m, node,
          code::pressure_low);
    check(i18n("Maximum static pressure (m)"), limits.max_static_pressure_m, worst.static_pressure_m, node,
          code::pressure_high);
    check(i18n("Minimum dynamic pressure at a house (m)"), limits.min_pressure_m, worst.house_pressure_m,
          house, code::house_pressure_low);
    check(i18n("Maximum static pressure at a house (m)"), limits.max_static_pressure_m,
          worst.house_static_pressure_m, house, code::house_pressure_high);
    check(i18n("Maximum velocity (m/s)"), limits.max_velocity_ms, worst.velocity_ms, link,
          code::velocity_high);
    check(i18n("Velocity, in % of its size's limit"), 100, worst.velocity_percent, link, code::velocity_high);
    check(i18n("Maximum unit loss (m/km)"), limits.max_unit_loss_m_per_km, worst.unit_loss_m_per_km, link,
          code::unit_loss_high);
    check(i18n("Minimum size (mm)"), limits.min_nominal_mm, worst.size_mm, link, code::size_too_small);
    check(i18n("Pressure, in % of the pipe's class"), 100, worst.class_percent, link, code::pressure_class);
    add(i18n("Ground between nodes under the grade line"), no_limit, or_nan({}), {},
        count_of(analysis.findings, code::summit_above_grade) > 0);
    return {.title = i18n("Checks"),
            .summary = i18n("Standard: %1.").arg(design.settings.display(setting::standard)),
            .blocks = {checks}};
}

}  // namespace nascente
