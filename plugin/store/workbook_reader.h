#pragma once

#include "plugin/store/cell_grid.h"

namespace nascente {

/// The sheets of an XLSX or ODS file, with the hidden ones last. A date or a percentage is given as the text
/// that a CSV file would have. `path` is for messages.
///
/// GDAL's drivers are not used: they give the number 1.255 and the text "1.255" alike, pass over a sheet that
/// is cut short, and fill in every empty cell, so that a small file can take all memory.
/// @throws InputError if it is damaged or too large.
std::vector<CellGrid> read_workbook(const QByteArray& bytes, const QString& path);

}  // namespace nascente
