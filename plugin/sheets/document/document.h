#pragma once

#include <QString>

#include "plugin/sheets/document/html.h"

namespace nascente {

/// The file filter for `save_section`.
QString section_file_filter();

/// As PDF, ODT, HTML or XLSX, by the path's suffix. In XLSX each table is a sheet, and texts stay texts.
/// @throws InputError for another suffix, or if the file cannot be written.
void save_section(const Section& section, const QString& path, const Progress& progress = {});

/// UTF-8, under the columns' names. A text that a spreadsheet would take for a formula gets an apostrophe
/// before it, which the table reader takes off.
QByteArray to_csv(const DataTable& data);
/// The same for people: under the headings, with the locale's decimal mark, and semicolons if that is a
/// comma.
QByteArray to_local_csv(const DataTable& data);

}  // namespace nascente
