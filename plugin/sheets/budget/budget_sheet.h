#pragma once

#include "plugin/sheets/budget/bill_sheet.h"

namespace nascente {

struct BudgetTables {
    DataTable lines;     ///< `budget`: each group's subtotal and then its lines, and the total last.
    DataTable groups;    ///< `budget_groups`.
    DataTable abc;       ///< `abc_curve`.
    DataTable schedule;  ///< `schedule`: for each group a row of shares and one of sums; then three totals.
};

/// The places of the columns of `lines` that a workbook calculates with.
namespace budget_column {
inline constexpr std::size_t quantity = 5;
inline constexpr std::size_t price = 6;
inline constexpr std::size_t price_with_bdi = 7;
inline constexpr std::size_t cost = 8;
inline constexpr std::size_t cost_with_bdi = 9;
}  // namespace budget_column

BudgetTables budget_tables(const Design& design, const Bill& bill, const Budget& budget);

/// What share of the total has a code, and what has no source; and the BDI.
QString budget_basis(const Design& design, const Budget& budget);

/// Outputs: those of `bill_sheet`, DIRECT_COST, and CODED_SHARE and PLACEHOLDER_SHARE in percent.
Section budget_sheet(const Design& design, const Bill& bill);

/// Takes the prices of a file by their codes, and lists the codes of this budget that it lacks. Output:
/// PRICES_NOT_FOUND. @throws InputError if the file is unfit, or has none of the design's codes.
Section update_prices(Design& design, const QString& path);

}  // namespace nascente
