#include "plugin/sheets/siting/candidates.h"

#include "core/common/units.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/siting/alternatives.h"
#include "plugin/sheets/siting/own_parts.h"
#include "plugin/store/catalog.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/source_settings.h"

namespace nascente {
namespace {

QVariant rounded_cell(double value, int decimals) {
    const double scale = std::pow(10, decimals);
    return cell(std::round(value * scale) / scale);
}

QString supply_reasons(const SitePair& pair) {
    if (pair.by_gravity)
        return i18n("By gravity: %1 m of main with a fall of %2 m.")
            .arg(shown(pair.main_length_m, 0), shown(-pair.lift_m, 0));
    if (pair.lift_m < 0)
        return i18n(
                   "Pumped: %1 m of main, whose fall of %2 m does not carry the flow past the ground "
                   "between.")
            .arg(shown(pair.main_length_m, 0), shown(-pair.lift_m, 0));
    return i18n("Pumped: %1 m of main with a lift of %2 m.")
        .arg(shown(pair.main_length_m, 0), shown(pair.lift_m, 0));
}

QString intake_reasons(const IntakeSite& site, double needed_m3s) {
    QStringList reasons;
    const QString yield = shown(site.yield_m3s * litres_per_m3, 2);
    const QString times = shown(site.yield_m3s / needed_m3s, 1);
    if (!site.name.empty()) reasons << qt(site.name) + ':';
    if (site.type != SourceType::stream) {
        reasons << (site.measured ? i18n("Measured at %1 L/s, %2 times the need.").arg(yield, times)
                                  : i18n("Its yield is not known, and is assumed to suffice."));
        if (!site.needs_filters) reasons << i18n("It needs no filters.");
        return reasons.join(' ');
    }
    reasons << (site.measured ? i18n("Measured at %1 L/s, %2 times the need.").arg(yield, times)
                              : i18n("%1 km² give %2 L/s in drought, %3 times the need.")
                                    .arg(shown(site.catchment_km2, 2), yield, times));
    if (!site.measured && site.doubt.any()) reasons << i18n("The DEM's edge or a void cuts its catchment.");
    reasons << (site.houses_upstream == 0 ? i18n("No house drains to it.")
                                          : i18n("Houses that drain to it: %1.").arg(site.houses_upstream));
    return reasons.join(' ');
}

QString reservoir_reasons(const ReservoirSite& site) {
    QStringList reasons{site.tower_m > 0 ? i18n("On a tower of %1 m.").arg(QLocale().toString(site.tower_m))
                                         : i18n("On the ground."),
                        i18n("%1% of the houses are within the pressure limits.")
                            .arg(shown(std::floor(100 * site.share_within_limits + 1e-9), 0))};
    if (site.too_low > 0) reasons << i18n("Behind a valve: %1.").arg(site.too_low);
    if (site.too_high > 0) reasons << i18n("Too high or cut off: %1.").arg(site.too_high);
    reasons
        << i18n("Slope %1%, %2 m from a house.").arg(shown(100 * site.slope, 0), shown(site.to_houses_m, 0));
    if (!std::isnan(site.to_road_m)) reasons << i18n("%1 m from a road.").arg(shown(site.to_road_m, 0));
    return reasons.join(' ');
}

/// Ranks run on through the zones.
int reservoir_rank(const Siting& siting, const SitePair& pair) {
    const auto key = [](const ReservoirSite& site) { return std::pair(site.position, site.zone); };
    return 1 + static_cast<int>(std::ranges::find(siting.reservoirs, key(pair.reservoir), key) -
                                siting.reservoirs.begin());
}

Table intake_sites_table(const Siting& siting) {
    Table table = make_table(compat::WkbType::Point, {{"rank", QMetaType::Int},
                                                      {"name", QMetaType::QString},
                                                      {"elevation_m"},
                                                      {"catchment_km2"},
                                                      {"incomplete", QMetaType::Bool},
                                                      {"yield_lps"},
                                                      {"measured", QMetaType::Bool},
                                                      {"yield_margin"},
                                                      {"houses_upstream", QMetaType::Int},
                                                      {"reservoir", QMetaType::Int},
                                                      {"supply", QMetaType::QString},
                                                      {"main_m"},
                                                      {"lift_m"},
                                                      {"lifetime_cost"},
                                                      {"reasons", QMetaType::QString},
                                                      {"zone", QMetaType::Int}});
    for (const SitePair& pair : siting.intakes) {
        const IntakeSite& site = pair.intake;
        table.add(
            {static_cast<int>(table.rows.size()) + 1, qt(site.name), rounded_cell(site.ground_m, 1),
             rounded_cell(site.catchment_km2, 3), site.doubt.any(),
             rounded_cell(site.yield_m3s * litres_per_m3, 4), site.measured,
             rounded_cell(site.yield_m3s / pair.needed_m3s, 2), site.houses_upstream,
             reservoir_rank(siting, pair), QString(pair.by_gravity ? "gravity" : "pumped"),
             rounded_cell(pair.main_length_m, 0), rounded_cell(pair.lift_m, 1),
             rounded_cell(pair.lifetime_cost, 0),
             QString(intake_reasons(site, pair.needed_m3s) + ' ' +
                     i18n("To reservoir %1.").arg(reservoir_rank(siting, pair)) + ' ' + supply_reasons(pair)),
             pair.reservoir.zone},
            to_geometry(site.position));
    }
    return table;
}

Table reservoir_sites_table(const Siting& siting) {
    Table table = make_table(compat::WkbType::Point, {{"rank", QMetaType::Int},
                                                      {"elevation_m"},
                                                      {"tower_m"},
                                                      {"within_limits_pct"},
                                                      {"served_pct"},
                                                      {"too_low", QMetaType::Int},
                                                      {"too_high", QMetaType::Int},
                                                      {"slope_pct"},
                                                      {"to_houses_m"},
                                                      {"to_road_m"},
                                                      {"cost"},
                                                      {"reasons", QMetaType::QString},
                                                      {"zone", QMetaType::Int}});
    for (const ReservoirSite& site : siting.reservoirs) {
        table.add(
            {static_cast<int>(table.rows.size()) + 1, rounded_cell(site.ground_m, 1), site.tower_m,
             rounded_cell(100 * site.share_within_limits, 1), rounded_cell(100 * site.share_with_valves, 1),
             site.too_low, site.too_high, rounded_cell(100 * site.slope, 1),
             rounded_cell(site.to_houses_m, 0), rounded_cell(site.to_road_m, 0), rounded_cell(site.cost, 0),
             reservoir_reasons(site), site.zone},
            to_geometry(site.position));
    }
    return table;
}

Table site_pairs_table(const Siting& siting) {
    Table table = make_table(compat::WkbType::LineString, {{"rank", QMetaType::Int},
                                                           {"intake", QMetaType::Int},
                                                           {"reservoir", QMetaType::Int},
                                                           {"supply", QMetaType::QString},
                                                           {"main_m"},
                                                           {"lift_m"},
                                                           {"tower_m"},
                                                           {"served_pct"},
                                                           {"capital"},
                                                           {"energy_kwh"},
                                                           {"lifetime_cost"},
                                                           {"reasons", QMetaType::QString},
                                                           {"zone", QMetaType::Int}});
    for (const SitePair& pair : siting.pairs) {
        const auto key = [](const SitePair& listed) {
            return std::pair(listed.intake.position, listed.reservoir.zone);
        };
        const auto intake = std::ranges::find(siting.intakes, key(pair), key);
        table.add(
            {static_cast<int>(table.rows.size()) + 1, static_cast<int>(intake - siting.intakes.begin()) + 1,
             reservoir_rank(siting, pair), QString(pair.by_gravity ? "gravity" : "pumped"),
             rounded_cell(pair.main_length_m, 0), rounded_cell(pair.lift_m, 1), pair.reservoir.tower_m,
             rounded_cell(100 * pair.reservoir.share_with_valves, 1), rounded_cell(pair.capital, 0),
             rounded_cell(pair.kwh_a_year, 0), rounded_cell(pair.lifetime_cost, 0),
             QStringList{supply_reasons(pair), intake_reasons(pair.intake, pair.needed_m3s),
                         reservoir_reasons(pair.reservoir)}
                 .join('\n'),
             pair.reservoir.zone},
            to_geometry(Polyline{pair.intake.position, pair.reservoir.position}));
    }
    return table;
}

/// Each column is named as its field.
DataTable candidates_as_shown(const Design& design, const TableKind& kind, std::vector<DataColumn> columns) {
    const auto in_later_zone = [](const QgsFeature& candidate) {
        return candidate.attribute("zone").toInt() > 1;
    };
    if (std::ranges::any_of(design.table(kind).rows, in_later_zone))
        columns.insert(columns.begin() + 1, {"zone", i18n("Zone"), 0});
    DataTable table{kind.name, i18n(kind.title), std::move(columns)};
    for (const QgsFeature& candidate : design.table(kind).rows) {
        QVariantList& row = table.rows.emplace_back();
        for (const DataColumn& column : table.columns) {
            const QVariant value = candidate.attribute(column.name);
            row << (qstrcmp(column.name, "supply") != 0
                        ? value
                        : QVariant(value == "gravity" ? i18n("gravity") : i18n("pumped")));
        }
    }
    return table;
}

QString sites_summary(const Design& design) {
    const QgsFeatureList pairs = design.table(table::site_pairs).rows;
    if (pairs.isEmpty()) return i18n("No source was found. The reservoir sites are ranked by themselves.");
    const QgsFeature& best = pairs.front();
    // Not the stored reasons, whose language and numbers may be another's.
    SitePair pair;
    pair.by_gravity = best.attribute("supply").toString() == "gravity";
    pair.main_length_m = best.attribute("main_m").toDouble();
    pair.lift_m = best.attribute("lift_m").toDouble();
    const int zones = design.table(table::reservoir_sites).rows.back().attribute("zone").toInt();
    if (zones > 1)
        return i18n(
                   "The houses are best served in %1 zones, each with a reservoir. Sites are ranked for each "
                   "zone as if it had a source of its own, the largest zone first.")
            .arg(zones);
    return i18n("The best pair is intake %1 with reservoir %2, for %3% of the houses. %4")
        .arg(best.attribute("intake").toString(), best.attribute("reservoir").toString(),
             shown(std::floor(best.attribute("served_pct").toDouble()), 0), supply_reasons(pair));
}

/// Moves the nearest site of its kind. Before any pipe is laid, each of several zones gets a site of its own.
NodeRecord& move_site_to(Design& design, const QString& kind, const QgsFeatureList& candidates,
                         const QgsFeature& candidate) {
    const auto place_of = [](const QgsFeature& row) { return to_point(row.geometry().asPoint()); };
    const Point position = place_of(candidate);
    const bool has_zones = design.table(table::reservoir_sites).rows.back().attribute("zone").toInt() > 1;
    NodeRecord* placed = nullptr;
    for (NodeRecord& site : design.nodes) {
        const auto is_rival = [&](const QgsFeature& row) {
            return row.attribute("zone") == candidate.attribute("zone") && site.position == place_of(row);
        };
        if (site.kind != kind || !site.role.isEmpty() || !site.position ||
            (has_zones && design.links.empty() && std::ranges::none_of(candidates, is_rival)))
            continue;
        if (placed == nullptr || distance(*site.position, position) < distance(*placed->position, position))
            placed = &site;
    }
    NodeRecord& node = placed != nullptr ? *placed : design.nodes.emplace_back();
    if (node.position != position) {
        node.elevation_source = stored::dem;
        // What was known of the old source does not hold at the new place.
        node.source_type.clear();
        node.static_depth_m = node.dynamic_depth_m = node.catchment_km2 = std::nullopt;
    }
    node.position = position;
    node.kind = kind;
    return node;
}

}  // namespace

void store_sites(Design& design, const Siting& siting) {
    design.tables[table::intake_sites.name] = intake_sites_table(siting);
    design.tables[table::reservoir_sites.name] = reservoir_sites_table(siting);
    design.tables[table::site_pairs.name] = site_pairs_table(siting);
}

void copy_sites(const Design& from, Design& to) {
    for (const TableKind* kind : {&table::intake_sites, &table::reservoir_sites, &table::site_pairs}) {
        if (from.tables.contains(kind->name)) to.tables[kind->name] = from.table(*kind);
    }
}

Section sites_sheet(const Design& design) {
    if (design.table(table::reservoir_sites).rows.isEmpty()) return {};
    const DataColumn rank{"rank", i18n("No."), 0};
    const DataColumn ground{"elevation_m", i18n("Ground (m)"), 0};
    const DataColumn reservoir{"reservoir", i18n("Reservoir"), 0};
    const DataColumn supply{"supply", i18n("Supply")};
    const DataColumn main{"main_m", i18n("Main (m)"), 0};
    const DataColumn lift{"lift_m", i18n("Lift (m)"), 0};
    const DataColumn tower{"tower_m", i18n("Tower (m)"), 0};
    const DataColumn served{"served_pct", i18n("Served (%)"), 1};
    const DataColumn lifetime{"lifetime_cost", i18n("Lifetime cost"), 0};
    const DataTable pairs = candidates_as_shown(design, table::site_pairs,
                                                {rank,
                                                 {"intake", i18n("Intake"), 0},
                                                 reservoir,
                                                 supply,
                                                 main,
                                                 lift,
                                                 tower,
                                                 served,
                                                 {"capital", i18n("Capital"), 0},
                                                 {"energy_kwh", i18n("Energy (kWh a year)"), 0},
                                                 lifetime});
    const DataTable intakes = candidates_as_shown(design, table::intake_sites,
                                                  {rank,
                                                   {"name", i18n("Name")},
                                                   ground,
                                                   {"catchment_km2", i18n("Catchment (km²)"), 2},
                                                   {"yield_margin", i18n("Yield / Q1"), 1},
                                                   {"houses_upstream", i18n("Houses above"), 0},
                                                   reservoir,
                                                   supply,
                                                   main,
                                                   lift,
                                                   lifetime});
    const DataTable reservoirs = candidates_as_shown(design, table::reservoir_sites,
                                                     {rank,
                                                      ground,
                                                      tower,
                                                      served,
                                                      {"within_limits_pct", i18n("With no valve (%)"), 1},
                                                      {"slope_pct", i18n("Slope (%)"), 0},
                                                      {"to_houses_m", i18n("To a house (m)"), 0},
                                                      {"to_road_m", i18n("To a road (m)"), 0},
                                                      {"cost", i18n("Cost"), 0}});
    Section section{
        .title = i18n("Candidate sites"),
        .summary = sites_summary(design),
        .blocks = {Paragraph{i18n(
            "These costs compare sites, and are no estimate. They leave out what every site needs alike, and "
            "they include a price for each house that is left without water or drains to the intake.")}},
        .outputs = {{"INTAKE_COUNT", static_cast<int>(intakes.rows.size())},
                    {"RESERVOIR_COUNT", static_cast<int>(reservoirs.rows.size())}}};
    for (const DataTable* table : {&pairs, &intakes, &reservoirs}) {
        if (!table->rows.empty()) section.blocks.emplace_back(*table);
    }
    if (!pairs.rows.empty()) section.outputs["LIFETIME_COST"] = pairs.rows.front().back();
    return section;
}

FoundSites find_sites(Design& design, const SiteLayers& layers, const Progress& progress) {
    Design start = design;
    Findings findings = take_site_houses(start, layers);
    keep_own_parts(start);
    use_catalog_for_hills(start);
    const Place place = survey_surroundings(start, layers, {}, progress.part(0, 0.2));
    const System system = sketch_of(start);
    Siting siting = propose_sites(system, place, proposal_options(start, layers), progress.part(0.2, 1));
    if (design.links.empty()) {
        design.crs = start.crs;
        append(findings, edit_design(design, [&](Design& edited) { set_houses(edited, houses_of(start)); }));
    }
    store_sites(design, siting);

    append(findings, place.findings);
    append(findings, siting.findings);
    if (!start.settings.entered(setting::low_flow_yield) &&
        (siting.pairs.empty() || !siting.pairs.front().intake.measured)) {
        findings.push_back({.code = "low_flow_yield_assumed",
                            .severity = Severity::assumption,
                            .values = {{"yield_lps_km2", start.settings[setting::low_flow_yield]}}});
    }
    append(findings, placeholder_findings(start));
    append(findings, assumed_defaults(start.settings, setting::price_settings()));
    FoundSites found{sites_sheet(design), place.ground.grid, std::move(siting.suitability)};
    found.section.findings = findings;
    if (!system.sources.empty())
        found.section.summary += ' ' + i18n("Your intake is kept; remove it to see others.");
    if (!system.tanks.empty())
        found.section.summary += ' ' + i18n("Your reservoir is kept; remove it to see others.");
    return found;
}

void place_candidate(Design& design, const TableKind& kind, int row) {
    const QgsFeature candidate = design.table(kind).rows.value(row);
    if (!candidate.hasGeometry()) return;
    if (&kind == &table::site_pairs) {
        place_candidate(design, table::intake_sites, candidate.attribute("intake").toInt() - 1);
        place_candidate(design, table::reservoir_sites, candidate.attribute("reservoir").toInt() - 1);
    } else if (&kind == &table::reservoir_sites) {
        move_site_to(design, stored::tank, design.table(kind).rows, candidate).level_m =
            candidate.attribute("tower_m").toDouble();
    } else {
        NodeRecord& source = move_site_to(design, stored::reservoir, design.table(kind).rows, candidate);
        source.name = candidate.attribute("name").toString();
        const bool measured = candidate.attribute("measured").toBool();
        source.yield_lps = measured ? candidate.attribute("yield_lps").toDouble() : Number();
        design.settings.set(setting::measured_yield,
                            measured ? candidate.attribute("yield_lps") : QVariant());
    }
}

}  // namespace nascente
