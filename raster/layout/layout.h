#pragma once

#include <cstdint>
#include <vector>

#include "core/sizing/checks.h"
#include "core/system/assets.h"
#include "raster/place/place.h"

namespace nascente {

struct LayoutOptions {
    Limits limits;
    RouteCosts route_costs;
    double reach_m = 40;                 ///< Of a service line.
    double longest_spur_m = 800;         ///< The most pipe that is laid for the sake of one house.
    double loss_allowance_m_per_km = 3;  ///< The pipes are not yet sized.
    bool close_loops = false;
};

struct LayoutPipe {
    std::size_t from = 0;
    std::size_t to = 0;
    Polyline path;
    bool serves_houses = false;
};

struct Layout {
    Polyline nodes;  ///< The reservoir is the first.
    std::vector<LayoutPipe> pipes;
    std::vector<Service> houses;  ///< In the order of the place's.
    double needed_head_m = 0;     ///< At the reservoir, under the allowance; at most the head that was given.
};

/// A short tree from the reservoir to the houses, by the shortest-path heuristic of Takahashi and
/// Matsuyama (1980), with nodes at forks, summits and hollows. Where a pipe must keep its head through a
/// valley for higher ground beyond, the valley's houses get a second pipe beside it, so that valves can
/// bring every served node within the limits. The same input gives the same layout.
Layout lay_out(const Place& place, Point reservoir, double head_m, const LayoutOptions& options,
               const Progress& progress = {});

}  // namespace nascente
