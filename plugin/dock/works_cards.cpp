#include "plugin/dock/asset_card.h"
#include "plugin/dock/calculation_card.h"
#include "plugin/dock/table_editor.h"
#include "plugin/dock/widgets.h"
#include "plugin/session/session.h"
#include "plugin/sheets/works/asset_sheets.h"
#include "plugin/store/pump_catalog.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/treatment_settings.h"
#include "plugin/store/settings/works_settings.h"

namespace nascente {
namespace {

CalculationCard* make_supply_card(const Workspace& workspace, const QString& name, const QString& title,
                                  const std::vector<const Setting*>& settings,
                                  Section (*sheet)(const Design&, const AssetChoice&),
                                  bool needs_design = true) {
    const Calculation calculation = [sheet](Design& design, const Progress&) {
        return sheet(design, {.all = true});
    };
    return new CalculationCard(workspace, {.name = name,
                                           .title = title,
                                           .settings = settings,
                                           .mode = CardSpec::Mode::follow,
                                           .prepare = always(calculation),
                                           .needs_design = needs_design});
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
        make_supply_card(workspace, "pump", i18n("Intake pump"), setting::pump_settings, main_pump_sheet);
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

QWidget* make_source_card(const Workspace& workspace) {
    return new CalculationCard(workspace, {.name = "source",
                                           .title = i18n("Water source"),
                                           .settings = setting::source_settings,
                                           .mode = CardSpec::Mode::follow,
                                           .prepare = always([](Design& design, const Progress& progress) {
                                               return source_sheet(design, progress, {.all = true});
                                           }),
                                           .needs_design = false});
}

/// The list of assets, and under it the cards of the whole system, which give way to a chosen asset's.
QWidget* make_assets_panel(const Workspace& workspace) {
    auto* whole = new QWidget;
    auto* column = new QVBoxLayout(whole);
    column->setContentsMargins(0, 0, 0, 0);
    column->addWidget(make_source_card(workspace));
    column->addWidget(
        make_supply_card(workspace, "main", i18n("Supply main"), setting::main_settings, main_sheet));
    column->addWidget(make_pump_card(workspace));
    column->addWidget(make_supply_card(workspace, "treatment", i18n("Treatment"), setting::treatment_settings,
                                       treatment_sheet, false));
    column->addWidget(make_supply_card(workspace, "storage", i18n("Storage"), setting::storage_settings,
                                       storage_sheet, false));
    column->addWidget(make_supply_card(workspace, "second_lift", i18n("Second lift and float switch"),
                                       {&setting::float_start}, second_lift_sheet));
    return make_asset_card(workspace, whole);
}

QWidget* make_in_model_card(const Workspace& workspace) {
    return new CalculationCard(
        workspace,
        {.name = "works",
         .title = i18n("The works in the model"),
         .note =
             i18n("Raises the reservoirs as needed, sizes the mains, and adds the pumps and the treatment."),
         .mode = CardSpec::Mode::edit,
         .button = i18n("Put them in"),
         .prepare = always([](Design& design, const Progress&) { return put_works_in_model(design); })});
}

const bool works_cards_added =
    add_panel({Panel::works, 10, make_in_model_card}) && add_panel({Panel::works, 20, make_assets_panel});

}  // namespace
}  // namespace nascente
