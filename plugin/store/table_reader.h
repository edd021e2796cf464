#pragma once

#include <limits>
#include <vector>

#include "core/common/finding.h"
#include "plugin/store/table.h"

// The one reader of people's tables; docs/tables.md says what it takes.
namespace nascente {

/// A column that a user's table may have.
struct WantedColumn {
    const char* name = "";
    /// Other headings, in English and Portuguese. Case, accents, spaces and punctuation do not count.
    std::vector<const char*> aliases;
    bool numeric = true;
    bool required = false;
    /// '<' or '>'. A cell that starts with it, as "<0.5" from a laboratory does, is read as its bound.
    char bound = 0;
    /// No value is larger, so that a height of "812,345" can only have decimals. It is not enforced here.
    double most = std::numeric_limits<double>::infinity();
};

inline const WantedColumn longitude_column{
    .name = "longitude", .aliases = {"lon", "long", "lng"}, .most = 180};
inline const WantedColumn latitude_column{.name = "latitude", .aliases = {"lat"}, .most = 90};

inline constexpr int table_most_rows = 500'000;

struct TableOptions {
    QString sheet;  ///< Of a workbook; if empty, the one whose header names the most columns.
    int most_rows = table_most_rows;
    Findings* findings = nullptr;  ///< Takes what was assumed or passed over.
    bool keeps_others = false;     ///< The columns that are not wanted, as texts under their own headings.
};

/// Reads a CSV, XLSX or ODS file as people save it. The result has the wanted columns that were
/// found, under their own names, with doubles or texts or NULL; a row's ID is its line in the file.
/// @throws InputError naming the line, the column and the cure.
Table read_table(const QString& path, const std::vector<WantedColumn>& wanted,
                 const TableOptions& options = {});

/// The same for a layer's table, whose geometry and row IDs are kept. `name` is for messages.
Table pick_columns(const Table& table, const QString& name, const std::vector<WantedColumn>& wanted);

/// Without case, accents, spaces and punctuation, which do not tell two headings or answers apart.
QString plain_key(const QString& text);

/// For a file dialog or a Processing parameter.
QString table_file_filter();

}  // namespace nascente
