#include "plugin/store/pump_catalog.h"

#include "core/common/units.h"

namespace nascente {
namespace {

double pump_value(const QgsFeature& row, const char* name) {
    const QVariant value = row.attribute(name);
    return compat::is_null(value) ? or_nan({}) : value.toDouble();
}

}  // namespace

const std::vector<std::pair<WantedColumn, const char*>>& pump_columns() {
    static const std::vector<std::pair<WantedColumn, const char*>> columns{
        {{"pump", {"name", "model", "bomba", "modelo", "nome"}, false, true}, i18n_noop("Pump")},
        {{"flow_lps", {"flow l/s", "q l/s", "vazão l/s"}}, i18n_noop("Flow (L/s)")},
        {{"head_m",
          {"head", "total head", "total head m", "h m", "altura", "altura m", "altura mca", "hm", "hm mca",
           "altura manométrica", "altura manométrica m", "altura manométrica mca",
           "altura manométrica total m", "altura manométrica total mca"},
          true,
          true},
         i18n_noop("Total head (m)")},
        {{.name = "efficiency_pct",
          .aliases = {"efficiency", "rendimento", "eficiência"},
          .required = true,
          .most = 100},
         i18n_noop("Efficiency (%)")},
        {{.name = "npshr_m",
          .aliases = {"npshr", "npsh", "npsh m", "npsh required", "npsh required m", "npshr mca",
                      "npsh requerido", "npsh requerido m", "npsh requerido mca"},
          .required = true,
          .most = 100},
         i18n_noop("NPSH required (m)")}};
    return columns;
}

Table read_pumps(const QString& path, Findings* findings) {
    constexpr int most_points = 10'000;
    std::vector<WantedColumn> wanted{{"flow_m3h", {"q m3/h", "vazão m3/h"}}};
    for (const auto& column : pump_columns()) wanted.push_back(column.first);
    const Table read = read_table(path, wanted, {.most_rows = most_points, .findings = findings});
    const bool litres = read.fields.lookupField("flow_lps") >= 0;
    if (!litres && read.fields.lookupField("flow_m3h") < 0) {
        throw InputError(
            Finding{.code = "table_columns_missing",
                    .texts = {{"file", path.toStdString()}, {"columns", "flow_lps / flow_m3h"}}});
    }
    Table table =
        make_table(compat::WkbType::NoGeometry,
                   {{"pump", QMetaType::QString}, {"flow_lps"}, {"head_m"}, {"efficiency_pct"}, {"npshr_m"}});
    for (const QgsFeature& row : read.rows) {
        const double flow_lps = litres ? pump_value(row, "flow_lps")
                                       : pump_value(row, "flow_m3h") * litres_per_m3 / seconds_per_hour;
        table.add({row.attribute("pump"), cell(flow_lps), row.attribute("head_m"),
                   row.attribute("efficiency_pct"), row.attribute("npshr_m")});
    }
    if (to_pumps(table).empty())
        throw InputError(Finding{.code = "pump_file_empty", .texts = {{"file", path.toStdString()}}});
    return table;
}

std::vector<PumpModel> to_pumps(const Table& table) {
    std::vector<PumpModel> pumps;
    std::string name;
    for (const QgsFeature& row : table.rows) {
        if (const QString given = row.attribute("pump").toString().simplified(); !given.isEmpty())
            name = given.toStdString();
        if (name.empty()) throw InputError(Finding{.code = "pump_unnamed"});
        if (std::isnan(pump_value(row, "flow_lps")))
            throw InputError(Finding{.code = "pump_flow_missing", .texts = {{"pump", name}}});
        auto pump = std::ranges::find(pumps, name, &PumpModel::name);
        if (pump == pumps.end()) pump = pumps.insert(pump, {name});
        pump->points.push_back({pump_value(row, "flow_lps") / litres_per_m3, pump_value(row, "head_m"),
                                pump_value(row, "efficiency_pct") / 100, pump_value(row, "npshr_m")});
    }
    for (PumpModel& pump : pumps) {
        std::ranges::sort(pump.points, {}, &PumpPoint::flow_m3s);
        check_pump(pump);
        if (std::ranges::max(pump.points, {}, &PumpPoint::efficiency).efficiency <= 0.01) {
            throw InputError(Finding{.code = "pump_efficiency_fraction", .texts = {{"pump", pump.name}}});
        }
    }
    return pumps;
}

std::vector<PumpModel> pumps_of(const Design& design) {
    const Table own = design.table(table::pumps);
    return own.rows.isEmpty() ? generic_pumps() : to_pumps(own);
}

}  // namespace nascente
