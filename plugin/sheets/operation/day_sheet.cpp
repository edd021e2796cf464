#include <numeric>

#include "core/common/units.h"
#include "plugin/editing/analysis/studies.h"
#include "plugin/sheets/operation/day_study.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/operation_settings.h"

namespace nascente {
namespace {

class DaySheet {
public:
    DaySheet(Design& design, const DayRun& run)
        : design_(design),
          run_(run),
          course_(run.course),
          service_(service_nodes(run.analysis.system.network, run.analysis.system.pipes)),
          least_mg_l_(design.settings[setting::least_chlorine]),
          taps_(check_taps(run.analysis.system, run.course, run.has_chlorine() ? least_mg_l_ : Number())) {}

    Section write() {
        section_ = {
            .title = i18n("A day of operation"), .blocks = {Paragraph{method()}}, .findings = run_.findings};
        add_tanks();
        add_switching();
        add_taps();
        keep_worst();
        if (!run_.imported) {
            std::vector<const Setting*> used = setting::day_settings;
            std::erase(used, &setting::demand_pattern);
            append(section_.findings, assumed_defaults(design_.settings, used));
        }
        sort_gravest_first(section_.findings);
        section_.summary = said_.join('\n');
        section_.outputs["DAYS"] = days();
        section_.outputs["FAILURES"] = count_failures(section_.findings);
        return section_;
    }

private:
    [[nodiscard]] double days() const { return static_cast<double>(course_.duration_s) / seconds_per_day; }
    [[nodiscard]] QString when(const Worst& worst) const { return clock_text(worst.time_s, !run_.imported); }
    [[nodiscard]] QString method() const {
        const Settings& settings = design_.settings;
        if (run_.imported) {
            return i18n(
                       "The network was followed for %1 hours with the patterns, controls and reactions of "
                       "its EPANET file. Times count from its start. The worst age and quality are those of "
                       "the last 24 hours.")
                .arg(shown(24 * days(), 0));
        }
        return i18n(
                   "The peak day was repeated %1 times, from midnight with each reservoir %2% full. The "
                   "demand peaks at %3 times its mean. The water is given %4 mg/L of chlorine, which decays "
                   "by %5 a day in the water and %6 m/day at the wall. The worst values are those of all the "
                   "days; the hourly charts show the last.")
            .arg(shown(days(), 0), settings.display(setting::float_start),
                 shown(std::ranges::max(run_.operated.operation.patterns[0].factors), 2),
                 settings.display(setting::chlorine_residual), settings.display(setting::bulk_decay),
                 settings.display(setting::wall_decay));
    }

    /// Of the tanks that fall lowest, over a few days up to the lowest moment of all.
    [[nodiscard]] LineChart storage_chart(const std::vector<std::size_t>& tanks) const {
        constexpr std::size_t most_lines = 6;
        const double lowest_day =
            std::ceil(static_cast<double>(course_.tanks[tanks[0]].least_share.time_s) / seconds_per_day);
        const double end_h = 24 * (run_.imported ? days() : std::max(lowest_day, 4.0));
        const double start_h = run_.imported ? 0 : end_h - 96;
        LineChart chart{i18n("Water in store"),
                        start_h > 0 ? i18n("Hours from the start of day %1").arg(start_h / 24 + 1)
                                    : i18n("Hours from the start"),
                        i18n("% full"),
                        {},
                        true};
        for (std::size_t i = 0; i < std::min(tanks.size(), most_lines); ++i) {
            Series& line = chart.series.emplace_back(
                Series{design_.nodes[run_.operated.operation.tanks[tanks[i]].node].id});
            for (const Point point : course_.tanks[tanks[i]].share) {
                if (point.x >= start_h && point.x <= end_h + 1e-9)
                    line.points.push_back({point.x - start_h, 100 * point.y});
            }
        }
        return chart;
    }

