#include "plugin/dock/calculation_card.h"
#include "plugin/sheets/works/source_sheet.h"
#include "plugin/sheets/works/treatment_sheet.h"
#include "plugin/store/settings/source_settings.h"
#include "plugin/store/settings/treatment_settings.h"

namespace nascente {
namespace {

QWidget* make_source_card(const Workspace& workspace) {
    return new CalculationCard(workspace, {.name = "source",
                                           .title = i18n("Water source"),
                                           .settings = setting::source_settings,
                                           .mode = CardSpec::Mode::follow,
                                           .prepare = always(source_sheet),
                                           .needs_design = false});
}

QWidget* make_treatment_card(const Workspace& workspace) {
    return new CalculationCard(
        workspace,
        {.name = "treatment",
         .title = i18n("Treatment"),
         .settings = setting::treatment_settings,
         .mode = CardSpec::Mode::follow,
         .prepare = always([](Design& design, const Progress&) { return treatment_sheet(design); }),
         .needs_design = false});
}

const bool treatment_cards_added =
    add_panel({Panel::works, 10, make_source_card}) && add_panel({Panel::works, 40, make_treatment_card});

}  // namespace
}  // namespace nascente
