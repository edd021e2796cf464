#pragma once

#include "core/design/budget.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// By the catalogue and the price settings, with what was assumed. @throws InputError as `to_system` does.
Bill bill_of(const Design& design);

/// The parameters that its bill is priced and measured by.
std::vector<const Setting*> prices_used(const Settings& settings);

/// With the design's BDI and months.
Budget budget_of(const Design& design, const Bill& bill);

/// It says so if a line has no price.
QString total_label(const std::vector<BillLine>& lines);
Figures lifetime_figures(const Design& design, const Bill& bill);

/// Each has `group`, `item`, `quantity`, `unit`, `unit_price` and `cost`, and its total last. An item with no
/// price has no cost, and the total says that it lacks it.
struct BillTables {
    DataTable building;  ///< `quantities`.
    DataTable running;   ///< `running_cost`, of a year.
};

BillTables bill_tables(const Design& design, const Bill& bill);

/// Outputs: COST, with any BDI; RUNNING_COST, LIFETIME_COST and ENERGY_KWH.
Section bill_sheet(const Design& design, const Bill& bill);

}  // namespace nascente
