#pragma once

#include <cstddef>
#include <vector>

#include "raster/place/place.h"

namespace nascente {

/// Where a pipe may run: along the roads, and in straight lines across country.
struct WayGraph {
    struct Way {
        std::size_t to = 0;
        double cost_m = 0;
        double highest_m = 0;
    };
    Polyline points;  ///< The reservoir is the first.
    std::vector<std::vector<Way>> ways;
    /// For each house, the points from which a service line reaches it, the nearest first.
    std::vector<std::vector<std::size_t>> taps;
};

/// Nodes the roads, and joins them, the reservoir and the houses that no road passes by the edges of a
/// Delaunay triangulation. A house is tapped from within `reach_m`.
WayGraph make_way_graph(const Place& place, Point reservoir, double reach_m, const RouteCosts& costs,
                        const Progress& progress);

}  // namespace nascente
