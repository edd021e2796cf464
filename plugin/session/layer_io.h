#pragma once

#include <functional>

#include "plugin/store/design.h"

class QgsVectorLayer;

// Between a design and the two layers that the planner edits.
namespace nascente {

/// Reads the nodes and links with their unsaved edits. @throws InputError if a layer is filtered.
/// `as_opened` gives the fields that the layer lacks.
/// With `has_changed`, the design keeps its records of a layer that has not.
void read_layers(const QgsVectorLayer& nodes, const QgsVectorLayer& links,
                 const std::vector<NodeRecord>& as_opened, Design& design,
                 const std::function<bool(const QgsVectorLayer&)>& has_changed = {});

/// Edits the layers, which hold `held`, until they hold `design`, whose new records get their `fid`.
void write_layers(QgsVectorLayer& nodes, QgsVectorLayer& links, const Design& held, Design& design);

}  // namespace nascente
