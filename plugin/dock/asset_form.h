#pragma once

#include <QWidget>

#include "core/design/asset_list.h"
#include "plugin/session/session.h"

namespace nascente {

/// The fields that belong to one asset, as the objects nascente_asset_FIELD. Each change is an edit.
QWidget* make_asset_form(Session& session, const Asset& asset);

}  // namespace nascente
