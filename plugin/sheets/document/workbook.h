#pragma once

#include <map>

#include "plugin/sheets/document/section.h"

namespace nascente {

struct Worksheet {
    QString name;
    DataTable data;  ///< Under its headings, or its columns' names where it has none.
    /// By row and column of the data. The cell's value stands until a spreadsheet recalculates.
    std::map<std::pair<std::size_t, std::size_t>, QString> formulas;
    bool opens_first = false;
};

/// Such as "C2", for a row and a column of the data, which start under the headings.
QString cell_name(std::size_t row, std::size_t column);
/// The same from another sheet.
QString cell_name(const Worksheet& sheet, std::size_t row, std::size_t column);

/// The bytes of an XLSX file, in which a text is never a formula.
QByteArray to_workbook(const std::vector<Worksheet>& sheets);

/// With a sheet for each table, under its columns' names, one for the figures and one for the findings.
QByteArray to_workbook(const Section& section);

}  // namespace nascente
