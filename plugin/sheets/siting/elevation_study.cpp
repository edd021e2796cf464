#include "plugin/sheets/siting/elevation_study.h"

#include <numeric>

#include "plugin/editing/analysis/results.h"
#include "plugin/editing/ground.h"
#include "plugin/editing/reconcile.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

/// From this chance on, a node is counted and listed.
constexpr double notable_chance = 0.1;

std::vector<NodeGround> ground_at_nodes(const Design& design) {
    const Ground ground(design);
    const LocalFrame frame = ground.frame(design);
    std::vector<NodeGround> all;
    for (const NodeRecord& node : design.nodes) {
        // An imported elevation is not the DEM's, and so has none of its error.
        const bool surveyed = node.is_surveyed() || node.elevation_source == stored::imported;
        if (!node.position && !surveyed)
            throw InputError(Finding{.code = "risk_node_without_place", .nodes = {node.id.toStdString()}});
        NodeGround here{.dem_m = or_nan(node.elevation_m), .surveyed = surveyed};
        // Without a place, a node tells nothing of the others.
        here.position =
            node.position ? frame.metres(*node.position) : Point{1e9, 1e4 * static_cast<double>(all.size())};
        if (node.position && (surveyed || node.elevation_source == stored::interpolated)) {
            const double dem_m = ground.sample(*node.position).elevation_m;
            if (!std::isnan(dem_m)) here.dem_m = dem_m;
        }
        all.push_back(here);
    }
    return all;
}

QString reason_to_survey(const Design& design, const ElevationRisk& risk, std::size_t index) {
    const NodeRecord& node = design.nodes[index];
    if (node.kind == stored::reservoir) return i18n("The intake's level");
    if (node.is_source()) return i18n("The reservoir's level");
    for (const LinkRecord& link : design.links) {
        if (link.is_reducing_valve() && link.to_node == node.id)
            return i18n("The level of valve %1").arg(link.id);
    }
    return risk.nodes[index].chance_low >= risk.nodes[index].chance_high ? i18n("Pressure may be too low")
                                                                         : i18n("Pressure may be too high");
}

DataTable store_survey(Design& design, const ElevationRisk& risk) {
    DataTable list{"survey_points",
                   i18n("Points to survey, the most useful first"),
                   {{"rank", i18n("Order"), 0},
                    {"id", i18n("Node")},
                    {"reason", i18n("Why")},
                    {"dem_m", i18n("Ground now (m)"), 1},
                    {"doubt_removed_percent", i18n("Doubt removed (%)"), 1}}};
    Table points = make_table(compat::WkbType::Point, {{"rank", QMetaType::Int},
                                                       {"id", QMetaType::QString},
                                                       {"reason", QMetaType::QString},
                                                       {"dem_m"},
                                                       {"doubt_removed_percent"}});
    for (const SurveyPoint& point : risk.survey) {
        const NodeRecord& node = design.nodes[point.node];
        const QVariantList row{static_cast<int>(list.rows.size()) + 1, node.id,
                               reason_to_survey(design, risk, point.node), or_nan(node.elevation_m),
                               100 * point.doubt_removed};
        list.rows.push_back(row);
        points.add(QVector<QVariant>(row.begin(), row.end()), geometry_of(node));
    }
    design.tables[table::survey_points.name] = points;
    return list;
}

DataTable store_chances(Design& design, const Analysis& analysis, const ElevationRisk& risk) {
    DataTable list{"elevation_risk",
                   i18n("Nodes with a chance of %1% or more").arg(shown(100 * notable_chance, 0)),
                   {{"id", i18n("Node")},
                    {"pressure_m", i18n("At peak (m)"), 1},
                    {"static_pressure_m", i18n("At rest (m)"), 1},
                    {"pressure_sd_m", i18n("Deviation (m)"), 1},
                    {"low_percent", i18n("Too low (%)"), 0},
                    {"high_percent", i18n("Too high (%)"), 0}}};
    Table points = make_table(compat::WkbType::Point, {{"id", QMetaType::QString},
                                                       {"chance"},
                                                       {"chance_low"},
                                                       {"chance_high"},
                                                       {"pressure_sd_m"},
                                                       {"ground_shift_m"},
                                                       {"surveyed", QMetaType::Bool},
                                                       {"fingerprint", QMetaType::QString}});
    std::vector<std::size_t> order(design.nodes.size());
    std::iota(order.begin(), order.end(), 0);
    // The worst are drawn last, on top.
    std::ranges::stable_sort(order, {}, [&](std::size_t i) { return risk.nodes[i].chance; });
    const QString basis = basis_of(table::elevation_risk, design);
    for (const std::size_t i : order) {
        const NodeRecord& node = design.nodes[i];
        const NodeRisk& at = risk.nodes[i];
        if (node.is_source()) continue;
        points.add({node.id, at.chance, at.chance_low, at.chance_high, cell(at.pressure_sd_m),
                    to_millimetre(at.shift_m), node.is_surveyed(), basis},
                   geometry_of(node));
        if (at.chance < notable_chance) continue;
        const double ground_m = or_nan(node.elevation_m);
        list.rows.push_back({node.id, analysis.solution.head_m[i] - ground_m,
                             analysis.static_head_m[i] - ground_m, at.pressure_sd_m, 100 * at.chance_low,
                             100 * at.chance_high});
    }
    std::ranges::reverse(list.rows);
    design.tables[table::elevation_risk.name] = points;
    return list;
}

}  // namespace

