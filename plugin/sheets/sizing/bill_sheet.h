#pragma once

#include "core/design/bill.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// By the catalogue and the price settings, with what was assumed. @throws InputError as `to_system` does.
Bill bill_of(const Design& design);

/// Each has `group`, `item`, `quantity`, `unit`, `unit_price` and `cost`, and its total last. An item with no
/// price has no cost, and the total says that it lacks it.
struct BillTables {
    DataTable building;  ///< `quantities`.
    DataTable running;   ///< `running_cost`, of a year.
};

BillTables bill_tables(const Design& design, const Bill& bill);

/// Outputs: COST, RUNNING_COST, LIFETIME_COST and ENERGY_KWH.
Section bill_sheet(const Design& design, const Bill& bill);

}  // namespace nascente
