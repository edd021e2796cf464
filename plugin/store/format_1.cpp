#include "plugin/store/format_1.h"

#include <algorithm>

#include "plugin/store/asset_values.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

template <class Record>
bool reads_as_ours(const Table& table, int column) {
    QgsFields alone;
    alone.append(table.fields.at(column));
    const RecordCodec<Record> codec(alone);
    try {
        for (const QgsFeature& row : table.rows) {
            QgsFeature cell(alone);
            cell.setAttributes(QgsAttributes(QVector<QVariant>{row.attribute(column)}));
            const Record record = codec.read(cell);
            if constexpr (std::is_same_v<Record, NodeRecord>) {
                if (!check_asset(record).empty()) return false;
            }
        }
    } catch (const InputError&) {
        return false;
    }
    return true;
}

template <class Record>
bool set_aside(Table& table) {
    const auto& fields = record_fields<Record>();
    const auto first_new =
        std::ranges::find(fields, std::string_view("existing"), &RecordField<Record>::name);
    bool any = false;
    for (auto field = first_new; field != fields.end(); ++field) {
        const int column = find_field(table.fields, field->name);
        if (column < 0 || reads_as_ours<Record>(table, column)) continue;
        QString name = table.fields.at(column).name();
        while (table.fields.lookupField(name) >= 0) name += "_own";
        table.fields.rename(column, name);
        any = true;
    }
    return any;
}

}  // namespace

bool set_aside_clashing_fields(Table& nodes_or_links) {
    return find_field(nodes_or_links.fields, "from_node") >= 0 &&
                   find_field(nodes_or_links.fields, "bore_mm") >= 0
               ? set_aside<LinkRecord>(nodes_or_links)
               : set_aside<NodeRecord>(nodes_or_links);
}

void upgrade_from_format_1(Design& design) {
    const auto sources = std::ranges::count(design.nodes, stored::reservoir, &NodeRecord::kind);
    const auto tanks = std::ranges::count_if(design.nodes, &NodeRecord::is_storage);
    const bool has_works = std::ranges::count(design.nodes, stored::treatment, &NodeRecord::role) > 0;
    for (NodeRecord& node : design.nodes) {
        if (node.is_storage() ? tanks == 1 : node.kind == stored::reservoir && sources == 1)
            node = with_design_wide_values(node, design);
        if (node.is_storage() && has_works && tanks == 1 && !node.max_level_m)
            node.sized_volume_m3 = node.volume_m3;
    }
}

}  // namespace nascente
