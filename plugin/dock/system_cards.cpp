#include <QHeaderView>
#include <QLabel>
#include <QTableWidget>

#include <qgisinterface.h>
#include <qgsmapcanvas.h>

#include "plugin/common/shapes.h"
#include "plugin/dock/calculation_card.h"
#include "plugin/dock/site_layers_card.h"
#include "plugin/dock/widgets.h"
#include "plugin/session/session.h"
#include "plugin/sheets/siting/alternatives.h"
#include "plugin/sheets/siting/design_system.h"
#include "plugin/sheets/siting/standposts_sheet.h"
#include "plugin/store/settings/build_settings.h"
#include "plugin/store/settings/least_cost_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/settings/standpost_settings.h"
#include "plugin/store/settings/zone_settings.h"

namespace nascente {
namespace {

/// The intake may lie far up the valley.
void bring_into_view(const Workspace& workspace) {
    QgsMapCanvas& canvas = *workspace.iface.mapCanvas();
    // A layer's own extent may leave out what is not saved.
    Polyline places;
    for (const NodeRecord& node : workspace.session.design().nodes) {
        if (node.position) places.push_back(*node.position);
    }
    const QgsRectangle extent = canvas.mapSettings().layerExtentToOutputExtent(
        workspace.session.layer("nodes"), to_geometry(places).boundingBox());
    if (extent.isEmpty() || canvas.extent().contains(extent)) return;
    canvas.setExtent(extent.scaled(1.15));
    canvas.refresh();
}

/// A long label would leave the figures no room.
QString in_two_lines(QString label, const QFontMetrics& metrics) {
    const auto space = label.indexOf(' ', label.size() * 2 / 5);
    if (metrics.horizontalAdvance(label) > metrics.horizontalAdvance(QString(17, '0')) && space > 0)
        label[space] = '\n';
    return label;
}

void show_comparison(QTableWidget& grid, const DataTable& table) {
    grid.setColumnCount(static_cast<int>(table.columns.size()) - 1);
    grid.setRowCount(static_cast<int>(table.rows.size()));
    for (int column = 0; column < grid.columnCount(); ++column)
        grid.setHorizontalHeaderItem(column, new QTableWidgetItem(table.columns[column + 1].heading));
    for (int row = 0; row < grid.rowCount(); ++row) {
        // The dock has room for five digits.
        const bool in_thousands = std::ranges::any_of(
            table.rows[row].mid(1), [](const QVariant& value) { return value.toDouble() >= 1e5; });
        const QString label = table.rows[row][0].toString();
        grid.setVerticalHeaderItem(row, new QTableWidgetItem(in_two_lines(
                                            in_thousands ? label + " × 1000" : label, grid.fontMetrics())));
        for (int column = 0; column < grid.columnCount(); ++column) {
            const QVariant& value = table.rows[row][column + 1];
            grid.setItem(row, column,
                         new QTableWidgetItem(compat::is_null(value)
                                                  ? "—"
                                                  : shown(value.toDouble() / (in_thousands ? 1000 : 1), 0)));
            grid.item(row, column)->setTextAlignment(Qt::AlignRight | Qt::AlignVCenter);
        }
    }
    for (int row = 0; row < grid.rowCount(); ++row)
        grid.setRowHeight(row,
                          grid.fontMetrics().height() *
                                  static_cast<int>(1 + grid.verticalHeaderItem(row)->text().count('\n')) +
                              4);
    int widest = 0;
    for (int column = 0; column < grid.columnCount(); ++column)
        widest = std::max(widest, static_cast<const QAbstractItemView&>(grid).sizeHintForColumn(column));
    // The step scrolls before a figure is cut.
    grid.setMinimumWidth(grid.verticalHeader()->sizeHint().width() + grid.columnCount() * (widest + 2) +
                         2 * grid.frameWidth());
    grid.setFixedHeight(grid.horizontalHeader()->sizeHint().height() + grid.verticalHeader()->length() +
                        2 * grid.frameWidth());
}

QWidget* make_comparison(const Workspace& workspace) {
    auto* grid = new QTableWidget;
    grid->setObjectName("nascente_alternatives");
    grid->setEditTriggers(QAbstractItemView::NoEditTriggers);
    grid->setSelectionBehavior(QAbstractItemView::SelectColumns);
    grid->setSelectionMode(QAbstractItemView::SingleSelection);
    grid->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
    grid->verticalHeader()->setMinimumSectionSize(1);
    grid->horizontalHeader()->setMinimumSectionSize(1);
    QPushButton* use =
        make_button("nascente_use_alternative", i18n("Use the selected alternative"), [grid, workspace] {
            workspace.session.rework(
                i18n("Use an alternative"),
                [layers = chosen_site_layers(workspace), number = grid->currentColumn() + 1](
                    Design& design, const Progress& progress) {
                    return use_alternative(design, layers, number, progress).findings;
                });
        });
    use->setEnabled(false);
    QObject::connect(grid, &QTableWidget::itemSelectionChanged, use,
                     [=] { use->setEnabled(!grid->selectedItems().isEmpty()); });

    auto* box = new QWidget;
    auto* column = new QVBoxLayout(box);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(grid);
    QLabel* reasons = make_note();
    column->addWidget(reasons);
    column->addWidget(use);
    box->hide();
    QObject::connect(&workspace.session, &Session::changed, box,
                     [=, &session = workspace.session, listed = Table()]() mutable {
                         if (session.design().table(table::alternatives).shares_rows_with(listed)) return;
                         listed = session.design().table(table::alternatives);
                         show_comparison(*grid, comparison_table(session.design()));
                         reasons->setText(alternative_reasons(session.design()).join("\n\n"));
                         box->setVisible(!listed.rows.isEmpty());
                     });
    return box;
}

QWidget* make_system_card(const Workspace& workspace) {
    const auto prepare = [workspace]() -> Calculation {
        return [layers = chosen_site_layers(workspace)](Design& design, const Progress& progress) {
            const SystemProposal proposal = design_system(design, layers, progress);
            design = proposal.alternatives.front();
            return proposal.section;
        };
    };
    std::vector<const Setting*> settings{&setting::service};
    settings.insert(settings.end(), setting::structure_settings.begin(), setting::structure_settings.end());
    settings.insert(settings.end(), {&setting::pressure_break, &setting::longest_spur, &setting::close_loops,
                                     &setting::proposal_sizing, &setting::build_rules});
    settings.insert(settings.end(), setting::rule_settings.begin(), setting::rule_settings.end());
    auto* card = new CalculationCard(
        workspace, {.name = "system",
                    .title = i18n("A whole first design"),
                    .note = i18n("It keeps the sites and pipes that you placed, moved or locked, and "
                                 "replaces what it proposed before."),
                    .settings = settings,
                    .mode = CardSpec::Mode::edit,
                    .button = i18n("Design the system"),
                    .prepare = prepare,
                    .starts_design = true,
                    .then = [workspace](const Section& /*section*/) { bring_into_view(workspace); }});
    card->extras().addWidget(make_comparison(workspace));
    return card;
}

QWidget* make_layout_card(const Workspace& workspace) {
    const auto prepare = [workspace]() -> Calculation {
        return [layers = chosen_site_layers(workspace)](Design& design, const Progress& progress) {
            return lay_out_network(design, layers, progress);
        };
    };
    return new CalculationCard(workspace,
                               {.name = "layout",
                                .title = i18n("Only the layout"),
                                .note = i18n("Draws the pipes from the storage reservoir that you placed."),
                                .mode = CardSpec::Mode::edit,
                                .button = i18n("Lay out the network"),
                                .prepare = prepare,
                                .folded = true});
}

QWidget* make_standposts_card(const Workspace& workspace) {
    std::vector<const Setting*> settings = setting::standpost_settings;
    settings.push_back(&setting::supplied_per_capita);
    auto* card = new CalculationCard(
        workspace,
        {.name = "standposts",
         .title = i18n("Standposts"),
         .settings = settings,
         .mode = CardSpec::Mode::follow,
         .prepare = always([](Design& design, const Progress&) { return standposts_sheet(design); }),
         .needs_design = false});
    const auto refresh = [card, &session = workspace.session] {
        const Design& design = session.design();
        card->setHidden(design.settings.text(setting::service) != "standpost" &&
                        std::ranges::none_of(design.nodes, &NodeRecord::is_standpost));
    };
    QObject::connect(&workspace.session, &Session::changed, card, refresh);
    card->hide();
    return card;
}

const bool system_cards_added = add_panel({Panel::sites, 11, make_standposts_card}) &&
                                add_panel({Panel::sites, 10, make_system_card}) &&
                                add_panel({Panel::sites, 60, make_layout_card});

}  // namespace
}  // namespace nascente
