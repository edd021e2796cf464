#include "plugin/dock/site_layers_card.h"

#include <QMainWindow>

#include <qgisinterface.h>
#include <qgslayertree.h>
#include <qgsmapcanvas.h>
#include <qgsmaplayercombobox.h>

#include "plugin/dock/settings_form.h"
#include "plugin/dock/widgets.h"
#include "plugin/sheets/styles/styles.h"
#include "plugin/store/settings/siting_settings.h"

namespace nascente {
namespace {

/// Hands QGIS's own point tool the layer of placed houses, which it makes the first time.
void place_houses(const Workspace& workspace, QgsMapLayerComboBox& choice) {
    const QString mark = QStringLiteral("nascente/placed_houses");
    const QgsCoordinateReferenceSystem crs = workspace.iface.mapCanvas()->mapSettings().destinationCrs();
    if (!crs.isValid()) return workspace.session.report({{.code = "map_without_crs"}});
    QgsProject& project = workspace.session.project();
    QgsVectorLayer* layer = nullptr;
    for (QgsVectorLayer* other : project.layers<QgsVectorLayer*>()) {
        if (other->customProperty(mark).toBool()) layer = other;
    }
    if (layer == nullptr) {
        // With no fields, QGIS opens no form at each click.
        layer = new QgsVectorLayer("Point", i18n("Placed houses"), "memory");
        layer->setCrs(crs);
        layer->setCustomProperty(mark, true);
        load_style(*layer, "sheet_houses");
        project.addMapLayer(layer, false);
        project.layerTreeRoot()->insertLayer(0, layer);
    }
    choice.setLayer(layer);
    choice.setProperty("chosen", true);
    workspace.iface.setActiveLayer(layer);
    layer->startEditing();
    workspace.iface.actionAddFeature()->trigger();
}

QWidget* make_site_layers_card(const Workspace& workspace) {
    const auto [card, column] = make_card(i18n("The village"));
    QgsMapLayerComboBox* houses = make_layer_choice(
        "nascente_site_houses", {compat::point_geometry, compat::polygon_geometry}, houses_guess);
    column->addLayout(make_labelled(i18n("Houses"), houses));
    column->addWidget(make_button("nascente_place_houses", i18n("No layer? Click the houses on the map"),
                                  [workspace, houses] { place_houses(workspace, *houses); }));
    column->addLayout(make_labelled(
        i18n("Roads"), make_layer_choice("nascente_site_roads", {compat::line_geometry}, roads_guess)));
    column->addLayout(make_labelled(
        i18n("Keep out of"),
        make_layer_choice("nascente_site_exclusions", {compat::polygon_geometry}, "exclu|keep")));
    column->addLayout(make_labelled(
        i18n("Springs, wells"),
        make_layer_choice("nascente_site_sources", {compat::point_geometry}, "spring|well|poço|nascentes")));
    column->addLayout(make_labelled(
        i18n("Institutions"), make_layer_choice("nascente_site_demands", {compat::point_geometry}, "^$")));
    std::vector<const Setting*> settings{&setting::search_radius, &setting::loss_allowance};
    settings.insert(settings.end(), setting::route_settings.begin(), setting::route_settings.end());
    column->addWidget(new SettingsForm(workspace.session, settings));
    return card;
}

const bool site_layers_card_added = add_panel({Panel::sites, 0, make_site_layers_card});

QgsMapLayerComboBox& layer_choice_named(const Workspace& workspace, const char* name) {
    return *workspace.iface.mainWindow()->findChild<QgsMapLayerComboBox*>(name);
}

}  // namespace

QgsMapLayer* chosen_houses(const Workspace& workspace) {
    return layer_choice_named(workspace, "nascente_site_houses").currentLayer();
}

void choose_layer(const Workspace& workspace, const char* name, QgsMapLayer* layer) {
    QgsMapLayerComboBox& choice = layer_choice_named(workspace, name);
    choice.setProperty("chosen", true);
    choice.setLayer(layer);
}

SiteLayers chosen_site_layers(const Workspace& workspace) {
    const auto chosen = [&](const char* name) { return copy_choice(layer_choice_named(workspace, name)); };
    return {chosen("nascente_site_houses"),  {},
            chosen("nascente_site_roads"),   chosen("nascente_site_exclusions"),
            chosen("nascente_site_sources"), chosen("nascente_site_demands")};
}

}  // namespace nascente
