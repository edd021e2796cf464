#include "plugin/sheets/siting/alternatives.h"

#include "core/common/new_findings.h"
#include "core/design/supply.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/houses.h"
#include "plugin/sheets/siting/design_system.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/source_settings.h"

namespace nascente {
namespace {

const std::array<std::pair<QString, QString>, 2> site_fields{
    {{stored::reservoir, "intake"}, {stored::tank, "reservoir"}}};

std::optional<Point> site_in(const QgsFeature& row, const QString& field) {
    const QVariant x = row.attribute(field + "_x");
    return compat::is_null(x) ? std::nullopt
                              : std::optional(Point{x.toDouble(), row.attribute(field + "_y").toDouble()});
}

template <class Assets>
QVector<QVariant> site_cells(const System& system, const Assets& sites, bool fixed) {
    if (sites.empty()) return QVector<QVariant>(4);
    const Point position = system.nodes[sites.front().node].position.value();
    return {position.x, position.y, cell(system.network.nodes[sites.front().node].elevation_m), fixed};
}

}  // namespace

Table alternatives_table(const Proposal& proposal) {
    Table table = make_table(compat::WkbType::MultiLineString, {{"alternative", QMetaType::Int},
                                                                {"houses_served", QMetaType::Int},
                                                                {"houses_left_out", QMetaType::Int},
                                                                {"failures", QMetaType::Int},
                                                                {"cost"},
                                                                {"energy_kwh"},
                                                                {"lifetime_cost"},
                                                                {"network_m"},
                                                                {"main_m"},
                                                                {"pumps", QMetaType::Int},
                                                                {"valves", QMetaType::Int},
                                                                {"tower_m"},
                                                                {"intake_x"},
                                                                {"intake_y"},
                                                                {"intake_elevation_m"},
                                                                {"intake_fixed", QMetaType::Bool},
                                                                {"reservoir_x"},
                                                                {"reservoir_y"},
                                                                {"reservoir_elevation_m"},
                                                                {"reservoir_fixed", QMetaType::Bool}});
    for (const auto& [system, bill, findings, score] : proposal.alternatives) {
        const std::vector<Link>& links = system.network.links;
        const std::vector<bool> supply = supply_links(system.network, system.pipes);
        std::array<double, 2> length_m{};
        QVector<QgsGeometry> lines;
        for (std::size_t i = 0; i < links.size(); ++i) {
            length_m.at(supply[i] ? 1 : 0) += links[i].length_m;
            lines << to_geometry(system.links[i].path);
        }
        const auto count = [&](LinkKind kind) {
            return static_cast<int>(std::ranges::count(links, kind, &Link::kind));
        };
        const auto served = static_cast<int>(system.served_count());
        const QVector<QVariant> figures{static_cast<int>(table.rows.size()) + 1,
                                        served,
                                        static_cast<int>(system.consumers.size()) - served,
                                        count_failures(findings),
                                        bill.capital,
                                        bill.kwh_a_year,
                                        bill.lifetime,
                                        length_m[0],
                                        length_m[1],
                                        count(LinkKind::pump),
                                        count(LinkKind::valve),
                                        system.nodes[0].level_m.value_or(0)};
        table.add(figures + site_cells(system, system.sources, proposal.options.fixed_intake.has_value()) +
                      site_cells(system, system.tanks, proposal.options.fixed_reservoir.has_value()),
                  QgsGeometry::collectGeometry(lines));
    }
    return table;
}

DataTable comparison_table(const Design& design) {
    const std::vector<std::pair<const char*, QString>> figures{
        {"houses_served", i18n("Houses served")},
        {"houses_left_out", i18n("Houses left out")},
        {"failures", i18n("Limits broken")},
        {"cost", i18n("Cost to build")},
        {"energy_kwh", i18n("Energy (kWh a year)")},
        {"lifetime_cost", i18n("Lifetime cost")},
        {"network_m", i18n("Network (m)")},
        {"main_m", i18n("Supply main (m)")},
        {"pumps", i18n("Pumps")},
        {"valves", i18n("Reducing valves")},
        {"intake_elevation_m", i18n("Intake's ground (m)")},
        {"reservoir_elevation_m", i18n("Reservoir's ground (m)")},
        {"tower_m", i18n("Tower (m)")}};
    constexpr std::array names{"alternative_1", "alternative_2", "alternative_3"};
    const QgsFeatureList rows = design.table(table::alternatives).rows.mid(0, names.size());
    DataTable table{"alternatives", i18n("Alternatives"), {{"figure", {}}}};
    for (int i = 0; i < rows.size(); ++i)
        table.columns.push_back({names.at(i), i18n("No. %1").arg(i + 1), 0});
    for (const auto& [field, label] : figures) {
        QVariantList& row = table.rows.emplace_back(QVariantList{label});
        for (const QgsFeature& alternative : rows) row << alternative.attribute(field);
    }
    return table;
}

DataTable left_out_table(const Design& design) {
    const QMap<QString, QString> reasons{{"off_dem", i18n("Off the DEM")},
                                         {"too_high", i18n("Too high")},
                                         {"too_remote", i18n("Too remote")},
                                         {"cut_off", i18n("Cut off")},
                                         {"pressure", i18n("Outside the pressure limits")}};
    DataTable table{"left_out",
                    i18n("Houses left out"),
                    {{"house", i18n("House"), 0}, {"x", "x", 0}, {"y", "y", 0}, {"reason", i18n("Reason")}}};
    int number = 0;
    for (const House& house : houses_of(design)) {
        ++number;
        if (!house.left_out.isEmpty())
            table.rows.push_back(
                {number, house.position.x, house.position.y, reasons.value(house.left_out, house.left_out)});
    }
    return table;
}

void release_proposed_sites(Design& design) {
    for (const QgsFeature& row : design.table(table::alternatives).rows) {
        for (const auto& site : site_fields) {
            if (row.attribute(site.second + "_fixed").toBool()) continue;
            std::erase_if(design.nodes, [&](const NodeRecord& node) {
                return node.kind == site.first && node.position == site_in(row, site.second);
            });
        }
    }
}

void fix_sites_of(Design& design, int number) {
    const QgsFeatureList rows = design.table(table::alternatives).rows;
    if (number < 1 || number > rows.size())
        throw InputError(Finding{.code = "no_such_alternative", .values = {{"number", number}}});
    const QgsFeature& row = rows[number - 1];
    if (!row.attribute("intake_fixed").toBool()) design.settings.set(setting::measured_yield, {});
    for (const auto& site : site_fields) {
        if (row.attribute(site.second + "_fixed").toBool()) continue;
        std::erase_if(design.nodes, [&](const NodeRecord& node) { return node.kind == site.first; });
        const std::optional<Point> position = site_in(row, site.second);
        const Number tower_m = site.first == stored::tank ? row.attribute("tower_m").toDouble() : Number();
        if (position) design.nodes.push_back({.position = position, .kind = site.first, .level_m = tower_m});
    }
    design.tables.remove(table::alternatives.name);
}

}  // namespace nascente
