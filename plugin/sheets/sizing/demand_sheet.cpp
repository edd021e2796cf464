#include "plugin/sheets/sizing/demand_sheet.h"

#include "core/system/consumption.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/reconcile.h"
#include "plugin/editing/system/read_system.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

bool is_given(const InputLayer& layer) {
    return !layer.name.isEmpty() || !layer.table.rows.isEmpty();
}

Figures population_figures(const Settings& settings, const Population& people) {
    Figure present{i18n("Population today"), people.present, 0, i18n("people")};
    if (settings[setting::population] > 0) {
        present.source = i18n("As entered");
    } else {
        present.formula = i18n("P0 = residents counted + houses with no count × residents of each");
        present.working = working("%1 + %2 × %3", {people.counted, static_cast<double>(people.uncounted),
                                                   settings[setting::residents]});
    }
    return {
        i18n("Population"),
        {present,
         {i18n("Population in the design year"), people.at_design, 0, i18n("people"), "P = P0 (1 + r / 100)ⁿ",
          working("%1 × (1 + %2 / 100)^%3",
                  {people.present, settings[setting::growth], settings[setting::design_years]})}}};
}

Figures flow_figures(const System& system, double people, const DesignFlows& flows) {
    const DemandOptions& o = system.demand.factors;
    const double q2 = flows.treatment_m3s * litres_per_m3;
    const double point_lps = (flows.network_m3s - population_flows(system).network_m3s) * litres_per_m3;
    const QString source = "Carvalho (2023)";
    Figure treatment{
        i18n("Q2, treatment: the peak day"),
        q2,
        3,
        "L/s",
        "Q2 = K1 P q Cd / 86400",
        working("%1 × %2 × %3 × %4 / 86400", {o.peak_day_factor, people, o.per_capita_lpd, o.leakage_factor}),
        source};
    Figure network{i18n("Q3, network: the peak hour"),
                   flows.network_m3s * litres_per_m3,
                   3,
                   "L/s",
                   "Q3 = K2 Q2",
                   working("%1 × %2", {o.peak_hour_factor, q2}),
                   source};
    if (point_lps > 0 && total_point_demand(system).varies) {
        const double people_lps = population_flows(system).treatment_m3s * litres_per_m3;
        treatment.formula += " + " + i18n("the patterns’ greatest daily mean");
        treatment.working += working(" + %1", {q2 - people_lps});
        network.formula = "Q3 = K2 K1 P q Cd / 86400 + " + i18n("the patterns’ peak");
        network.working = working("%1 × %2 + %3", {o.peak_hour_factor, people_lps, point_lps});
    } else if (point_lps > 0) {
        treatment.formula += " + " + i18n("point demands") + " / K2";
        treatment.working += working(" + %1 / %2", {point_lps, o.peak_hour_factor});
    }
    return {i18n("Design flows"),
            {{i18n("Q1, intake"), flows.intake_m3s * litres_per_m3, 3, "L/s", "Q1 = Q2 Ceta",
              working("%1 × %2", {q2, o.treatment_factor}), source},
             treatment,
             network}};
}

DataTable node_demand_table(const Design& design) {
    DataTable table{"node_demands",
                    design.settings[setting::own_operation]
                        ? i18n("Base demand at the nodes, before patterns and the multiplier")
                        : i18n("Demand at the nodes"),
                    {{"id", i18n("Node")},
                     {"drawn_lps", i18n("From its pipes (L/s)"), 4},
                     {"point_demand_lps", i18n("Point demand (L/s)"), 4},
                     {"demand_lps", i18n("Total (L/s)"), 4}}};
    const QHash<QString, double> drawn = drawn_at_nodes_lps(design);
    double all_drawn = 0;
    double all = 0;
    for (const NodeRecord& node : design.nodes) {
        const double demand = node.demand_lps.value_or(0);
        if (demand == 0) continue;
        table.rows.push_back({node.id, drawn[node.id], demand - drawn[node.id], demand});
        all_drawn += drawn[node.id];
        all += demand;
    }
    table.stressed_rows = {table.rows.size()};
    table.rows.push_back({i18n("Total"), all_drawn, all - all_drawn, all});
    return table;
}

}  // namespace

Section demand_sheet(const Design& design) {
    const System system = sketch_of(design);
    const Population people = population_of(system);
    const DesignFlows flows = design_flows(system);
    const double q1 = flows.intake_m3s * litres_per_m3;
    const double q2 = flows.treatment_m3s * litres_per_m3;
    const double q3 = flows.network_m3s * litres_per_m3;
    std::vector<const Setting*> used{&setting::growth,    &setting::per_capita, &setting::peak_day,
                                     &setting::peak_hour, &setting::leakage,    &setting::treatment_use};
    if (people.uncounted > 0) used.push_back(&setting::residents);
    return {.title = i18n("Demand"),
            .summary = i18n("%1 people. Q1 %2, Q2 %3, Q3 %4 L/s.")
                           .arg(shown(people.at_design, 0), shown(q1, 3), shown(q2, 3), shown(q3, 3)),
            .blocks = {population_figures(design.settings, people),
                       flow_figures(system, people.at_design, flows), node_demand_table(design)},
            .findings = assumed_defaults(design.settings, used),
            .outputs = {{"POPULATION_AT_DESIGN", people.at_design}, {"Q1", q1}, {"Q2", q2}, {"Q3", q3}}};
}

Section take_demand(Design& design, const InputLayer& houses, const QString& residents_field,
                    const InputLayer& point_demands) {
    Findings findings;
    const Findings of_edit = edit_design(design, [&](Design& edited) {
        if (is_given(houses))
            set_houses(edited, with_connections_of(
                                   design, read_houses(houses, residents_field, edited.crs, findings)));
        if (is_given(point_demands)) append(findings, set_point_demands(edited, point_demands));
    });
    Section section = demand_sheet(design);
    const double entered = design.settings[setting::population];
    if (is_given(houses) && entered > 0) {
        findings.push_back({.code = "population_overrides_houses",
                            .severity = Severity::advice,
                            .values = {{"people", entered}}});
    }
    append(section.findings, findings);
    append(section.findings, of_edit);
    return section;
}

}  // namespace nascente
