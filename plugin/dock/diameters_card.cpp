#include "plugin/dock/calculation_card.h"
#include "plugin/sheets/sizing/diameters.h"
#include "plugin/sheets/sizing/sectioning.h"
#include "plugin/store/settings/least_cost_settings.h"

namespace nascente {
namespace {

QWidget* make_velocity_card(const Workspace& workspace) {
    return new CalculationCard(
        workspace,
        {.name = "size_by_velocity",
         .title = i18n("Size by velocity"),
         .note = i18n("The smallest sizes that meet the limits. Locked pipes and supply mains stay."),
         .settings = {&setting::existing_pipes},
         .mode = CardSpec::Mode::edit,
         .button = i18n("Size the pipes"),
         .prepare = always(velocity_sizing_section),
         .folded = true});
}

QWidget* make_sectioning_card(const Workspace& workspace) {
    return new CalculationCard(
        workspace, {.name = "sectioning",
                    .title = i18n("Fictitious sectioning"),
                    .note = i18n("Sizes the pipes as if each loop were cut, with the 5% check at each cut."),
                    .mode = CardSpec::Mode::edit,
                    .button = i18n("Size by sectioning"),
                    .prepare = always(sectioning_section),
                    .folded = true});
}

const bool velocity_card_added = add_panel({Panel::sizing, 20, make_velocity_card});
const bool sectioning_card_added = add_panel({Panel::sizing, 25, make_sectioning_card});

}  // namespace
}  // namespace nascente
