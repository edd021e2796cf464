#include "plugin/sheets/sizing/tower_trade.h"

#include "core/works/pump.h"
#include "plugin/editing/analysis/total_demand.h"
#include "plugin/editing/demand.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/sizing/bill.h"
#include "plugin/sheets/sizing/diameters.h"
#include "plugin/sheets/sizing/pipe_costs.h"
#include "plugin/sheets/works/storage_sheet.h"
#include "plugin/sheets/works/supply.h"
#include "plugin/store/settings/least_cost_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

Design with_tower(Design design, std::size_t tank, double height_m) {
    edit_design(design, [&](Design& edited) { edited.nodes[tank].level_m = height_m; });
    return design;
}

bool has_supply(const Design& design) {
    try {
        design_supply(design, to_model(design));
    } catch (const InputError&) {
        return false;
    }
    return true;
}

std::vector<Block> tower_blocks(std::vector<TowerTrial> trials) {
    const double best_m = trials.front().height_m;
    std::ranges::sort(trials, {}, &TowerTrial::height_m);
    DataTable table{"tower_heights",
                    i18n("Cost at each height"),
                    {{"height_m", i18n("Height (m)"), 2},
                     {"pipe_cost", i18n("Pipes that are sized"), 2},
                     {"works_cost", i18n("Tower, pumps and energy"), 2},
                     {"cost", i18n("Total"), 2},
                     {"failures", i18n("Limits broken"), 0}}};
    Series within{i18n("Within the limits"), {}, Series::Style::markers};
    Series beyond{i18n("A limit is broken"), {}, Series::Style::markers};
    for (const TowerTrial& trial : trials) {
        const double works_cost = trial.works_cost - trials.front().works_cost;
        const double total = works_cost + trial.sizing.cost;
        if (trial.height_m == best_m) table.stressed_rows = {table.rows.size()};
        table.rows.push_back(
            {trial.height_m, trial.sizing.cost, works_cost, total, static_cast<int>(trial.failures)});
        (trial.failures == 0 ? within : beyond).points.push_back({trial.height_m, total});
    }
    LineChart chart{i18n("Cost against the tower's height"), i18n("Height (m)"), i18n("Total")};
    for (const Series& series : {within, beyond}) {
        if (!series.points.empty()) chart.series.push_back(series);
    }
    return {Paragraph{i18n("The pipes were sized for each of these heights. The cost of the tower, pumps and "
                           "discounted energy is what they add to that of the lowest. Valves keep their "
                           "places and settings.")},
            chart, table};
}

}  // namespace

SizingProblem least_cost_problem(const Design& design) {
    SizingProblem problem = sizing_problem(design);
    if (design.settings[setting::every_junction]) serve_every_junction(problem);
    return problem;
}

Section trade_tower(Design& design, LeastCostOptions& options, const Progress& progress) {
    constexpr double share_of_time = 0.5;
    const std::optional<std::size_t> tank = main_reservoir(design, to_model(design).network);
    // Where the level moves between limits, it is a depth of water and no height of tower.
    if (!tank || design.nodes[*tank].max_level_m)
        return {.findings = {{.code = "no_tower_to_trade", .severity = Severity::warning}}};
    Section section{.findings = assumed_defaults(design.settings, setting::price_settings())};
    const bool bill_has_pumps = has_supply(design);
    if (!bill_has_pumps) {
        section.findings.push_back({.code = "tower_energy_assumed",
                                    .severity = Severity::assumption,
                                    .values = {{"percent", 100 * assumed_pump_efficiency}}});
    }
    const double energy_per_m =
        bill_has_pumps ? 0
                       : lifting_cost_per_m(prices_of(design.settings), design_flows(design).treatment_m3s);
    const auto raised = [&](double height_m) -> RaisedSystem {
        const Design trial = with_tower(design, *tank, height_m);
        return {least_cost_problem(trial), bill_of(trial).lifetime + energy_per_m * height_m};
    };
    const double present_m = design.nodes[*tank].level_m.value_or(0);
    const std::vector<TowerTrial> trials =
        try_towers(present_m, design.settings[setting::highest_tower], raised,
                   options.with_share_of_time(share_of_time), progress);
    const TowerTrial& best = trials.front();
    design = with_tower(design, *tank, best.height_m);
    options.known.push_back(best.sizing.sizes);
    section.summary = i18n("Tower: %1 m (before: %2 m).").arg(shown(best.height_m, 2), shown(present_m, 2));
    section.blocks = tower_blocks(trials);
    section.outputs["TOWER_HEIGHT"] = best.height_m;
    return section;
}

}  // namespace nascente
