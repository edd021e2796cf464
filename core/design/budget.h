#pragma once

#include "core/design/bill.h"

namespace nascente {

/// Each as a share of 1.
struct BdiParts {
    double administration = 0;  ///< AC
    double insurance = 0;       ///< S
    double risk = 0;            ///< R
    double guarantee = 0;       ///< G
    double finance = 0;         ///< DF
    double profit = 0;          ///< L
    double taxes = 0;           ///< I, on the price. It must be under 1.
};

/// (1 + AC + S + R + G)(1 + DF)(1 + L) / (1 − I) − 1, to a hundredth of a percent.
double bdi_of(const BdiParts& parts);

/// In the order of a budget.
enum class BudgetGroup : std::uint8_t {
    sources,
    pumping,
    treatment,
    storage,
    earthworks,
    pipes,
    fittings,
    valves,
    connections,
};

/// A ready-made tank goes with the line before it instead.
BudgetGroup group_of(BillItem item);

struct BudgetLine {
    std::size_t line = 0;         ///< Among the bill's `building`.
    std::optional<double> price;  ///< With BDI, to the cent.
    double cost = 0;
};

struct BudgetPart {
    BudgetGroup group = BudgetGroup::sources;
    std::vector<BudgetLine> lines;
    double direct = 0;
    double cost = 0;
    std::vector<double> percents;  ///< Of its cost in each month. They add up to 100.
};

struct AbcEntry {
    BudgetLine line;
    double share_so_far = 0;  ///< Of the total, with this line.
    char rank = 'A';          ///< A until 80% is reached, B until 95%, and then C.
};

/// A bill as a funder reads it.
struct Budget {
    double bdi = 0;
    std::vector<BudgetPart> parts;
    std::vector<AbcEntry> abc;  ///< The dearest first.
    double total = 0;
    double coded_share = 0;        ///< Of the total, priced by a code and its source.
    double placeholder_share = 0;  ///< With no source.
};

/// Each group is spread evenly over an assumed part of the `months`.
Budget budget_of(const Bill& bill, double bdi, int months);

}  // namespace nascente
