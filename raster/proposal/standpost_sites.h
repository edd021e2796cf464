#pragma once

#include <optional>
#include <vector>

#include "raster/proposal/standpost_search.h"
#include "raster/proposal/task.h"

namespace nascente {

/// Water that is to reach the standposts by gravity.
struct GravityFeed {
    std::uint32_t spot = 0;
    double floor_m = 0;  ///< Of the tank that it would fill.
    /// Head that is not counted on, wherever it is lost: at that tank, or in breaking the pressure before a
    /// valley.
    double spare_m = 0;
};

/// The places where a standpost could stand, as a problem for the search.
class StandpostSites {
public:
    /// `fixed` are standposts already. With no `feeds`, water is taken to get anywhere. The task must outlive
    /// it.
    StandpostSites(const ProposalTask& task, const Polyline& fixed, const std::vector<GravityFeed>& feeds,
                   const Progress& progress);

    [[nodiscard]] const StandpostProblem& problem() const { return problem_; }
    /// How many of the houses on the DEM have some site within the longest walk.
    [[nodiscard]] std::size_t within_walk() const;
    /// Adds standposts beside those that have more users than their most taps serve.
    void relieve_crowds(StandpostChoice& choice) const;
    /// Gives the system's houses their service, and names the standpost of those for whom a barrier hides a
    /// nearer.
    /// @returns the standposts, with their users and taps.
    std::vector<Dwelling> assign(const StandpostChoice& choice, System& system) const;

private:
    void pick_sites(const Polyline& fixed, const std::vector<float>& reach_m);
    void measure_pipes(const std::vector<GravityFeed>& feeds, const std::vector<float>& reach_m,
                       const Progress& progress);
    void measure_walks(const Progress& progress);
    /// For each house, the place among the choice's sites of the one that it uses.
    [[nodiscard]] std::vector<std::size_t> nearest_sites(const StandpostChoice& choice) const;
    [[nodiscard]] float walk_m(std::uint32_t site, std::size_t house) const {
        return problem_.walk_m[site * problem_.houses + house];
    }

    const ProposalTask& task_;
    std::vector<std::size_t> houses_;  ///< Those on the DEM, as places among the task's.
    std::vector<double> users_;        ///< Of each of those, in the design year.
    Polyline places_;
    std::vector<std::uint32_t> spots_;  ///< The nearest to each place.
    StandpostProblem problem_;
};

}  // namespace nascente
