#pragma once

#include "core/operation/operation.h"
#include "core/operation/quality.h"
#include "core/works/storage.h"

namespace nascente {

/// The most that a store gives in a day while a steady inflow runs: what it must hold when its float starts.
double greatest_drawdown_m3(const DayPattern& pattern, double mean_m3s, double inflow_m3s);

/// How a network that was designed for its peak hour is run.
struct DayPlan {
    /// Its floor is its node's `head_m`.
    struct Storage {
        std::size_t node = 0;
        double volume_m3 = 0;
    };

    DayPattern pattern{};         ///< With a mean of 1.
    double peak_hour_factor = 1;  ///< The network's demands over their mean.
    std::vector<Storage> tanks;   ///< Any other keeps its level.
    double depth_m = 2;
    double start_share = 0.7;  ///< The float starts the filling there, and so does the first day.

    /// The links from the intake to the treatment, if there is one, and from there to `reservoir`.
    std::vector<std::size_t> raw_main;
    std::vector<std::size_t> filling;
    std::size_t reservoir = 0;
    /// If positive, the last link of `filling` ends above the water, and so carries this at any level.
    double inlet_m3s = 0;
    double pumping_start_h = 0;  ///< Of the first pump after the intake.
    double pumping_hours = 24;

    double chlorine_mg_l = 0;  ///< In the water of every source, except the one that `raw_main` starts at.
    double bulk_decay_per_day = 0;
    double wall_decay_m_per_day = 0;
};

/// A network with all that changes it through time.
struct OperatedNetwork {
    Network network;
    Operation operation;
    QualityOptions quality;
};

/// One day from midnight. The nodes and links keep their places. An inlet above the water becomes a
/// flow-control valve; since EPANET allows none at a tank, a junction at the reservoir and a short pipe are
/// then added at the ends of the lists.
OperatedNetwork plan_day(Network network, const DayPlan& plan);

}  // namespace nascente
