#pragma once

#include "plugin/editing/system/read_system.h"

// From the core's types back to the tables.
namespace nascente {

/// A raw edit: makes the design's records those of `after`. `before` is what was read from the design, and
/// only what differs from that is written, so that a record keeps whatever the core does not know.
void write_system(Design& design, const System& before, const System& after);

/// Reads the design, has the core change it, writes it and reconciles it.
Findings edit_system(Design& design, const std::function<void(System&, const Terrain&)>& change);

/// The same for a system that has dropped some of the design's junctions. It must keep all its links.
Findings replace_network(Design& design, const System& before, const System& after);

}  // namespace nascente
