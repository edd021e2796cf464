#pragma once

#include <vector>

#include "plugin/store/design.h"

namespace nascente {

/// A value that an asset may have of its own, and the setting that stands in where it has none.
struct AssetValue {
    const Setting* setting;
    Number NodeRecord::* field;
    QString kind;
    /// A measurement, which holds for the first source alone. Otherwise the setting is a default for all.
    bool measured = false;

    [[nodiscard]] bool belongs_to(const NodeRecord& node) const {
        return node.kind == kind && node.role.isEmpty() && !node.max_level_m;
    }
    /// Empty unless the setting was entered.
    [[nodiscard]] Number entered(const Settings& settings) const;
};
const std::vector<AssetValue>& asset_values();

/// Null if the design has none.
const NodeRecord* first_source(const Design& design);

/// With what it takes from the settings that were entered.
NodeRecord with_design_wide_values(NodeRecord node, const Design& design);

/// Keeps the settings and the assets in step through an edit. A setting that changed goes to the first
/// source, or the only asset, that has a value of its own; and measurements stay with their source when
/// another is added.
void follow_asset_values(const Design& before, Design& design);

/// An error for each word or value of a source or tank that is impossible.
Findings check_asset(const NodeRecord& node);

/// A value that a script passes is that of the asset that it names, or else takes the place of the own value
/// of the first source or the only tank.
void give_passed_value(const AssetValue& value, const QString& id, const Settings& before, Settings& settings,
                       std::vector<NodeRecord>& nodes);

}  // namespace nascente
