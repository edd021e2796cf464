#include "core/geometry/box_index.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/demand.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

int residents_column(const InputLayer& layer, const QString& chosen) {
    if (!chosen.isEmpty()) return require_field(layer, chosen);
    for (const char* usual : {"residents", "people", "population", "moradores", "habitantes"}) {
        if (const int column = find_field(layer.table.fields, usual); column >= 0) return column;
    }
    return -1;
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
    std::vector<House> houses;
    for (const QgsFeature& row : table.rows) {
        if (row.geometry().isEmpty()) continue;
        const QgsAttributes values = row.attributes();
        houses.push_back({to_point(row.geometry().asPoint()),
                          compat::is_null(values.value(residents)) ? Number() : values[residents].toDouble(),
                          values.value(left_out).toString()});
    }
    return houses;
}

void set_houses(Design& design, const std::vector<House>& houses) {
    Table table = make_table(compat::WkbType::Point, {{"residents"}, {"left_out", QMetaType::QString}});
    for (const House& house : houses) {
        table.add({cell(or_nan(house.residents)), house.left_out.isEmpty() ? QVariant() : house.left_out},
                  to_geometry(house.position));
    }
    design.tables[table::houses.name] = table;
}

Findings set_point_demands(Design& design, const InputLayer& layer) {
    const int column = require_field(layer, "demand_lps");
    const LocalFrame frame = Ground(design).frame(design);
    std::vector<NodeRecord*> junctions;
    BoxIndex index;
    for (NodeRecord& node : design.nodes) {
        if (node.is_source() || !node.position) continue;
        junctions.push_back(&node);
        index.add(box_around(frame.metres(*node.position)));
    }
    if (junctions.empty()) throw InputError(Finding{.code = "no_pipe_serves"});
    Findings findings;
    std::map<NodeRecord*, double> sums;
    for (const QgsFeature& row : rows_in(layer, design.crs)) {
        const Number demand = read_number(row.attribute(column), "demand_lps", QString::number(row.id()));
        const std::vector<Point> parts = point_parts(row.geometry());
        if (!demand || parts.empty())
            throw InputError(about_feature({.code = "point_demand_incomplete"}, layer, row));
        const Point place = frame.metres(parts.front());
        NodeRecord* node = junctions[index.nearest(place, 1).front()];
        sums[node] += *demand;
        findings.push_back({.code = "point_demand_placed",
                            .severity = Severity::advice,
                            .nodes = {node->id.toStdString()},
                            .values = {{"demand_lps", *demand},
                                       {"distance_m", distance(place, frame.metres(*node->position))}}});
    }
    for (const auto& [node, sum] : sums) {
        node->demand_lps = node->demand_lps.value_or(0) + sum - node->point_demand_lps.value_or(0);
        node->point_demand_lps = sum;
    }
    return findings;
}

}  // namespace nascente
