#include "plugin/dock/calculation_card.h"
#include "plugin/dock/table_editor.h"
#include "plugin/dock/widgets.h"
#include "plugin/session/session.h"
#include "plugin/sheets/works/storage_sheet.h"
#include "plugin/sheets/works/supply_sheets.h"
#include "plugin/sheets/works/works_sheet.h"
#include "plugin/store/pump_catalog.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

CalculationCard* make_supply_card(const Workspace& workspace, const QString& name, const QString& title,
                                  const std::vector<const Setting*>& settings,
                                  Section (*sheet)(const Design&, const Supply&)) {
    const Calculation calculation = [sheet](Design& design, const Progress&) {
        return sheet(design, supply_of(design));
    };
    return new CalculationCard(workspace, {.name = name,
                                           .title = title,
                                           .settings = settings,
                                           .mode = CardSpec::Mode::follow,
                                           .prepare = always(calculation)});
}

void import_pumps(QWidget* card, Session& session) {
    import_table(
        card, session, i18n("Import pump curves"), table::pumps,
        [](const QString& path, const Design&, Findings& findings) { return read_pumps(path, &findings); });
}

void use_pumps(Session& session, const Table& pumps) {
    static_cast<void>(to_pumps(pumps));  // Refuses a bad curve while the editor is open.
    session.edit(i18n("Change the pump curves"),
                 [&](Design& design) { design.tables[table::pumps.name] = pumps; });
}

QWidget* make_pump_card(const Workspace& workspace) {
    Session& session = workspace.session;
    CalculationCard* card =
        make_supply_card(workspace, "pump", i18n("Intake pump"), setting::pump_settings, intake_pump_sheet);
    card->extras().addLayout(
        make_row({make_button("nascente_import_pumps", i18n("Import curves…"),
                              [card, &session] { import_pumps(card, session); }),
                  make_button("nascente_edit_pumps", i18n("Edit curves…"), [card, &session] {
                      edit_table(card, i18n("Pump curves; with none, generic ones are used"), pump_columns(),
                                 session.design().table(table::pumps),
                                 [&session](const Table& rows) { use_pumps(session, rows); });
                  })}));
    return card;
}

QWidget* make_main_card(const Workspace& workspace) {
    return make_supply_card(workspace, "main", i18n("Supply main"), setting::main_settings, main_sheet);
}

QWidget* make_second_lift_card(const Workspace& workspace) {
    return make_supply_card(workspace, "second_lift", i18n("Second lift and float switch"),
                            {&setting::float_start}, second_lift_sheet);
}

QWidget* make_storage_card(const Workspace& workspace) {
    return new CalculationCard(
        workspace, {.name = "storage",
                    .title = i18n("Storage"),
                    .settings = setting::storage_settings,
                    .mode = CardSpec::Mode::follow,
                    .prepare = always([](Design& design, const Progress&) { return storage_sheet(design); }),
                    .needs_design = false});
}

QWidget* make_in_model_card(const Workspace& workspace) {
    return new CalculationCard(
        workspace,
        {.name = "works",
         .title = i18n("The works in the model"),
         .note =
             i18n("Raises the reservoir as needed, sizes the main, and adds the pumps and the treatment."),
         .mode = CardSpec::Mode::edit,
         .button = i18n("Put them in"),
         .prepare = always([](Design& design, const Progress&) { return put_works_in_model(design); })});
}

const bool works_cards_added =
    add_panel({Panel::works, 20, make_main_card}) && add_panel({Panel::works, 30, make_pump_card}) &&
    add_panel({Panel::works, 50, make_storage_card}) &&
    add_panel({Panel::works, 60, make_second_lift_card}) && add_panel({Panel::works, 70, make_in_model_card});

}  // namespace
}  // namespace nascente
