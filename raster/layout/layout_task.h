#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/sizing/checks.h"
#include "core/zones/valves.h"
#include "raster/layout/way_graph.h"

namespace nascente {

struct LayoutOptions {
    Limits limits;
    RouteCosts route_costs;
    double reach_m = 60;                 ///< Of a house connection.
    double longest_spur_m = 800;         ///< The most pipe that is laid for the sake of one house.
    double loss_allowance_m_per_km = 3;  ///< The pipes are not yet sized.
    bool close_loops = false;
    PressureBreak pressure_break = PressureBreak::valve;
    double strongest_class_m = no_limit;
    std::optional<double>
        ripple_m;  ///< A smaller rise or dip gets no air valve or washout. If empty, none does.
};

/// A step along a pipe that the planner keeps.
struct KeptWay {
    std::uint32_t to = 0;
    double length_m = 0;
    bool serves_houses = true;
    double capacity_m3s = no_limit;
    std::optional<double> held_m;  ///< The head after it, if it is a reducing valve.
    double lift_m = 0;             ///< If it is a pump.
};

using KeptWays = std::map<std::uint32_t, std::vector<KeptWay>>;

/// What every step of a layout works on. Any thread may read it, but for the gauge.
struct LayoutTask {
    /// The place must outlive it.
    LayoutTask(const Place& surveyed, const LayoutOptions& chosen);

    /// `given` become the graph's first spots.
    void make_graph(const std::vector<Spot>& given, const Progress& progress);

    /// Of pipes that are wider than usual. What they would not reach is too high.
    [[nodiscard]] double least_loss() const { return usual_loss() / 2; }
    [[nodiscard]] double usual_loss() const { return options.loss_allowance_m_per_km / 1000; }
    /// The most that a pipe may bear at rest, less a margin for the ground between samples.
    [[nodiscard]] double line_pressure_m() const;

    /// The least head at peak hour, and the greatest at rest, with which a spot may serve a house.
    [[nodiscard]] double least_head_m(std::size_t house, std::uint32_t spot) const {
        return options.limits.min_pressure_m +
               std::max(place.input.houses[house].elevation_m + house_margin_m,
                        graph.spots[spot].ground_m + tap_margin_m);
    }
    [[nodiscard]] double most_head_m(std::size_t house, std::uint32_t spot, bool own_valve) const {
        return options.limits.most_at_rest_m(own_valve) +
               std::min(place.input.houses[house].elevation_m - house_margin_m,
                        graph.spots[spot].ground_m - tap_margin_m);
    }

    static constexpr double house_margin_m = 0.2;
    /// A pipe may end up a step to the side of its spot.
    static constexpr double tap_margin_m = 1.5;
    /// Of the grade line over the ground.
    static constexpr double clearance_m = 0.3;

    const Place& place;
    LayoutOptions options;
    WayGauge gauge;
    WayGraph graph;
    TapReach reach;
    KeptWays kept;
    std::vector<int> followers;  ///< By house: it and the neighbours that a pipe laid for it would serve too.
};

/// For each spot, the greatest head that water from a tank can have there; minus infinity if it cannot come.
std::vector<float> heads_within_reach(const LayoutTask& task, std::uint32_t tank, double floor_m);

}  // namespace nascente
