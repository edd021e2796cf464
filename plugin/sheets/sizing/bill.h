#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

/// Each table has `group`, `item`, `quantity`, `unit`, `unit_price` and `cost`, and its total last. An item
/// with no price has no cost, and the total says that it lacks it.
struct Bill {
    DataTable items;    ///< `quantities`.
    DataTable running;  ///< `running_cost`, of a year.
    double capital = 0;
    double running_a_year = 0;
    double kwh_a_year = 0;
    double lifetime = 0;  ///< The capital and the discounted energy.
    Findings findings;    ///< What is unpriced, and the placeholders.
};

/// By the catalogue and the price settings. @throws InputError as `to_model` does.
Bill bill_of(const Design& design);

/// Outputs: COST, RUNNING_COST, LIFETIME_COST and ENERGY_KWH.
Section bill_sheet(const Design& design);

}  // namespace nascente
