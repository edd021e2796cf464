#include <qgsfieldcombobox.h>
#include <qgsmaplayercombobox.h>

#include "plugin/dock/calculation_card.h"
#include "plugin/dock/widgets.h"
#include "plugin/session/session.h"
#include "plugin/sheets/sizing/demand_sheet.h"
#include "plugin/store/settings/network_settings.h"

namespace nascente {
namespace {

QWidget* make_demand_card(const Workspace& workspace) {
    return new CalculationCard(
        workspace, {.name = "demand",
                    .title = i18n("Demand"),
                    .settings = setting::demand_settings,
                    .mode = CardSpec::Mode::follow,
                    .prepare = always([](Design& design, const Progress&) { return demand_sheet(design); }),
                    .needs_design = false});
}

QWidget* make_houses_card(const Workspace& workspace) {
    const QList<compat::GeometryType> shapes{compat::point_geometry, compat::polygon_geometry};
    QgsMapLayerComboBox* houses = make_layer_choice("nascente_houses", shapes, houses_guess);
    QgsMapLayerComboBox* points = make_layer_choice("nascente_point_demands", shapes, "demand");
    auto* residents = new QgsFieldComboBox;
    residents->setAllowEmptyFieldName(true);
    residents->setToolTip(i18n("If empty, a field named residents or moradores."));
    QObject::connect(houses, &QgsMapLayerComboBox::layerChanged, residents, &QgsFieldComboBox::setLayer);
    residents->setLayer(houses->currentLayer());
    points->setToolTip(i18n("Such as a school, with its peak-hour flow in the field demand_lps."));

    const auto prepare = [=]() -> Calculation {
        if (houses->currentLayer() == nullptr && points->currentLayer() == nullptr)
            throw InputError(Finding{.code = "no_layer_chosen"});
        return [homes = copy_choice(*houses), field = residents->currentField(),
                others = copy_choice(*points)](Design& design, const Progress&) {
            // Houses are taken to be counted; a population entered afterwards overrides them.
            if (!homes.table.rows.isEmpty()) design.settings.set(setting::population, {});
            return take_demand(design, homes, field, others);
        };
    };
    auto* card = new CalculationCard(workspace, {.name = "take_houses",
                                                 .title = i18n("Houses and point demands"),
                                                 .mode = CardSpec::Mode::edit,
                                                 .button = i18n("Count them"),
                                                 .prepare = prepare,
                                                 .folded = true});
    card->extras().addLayout(make_labelled(i18n("Houses"), houses));
    card->extras().addLayout(make_labelled(i18n("Residents"), residents));
    card->extras().addLayout(make_labelled(i18n("Point demands"), points));
    return card;
}

const bool demand_cards_added =
    add_panel({Panel::network, 30, make_demand_card}) && add_panel({Panel::network, 31, make_houses_card});

}  // namespace
}  // namespace nascente
