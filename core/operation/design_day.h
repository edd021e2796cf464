#pragma once

#include "core/network/topology.h"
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
        double depth_m = 2;
        double start_share = 0.7;  ///< The float starts the filling there, and so does the first day.
    };
    /// A valve at the end of a link, which holds its flow whatever the levels.
    struct FlowLimit {
        Neighbour end;
        double flow_m3s = 0;
    };
    /// Switches links with a tank's level. For one that has a limit, it shuts the pipe after that valve.
    struct Float {
        std::size_t tank = 0;
        std::vector<std::size_t> links;
    };
    struct Timer {
        std::size_t pump = 0;
        double start_h = 0;
        double hours = 24;
    };

    DayPattern pattern{};         ///< With a mean of 1.
    double peak_hour_factor = 1;  ///< The network's demands over their mean.
    std::vector<Storage> tanks;   ///< Any other keeps its level.
    std::vector<FlowLimit> limits;
    std::vector<Float> floats;
    std::vector<Timer> timers;

    std::vector<std::size_t> raw_nodes;     ///< Whose water has no chlorine.
    std::vector<std::size_t> dosing_nodes;  ///< Where it gets that.
    double chlorine_mg_l = 0;
    double bulk_decay_per_day = 0;
    double wall_decay_m_per_day = 0;
};

/// A network with all that changes it through time.
struct OperatedNetwork {
    Network network;
    Operation operation;
    QualityOptions quality;
};

/// One day from midnight. The nodes and links keep their places. Each limit adds a flow-control valve and,
/// since EPANET allows none at a tank, a short pipe, with their junctions, at the ends of the lists.
OperatedNetwork plan_day(Network network, const DayPlan& plan);

}  // namespace nascente
