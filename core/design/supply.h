#pragma once

#include "core/design/flows.h"
#include "core/design/treatment_plant.h"

namespace nascente {

/// A raw-water tank's float keeps it this full.
inline constexpr double raw_tank_start_share = 0.9;

/// A leg of the supply graph, sized.
struct LegDesign {
    double mean_m3s = 0;               ///< Over the peak day.
    double flow_m3s = 0;               ///< While it runs.
    double needed_m3s = 0;             ///< The least that it may carry then.
    std::optional<PumpStation> timer;  ///< With its hours, if its pump has one.

    /// The pipes that were drawn, sized, from the head at its start to that which it must deliver.
    Main main;
    std::vector<Neighbour> pipes;  ///< Those of `main`, and their sizes.
    std::vector<PipeSize> sizes;
    PipeSize size;  ///< Of the strongest class that it needs.
    double length_m = 0;
    std::optional<std::size_t> pump;  ///< The link that lifts, or that would.
    std::optional<Station> station;   ///< Empty if it runs by gravity.
    SurgeCheck surge;
    double rest_m = 0;      ///< The head in it when nothing flows.
    double end_head_m = 0;  ///< Where its water arrives, after any valve.

    // These are for a leg that ends at a tank.
    double top_water_m = 0;
    std::optional<TreatmentPlant> plant;  ///< If it brings raw water.
    std::optional<Station> second_lift;   ///< From filters that stand on the ground.
    double raw_tank_m3 = 0;               ///< Keeps the filters running while a timer stops the pump.
    double sump_m3 = 0;                   ///< Of the second lift.

    Findings findings;  ///< Of the pipes and the flow; the plant and each station have their own.

    /// What the tank gets for as long as it calls for water.
    [[nodiscard]] double filling_m3s() const { return plant && plant->filter ? plant->flow_m3s : flow_m3s; }
    /// With all that the pump gives, since a valve that throttles it may stand at the far end.
    [[nodiscard]] double greatest_head_m() const {
        return std::max(running_head_m(), main.source_level_m + (station ? station->duty_head_m() : 0));
    }
    [[nodiscard]] double running_head_m() const {
        return station ? needed_head_m(main, flow_m3s) : main.source_level_m;
    }
};

/// Sizes the legs of one main: their flows, pipes, classes, pumps and treatment. `start_m` is the head in the
/// distribution network, for a main that starts there. @throws InputError if an input is impossible.
std::map<std::size_t, LegDesign> design_main(const System& system, const Parameters& parameters,
                                             const SupplyGraph& graph, const SupplyFlows& flows,
                                             std::size_t main, double start_m);

/// The place in a leg's reaches of the one that ends at its treatment plant, if that is laid.
std::optional<std::size_t> reach_to_plant(const System& system, const SupplyLeg& leg);

}  // namespace nascente