    void add_tanks() {
        std::vector<std::size_t> tanks(course_.tanks.size());
        std::iota(tanks.begin(), tanks.end(), 0);
        std::erase_if(tanks, [&](std::size_t i) {
            return !design_.nodes[run_.operated.operation.tanks[i].node].role.isEmpty();
        });
        if (tanks.empty()) return;
        std::ranges::stable_sort(tanks, {}, [&](std::size_t i) {
            return std::tuple(!course_.tanks[i].empties, course_.tanks[i].least_share.value,
                              course_.tanks[i].least_share.time_s);
        });
        DataTable list{"reservoirs",
                       i18n("Reservoirs"),
                       {{"id", i18n("Node")},
                        {"volume_m3", i18n("Useful volume (m³)"), 1},
                        {"least_percent", i18n("Lowest (% full)"), 0},
                        {"time", i18n("When")}}};
        for (const std::size_t i : tanks) {
            const Tank& tank = run_.operated.operation.tanks[i];
            const Worst& least = course_.tanks[i].least_share;
            if (course_.tanks[i].empties) list.stressed_rows.push_back(list.rows.size());
            list.rows.push_back({design_.nodes[tank.node].id,
                                 tank.volume_m3(tank.greatest_level_m) - tank.volume_m3(tank.least_level_m),
                                 100 * least.value, when(least)});
        }
        const TankCourse& lowest = course_.tanks[tanks[0]];
        const QString id = list.rows[0][0].toString();
        said_ << (lowest.empties ? i18n("%1 empties (%2).").arg(id, when(lowest.least_share))
                                 : i18n("No reservoir empties: %1 falls to %2% full.")
                                       .arg(id, shown(100 * lowest.least_share.value, 0)));
        section_.outputs.insert(
            {{"EMPTIES", lowest.empties ? 1 : 0}, {"LEAST_STORAGE", 100 * lowest.least_share.value}});
        section_.blocks.insert(section_.blocks.end(), {list, storage_chart(tanks)});
    }

    void add_switching() {
        const Network& network = run_.operated.network;
        DataTable list{"switching",
                       i18n("Pumps and float valves"),
                       {{"id", i18n("Link")},
                        {"hours_a_day", i18n("Hours a day"), 1},
                        {"starts_a_day", i18n("Starts a day"), 1},
                        {"flow_lps", i18n("Maximum flow (L/s)"), 2}}};
        const auto is_float = [&](std::size_t link) {
            return !run_.imported &&
                   std::ranges::any_of(run_.operated.operation.controls,
                                       [&](const Control& control) { return control.action.link == link; });
        };
        for (std::size_t i = 0; i < network.links.size(); ++i) {
            if (network.links[i].kind != LinkKind::pump && !is_float(i)) continue;
            const LinkCourse& link = course_.links[i];
            list.rows.push_back(
                {i < design_.links.size()
                     ? design_.links[i].id
                     : i18n("Float valve of %1")
                           .arg(qt(network.nodes[std::min(network.links[i].from, network.links[i].to)].id)),
                 static_cast<double>(link.open_s) / seconds_per_hour / days(), link.starts / days(),
                 link.greatest_flow_m3s.value * litres_per_m3});
        }
        if (!list.rows.empty()) section_.blocks.emplace_back(list);
    }

    /// The nodes for which `counts` holds and that have such a value, the worst first.
    [[nodiscard]] std::vector<std::size_t> ranked(Worst NodeCourse::* worst, double sign,
                                                  const std::function<bool(std::size_t)>& counts) const {
        std::vector<std::size_t> nodes;
        for (std::size_t i = 0; i < design_.nodes.size(); ++i) {
            if (counts(i) && !std::isnan((course_.nodes[i].*worst).value)) nodes.push_back(i);
        }
        std::ranges::stable_sort(nodes, {},
                                 [&](std::size_t i) { return sign * (course_.nodes[i].*worst).value; });
        return nodes;
    }

