#include "plugin/sheets/sizing/least_cost.h"

#include "core/least_cost/study.h"
#include "plugin/editing/reconcile.h"
#include "plugin/sheets/sizing/diameters.h"
#include "plugin/sheets/sizing/pipe_costs.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/settings/least_cost_settings.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/siting_settings.h"

namespace nascente {
namespace {

LeastCostOptions search_options(const Settings& settings) {
    const std::chrono::duration<double> limit(settings[setting::time_limit]);
    const Number evaluations = settings[setting::search_evaluations];
    return {.seed = static_cast<std::uint64_t>(settings[setting::search_seed]),
            .most_evaluations = evaluations ? static_cast<std::uint64_t>(*evaluations) : UINT64_MAX,
            .deadline = SearchClock::now() + std::chrono::duration_cast<SearchClock::duration>(limit)};
}

/// What the priced pipes that sizing leaves alone cost.
double cost_left_alone(const System& system, const SizingProblem& problem) {
    LinkSizes sizes = sizes_in(system);
    const std::vector<bool> sizable = sizable_pipes(problem);
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        if (sizable[i]) sizes[i].reset();
    }
    return cost_by_size(problem.network, sizes, problem.catalog).priced.cost;
}

QString search_verdict(const LeastCostSizing& sizing) {
    if (sizing.end == SearchEnd::proof) {
        return sizing.findings.empty()
                   ? i18n("This is the proven least: no other sizes meet the limits for less.")
                   : i18n("This is the proven least for the places that can be served.");
    }
    if (sizing.is_branched) {
        const double gap_percent = 100 * (sizing.cost / sizing.lower_bound - 1);
        return i18n("This is proven to be within %1% of the least.")
            .arg(shown(std::ceil(1000 * gap_percent) / 1000, 3));
    }
    const QString how = sizing.end == SearchEnd::time        ? i18n("The time limit ended the search.")
                        : sizing.end == SearchEnd::cancelled ? i18n("You stopped the search.")
                        : sizing.end == SearchEnd::settled ? i18n("The search had long found nothing better.")
                                                           : QString();
    return (i18n("This is the best found in %1 evaluations, and not a proven least.")
                .arg(shown(static_cast<double>(sizing.evaluations), 0)) +
            ' ' + how)
        .trimmed();
}

/// The study's costs, each with the pipes that are left alone, so that they compare with the total.
class StudySheet {
public:
    StudySheet(const LeastCostStudy& study, double left_alone) : study_(study), left_alone_(left_alone) {}

    [[nodiscard]] QVariant whole(const Number& cost) const {
        return cost ? QVariant(*cost + left_alone_) : QVariant();
    }
    [[nodiscard]] QVariant whole(const std::optional<RivalSizing>& rival) const {
        return whole(rival ? rival->cost : Number());
    }

    [[nodiscard]] DataTable savings() const {
        DataTable table{"savings",
                        i18n("Savings, under the same limits"),
                        {{"method", i18n("Sizes")},
                         {"cost", i18n("Cost"), 2},
                         {"saving", i18n("Saving"), 2},
                         {"saving_percent", i18n("Saving (%)"), 1},
                         {"note", i18n("Note")}}};
        const auto verdict = [](bool passes) {
            return passes ? i18n("within the limits") : i18n("breaks a limit");
        };
        table.rows.push_back({i18n("For least cost"),
                              whole(Number(study_.sizing.cost)),
                              {},
                              {},
                              verdict(study_.sizing.findings.empty())});
        table.stressed_rows = {0};
        for (const auto& [title, rival] : {std::pair(i18n("Before"), std::optional(study_.current)),
                                           std::pair(i18n("By velocity"), study_.by_velocity),
                                           std::pair(i18n("By sectioning"), study_.by_sectioning)}) {
            if (!rival || !rival->cost) {
                table.rows.push_back({title,
                                      {},
                                      {},
                                      {},
                                      rival ? i18n("some sizes are not in the catalogue")
                                            : i18n("it gave no sizes in its share of the time")});
                continue;
            }
            const double saving = *rival->cost - study_.sizing.cost;
            table.rows.push_back(
                {title, whole(rival), saving, percent(saving, *rival->cost), verdict(rival->passes)});
        }
        return table;
    }

