#pragma once

#include "core/network/topology.h"
#include "plugin/editing/connect.h"

namespace nascente {

/// The unbranched way from a source to another that serves no house, as places in the design's links.
struct DrawnMain {
    std::vector<Neighbour> all;
    /// The first run of pipes that are no part of the works, up to any node that the planner has put to use.
    std::vector<Neighbour> pipes;
    bool has_works = false;  ///< Between the source and those pipes.
};

std::vector<DrawnMain> mains_from(const Design& design, const QString& source_id);

/// Makes one pipe of these along `path`, which runs away from the source. It keeps the last one's values.
void redraw_main(Design& design, const std::vector<Neighbour>& pipes, Polyline path);

/// When an intake or a reservoir is moved across its own main, the main is drawn from there to its nearest
/// part. Neither it nor the works then join what they touch, which would bypass the pump or the treatment.
Findings follow_moved_sources(const Design& before, Design& design, Placed& placed, const LocalFrame& frame);

}  // namespace nascente
