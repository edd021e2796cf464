#pragma once

#include "plugin/dock/step.h"
#include "plugin/sheets/siting/surroundings.h"

namespace nascente {

/// Copies of the layers that are chosen at the top of the Sites step.
SiteLayers chosen_site_layers(const Workspace& workspace);

}  // namespace nascente