    /// Empty unless the sizes by velocity are within the limits, and dearer.
    [[nodiscard]] QString saving_on_velocity() const {
        if (!study_.by_velocity || !study_.by_velocity->passes) return {};
        const double cost = study_.by_velocity->cost.value_or(0);
        const double saved = percent(cost - study_.sizing.cost, cost);
        return saved < 0.05 ? QString() : i18n("It saves %1% on sizing by velocity.").arg(shown(saved, 1));
    }

    [[nodiscard]] std::vector<Block> margins() const {
        DataTable table{"cost_by_pressure",
                        i18n("Cost at each minimum pressure"),
                        {{"min_pressure_m", i18n("Minimum pressure (m)"), 1},
                         {"cost", i18n("Cost"), 2},
                         {"extra_percent", i18n("Extra (%)"), 1},
                         {"nodes_short", i18n("Nodes that no size lifts so high"), 0},
                         {"note", i18n("Note")}}};
        Polyline points;
        for (const auto& [min_pressure_m, cost, is_proven, relieved] : study_.curve) {
            const double own = study_.sizing.cost;
            table.rows.push_back({min_pressure_m, whole(cost),
                                  cost ? QVariant(percent(*cost - own, own)) : QVariant(),
                                  static_cast<int>(relieved),
                                  !cost       ? i18n("no sizes were found that give it everywhere")
                                  : is_proven ? i18n("proven least")
                                              : i18n("best found")});
            if (cost) points.push_back({min_pressure_m, *cost + left_alone_});
        }
        if (points.empty() || points.front().y == points.back().y) return {table};
        return {LineChart{i18n("What a margin of pressure costs"),
                          i18n("Minimum pressure (m)"),
                          i18n("Cost"),
                          {{{}, points, Series::Style::line}, {{}, points, Series::Style::markers}}},
                table};
    }

private:
    [[nodiscard]] double percent(double part, double cost) const {
        return cost + left_alone_ > 0 ? 100 * part / (cost + left_alone_) : 0;
    }

    const LeastCostStudy& study_;
    double left_alone_;
};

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

/// Gives the tank its best height, and the search the sizes that were found for it.
Section take_best_tower(Design& design, const TowerTrade& trade, LeastCostOptions& options) {
    Section section{.findings = trade.findings};
    if (trade.trials.empty()) return section;
    const TowerTrial& best = trade.trials.front();
    section.summary =
        i18n("Tower: %1 m (before: %2 m).")
            .arg(shown(best.height_m, 2), shown(design.nodes[trade.node].level_m.value_or(0), 2));
    section.blocks = tower_blocks(trade.trials);
    append(section.findings, assumed_defaults(design.settings, setting::price_settings()));
    edit_design(design, [&](Design& edited) { edited.nodes[trade.node].level_m = best.height_m; });
    options.known.push_back(best.sizing.sizes);
    return section;
}

Findings least_cost_notes(const Design& design, const LeastCostSizing& sizing) {
    Findings notes = assumed_defaults(design.settings, setting::limit_settings);
    if (std::ranges::none_of(sizing.sizes, [](const auto& size) { return size.has_value(); }))
        notes.push_back({.code = "nothing_to_size", .severity = Severity::warning});
    const bool varies = !design.table(table::patterns).rows.isEmpty() ||
                        std::ranges::count(design.nodes, stored::tank, &NodeRecord::kind) > 0;
    if (design.settings[setting::own_operation] && varies)
        notes.push_back({.code = "sized_for_time_zero", .severity = Severity::warning});
    const bool cut_short = sizing.end == SearchEnd::time || sizing.end == SearchEnd::cancelled;
    if (cut_short && !sizing.is_branched && !sizing.findings.empty())
        notes.push_back({.code = "search_cut_short", .severity = Severity::warning});
    return notes;
}

}  // namespace

