#include "plugin/sheets/siting/standposts_sheet.h"

#include <algorithm>
#include <map>

#include "core/system/standposts.h"
#include "plugin/common/numbers.h"
#include "plugin/common/text.h"
#include "plugin/editing/system/read_system.h"

namespace nascente {
namespace {

void add_trade(const Design& design, Section& section) {
    const QgsFeatureList rows = design.table(table::walk_trade).rows;
    if (rows.isEmpty()) return;
    DataTable list{"walk_trade",
                   i18n("Cost against walk"),
                   {{"service", i18n("Service")},
                    {"standposts", i18n("Standposts"), 0},
                    {"mean_walk_m", i18n("Mean walk (m)"), 0},
                    {"houses", i18n("Houses served"), 0},
                    {"cost", i18n("Cost to build"), 0}}};
    LineChart chart{list.title,
                    i18n("Mean walk (m)"),
                    i18n("Cost to build"),
                    {{i18n("Estimates")},
                     {i18n("This design"), {}, Series::Style::markers},
                     {i18n("House connections"), {}, Series::Style::markers}},
                    true};
    for (const QgsFeature& row : rows) {
        const Point point{row.attribute("mean_walk_m").toDouble(), row.attribute("cost").toDouble()};
        const bool is_chosen = row.attribute("chosen").toBool();
        const bool connects = row.attribute("standposts").toInt() == 0;
        chart.series[0].points.push_back(point);
        if (is_chosen || connects) chart.series[connects ? 2 : 1].points.push_back(point);
        if (is_chosen) list.stressed_rows.push_back(list.rows.size());
        list.rows.push_back({connects    ? i18n("House connections")
                             : is_chosen ? i18n("This design")
                                         : i18n("Standposts"),
                             row.attribute("standposts"), point.x, row.attribute("houses"), point.y});
    }
    section.blocks.insert(section.blocks.end(),
                          {chart, list,
                           Paragraph{i18n("As it was proposed. The other points are estimates, with the same "
                                          "sources, reservoirs and litres a person. "
                                          "House connections reach only the houses below the reservoirs, and "
                                          "people who have them use far more water.")}});
}

}  // namespace

Table walk_trade_table(const std::vector<WalkTrade>& trade) {
    Table table = make_table(compat::WkbType::NoGeometry, {{"mean_walk_m"},
                                                           {"cost"},
                                                           {"standposts", QMetaType::Int},
                                                           {"houses", QMetaType::Int},
                                                           {"chosen", QMetaType::Bool}});
    for (const WalkTrade& point : trade)
        table.add({point.mean_walk_m, point.cost, static_cast<int>(point.standposts),
                   static_cast<int>(point.houses), point.is_chosen});
    return table;
}

Section standposts_sheet(const Design& design) {
    const System system = sketch_of(design);
    if (!system.has_standposts()) return {.summary = i18n("The design has no standpost.")};
    const std::vector<HouseWalk> walks = walks_to_standposts(system);
    std::map<std::size_t, double> longest_m;
    double mean_m = 0;
    double most_m = 0;
    for (const HouseWalk& walk : walks) {
        longest_m[walk.node] = std::max(longest_m[walk.node], walk.length_m);
        mean_m += walk.length_m / static_cast<double>(walks.size());
        most_m = std::max(most_m, walk.length_m);
    }
    DataTable list{"standposts",
                   i18n("Standposts"),
                   {{"id", i18n("Node")},
                    {"elevation_m", i18n("Ground (m)"), 1},
                    {"taps", i18n("Taps"), 0},
                    {"houses", i18n("Houses"), 0},
                    {"users", i18n("Users"), 0},
                    {"mean_walk_m", i18n("Mean walk (m)"), 0},
                    {"longest_walk_m", i18n("Longest walk (m)"), 0},
                    {"open_lps", i18n("With every tap open (L/s)"), 3}}};
    for (std::size_t i = 0; i < design.nodes.size(); ++i) {
        const NodeRecord& node = design.nodes[i];
        const NodeDetails::Fetching& fetching = system.nodes[i].fetching;
        if (node.is_standpost())
            list.rows.push_back({(node.id + ' ' + node.name).trimmed(), or_nan(node.elevation_m),
                                 system.nodes[i].taps, fetching.houses, fetching.users, fetching.mean_walk_m,
                                 longest_m[i], fetching.open_m3s * litres_per_m3});
    }
    const auto count = static_cast<int>(list.rows.size());
    Section section{
        .title = i18n("Standposts"),
        .summary = i18n("Standposts: %1, for %2 houses. The mean walk is %3 m, and the longest %4 m.")
                       .arg(QString::number(count), QString::number(walks.size()), shown(mean_m, 0),
                            shown(most_m, 0)),
        .blocks = {Paragraph{i18n("People walk to the nearest standpost, in a straight line. The pipes are "
                                  "sized with every tap open, and the reservoirs by the day's volume.")},
                   list},
        .outputs = {{"STANDPOSTS", count}, {"MEAN_WALK", mean_m}, {"LONGEST_WALK", most_m}}};
    add_trade(design, section);
    return section;
}

}  // namespace nascente
