#include "plugin/sheets/siting/alternatives.h"

#include <map>

#include "core/common/new_findings.h"
#include "core/design/supply.h"
#include "plugin/common/numbers.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/editing/houses.h"
#include "plugin/sheets/siting/design_system.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/source_settings.h"

namespace nascente {
namespace {

/// In the order of CostPart.
constexpr std::array part_fields{"pipes_cost",   "valves_cost", "connections_cost",
                                 "sources_cost", "tanks_cost",  "pumping_cost"};

QString part_name(std::size_t part) {
    return std::array{i18n("pipes"),      i18n("valves"), i18n("connections"), i18n("sources and treatment"),
                      i18n("reservoirs"), i18n("pumping")}
        .at(part);
}

/// Of the first one.
template <class Assets>
QVector<QVariant> site_cells(const System& system, const Assets& sites) {
    if (sites.empty()) return QVector<QVariant>(4);
    const std::size_t node = sites.front().node;
    const Point position = system.nodes[node].position.value();
    return {position.x, position.y, cell(system.network.nodes[node].elevation_m),
            system.nodes[node].row.has_value()};
}

QString new_sites(const System& system) {
    QStringList places;
    for (std::size_t i = 0; i < system.nodes.size(); ++i) {
        const NodeDetails& node = system.nodes[i];
        if (!node.row && node.role == Role::none &&
            (system.network.nodes[i].has_fixed_head() || (node.taps > 0 && node.point_demand_m3s == 0)))
            places << QString::number(node.position.value().x, 'g', 17) + ' ' +
                          QString::number(node.position.value().y, 'g', 17);
    }
    return places.join("; ");
}

QString reason_for(const QgsFeature& row, const QgsFeature& best) {
    const auto figure = [](const QgsFeature& of, const char* field) {
        return of.attribute(field).toDouble();
    };
    const QString number = row.attribute("alternative").toString();
    const bool is_best = number == best.attribute("alternative").toString();
    std::multimap<double, std::size_t> parts;
    for (std::size_t i = 0; i < part_fields.size(); ++i)
        parts.emplace(figure(row, part_fields.at(i)) - (is_best ? 0 : figure(best, part_fields.at(i))), i);
    const auto [most, dearest] = *parts.rbegin();
    const double whole = figure(best, "lifetime_cost");
    const auto percent = [&](double cost) {
        return shown(whole > 0 ? 100 * std::abs(cost) / whole : 0, is_best ? 0 : 1);
    };
    if (is_best) {
        const auto [next, second] = *std::next(parts.rbegin());
        return i18n("No. %1 spends most on %2, with %3% of its lifetime cost, and then on %4, with %5%.")
            .arg(number, part_name(dearest), percent(most), part_name(second), percent(next));
    }
    const double more = figure(row, "lifetime_cost") - whole;
    const auto [least, cheapest] = *parts.begin();
    QString reason = (more >= 0 ? i18n("No. %1 costs %2% more than No. 1 over its life")
                                : i18n("No. %1 costs %2% less than No. 1 over its life"))
                         .arg(number, percent(more));
    QStringList causes;
    if (most >= 1) causes << i18n("%1 more for %2").arg(shown(most, 0), part_name(dearest));
    if (least <= -1) causes << i18n("%1 less for %2").arg(shown(-least, 0), part_name(cheapest));
    if (more < 0) std::ranges::reverse(causes);
    if (!causes.isEmpty()) reason += ": " + causes.join(", ");
    if (figure(row, "houses_served") != figure(best, "houses_served"))
        reason += "; " + i18n("it serves %1 houses against %2")
                             .arg(row.attribute("houses_served").toString(),
                                  best.attribute("houses_served").toString());
    if (figure(row, "failures") > figure(best, "failures")) reason += "; " + i18n("it breaks more limits");
    return reason + '.';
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
                                                                {"reservoir_fixed", QMetaType::Bool},
                                                                {"sources", QMetaType::Int},
                                                                {"tanks", QMetaType::Int},
                                                                {"new_sites", QMetaType::QString},
                                                                {"reason", QMetaType::QString}});
    for (const char* field : part_fields) table.fields.append(compat::field(field, QMetaType::Double));
    table.fields.append(compat::field("adopted", QMetaType::Bool));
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
        double tower_m = 0;
        for (const StorageTank& tank : system.tanks)
            tower_m = std::max(tower_m, system.nodes[tank.node].level_m.value_or(0));
        QVector<QVariant> cells{static_cast<int>(table.rows.size()) + 1,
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
                                tower_m};
        cells << site_cells(system, system.sources) << site_cells(system, system.tanks)
              << static_cast<int>(system.sources.size()) << static_cast<int>(system.tanks.size())
              << new_sites(system) << QString();
        for (const double cost : cost_parts(bill)) cells << cost;
        cells << false;
        table.add(cells, QgsGeometry::collectGeometry(lines));
        table.rows.last().setAttribute("reason", reason_for(table.rows.last(), table.rows.first()));
    }
    return table;
}

