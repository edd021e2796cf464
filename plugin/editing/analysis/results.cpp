#include "plugin/editing/analysis/results.h"

#include <set>

#include "core/common/units.h"
#include "core/geometry/polyline.h"
#include "core/hydraulics/head_loss.h"
#include "plugin/common/shapes.h"
#include "plugin/common/wording/wording.h"
#include "plugin/editing/analysis/audit.h"
#include "plugin/editing/analysis/house_results.h"
#include "plugin/editing/houses.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

constexpr auto text_column = QMetaType::QString;

Table node_result_rows(const Design& design, const Analysis& analysis) {
    const Network& network = analysis.system.network;
    std::map<std::string, const char*> flagged;
    for (const Finding& finding : analysis.findings) {
        if (finding.is(code::pressure_low)) flagged[finding.nodes.front()] = "low";
        if (finding.is(code::pressure_high)) flagged.try_emplace(finding.nodes.front(), "high");
    }
    const std::vector<bool> service = service_nodes(network, analysis.system.pipes);
    Table table = make_table(compat::WkbType::Point, {{"id", text_column},
                                                      {"time_s", QMetaType::Int},
                                                      {"head_m"},
                                                      {"pressure_m"},
                                                      {"static_pressure_m"},
                                                      {"elevation_m"},
                                                      {"demand_lps"},
                                                      {"state", text_column},
                                                      {"at_device", QMetaType::Bool}});
    std::set<std::size_t> at_device;
    for (const Link& link : network.links) {
        if (link.kind != LinkKind::pipe) at_device.insert({link.from, link.to});
    }
    for (std::size_t i = 0; i < network.nodes.size(); ++i) {
        const Node& node = network.nodes[i];
        const double head = analysis.solution.head_m[i];
        const char* state = service[i] ? "ok" : "main";
        if (node.has_fixed_head()) state = "source";
        if (!design.nodes[i].role.isEmpty()) state = "works";
        if (flagged.contains(node.id)) state = flagged[node.id];
        table.add({design.nodes[i].id, 0, cell(head), cell(head - node.elevation_m),
                   cell(analysis.static_head_m[i] - node.elevation_m), node.elevation_m,
                   node.demand_m3s * litres_per_m3, state, at_device.contains(i)},
                  geometry_of(design.nodes[i]));
    }
    return table;
}

Table link_result_rows(const Design& design, const Analysis& analysis) {
    const Solution& solution = analysis.solution;
    Table table = make_table(compat::WkbType::LineString, {{"id", text_column},
                                                           {"time_s", QMetaType::Int},
                                                           {"flow_lps"},
                                                           {"velocity_ms"},
                                                           {"loss_m"},
                                                           {"unit_loss_m_per_km"},
                                                           {"kind", text_column},
                                                           {"bore_mm"},
                                                           {"length_m"},
                                                           {"state", text_column},
                                                           {"material", text_column},
                                                           {"nominal_mm"},
                                                           {"setting_m"},
                                                           {"role", text_column},
                                                           {"valve_type", text_column}});
    for (std::size_t i = 0; i < design.links.size(); ++i) {
        const Link& link = analysis.system.network.links[i];
        const LinkRecord& record = design.links[i];
        const double flow = solution.flow_m3s[i];
        const double drop = solution.head_m[link.from] - solution.head_m[link.to];
        const bool shut = solution.state[i] == LinkState::closed;
        const double loss = link.kind == LinkKind::pump ? drop : std::abs(drop);
        const std::array states{"open", "closed", "active"};
        table.add(
            {record.id, 0, flow * litres_per_m3,
             link.kind == LinkKind::pump ? QVariant() : cell(std::abs(flow) / bore_area_m2(link.bore_m)),
             cell(shut ? 0 : loss),
             link.kind == LinkKind::pipe
                 ? cell(unit_loss_m_per_km(link, flow, analysis.system.network.options))
                 : QVariant(),
             record.kind, cell(or_nan(record.bore_mm)), cell(link.length_m),
             states.at(static_cast<std::size_t>(solution.state[i])), record.material,
             cell(or_nan(record.nominal_mm)), cell(or_nan(record.setting_m)), record.role, record.valve_type},
            geometry_of(record));
    }
    return table;
}

