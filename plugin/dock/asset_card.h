#pragma once

#include "plugin/dock/step.h"

namespace nascente {

/// The assets in the order of the flow, with their schematic. Under them stands the chosen one's card, or
/// `whole` while none is chosen.
QWidget* make_asset_card(const Workspace& workspace, QWidget* whole);

}  // namespace nascente
