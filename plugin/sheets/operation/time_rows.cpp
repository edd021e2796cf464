#include "plugin/sheets/operation/time_rows.h"

#include "core/common/units.h"
#include "plugin/store/geopackage.h"
#include "plugin/store/result_times.h"

namespace nascente {
namespace {

Table rows_at_time(const Table& steady, const QStringList& columns,
                   const std::function<void(std::size_t, QgsAttributes&)>& changing) {
    Table table{.geometry = steady.geometry, .fields = steady.fields};
    std::vector<int> places;
    for (const QString& column : columns) places.push_back(table.fields.lookupField(column));
    QgsAttributes changed(static_cast<int>(columns.size()));
    for (const QgsFeature& row : steady.rows) {
        QgsAttributes values = row.attributes();
        values.resize(table.fields.count());
        changing(table.rows.size(), changed);
        for (int i = 0; i < changed.size(); ++i) values[places[i]] = changed[i];
        table.add(values, row.geometry());
    }
    return table;
}

}  // namespace

TimeRows::TimeRows(const Design& design, const Analysis& analysis, const Course& course)
    : course_(course),
      system_(analysis.system),
      service_(service_nodes(system_.network, system_.pipes)),
      nodes_(design.table(table::node_results)),
      links_(design.table(table::link_results)) {
    const Snapshot& first = course.snapshots.front();
    for (const auto& [name, values] :
         {std::pair("age_h", &first.age_h), std::pair("quality", &first.quality)}) {
        if (values->empty()) continue;
        nodes_.fields.append(compat::field(name, QMetaType::Double));
        node_columns_ << name;
    }
    for (const QgsFeature& row : std::as_const(nodes_.rows))
        calm_state_.push_back(row.attribute("state") == "low" ? QVariant("ok") : row.attribute("state"));
    for (const Link& link : system_.network.links) {
        kilometre_.push_back(
            link.kind == LinkKind::pipe
                ? PipeLaw({.length_m = m_per_km, .bore_m = link.bore_m, .roughness = link.roughness},
                          system_.network.options)
                : PipeLaw());
    }
}

void TimeRows::node_values(std::size_t snapshot, std::size_t node, QgsAttributes& values) const {
    static const QVariant low("low");
    const Snapshot& now = course_.snapshots[snapshot];
    const Node& steady = system_.network.nodes[node];
    const double pressure_m = now.head_m[node] - steady.elevation_m;
    int column = 0;
    values[column++] = time_s(snapshot);
    values[column++] = cell(now.head_m[node]);
    values[column++] = cell(pressure_m);
    values[column++] = now.outflow_m3s[node] * litres_per_m3;
    values[column++] = service_[node] && !(pressure_m >= system_.limits.min_pressure_m - pressure_slack_m)
                           ? low
                           : calm_state_[node];
    for (const std::vector<double>* carried : {&now.age_h, &now.quality}) {
        if (!carried->empty())
            values[column++] = std::isnan(pressure_m) ? QVariant() : cell((*carried)[node]);
    }
}

void TimeRows::link_values(std::size_t snapshot, std::size_t link, QgsAttributes& values) const {
    static const std::array<QVariant, 3> states{"open", "closed", "active"};
    const Snapshot& now = course_.snapshots[snapshot];
    const Link& steady = system_.network.links[link];
    const double flow_m3s = now.flow_m3s[link];
    const double drop_m =
        now.state[link] == LinkState::closed ? 0 : now.head_m[steady.from] - now.head_m[steady.to];
    const bool is_pump = steady.kind == LinkKind::pump;
    values[0] = time_s(snapshot);
    values[1] = flow_m3s * litres_per_m3;
    values[2] = is_pump ? QVariant() : cell(std::abs(velocity_ms(flow_m3s, steady.bore_m)));
    values[3] = cell(is_pump ? drop_m : std::abs(drop_m));
    values[4] =
        steady.kind == LinkKind::pipe ? cell(kilometre_[link].at(std::abs(flow_m3s)).loss_m) : QVariant();
    values[5] = states.at(static_cast<std::size_t>(now.state[link]));
}

Table TimeRows::nodes(std::size_t snapshot) const {
    return rows_at_time(nodes_, node_columns_,
                        [&](std::size_t row, QgsAttributes& values) { node_values(snapshot, row, values); });
}

Table TimeRows::links(std::size_t snapshot) const {
    return rows_at_time(links_, link_columns_,
                        [&](std::size_t row, QgsAttributes& values) { link_values(snapshot, row, values); });
}

void TimeRows::put_first(Design& design) const {
    Table times = make_table(compat::WkbType::NoGeometry, {{"time_s", QMetaType::Int}});
    for (std::size_t i = 0; i < course_.snapshots.size(); ++i) times.add({time_s(i)});
    design.tables[table::result_times.name] = times;
    design.tables[table::node_results.name] = nodes(0);
    design.tables[table::link_results.name] = links(0);
}

void TimeRows::write_all(GeoPackage& file, const Progress& progress) const {
    const std::size_t count = course_.snapshots.size();
    if (count < 2) return;
    file.write_series(table::node_results.name, nodes(0),
                      {node_columns_, count, std::bind_front(&TimeRows::node_values, this)},
                      progress.part(0, 0.5));
    file.write_series(table::link_results.name, links(0),
                      {link_columns_, count, std::bind_front(&TimeRows::link_values, this)},
                      progress.part(0.5, 1));
}

Findings TimeRows::size_advice() const {
    constexpr double bytes_a_row = 150;  // Measured, on pipes with no bends.
    constexpr double large_mb = 100;
    const auto times = static_cast<double>(course_.snapshots.size());
    const double size_mb =
        times * static_cast<double>(nodes_.rows.size() + links_.rows.size()) * bytes_a_row / 1e6;
    if (times < 2 || size_mb < large_mb) return {};
    return {{.code = "results_large",
             .severity = Severity::advice,
             .values = {{"times", times}, {"size_mb", size_mb}}}};
}

}  // namespace nascente
