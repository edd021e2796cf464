#pragma once

#include "core/works/prices.h"
#include "plugin/store/design.h"
#include "plugin/store/table_reader.h"

namespace nascente {

namespace table {
inline const TableKind& unit_prices = declare(TableKind{.name = "unit_prices"});
}

/// The lump sums that itemised lines take the place of.
inline const QStringList lump_sum_keys{"PRICE_TRENCH", "PRICE_FITTING", "PRICE_ISOLATION_VALVE",
                                       "PRICE_CONNECTION", "PRICE_TANK"};

/// With their headings for people.
const std::vector<std::pair<WantedColumn, const char*>>& unit_price_columns();

/// Checks a table with those columns, and gives it all of them. @throws InputError naming the row.
Table tidy_unit_prices(const Table& table);
Table read_unit_prices(const QString& path);
/// SINAPI's, in reais.
const Table& shipped_unit_prices();
/// The design's own, or the shipped ones if it has none yet.
Table unit_price_table(const Design& design);

/// A part whose lump sum was entered, or comes from a profile, is not itemised.
Itemised itemised_of(const Design& design);

/// Stores the unit prices with a design that bills by them, so that later ones leave it alone.
void keep_unit_prices(Design& design);

}  // namespace nascente
