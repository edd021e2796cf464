#pragma once

#include "plugin/store/table.h"

namespace nascente {

/// In quotes. One that a spreadsheet would take for a formula gets an apostrophe before it, which the table
/// reader takes off.
QString csv_text(QString text);

/// UTF-8, under the fields' names.
QByteArray to_csv(const Table& table);

}  // namespace nascente
