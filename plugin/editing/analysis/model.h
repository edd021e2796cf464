#pragma once

#include "core/operation/operation.h"
#include "core/operation/quality.h"
#include "core/sizing/checks.h"
#include "plugin/store/design.h"

namespace nascente {

/// A design as the core sees it. Nodes and links keep the design's order.
struct Model {
    Network network;  ///< Steady: the peak hour, or time 0 of a design that has its own operation.
    std::vector<PipeFacts> pipes;
    Limits limits;

    /// Whether the design holds its own patterns, tanks and controls, as an import does. If not, the three
    /// below are empty, and `design_day` derives its day.
    bool has_operation = false;
    Network base;  ///< What `simulate` takes with `operation`.
    Operation operation;
    QualityOptions quality;
};

/// @throws InputError naming every word, node ID or curve that cannot be read.
Model to_model(const Design& design);

/// Equal for two designs that must have the same results, whatever the order of their rows.
QString fingerprint(const Design& design);

/// Whether the result tables belong to the design as it is.
inline bool results_are_current(const Design& design) {
    return design.solved_fingerprint == fingerprint(design);
}

}  // namespace nascente
