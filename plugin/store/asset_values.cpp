#include "plugin/store/asset_values.h"

#include <algorithm>
#include <cmath>

#include "plugin/common/numbers.h"
#include "plugin/common/text.h"
#include "plugin/store/own_operation.h"
#include "plugin/store/schema.h"
#include "plugin/store/settings/network_settings.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/treatment_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

void follow_value(const AssetValue& value, const Design& before, Design& design) {
    const auto belongs = [&](const NodeRecord& node) { return value.belongs_to(node); };
    const auto first = std::ranges::find_if(design.nodes, belongs);
    const auto count = std::ranges::count_if(design.nodes, belongs);
    if (count == 0 || (count > 1 && !value.measured)) return;
    const Number entered = value.entered(design.settings);
    if (entered != value.entered(before.settings)) {
        if ((*first).*value.field) (*first).*value.field = entered;
        return;
    }
    if (!entered || !value.measured) return;
    const auto old = std::ranges::find_if(before.nodes, belongs);
    if (old == before.nodes.end()) return;
    const auto same = std::ranges::find(design.nodes, old->fid, &NodeRecord::fid);
    if (same == design.nodes.end()) return;
    Number& own = (*same).*value.field;
    const bool retyped = own != (*old).*value.field;
    if (!retyped && count <= std::ranges::count_if(before.nodes, belongs)) return;
    if (!retyped && !own) own = entered;
    if (count > 1 || own != entered) design.settings.set(*value.setting, {});
}

}  // namespace

Number AssetValue::entered(const Settings& settings) const {
    bool readable = false;
    const double value = settings.entered(*setting) ? settings.text(*setting).toDouble(&readable) : 0;
    return readable ? Number(value) : Number();
}

const std::vector<AssetValue>& asset_values() {
    static const std::vector<AssetValue> values{
        {&setting::measured_yield, &NodeRecord::yield_lps, stored::reservoir, true},
        {&setting::catchment_area, &NodeRecord::catchment_km2, stored::reservoir, true},
        {&setting::raw_turbidity, &NodeRecord::turbidity_ntu, stored::reservoir, true},
        {&setting::raw_colour, &NodeRecord::colour_uh, stored::reservoir, true},
        {&setting::raw_ph, &NodeRecord::ph, stored::reservoir, true},
        {&setting::suction_lift, &NodeRecord::suction_lift_m, stored::reservoir},
        {&setting::pumping_hours, &NodeRecord::pumping_hours, stored::reservoir},
        {&setting::water_depth, &NodeRecord::depth_m, stored::tank}};
    return values;
}

const NodeRecord* first_source(const Design& design) {
    const auto found = std::ranges::find(design.nodes, stored::reservoir, &NodeRecord::kind);
    return found == design.nodes.end() ? nullptr : &*found;
}

NodeRecord with_design_wide_values(NodeRecord node, const Design& design) {
    const NodeRecord* first = first_source(design);
    for (const AssetValue& value : asset_values()) {
        const bool applies = !value.measured || first == nullptr || first->id == node.id;
        if (applies && value.belongs_to(node) && !(node.*value.field))
            node.*value.field = value.entered(design.settings);
    }
    return node;
}

void follow_asset_values(const Design& before, Design& design) {
    for (const AssetValue& value : asset_values()) follow_value(value, before, design);
}

Findings check_asset(const NodeRecord& node) {
    Findings errors;
    const auto refuse = [&](const char* field, const QString& value, const QString& allowed) {
        errors.push_back(
            {.code = "asset_value_impossible",
             .nodes = {node.id.toStdString()},
             .texts = {
                 {"field", field}, {"value", value.toStdString()}, {"allowed", allowed.toStdString()}}});
    };
    if (!node.source_type.isEmpty() && !stored::source_types.contains(node.source_type))
        refuse("source_type", node.source_type, stored::source_types.join(", "));
    constexpr double deepest_m = 2000;
    std::vector<std::tuple<Number NodeRecord::*, double, double>> ranges{
        {&NodeRecord::static_depth_m, 0, deepest_m},
        {&NodeRecord::dynamic_depth_m, std::fmax(node.static_depth_m.value_or(0), 0), deepest_m}};
    for (const AssetValue& value : asset_values())
        ranges.emplace_back(value.field, value.setting->least, value.setting->most);
    for (const auto& [member, least, most] : ranges) {
        const Number& value = node.*member;
        if (!value || (*value >= least && *value <= most)) continue;
        const auto field =
            std::ranges::find(record_fields<NodeRecord>(), decltype(RecordField<NodeRecord>::member)(member),
                              &RecordField<NodeRecord>::member);
        refuse(field->name, shown_as_typed(*value), numbers_between(least, most));
    }
    return errors;
}

void give_passed_value(const AssetValue& value, const QString& id, const Settings& before, Settings& settings,
                       std::vector<NodeRecord>& nodes) {
    const auto belongs = [&](const NodeRecord& node) { return value.belongs_to(node); };
    const auto count = std::ranges::count_if(nodes, belongs);
    if (NodeRecord* named = find_by_id(nodes, id); count > 1 && named != nullptr && belongs(*named)) {
        named->*value.field = value.entered(settings);
        settings.set(*value.setting,
                     before.entered(*value.setting) ? before.text(*value.setting) : QVariant());
    } else if (count == 1 || (count > 1 && value.measured)) {
        Number& own = (*std::ranges::find_if(nodes, belongs)).*value.field;
        if (own) own = value.entered(settings);
    }
}

}  // namespace nascente