Section least_cost_section(Design& design, const std::function<void(double cost)>& on_best,
                           const Progress& progress) {
    const Findings reinforced = reinforce_existing(design, progress.part(0, 0));
    const Design before = design;
    LeastCostOptions options = search_options(design.settings);
    const bool trades = design.settings[setting::trade_tower];
    const bool every_junction = design.settings[setting::every_junction];
    const TowerTrade trade = trades ? trade_tower(to_system(design), parameters_of(design), every_junction,
                                                  options, progress.part(0, 0.4))
                                    : TowerTrade();
    const Section tower = take_best_tower(design, trade, options);
    const bool stopped = trades && !goes_on(progress, 0.4);
    if (stopped) options.deadline = SearchClock::now();

    const System system = to_system(design);
    const SizingProblem problem = sizing_problem(system, every_junction);
    const double left_alone = cost_left_alone(system, problem);
    if (on_best) options.on_best = [&](double cost) { on_best(cost + left_alone); };
    LeastCostStudy study = study_least_cost(problem, sizes_in(system), options,
                                            stopped ? Progress() : progress.part(trades ? 0.4 : 0, 1));
    LeastCostSizing& sizing = study.sizing;
    if (stopped && sizing.end == SearchEnd::time) sizing.end = SearchEnd::cancelled;

    Section section{.title = i18n("Sizing for least cost"), .findings = sizing.findings};
    if (!trade.trials.empty()) section.outputs["TOWER_HEIGHT"] = trade.trials.front().height_m;
    append(section.findings, reinforced);
    append(section.findings, tower.findings);
    append(section.findings, least_cost_notes(design, sizing));
    append(section.findings, apply_sizes(design, sizing.sizes));
    const Analysis analysis = analyse(design);
    const PipeCosts old_costs = pipe_costs(to_system(before));
    const PipeCosts new_costs = pipe_costs(analysis.system);
    const StudySheet sheet(study, left_alone);

    QStringList summary{i18n("Cost of the pipes: %1 (before: %2).")
                            .arg(shown_cost(design, new_costs), shown_cost(design, old_costs)),
                        search_verdict(sizing), sheet.saving_on_velocity(), tower.summary};
    summary.removeAll(QString());
    section.summary = summary.join(' ');
    section.outputs.insert({{"PROVEN", sizing.end == SearchEnd::proof},
                            {"EVALUATIONS_USED", static_cast<double>(sizing.evaluations)},
                            {"COST_BEFORE", whole_cost(old_costs)},
                            {"COST_VELOCITY", sheet.whole(study.by_velocity)},
                            {"COST_SECTIONING", sheet.whole(study.by_sectioning)}});
    section.blocks = {
        Paragraph{
            sizing.is_branched
                ? i18n(
                      "The network is branched, so no size changes any flow. Dynamic programming from the "
                      "far ends finds the cheapest sizes that meet every limit, and a new solve checks them.")
                : i18n("The network has loops, several sources or demands that follow the pressure, so "
                       "sizes change the flows. A search sizes its spanning trees exactly, improves "
                       "them by changes of one or two pipes, and checks the best by a new solve. Seed: %1.")
                      .arg(design.settings.display(setting::search_seed))},
        sheet.savings()};
    for (const std::vector<Block>& blocks : {sheet.margins(), tower.blocks})
        std::ranges::copy(blocks, std::back_inserter(section.blocks));
    section.blocks.emplace_back(
        cost_table(design, {{"length_before_m", "cost_before", i18n("Before"), old_costs},
                            {"length_m", "cost", i18n("For least cost"), new_costs}}));
    section.blocks.emplace_back(
        pipe_sizes_table(before, design, analysis, sizing.sizes, problem.limits.limit_velocity_by_size));
    conclude_sizing(section, design, analysis);
    return section;
}

}  // namespace nascente
