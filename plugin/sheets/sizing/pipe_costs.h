#pragma once

#include "core/design/pipe_sizing.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// Null if any pipe is unpriced.
QVariant whole_cost(const PipeCosts& costs);

/// As it is written before an amount. Empty if the catalogue names none.
QString catalog_currency(const Design& design);
/// With the catalogue's currency, if it names one.
QString shown_money(const Design& design, double amount);
/// The total, and the length that it leaves out for want of a price.
QString shown_cost(const Design& design, const PipeCosts& costs);

/// One of the sizings that a table sets side by side.
struct CostColumns {
    const char* length_name;
    const char* cost_name;
    QString title;
    PipeCosts costs;
};

/// `cost_by_size`: a row for each size in use with its price and date, one for what is unpriced, and the
/// total.
DataTable cost_table(const Design& design, const std::vector<CostColumns>& sizings);

}  // namespace nascente
