#pragma once

#include "plugin/editing/system/parameters.h"
#include "plugin/store/design.h"

// From the tables and settings to the core's types.
namespace nascente {

/// Nodes and links keep the design's order. @throws InputError naming every word, node ID or curve that
/// cannot be read.
System to_system(const Design& design);
/// The same for work that needs no hydraulics: what cannot be read is passed over.
System sketch_of(const Design& design);
/// Quicker still: only the drawing, the houses and the demand.
System outline_of(const Design& design, const LocalFrame& frame = {});

/// The part of each node's demand that stands for flow drawn along its pipes, by node ID.
QHash<QString, double> drawn_at_nodes_lps(const Design& design);

}  // namespace nascente