void adopt_alternative(Design& design, std::size_t place) {
    design.tables[table::alternatives.name].rows[static_cast<int>(place)].setAttribute("adopted", true);
}

QString reason_for_choice(const Design& design) {
    const QgsFeatureList rows = design.table(table::alternatives).rows;
    const auto adopted =
        std::ranges::find_if(rows, [](const QgsFeature& row) { return row.attribute("adopted").toBool(); });
    if (adopted == rows.end()) return {};
    if (rows.size() == 1)
        return i18n("No. 1 was adopted, as the search found no other that differs from it.");
    if (adopted != rows.begin())
        return i18n("No. %1 was adopted, by the designer's choice.")
            .arg(adopted->attribute("alternative").toString());
    const bool is_cheapest = std::ranges::min_element(rows, {}, [](const QgsFeature& row) {
                                 return row.attribute("lifetime_cost").toDouble();
                             }) == adopted;
    return is_cheapest
               ? i18n("No. 1 was adopted, as it costs least over its life.")
               : i18n("No. 1 was adopted, as those that cost less serve fewer houses or break more limits.");
}

QStringList alternative_reasons(const Design& design) {
    const Table table = design.table(table::alternatives);
    QStringList reasons;
    // Not the stored ones, whose language and numbers may be another's.
    for (int i = 0; i < table.rows.size() && table.fields.lookupField(part_fields.front()) >= 0; ++i)
        reasons << reason_for(table.rows[i], table.rows.front());
    return reasons;
}

DataTable comparison_table(const Design& design) {
    const std::vector<std::pair<const char*, QString>> figures{{"houses_served", i18n("Houses served")},
                                                               {"houses_left_out", i18n("Houses left out")},
                                                               {"failures", i18n("Limits broken")},
                                                               {"cost", i18n("Cost to build")},
                                                               {"energy_kwh", i18n("Energy (kWh a year)")},
                                                               {"lifetime_cost", i18n("Lifetime cost")},
                                                               {"network_m", i18n("Network (m)")},
                                                               {"main_m", i18n("Supply mains (m)")},
                                                               {"sources", i18n("Water sources")},
                                                               {"tanks", i18n("Reservoirs")},
                                                               {"pumps", i18n("Pumps")},
                                                               {"valves", i18n("Pressure breaks")},
                                                               {"tower_m", i18n("Highest tower (m)")}};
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

DataTable own_valves_table(const Design& design) {
    DataTable table{"own_valves",
                    i18n("Houses with their own reducing valve"),
                    {{"house", i18n("House"), 0},
                     {"x", "x", 0},
                     {"y", "y", 0},
                     {"pipe", i18n("Pipe")},
                     {"static_pressure_m", i18n("Before the valve, at rest (m)"), 1}}};
    int number = 0;
    for (const QgsFeature& house : design.table(table::houses).rows) {
        ++number;
        if (!house.attribute("own_valve").toBool() || !house.hasGeometry() ||
            !house.attribute("left_out").toString().isEmpty())
            continue;
        const Point place = to_point(house.geometry().asPoint());
        table.rows.push_back(
            {number, place.x, place.y, house.attribute("pipe"), house.attribute("static_pressure_m")});
    }
    return table;
}

Polyline proposed_sites(const Design& design) {
    Polyline places;
    for (const QgsFeature& row : design.table(table::alternatives).rows) {
        for (const QString& place : row.attribute("new_sites").toString().split("; ", Qt::SkipEmptyParts))
            places.push_back({place.section(' ', 0, 0).toDouble(), place.section(' ', 1).toDouble()});
        // An older table has only these.
        for (const QString site : {"intake", "reservoir"}) {
            if (!row.attribute(site + "_fixed").toBool() && !compat::is_null(row.attribute(site + "_x")))
                places.push_back(
                    {row.attribute(site + "_x").toDouble(), row.attribute(site + "_y").toDouble()});
        }
    }
    return places;
}

}  // namespace nascente
