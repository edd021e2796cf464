#include "core/common/units.h"
#include "core/design/day.h"
#include "core/design/isolation.h"
#include "core/operation/shutdown.h"
#include "core/system/standposts.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/houses.h"
#include "plugin/sheets/operation/what_if.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

const char* loss_key(SupplyLoss loss) {
    return std::array{"ok", "low", "dry"}.at(static_cast<std::size_t>(loss));
}

std::vector<std::size_t> links_to_shut(const Design& design, const QStringList& ids) {
    if (ids.isEmpty()) throw InputError(Finding{.code = "no_pipes_selected"});
    const QHash<QString, std::size_t> index = index_by_id(design.links);
    std::vector<std::size_t> links;
    for (const QString& id : ids) {
        if (!index.contains(id))
            throw InputError(Finding{.code = "shut_link_unknown", .texts = {{"link", id.toStdString()}}});
        links.push_back(index[id]);
    }
    return links;
}

std::vector<SupplyLoss> keep_shut_houses(Design& design, const System& system, const Shutdown& shutdown) {
    Table points = make_table(compat::WkbType::Point,
                              {{"state", QMetaType::QString}, {"pipe", QMetaType::QString}, {"residents"}});
    std::vector<SupplyLoss> all;
    for (const ServiceLine& line : service_lines(system)) {
        const Consumer& house = system.consumers[line.consumer];
        const SupplyLoss loss = all.emplace_back(loss_at_house(system, shutdown, line.link, house.position));
        if (loss != SupplyLoss::none)
            points.add({loss_key(loss), design.links[line.link].id, cell(or_nan(house.residents))},
                       to_geometry(house.position));
    }
    for (const HouseWalk& walk : walks_to_standposts(system)) {
        const Consumer& house = system.consumers[walk.consumer];
        const SupplyLoss loss = all.emplace_back(shutdown.nodes[walk.node]);
        if (loss != SupplyLoss::none)
            points.add({loss_key(loss), QVariant(), cell(or_nan(house.residents))},
                       to_geometry(house.position));
    }
    keep_study(design, table::shut_houses, points);
    return all;
}

DataTable keep_shut_nodes(Design& design, const Shutdown& shutdown) {
    Table points = make_table(
        compat::WkbType::Point,
        {{"id", QMetaType::QString}, {"state", QMetaType::QString}, {"pressure_m"}, {"pressure_before_m"}});
    DataTable list{"shut_nodes",
                   i18n("Nodes that lose water or pressure"),
                   {{"id", i18n("Node")},
                    {"state", i18n("What it loses")},
                    {"pressure_before_m", i18n("Pressure before (m)"), 1},
                    {"pressure_m", i18n("Pressure after (m)"), 1}}};
    for (std::size_t i = 0; i < design.nodes.size(); ++i) {
        const NodeRecord& node = design.nodes[i];
        if (node.is_source() || !node.role.isEmpty()) continue;
        const SupplyLoss loss = shutdown.nodes[i];
        points.add(
            {node.id, loss_key(loss), cell(shutdown.pressure_m[i]), cell(shutdown.pressure_before_m[i])},
            geometry_of(node));
        if (loss != SupplyLoss::none)
            list.rows.push_back({node.id, loss == SupplyLoss::water ? i18n("Water") : i18n("Pressure"),
                                 shutdown.pressure_before_m[i], shutdown.pressure_m[i]});
    }
    keep_study(design, table::shut_nodes, points);
    return list;
}

}  // namespace

Section study_shut_links(Design& design, const QStringList& ids) {
    std::vector<std::size_t> links = links_to_shut(design, ids);
    const System system = solve_design(design).system;
    const bool has_valves = has_isolation_valves(system);
    if (has_valves) links = isolated_with(system, links);
    const Shutdown shutdown = shut_links(system.network, system.pipes, links, system.limits.min_pressure_m);
    Table lines =
        make_table(compat::WkbType::LineString, {{"id", QMetaType::QString}, {"state", QMetaType::QString}});
    for (std::size_t i = 0; i < design.links.size(); ++i) {
        const LinkRecord& link = design.links[i];
        if (shutdown.dry_links[i])
            lines.add({link.id, std::ranges::count(links, i) > 0 ? "shut" : "dry"}, geometry_of(link));
    }
    keep_study(design, table::shut_links, lines);
    const DataTable nodes = keep_shut_nodes(design, shutdown);
    std::vector<SupplyLoss> junctions = shutdown.nodes;
    for (std::size_t i = 0; i < junctions.size(); ++i) {
        if (!design.nodes[i].role.isEmpty()) junctions[i] = SupplyLoss::none;
    }
    const std::vector<SupplyLoss> houses = keep_shut_houses(design, system, shutdown);

    const auto count = [](const std::vector<SupplyLoss>& all, SupplyLoss loss) {
        return static_cast<int>(std::ranges::count(all, loss));
    };
    const auto tally = [&](const QString& sentence, const std::vector<SupplyLoss>& all) {
        return sentence.arg(count(all, SupplyLoss::water))
            .arg(count(all, SupplyLoss::pressure))
            .arg(design.settings.display(setting::min_pressure));
    };
    const double unserved_lps = shutdown.unserved_m3s * litres_per_m3;
    QStringList said{i18n("With %1 shut, %2 L/s go unserved.").arg(ids.join(", "), shown(unserved_lps, 2))};
    if (!houses.empty()) said << tally(i18n("Houses without water: %1; fallen under %3 m: %2."), houses);
    said << tally(i18n("Nodes without water: %1; fallen under %3 m: %2."), junctions);
    Section section{
        .title = i18n("Shut a pipe"),
        .blocks =
            {Paragraph{
                 has_valves
                     ? i18n("The nearest isolation valves are shut, and every pipe between them is drained.")
                     : i18n("The design has no isolation valves, so each pipe is taken to have one at both "
                            "ends.")},
             Paragraph{i18n("Reservoirs go on supplying. A house loses water with its pipe, and pressure "
                            "with the nearer end of it.")}},
        .outputs = {{"HOUSES_DRY", count(houses, SupplyLoss::water)},
                    {"HOUSES_LOW", count(houses, SupplyLoss::pressure)},
                    {"NODES_DRY", count(junctions, SupplyLoss::water)},
                    {"NODES_LOW", count(junctions, SupplyLoss::pressure)},
                    {"UNSERVED_FLOW", unserved_lps}}};
    for (const std::size_t tank : shutdown.unfilled_tanks)
        said << i18n("%1 is no longer filled, and supplies only what it holds.").arg(design.nodes[tank].id);
    section.summary = said.join('\n');
    if (!nodes.rows.empty()) section.blocks.emplace_back(nodes);
    return section;
}

}  // namespace nascente
