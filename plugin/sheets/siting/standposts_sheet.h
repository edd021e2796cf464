#pragma once

#include "plugin/sheets/document/section.h"
#include "raster/proposal/proposal.h"

namespace nascente {

namespace table {
/// What the last proposal for standposts would have cost with other walks; docs/format.md has the fields.
inline const TableKind& walk_trade = declare(TableKind{.name = "walk_trade"});
}  // namespace table

Table walk_trade_table(const std::vector<WalkTrade>& trade);

/// Each standpost's houses, users and walk, and the trade of cost against walk if the design has it. It has
/// no title if there is no standpost. Outputs: STANDPOSTS, MEAN_WALK and LONGEST_WALK.
Section standposts_sheet(const Design& design);

}  // namespace nascente
