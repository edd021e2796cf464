#include "plugin/dock/table_editor.h"

#include <QDialog>
#include <QHeaderView>
#include <QTableWidget>

#include "plugin/common/wording/wording.h"
#include "plugin/dock/settings_form.h"
#include "plugin/dock/widgets.h"
#include "plugin/editing/reconcile.h"
#include "plugin/session/session.h"
#include "plugin/store/schema.h"

namespace nascente {
namespace {

using EditorColumns = std::vector<std::pair<WantedColumn, const char*>>;

void fill_grid(QTableWidget& grid, const EditorColumns& columns, const Table& table) {
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    for (int c = 0; c < grid.columnCount(); ++c) {
        const auto& [column, heading] = columns[c];
        grid.setHorizontalHeaderItem(c, new QTableWidgetItem(i18n(heading)));
        for (int r = 0; r < table.rows.size(); ++r) {
            const QVariant value = table.rows[r].attribute(column.name);
            if (compat::is_null(value)) continue;
            auto* item = new QTableWidgetItem(
                column.numeric ? locale.toString(value.toDouble(), 'f', QLocale::FloatingPointShortest)
                               : value.toString());
            if (column.numeric) item->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
            grid.setItem(r, c, item);
        }
    }
    grid.resizeColumnsToContents();
    grid.horizontalHeader()->setStretchLastSection(true);
}

Table read_grid(const QTableWidget& grid, const EditorColumns& columns) {
    Table table;
    for (const auto& [column, heading] : columns)
        table.fields.append(
            compat::field(column.name, column.numeric ? QMetaType::Double : QMetaType::QString));
    for (int r = 0; r < grid.rowCount(); ++r) {
        QVector<QVariant> values(grid.columnCount());
        for (int c = 0; c < grid.columnCount(); ++c) {
            const QString text = grid.item(r, c) != nullptr ? grid.item(r, c)->text().trimmed() : QString();
            if (text.isEmpty()) continue;
            values[c] = columns[c].first.numeric
                            ? cell(or_nan(read_number(typed_number(text), i18n(columns[c].second),
                                                      QString::number(r + 1))))
                            : text;
        }
        if (std::ranges::all_of(values, compat::is_null)) continue;
        table.add(values);
        table.rows.last().setId(r + 1);
    }
    return table;
}

}  // namespace

void edit_table(QWidget* owner, const QString& title, const EditorColumns& columns, const Table& table,
                std::function<void(const Table&)> accept) {
    auto* window = new QDialog(owner);
    window->setObjectName("nascente_table_editor");
    window->setAttribute(Qt::WA_DeleteOnClose);
    window->setWindowTitle(title);
    auto* grid = new QTableWidget(static_cast<int>(table.rows.size()), static_cast<int>(columns.size()));
    fill_grid(*grid, columns, table);
    QLabel* problem = make_note();
    problem->setObjectName("nascente_table_problem");
    problem->setStyleSheet("color: #c24e00");

    auto* buttons = new QHBoxLayout;
    buttons->addWidget(
        make_button("nascente_add_row", i18n("Add a row"), [grid] { grid->insertRow(grid->rowCount()); }));
    buttons->addWidget(make_button("nascente_remove_row", i18n("Delete the row"),
                                   [grid] { grid->removeRow(grid->currentRow()); }));
    buttons->addStretch();
    buttons->addWidget(make_button("nascente_apply_table", i18n("Apply"), [=, accept = std::move(accept)] {
        try {
            accept(read_grid(*grid, columns));
            window->close();
        } catch (const InputError& error) {
            problem->setText(word(error.findings()));
        }
    }));
    buttons->addWidget(make_button("nascente_cancel_table", i18n("Cancel"), [window] { window->close(); }));
    auto* column = new QVBoxLayout(window);
    column->addWidget(grid);
    column->addWidget(problem);
    column->addLayout(buttons);
    for (QPushButton* button : window->findChildren<QPushButton*>()) button->setAutoDefault(false);
    window->resize(std::min(grid->horizontalHeader()->length() + 120, 1400), 460);
    window->show();
}

void import_table(QWidget* owner, Session& session, const QString& title, const TableKind& kind,
                  std::function<Table(const QString& path, const Design&, Findings&)> read) {
    const QString path = ask_open_path(owner, title, table_file_filter());
    if (path.isEmpty()) return;
    session.rework(title, [path, &kind, read = std::move(read)](Design& design, const Progress&) {
        Findings findings;
        const Table table = read(path, design, findings);
        append(findings, edit_design(design, [&](Design& edited) { edited.tables[kind.name] = table; }));
        return findings;
    });
}

}  // namespace nascente
