#include "plugin/editing/houses.h"

#include <map>
#include <set>

#include "plugin/common/shapes.h"
#include "plugin/editing/ids.h"
#include "plugin/editing/system/write_system.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

int residents_column(const InputLayer& layer, const QString& chosen) {
    if (!chosen.isEmpty()) return require_field(layer, chosen);
    for (const char* usual : {"residents", "people", "population", "moradores", "habitantes"}) {
        if (const int column = find_field(layer.table.fields, usual); column >= 0) return column;
    }
    return -1;
}

std::vector<PointDemand> read_point_demands(const Design& design, const InputLayer& layer) {
    const int column = require_field(layer, "demand_lps");
    std::vector<PointDemand> demands;
    for (const QgsFeature& row : rows_in(layer, design.crs)) {
        const Number demand_lps = read_number(row.attribute(column), "demand_lps", QString::number(row.id()));
        const std::vector<Point> parts = point_parts(row.geometry());
        if (!demand_lps || parts.empty())
            throw InputError(about_feature({.code = "point_demand_incomplete"}, layer, row));
        demands.push_back({parts.front(), *demand_lps / litres_per_m3});
    }
    return demands;
}

}  // namespace

std::vector<House> read_houses(const InputLayer& layer, const QString& residents_field, const Crs& crs,
                               Findings& findings) {
    if (!crs.is_valid()) throw InputError(Finding{.code = "design_is_schematic"});
    const int column = residents_column(layer, residents_field);
    const QString field = column < 0 ? QString() : layer.table.fields.at(column).name();
    append(findings, layer.findings);
    std::vector<House> houses;
    for (const QgsFeature& row : rows_in(layer, crs)) {
        const std::vector<Point> parts = point_parts(row.geometry());
        if (parts.empty()) findings.push_back(skipped_feature(layer, row));
        const Number residents =
            read_number(row.attributes().value(column), field, QString::number(row.id()));
        if (residents.value_or(0) < 0)
            throw InputError(about_feature({.code = "residents_negative"}, layer, row));
        // The parts of a footprint are one house; those of a multipoint share its count.
        const std::size_t count = row.geometry().type() == compat::polygon_geometry
                                      ? std::min<std::size_t>(parts.size(), 1)
                                      : parts.size();
        for (std::size_t i = 0; i < count; ++i)
            houses.push_back({parts[i], residents ? *residents / count : Number()});
    }
    if (houses.empty())
        throw InputError(Finding{.code = "no_houses", .texts = {{"layer", layer.name.toStdString()}}});
    return houses;
}

std::vector<House> houses_of(const Design& design) {
    const Table table = design.table(table::houses);
    const int residents = table.fields.lookupField("residents");
    const int left_out = table.fields.lookupField("left_out");
    const int elevation = table.fields.lookupField("elevation_m");
    const int own_valve = table.fields.lookupField("own_valve");
    const int tap_x = table.fields.lookupField("tap_x");
    const int tap_y = table.fields.lookupField("tap_y");
    std::vector<House> houses;
    for (const QgsFeature& row : table.rows) {
        if (row.geometry().isEmpty()) continue;
        const QgsAttributes values = row.attributes();
        const auto number = [&](int column) {
            return compat::is_null(values.value(column)) ? Number() : values[column].toDouble();
        };
        houses.push_back({to_point(row.geometry().asPoint()), number(residents),
                          values.value(left_out).toString(), number(elevation)});
        if (const Number x = number(tap_x), y = number(tap_y); x && y) houses.back().tap = {*x, *y};
        houses.back().own_valve = values.value(own_valve).toBool();
    }
    return houses;
}

std::vector<House> with_connections_of(const Design& design, std::vector<House> houses) {
    std::map<std::pair<double, double>, House> known;
    for (const House& house : houses_of(design))
        known.try_emplace({house.position.x, house.position.y}, house);
    for (House& house : houses) {
        if (const auto same = known.find({house.position.x, house.position.y}); same != known.end())
            std::tie(house.tap, house.own_valve) = std::tie(same->second.tap, same->second.own_valve);
    }
    return houses;
}

