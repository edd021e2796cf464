#include "core/common/units.h"
#include "core/design/day.h"
#include "core/operation/plant.h"
#include "plugin/sheets/operation/day_study.h"

namespace nascente {
namespace {

LineChart snapshot_chart(const DayRun& run, const QString& title, const QString& label,
                         const std::function<double(const Snapshot&)>& value, bool from_zero = false) {
    LineChart chart{
        title, run.imported ? i18n("Hours from the start") : i18n("Hour"), label, {Series{}}, from_zero};
    Polyline& points = chart.series[0].points;
    for (const Snapshot& now : run.course.snapshots)
        points.push_back(
            {static_cast<double>(points.size() * run.course.step_s) / seconds_per_hour, value(now)});
    return chart;
}

}  // namespace

DayRun::DayRun(Design& design, const Progress& progress)
    : analysis(solve_design(design)), imported(analysis.system.has_operation) {
    Day::operator=(follow_day(analysis.system, parameters_of(design), progress));
}

bool DayRun::has_chlorine() const {
    static const QRegularExpression names("^(free)?.?(ch?lor(ine|e|o)?|cl2?)$",
                                          QRegularExpression::CaseInsensitiveOption);
    const QualityOptions& quality = operated.quality;
    return quality.kind == QualityKind::chemical && qt(quality.chemical).contains(names) &&
           qt(quality.unit).toLower() == "mg/l";
}

QString DayRun::quality_name() const {
    if (operated.quality.kind == QualityKind::trace)
        return i18n("Water from %1").arg(qt(operated.network.nodes[operated.quality.trace_node].id));
    return has_chlorine() ? i18n("Chlorine") : qt(operated.quality.chemical);
}

QString DayRun::quality_unit() const {
    return operated.quality.kind == QualityKind::trace ? "%" : qt(operated.quality.unit);
}

QString clock_text(Seconds time_s, bool with_day) {
    const Seconds minutes = (time_s + 30) / 60;
    const QString clock = QStringLiteral("%1:%2")
                              .arg(with_day ? minutes / 60 % 24 : minutes / 60)
                              .arg(minutes % 60, 2, 10, QChar('0'));
    return with_day ? i18n("day %1, %2").arg(minutes / 1440 + 1).arg(clock) : clock;
}

LineChart node_chart(const DayRun& run, std::size_t node, Plotted what) {
    const Node& place = run.operated.network.nodes[node];
    const QString id = qt(place.id);
    if (what == Plotted::age)
        return snapshot_chart(
            run, i18n("Water age at %1").arg(id), i18n("Age (h)"),
            [&](const Snapshot& now) { return now.age_h[node]; }, true);
    if (what == Plotted::quality) {
        if (run.course.snapshots.front().quality.empty()) return {};
        return snapshot_chart(
            run, i18n("%1 at %2").arg(run.quality_name(), id),
            run.quality_name() + " (" + run.quality_unit() + ')',
            [&](const Snapshot& now) { return now.quality[node]; }, true);
    }
    if (!place.has_fixed_head())
        return snapshot_chart(run, i18n("Pressure at %1").arg(id), i18n("Pressure (m)"),
                              [&](const Snapshot& now) { return now.head_m[node] - place.elevation_m; });
    const std::vector<Tank>& tanks = run.operated.operation.tanks;
    const auto tank = std::ranges::find(tanks, node, &Tank::node);
    if (tank == tanks.end())
        return snapshot_chart(run, i18n("Flow out of %1").arg(id), i18n("Flow (L/s)"),
                              [&](const Snapshot& now) { return -now.outflow_m3s[node] * litres_per_m3; });
    const double floor_m = run.imported ? 0 : tank->least_level_m;
    LineChart chart = snapshot_chart(
        run, i18n("Water in %1").arg(id), i18n("Water depth (m)"),
        [&](const Snapshot& now) { return std::max(now.head_m[node] - place.elevation_m - floor_m, 0.0); });
    const double end_h = chart.series[0].points.back().x;
    const double empty_m = tank->least_level_m - floor_m;
    const double full_m = tank->greatest_level_m - floor_m;
    chart.series.push_back({i18n("Empty"), {{0, empty_m}, {end_h, empty_m}}, Series::Style::dashed});
    chart.series.push_back({i18n("Full"), {{0, full_m}, {end_h, full_m}}, Series::Style::dashed});
    return chart;
}

LineChart link_chart(const DayRun& run, std::size_t link) {
    return snapshot_chart(
        run, i18n("Flow in %1").arg(qt(run.operated.network.links[link].id)), i18n("Flow (L/s)"),
        [&](const Snapshot& now) { return now.flow_m3s[link] * litres_per_m3; }, true);
}

}  // namespace nascente