    void add_taps() {
        DataTable list{"worst",
                       i18n("Worst of the day"),
                       {{"quantity", i18n("What")},
                        {"value", i18n("Value"), 2},
                        {"unit", i18n("Unit")},
                        {"id", i18n("Node")},
                        {"time", i18n("When")}}};
        std::vector<Block> charts;
        const auto add = [&](const char* output, const QString& label, const QString& unit,
                             Worst NodeCourse::* member, Plotted what) {
            const auto nodes = ranked(member, what == Plotted::age ? -1 : 1, [&](std::size_t i) {
                return what == Plotted::pressure ? service_[i] : course_.nodes[i].draws;
            });
            if (nodes.empty()) return;
            const Worst& worst = course_.nodes[nodes[0]].*member;
            const QString& id = design_.nodes[nodes[0]].id;
            list.rows.push_back({label, worst.value, unit, id, when(worst)});
            said_ << i18n("%1: %2 %3, at %4.")
                         .arg(label, shown(worst.value, what == Plotted::quality ? 2 : 1), unit, id);
            section_.outputs[output] = worst.value;
            LineChart chart = node_chart(run_, nodes[0], what);
            if (what == Plotted::quality) {
                said_.last() += ' ' + (taps_.lacks_chlorine[nodes[0]] ? i18n("That is under %1 mg/L.")
                                                                      : i18n("Every tap keeps %1 mg/L."))
                                          .arg(design_.settings.display(setting::least_chlorine));
                const double end_h = chart.series[0].points.back().x;
                chart.series.push_back({i18n("Minimum allowed"),
                                        {{0, least_mg_l_}, {end_h, least_mg_l_}},
                                        Series::Style::dashed});
            }
            if (what != Plotted::age) charts.emplace_back(chart);
        };
        add("LEAST_PRESSURE", i18n("Minimum pressure"), "m", &NodeCourse::least_pressure_m,
            Plotted::pressure);
        add("GREATEST_AGE", i18n("Oldest water"), "h", &NodeCourse::greatest_age_h, Plotted::age);
        if (run_.has_chlorine())
            add("LEAST_CHLORINE", i18n("Minimum chlorine"), "mg/L", &NodeCourse::least_quality,
                Plotted::quality);
        if (!list.rows.empty()) section_.blocks.emplace_back(list);
        section_.blocks.insert(section_.blocks.end(), charts.begin(), charts.end());
        append(section_.findings, taps_.findings);
    }

    [[nodiscard]] const char* worst_state(std::size_t node) const {
        if (course_.nodes[node].dry_s > 0) return "dry";
        if (taps_.lacks_pressure[node]) return "low";
        if (taps_.lacks_chlorine[node]) return "low_chlorine";
        return service_[node] ? "ok" : "main";
    }

    void keep_worst() {
        const auto hours = [](Seconds time_s) { return static_cast<double>(time_s) / seconds_per_hour; };
        Table nodes = make_table(compat::WkbType::Point, {{"id", QMetaType::QString},
                                                          {"state", QMetaType::QString},
                                                          {"least_pressure_m"},
                                                          {"least_pressure_time_h"},
                                                          {"greatest_pressure_m"},
                                                          {"greatest_age_h"},
                                                          {"least_chlorine_mg_l"},
                                                          {"dry_h"}});
        for (std::size_t i = 0; i < design_.nodes.size(); ++i) {
            if (design_.nodes[i].is_source()) continue;
            const NodeCourse& node = course_.nodes[i];
            nodes.add({design_.nodes[i].id, worst_state(i), cell(node.least_pressure_m.value),
                       hours(node.least_pressure_m.time_s), cell(node.greatest_pressure_m.value),
                       cell(node.greatest_age_h.value),
                       run_.has_chlorine() ? cell(node.least_quality.value) : QVariant(), hours(node.dry_s)},
                      geometry_of(design_.nodes[i]));
        }
        keep_study(design_, table::node_worst, nodes);
        Table links = make_table(compat::WkbType::LineString, {{"id", QMetaType::QString},
                                                               {"greatest_flow_lps"},
                                                               {"greatest_velocity_ms"},
                                                               {"time_h"},
                                                               {"reverses", QMetaType::Bool}});
        for (std::size_t i = 0; i < design_.links.size(); ++i) {
            const Link& pipe = run_.analysis.system.network.links[i];
            if (pipe.kind != LinkKind::pipe) continue;
            const LinkCourse& link = course_.links[i];
            const double flow_m3s = link.greatest_flow_m3s.value;
            links.add({design_.links[i].id, flow_m3s * litres_per_m3, velocity_ms(flow_m3s, pipe.bore_m),
                       hours(link.greatest_flow_m3s.time_s), link.runs_forward && link.runs_backward},
                      geometry_of(design_.links[i]));
        }
        keep_study(design_, table::link_worst, links);
    }

    Design& design_;
    const DayRun& run_;
    const Course& course_;
    std::vector<bool> service_;
    double least_mg_l_;
    TapChecks taps_;
    Section section_;
    QStringList said_;
};

}  // namespace

Section day_sheet(Design& design, const DayRun& run) {
    return DaySheet(design, run).write();
}

}  // namespace nascente
