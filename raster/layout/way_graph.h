#pragma once

#include <cstdint>
#include <vector>

#include "core/common/progress.h"
#include "raster/layout/way_gauge.h"

namespace nascente {

/// Where a pipe may run: along the roads, and in straight lines across country, but through no building.
struct WayGraph {
    std::vector<Spot> spots;  ///< Those that were given come first, in their order.
    std::vector<std::vector<Way>> ways;
    std::size_t trenches = 0;
    std::vector<std::uint32_t> part;  ///< The same for spots that some way joins.
    /// For each house, the spots from which a connection reaches it, the nearest first.
    std::vector<std::vector<std::uint32_t>> within_reach;
    /// Those of them that a pipe is laid to for its sake: in its street, if it has one.
    std::vector<std::vector<std::uint32_t>> taps;
    std::vector<std::vector<std::uint32_t>> tapped;  ///< By spot, the houses that have it among their taps.
};

struct TapReach {
    double length_m = 0;
    double rise_m = 0;  ///< How far a house may stand above or below its tap.
};

/// Joins the given spots, which must be apart, the roads, and a lattice that is finest among the houses.
WayGraph make_way_graph(const Place& place, const WayGauge& gauge, const std::vector<Spot>& given,
                        const TapReach& reach, const Progress& progress = {});

}  // namespace nascente
