#pragma once

#include <QWidget>
#include <functional>

#include "plugin/store/table_reader.h"

namespace nascente {

class Session;
struct Design;

/// Opens a window, which does not block, to edit a table's rows. `columns` pairs each with its English
/// heading. `accept` takes the edited table, whose row IDs count from 1; if it throws InputError, the
/// window shows why and stays open.
void edit_table(QWidget* owner, const QString& title,
                const std::vector<std::pair<WantedColumn, const char*>>& columns, const Table& table,
                std::function<void(const Table&)> accept);

/// Asks for a file, reads it in a task, and makes it the design's table of that kind, as one undo step.
void import_table(QWidget* owner, Session& session, const QString& title, const TableKind& kind,
                  std::function<Table(const QString& path, const Design&, Findings&)> read);

}  // namespace nascente
