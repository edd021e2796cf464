#pragma once

#include "core/works/pump.h"
#include "plugin/store/design.h"
#include "plugin/store/table_reader.h"

namespace nascente {

namespace table {
/// One row for each point of each pump's curves.
inline const TableKind& pumps = declare(TableKind{.name = "pumps"});
}  // namespace table

/// The columns of that table, with their headings for people.
const std::vector<std::pair<WantedColumn, const char*>>& pump_columns();

/// From a CSV, XLSX or ODS file, where flows may also be in m³/h. `findings` takes what was assumed or
/// passed over. @throws InputError naming the pump.
Table read_pumps(const QString& path, Findings* findings = nullptr);

/// A row with no name belongs to the pump above it. @throws InputError naming the pump.
std::vector<PumpModel> to_pumps(const Table& table);

/// The design's own, or the generic ones if it has none.
std::vector<PumpModel> pumps_of(const Design& design);

}  // namespace nascente
