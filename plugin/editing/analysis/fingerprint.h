#pragma once

#include "plugin/store/design.h"

namespace nascente {

/// Equal for two designs that must have the same results, whatever the order of their rows.
QString fingerprint(const Design& design);

/// Whether the result tables belong to the design as it is.
inline bool results_are_current(const Design& design) {
    return design.solved_fingerprint == fingerprint(design);
}

}  // namespace nascente
