#include "plugin/dock/calculation_card.h"
#include "plugin/dock/widgets.h"
#include "plugin/publish/bill_files.h"
#include "plugin/publish/report.h"
#include "plugin/session/session.h"
#include "plugin/sheets/document/document.h"
#include "plugin/sheets/sizing/bill_sheet.h"
#include "plugin/store/settings/siting_settings.h"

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
    const auto [card, column] = make_card(i18n("Calculation report"));
    column->addWidget(make_note(i18n("As PDF, or as ODT or HTML to edit.")));
    column->addWidget(
        make_button("nascente_save_report", i18n("Write the report…"), [workspace, parent = card] {
            ask_and_write(workspace, parent, i18n("Calculation report"), i18n("report") + ".pdf",
                          section_file_filter(),
                          [](Design& design, const QString& path, const Progress& progress) {
                              save_section(calculation_report(design, progress.part(0, 0.6)), path,
                                           progress.part(0.6, 1));
                          });
        }));
    return card;
}

QWidget* make_bill_card(const Workspace& workspace) {
    auto* card = new CalculationCard(workspace,
                                     {.name = "bill",
                                      .title = i18n("Prices and bill of quantities"),
                                      .note = i18n("Pipes are priced by the catalogue, in the Sizing step."),
                                      .settings = setting::price_settings(),
                                      .mode = CardSpec::Mode::follow,
                                      .prepare = always([](Design& design, const Progress&) {
                                          return bill_sheet(design, bill_of(design));
                                      })});
    card->extras().addWidget(make_button("nascente_save_bill", i18n("Export the bill…"), [workspace, card] {
        ask_and_write(workspace, card, i18n("Bill of quantities"), i18n("quantities") + ".xlsx",
                      bill_file_filter(),
                      [](Design& design, const QString& path, const Progress&) { save_bill(design, path); });
    }));
    return card;
}

const bool report_cards_added =
    add_panel({Panel::publish, 30, make_report_card}) && add_panel({Panel::publish, 31, make_bill_card});

}  // namespace
}  // namespace nascente