Section study_elevation_error(Design& design, const Progress& progress) {
    const Analysis analysis = solve_design(design);
    const System& system = analysis.system;
    const Settings& settings = design.settings;
    const std::vector<NodeGround> ground = ground_at_nodes(design);
    const RiskOptions options{{settings[setting::dem_sigma], settings[setting::dem_range]},
                              static_cast<int>(settings[setting::risk_draws]),
                              static_cast<std::size_t>(settings[setting::survey_count])};
    const ElevationRisk risk =
        simulate_elevation_error(system.network, system.pipes, system.limits, ground, options, progress);
    const DataTable chances = store_chances(design, analysis, risk);
    const DataTable survey = store_survey(design, risk);

    const auto at_risk = static_cast<int>(chances.rows.size());
    const auto surveyed = static_cast<int>(std::ranges::count_if(ground, &NodeGround::surveyed));
    double removed = 0;
    for (const SurveyPoint& point : risk.survey) removed += point.doubt_removed;
    Section section{.title = i18n("How far to trust the DEM"), .findings = risk.findings};
    section.summary =
        i18n("Nodes with a chance of %1% or more of breaking a limit: %2 of %3.")
            .arg(shown(100 * notable_chance, 0), shown(at_risk, 0),
                 shown(static_cast<double>(design.table(table::elevation_risk).rows.size()), 0)) +
        ' ' +
        (risk.survey.empty()
             ? i18n("No point is worth surveying.")
             : i18n("Points to survey: %1, which would remove %2% of the doubt.")
                   .arg(shown(static_cast<double>(risk.survey.size()), 0), shown(100 * removed, 0)));
    section.blocks = {
        Paragraph{i18n("The ground was drawn %1 times with an error of σ = %2 m, alike within %3 m, and the "
                       "network was solved each time. Reservoirs and valves move with their ground. Surveyed "
                       "nodes are exact, and correct the ground near them. A node that serves houses needs "
                       "%4 m at peak hour and at most %5 m at rest; any other must stay full.")
                      .arg(shown(options.draws, 0), settings.display(setting::dem_sigma),
                           settings.display(setting::dem_range), settings.display(setting::min_pressure),
                           settings.display(setting::max_pressure))},
        Figures{i18n("Over all draws"),
                {{i18n("Chance that some node breaks a limit"), 100 * risk.chance_of_any, 0, "%",
                  i18n("Draws with a failure / all draws")},
                 {i18n("Nodes that break one, on average"),
                  risk.mean_failures,
                  1,
                  {},
                  i18n("Failures in all draws / draws")},
                 {i18n("Nodes already surveyed"),
                  static_cast<double>(surveyed),
                  0,
                  {},
                  i18n("From the drawing")}}}};
    for (const DataTable& list : {survey, chances}) {
        if (!list.rows.empty()) section.blocks.emplace_back(list);
    }
    append(section.findings, assumed_defaults(settings, {&setting::dem_sigma, &setting::dem_range}));
    section.outputs = {{"NODES_AT_RISK", at_risk},
                       {"CHANCE_OF_ANY", risk.chance_of_any},
                       {"MEAN_FAILURES", risk.mean_failures},
                       {"DOUBT_REMOVED", removed}};
    return section;
}

int count_nodes_at_risk(const Design& design) {
    return static_cast<int>(std::ranges::count_if(
        design.table(table::elevation_risk).rows,
        [](const QgsFeature& row) { return row.attribute("chance").toDouble() >= notable_chance; }));
}

}  // namespace nascente
