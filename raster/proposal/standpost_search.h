#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/common/progress.h"

namespace nascente {

/// The choice of standposts as plain numbers. Costs are in metres of pipe.
struct StandpostProblem {
    std::size_t sites = 0;
    std::size_t houses = 0;
    std::vector<float> pipe_m;                       ///< Between two sites, row by row.
    std::vector<float> walk_m;                       ///< From each site to each house, row by row.
    std::vector<std::vector<std::uint32_t>> nearby;  ///< For each site, the nearest others.
    std::vector<std::uint32_t> fixed;                ///< Standposts that are there in any case.
    std::vector<float> root_m;  ///< From each site to where the water comes from. Empty if that is not known.
    std::vector<bool> allowed;  ///< By site.
    double standpost_m = 0;
    double unserved_m = 0;  ///< For a house that is beyond the longest walk.
    double max_walk_m = 0;
};

struct StandpostChoice {
    std::vector<std::uint32_t> sites;  ///< The fixed ones first.
    double pipe_m = 0;                 ///< Of the shortest tree that joins them to the water.
    double mean_walk_m = 0;            ///< Of all the houses.
    double cost_m = 0;                 ///< With the weight of what it misses.
};

/// Places, moves and drops standposts by simulated annealing, so that they and their tree cost least within
/// the limits on the walk. The same seed gives the same choice.
StandpostChoice choose_standposts(const StandpostProblem& problem, std::optional<double> mean_walk_m,
                                  unsigned seed, double effort = 1, const Progress& progress = {});

}  // namespace nascente