Table finding_rows(const Design& design, const Findings& findings) {
    Table table = make_table(compat::WkbType::Point,
                             {{"severity", text_column}, {"code", text_column}, {"message", text_column}});
    const FindingLocator locator(design);
    for (const Finding& finding : findings) {
        const std::vector<QgsGeometry> shapes = locator.shapes(finding);
        QgsGeometry place = shapes.empty() ? QgsGeometry() : shapes.front();
        if (const auto lines = line_parts(place); !lines.empty()) {
            place = to_geometry(position_along(lines.front(), line_length(lines.front()) / 2).point);
        }
        table.add({severity_key(finding.severity), qt(finding.code), word(finding)}, place);
    }
    return table;
}

}  // namespace

Analysis analyse(const Design& design) {
    Findings findings = audit(design);
    sort_gravest_first(findings);
    if (!findings.empty() && findings.front().severity == Severity::error) throw InputError(findings);
    try {
        Analysis analysis = analyse(to_system(with_house_levels(design)));
        analysis.findings.insert(analysis.findings.begin(), findings.begin(), findings.end());
        sort_gravest_first(analysis.findings);
        return analysis;
    } catch (const InputError& error) {
        // A crossing without a node is the usual cause of an island.
        findings.insert(findings.begin(), error.findings().begin(), error.findings().end());
        throw InputError(findings);
    }
}

QString zone_name(const Design& design, const Zone& zone) {
    if (zone.source) return design.nodes[*zone.source].id;
    QStringList ids;
    for (const std::size_t link : zone.links) ids << design.links[link].id;
    ids.sort();
    return ids.join(" + ");
}

void label_zones(Design& design, const Analysis& analysis) {
    const Network& network = analysis.system.network;
    std::vector<bool> at_device(network.nodes.size());
    for (const Link& link : network.links) {
        if (link.kind != LinkKind::pipe) at_device[link.from] = at_device[link.to] = true;
    }
    Table rows = make_table(compat::WkbType::Point, {{"id", QMetaType::QString},
                                                     {"time_s", QMetaType::Int},
                                                     {"zone", QMetaType::QString},
                                                     {"zone_number", QMetaType::Int},
                                                     {"at_device", QMetaType::Bool}});
    int number = 0;
    for (const Zone& zone : find_zones(network, analysis.solution)) {
        const QString name = zone_name(design, zone);
        ++number;
        for (const std::size_t node : zone.nodes) {
            rows.add({design.nodes[node].id, 0, name, number, static_cast<bool>(at_device[node])},
                     geometry_of(design.nodes[node]));
        }
    }
    design.tables[table::node_zones.name] = rows;
}

Analysis solve_design(Design& design) {
    Analysis analysis = analyse(design);
    finish_solve(design, analysis);
    sort_gravest_first(analysis.findings);
    design.tables[table::node_results.name] = node_result_rows(design, analysis);
    design.tables[table::link_results.name] = link_result_rows(design, analysis);
    design.tables[table::findings.name] = finding_rows(design, analysis.findings);
    store_house_results(design, analysis);
    design.solved_fingerprint = fingerprint(design);
    return analysis;
}

void add_findings(Design& design, Analysis& analysis, const Findings& findings) {
    append(analysis.findings, findings);
    sort_gravest_first(analysis.findings);
    design.tables[table::findings.name] = finding_rows(design, analysis.findings);
}

void copy_results(const Design& solved, Design& design) {
    for (const TableKind& kind : declared_tables()) {
        if (kind.result && solved.tables.contains(kind.name)) design.tables[kind.name] = solved.table(kind);
    }
    design.solved_fingerprint = solved.solved_fingerprint;
}

void copy_house_results(const Design& solved, Design& design) {
    if (solved.tables.contains(table::houses.name) && have_same_houses(solved, design))
        design.tables[table::houses.name] = solved.table(table::houses);
}

std::vector<QgsGeometry> FindingLocator::shapes(const Finding& finding) const {
    if (finding.place) return {to_geometry(*finding.place)};
    std::vector<QgsGeometry> shapes;
    for (const std::string& id : finding.nodes) {
        if (nodes_.contains(qt(id))) shapes.push_back(geometry_of(design_.nodes[nodes_[qt(id)]]));
    }
    // A finding partway along a pipe says how far, as "fraction".
    const auto fraction = finding.values.find("fraction");
    for (const std::string& id : finding.links) {
        if (!links_.contains(qt(id))) continue;
        const Polyline& path = design_.links[links_[qt(id)]].path;
        shapes.push_back(fraction == finding.values.end() || path.empty()
                             ? to_geometry(path)
                             : to_geometry(position_along(path, fraction->second * line_length(path)).point));
    }
    std::erase_if(shapes, [](const QgsGeometry& shape) { return shape.isNull(); });
    return shapes;
}

}  // namespace nascente
