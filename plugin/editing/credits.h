#pragma once

#include "plugin/editing/from_layers.h"

namespace nascente {

namespace setting {
inline const auto& data_credit =
    declare<QString>({.key = "DATA_CREDIT",
                      .label = i18n_noop("Map data from"),
                      .help = i18n_noop("A layer's field named credit adds to it."),
                      .advanced = true,
                      .affects_results = false});
}

/// A raw edit: keeps whom the layer's `credit` field names, for the sheets.
void note_credit(Design& design, const InputLayer& layer);

/// Those, and the credits that the DEM's files bear.
QString data_credits(const Design& design);

}  // namespace nascente
