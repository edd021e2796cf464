#pragma once

#include <deque>
#include <initializer_list>

#include <qgsfeature.h>
#include <qgsfields.h>
#include <qgsgeometry.h>

#include "plugin/common/compat.h"
#include "plugin/common/stored_reference.h"

namespace nascente {

/// Rows in memory, with or without geometry in the design's CRS. Copies share their rows.
struct Table {
    compat::WkbType geometry = compat::WkbType::NoGeometry;
    QgsFields fields;
    QgsFeatureList rows;

    void add(const QVector<QVariant>& values, const QgsGeometry& shape = {});
    /// Whether one is an untouched copy of the other.
    [[nodiscard]] bool shares_rows_with(const Table& other) const { return rows.isSharedWith(other.rows); }
};

struct Column {
    const char* name;
    QMetaType::Type type = QMetaType::Double;
};

Table make_table(compat::WkbType geometry, std::initializer_list<Column> columns);

/// NULL for NaN.
QVariant cell(double value);

/// A table that a design may hold beside its nodes and links.
struct TableKind {
    const char* name = "";
    /// Of its layer, which is styled by `resources/styles/NAME.qml`. Empty for a table that gets none.
    const char* title = "";
    int depth = 0;  ///< The greater is drawn underneath. Nodes are at 0 and links at 30.
    /// Rebuilt by each solve, and so outside the undo history.
    bool result = false;
    bool hidden = false;  ///< Its layer starts unticked.
};

NASCENTE_STORED_REFERENCE const TableKind& declare(TableKind kind);
const std::deque<TableKind>& declared_tables();

}  // namespace nascente