void set_houses(Design& design, const std::vector<House>& houses) {
    constexpr auto text = QMetaType::QString;
    Table table = make_table(compat::WkbType::Point, {{"residents"},
                                                      {"left_out", text},
                                                      {"elevation_m"},
                                                      {"pipe", text},
                                                      {"pressure_m"},
                                                      {"static_pressure_m"},
                                                      {"state", text},
                                                      {"own_valve", QMetaType::Bool},
                                                      {"tap_x"},
                                                      {"tap_y"},
                                                      {"standpost", text},
                                                      {"walk_m"}});
    for (const House& house : houses) {
        QVector<QVariant> values{cell(or_nan(house.residents)),
                                 house.left_out.isEmpty() ? QVariant() : house.left_out,
                                 cell(or_nan(house.elevation_m))};
        values.resize(table.fields.lookupField("own_valve"));
        values << house.own_valve << cell(house.tap ? house.tap->x : NAN)
               << cell(house.tap ? house.tap->y : NAN);
        values.resize(table.fields.count());
        table.add(values, to_geometry(house.position));
    }
    design.tables[table::houses.name] = table;
}

void update_houses(Design& design, const std::vector<House>& houses) {
    Table before = design.table(table::houses);
    std::stable_partition(before.rows.begin(), before.rows.end(),
                          [](const QgsFeature& row) { return !row.geometry().isEmpty(); });
    set_houses(design, houses);
    const Table ours = design.table(table::houses);
    Table table{ours.geometry, ours.fields};
    for (const QgsField& field : std::as_const(before.fields)) {
        if (find_field(ours.fields, field.name()) < 0) table.fields.append(field);
    }
    std::vector<int> old_columns;
    for (const QgsField& field : std::as_const(table.fields))
        old_columns.push_back(find_field(before.fields, field.name()));
    for (int i = 0; i < before.rows.size(); ++i) {
        const QgsFeature house = ours.rows.value(i);
        QgsAttributes values = house.attributes();
        while (values.size() < table.fields.count())
            values << before.rows[i].attributes().value(old_columns[values.size()]);
        table.add(values, house.geometry());
    }
    design.tables[table::houses.name] = table;
}

void level_houses(Design& design, const Ground& ground, bool anew) {
    std::vector<House> houses = houses_of(design);
    bool changed = false;
    for (House& house : houses) {
        if (house.elevation_m && !anew) continue;
        const double ground_m = ground.sample(house.position).elevation_m;
        const Number elevation_m = std::isnan(ground_m) ? Number() : to_millimetre(ground_m);
        changed = std::exchange(house.elevation_m, elevation_m) != elevation_m || changed;
    }
    if (changed) update_houses(design, houses);
}

bool have_same_houses(const Design& one, const Design& other) {
    const auto own = [](const House& house) {
        return std::tie(house.position, house.residents, house.left_out, house.tap, house.own_valve);
    };
    return one.table(table::houses).shares_rows_with(other.table(table::houses)) ||
           std::ranges::equal(houses_of(one), houses_of(other), {}, own, own);
}

Findings audit_population(const Design& design) {
    const std::vector<House> houses = houses_of(design);
    Findings findings;
    // About 10 cm: a copy that went through another CRS is not exact.
    const double grain = design.crs.is_geographic() ? 1e-6 : 0.1;
    std::set<std::pair<double, double>> places;
    Finding repeated{
        .code = "houses_repeated", .severity = Severity::warning, .values = {{"total", houses.size()}}};
    for (const House& house : houses) {
        if (places.emplace(std::round(house.position.x / grain), std::round(house.position.y / grain)).second)
            continue;
        ++repeated.values["count"];
        repeated.place = house.position;
    }
    if (repeated.place) findings.push_back(repeated);

    const double people = design.settings[setting::population];
    const auto served = static_cast<double>(std::ranges::count(houses, QString(), &House::left_out));
    constexpr double least_village = 10;
    if (people > 0 && (people < served || (people < least_village && people != std::round(people)))) {
        Finding few = people != std::round(people) ? Finding{.code = "population_has_decimals"}
                                                   : Finding{.code = "population_under_houses"};
        few.severity = Severity::warning;
        few.values = {{"people", people}, {"thousands", 1000 * people}, {"houses", served}};
        findings.push_back(few);
    }
    return findings;
}

void add_point_demands(Design& design, const InputLayer& layer) {
    if (layer.table.rows.isEmpty()) return;
    for (const auto& [position, peak_m3s] : read_point_demands(design, layer))
        design.nodes.push_back({.position = position,
                                .id = RecordIds(design.nodes).next(stored::junction),
                                .demand_lps = peak_m3s * litres_per_m3,
                                .point_demand_lps = peak_m3s * litres_per_m3});
}

Findings set_point_demands(Design& design, const InputLayer& layer) {
    const std::vector<PointDemand> demands = read_point_demands(design, layer);
    const System before = outline_of(design, Ground(design).frame(design));
    System system = before;
    const Findings findings = place_point_demands(system, demands);
    write_system(design, before, system);
    return findings;
}

}  // namespace nascente
