#include "plugin/dock/calculation_card.h"
#include "plugin/dock/table_editor.h"
#include "plugin/dock/widgets.h"
#include "plugin/publish/bill_files.h"
#include "plugin/publish/descriptive_report.h"
#include "plugin/publish/report.h"
#include "plugin/session/session.h"
#include "plugin/sheets/budget/budget_sheet.h"
#include "plugin/sheets/document/document.h"
#include "plugin/store/settings/budget_settings.h"
#include "plugin/store/settings/siting_settings.h"
#include "plugin/store/unit_prices.h"

namespace nascente {
namespace {

/// Asks for a file, and has `write` fill it in the background.
void ask_and_write(const Workspace& workspace, QWidget* parent, const QString& title,
                   const QString& file_name, const QString& filter,
                   const std::function<void(Design&, const QString&, const Progress&)>& write) {
    if (!workspace.session.is_open()) return workspace.session.report({{.code = "no_design"}});
    const QString path = ask_save_path(parent, title, file_name, filter);
    if (path.isEmpty()) return;
    workspace.session.consult(title, [=](Design& design, const Progress& progress) {
        write(design, path, progress);
        return [=] { tell_written(workspace, path); };
    });
}

QWidget* make_report_card(const Workspace& workspace) {
    const auto [card, column] = make_card(i18n("Reports"));
    column->addWidget(make_note(i18n("As PDF, or as ODT or HTML to edit.")));
    column->addWidget(make_button(
        "nascente_save_report", i18n("Write the calculation report…"), [workspace, parent = card] {
            ask_and_write(workspace, parent, i18n("Calculation report"), i18n("report") + ".pdf",
                          section_file_filter(),
                          [](Design& design, const QString& path, const Progress& progress) {
                              save_section(calculation_report(design, progress.part(0, 0.6)), path,
                                           progress.part(0.6, 1));
                          });
        }));
    column->addWidget(make_button(
        "nascente_save_description", i18n("Write the descriptive report…"), [workspace, parent = card] {
            ask_and_write(workspace, parent, i18n("Descriptive report"), i18n("descriptive-report") + ".pdf",
                          section_file_filter(),
                          [](Design& design, const QString& path, const Progress& progress) {
                              const auto findings =
                                  std::any_cast<Findings>(calculation_report(design, progress).result);
                              save_section(descriptive_report(design, findings), path);
                          });
        }));
    return card;
}

QWidget* make_prices_card(const Workspace& workspace) {
    const auto prepare = [window = workspace.iface.mainWindow()]() -> Calculation {
        const QString path = ask_open_path(window, i18n("Prices from a table"), table_file_filter());
        if (path.isEmpty()) throw Cancelled();
        return [path](Design& design, const Progress&) { return update_prices(design, path); };
    };
    auto* card = new CalculationCard(
        workspace,
        {.name = "prices",
         .title = i18n("Prices"),
         .note =
             i18n("Update them from SINAPI's sheets for your state, or from any table of code and price."),
         .settings = setting::price_settings(),
         .mode = CardSpec::Mode::edit,
         .button = i18n("Read a price table…"),
         .prepare = prepare,
         .folded = true});
    Session& session = workspace.session;
    card->extras().addWidget(
        make_button("nascente_edit_prices", i18n("Edit the unit prices…"), [card, &session] {
            if (!session.is_open()) return session.report({{.code = "no_design"}});
            session.attempt([&] {
                edit_table(card, i18n("Unit prices"), unit_price_columns(),
                           unit_price_table(session.design()), [&session](const Table& rows) {
                               session.edit(i18n("Change the unit prices"),
                                            [tidy = tidy_unit_prices(rows)](Design& design) {
                                                design.tables[table::unit_prices.name] = tidy;
                                            });
                           });
            });
        }));
    return card;
}

QWidget* make_bill_card(const Workspace& workspace) {
    auto* card = new CalculationCard(workspace, {.name = "bill",
                                                 .title = i18n("Budget"),
                                                 .settings = setting::budget_settings(),
                                                 .mode = CardSpec::Mode::follow,
                                                 .prepare = always([](Design& design, const Progress&) {
                                                     return budget_sheet(design, bill_of(design));
                                                 })});
    card->extras().addWidget(make_button("nascente_save_bill", i18n("Export the budget…"), [workspace, card] {
        ask_and_write(workspace, card, i18n("Bill of quantities"), i18n("budget") + ".xlsx",
                      bill_file_filter(),
                      [](Design& design, const QString& path, const Progress&) { save_bill(design, path); });
    }));
    return card;
}

const bool report_cards_added = add_panel({Panel::publish, 30, make_report_card}) &&
                                add_panel({Panel::publish, 31, make_bill_card}) &&
                                add_panel({Panel::publish, 32, make_prices_card});

}  // namespace
}  // namespace nascente
