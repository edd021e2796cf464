#pragma once

#include "plugin/dock/step.h"
#include "plugin/sheets/siting/surroundings.h"

class QgsMapLayer;

namespace nascente {

/// Copies of the layers that are chosen at the top of the Sites step.
SiteLayers chosen_site_layers(const Workspace& workspace);

/// Null if none is chosen.
QgsMapLayer* chosen_houses(const Workspace& workspace);
/// In the list of that name.
void choose_layer(const Workspace& workspace, const char* name, QgsMapLayer* layer);

}  // namespace nascente
