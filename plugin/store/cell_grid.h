#pragma once

#include <QVariant>
#include <functional>
#include <vector>

namespace nascente {

inline constexpr qint64 table_most_bytes = 50'000'000;
inline constexpr qint64 table_most_row_letters = 1'000'000;
inline constexpr int table_most_columns = 16'384;  ///< As many as a spreadsheet has.

struct GridCell {
    int column = 0;  ///< From 0.
    QVariant value;  ///< A double if a workbook holds it as a number, and otherwise a trimmed text.
};

struct GridRow {
    qint64 line = 0;              ///< From 1, as a spreadsheet numbers it.
    std::vector<GridCell> cells;  ///< Those that are not empty; at least one.
    int width = 0;                ///< In a text, the number of cells with the empty ones.
};

/// One way to read a file as cells.
struct CellGrid {
    QString sheet;    ///< Its name in a workbook.
    QChar separator;  ///< Null in a workbook.
    using Visitor = std::function<bool(const GridRow&)>;
    /// Visits the rows that are not empty, until the visitor returns false. A text is split as it goes.
    /// @throws InputError for a quote that is not closed, or a row that is too long.
    std::function<void(const Visitor&)> scan;
};

/// Each sheet of a workbook, or a text split at each usual separator. The content tells which it is, and not
/// the name. @throws InputError if it cannot be read at all, or is too large.
std::vector<CellGrid> read_cell_grids(const QString& path);

/// @throws InputError if the file cannot be read, or has more than `table_most_bytes`.
QByteArray read_table_bytes(const QString& path);

/// Trimmed, with composed accents and ordinary spaces, so that texts that look the same are the same.
QString tidy_cell(QString text);

[[noreturn]] void refuse_table(const QString& path, const QString& cause);
/// For a row past `table_most_row_letters` or `table_most_columns`.
[[noreturn]] void refuse_long_row(const QString& path, qint64 line);

}  // namespace nascente
