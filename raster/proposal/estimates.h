#pragma once

#include <vector>

#include "raster/layout/forest.h"
#include "raster/proposal/task.h"

namespace nascente {

/// A main's way to a tank from one spot.
struct Approach {
    float length_m = 0;
    float need_m = 0;  ///< At its start, for an outlet at `usual_outlet_m`, in wide pipes.
    float lowest_m = 0;
    float mean_ground_m = 0;
    float boosted_m = 0;
    int boosters = 0;
};

/// The level to which a main is routed: over the filters of a tank on the ground.
double usual_outlet_m(const ProposalTask& task, const TankSite& tank);

/// Where a main takes its water.
struct MainStart {
    double level_m = 0;
    double rest_m = 0;
    bool is_pumped = false;  ///< Whatever the levels.
    bool is_well = false;
    bool needs_filters = false;
    bool may_meet = false;  ///< It may join the mains that are already laid to its tank.
};

struct MainEstimate {
    double cost = no_limit;  ///< Over its life, with the weight of any rule that it breaks.
    double lift_m = 0;       ///< By all its pumps.
    double head_m = 0;       ///< At its start.
};

/// Quick lifetime costs, by the bill's own prices, of what is laid out but not yet sized.
class Estimates {
public:
    explicit Estimates(const ProposalTask& task);

    /// The pipes, trenches, devices and connections of a forest with no mains.
    [[nodiscard]] double network(const PipeForest& forest) const;
    [[nodiscard]] MainEstimate main(const Approach& way, const MainStart& start, const TankSite& tank,
                                    double flow_m3s) const;
    [[nodiscard]] double tank(const TankSite& site, double flow_m3s) const;
    /// With its treatment and its risks.
    [[nodiscard]] double source(const SourceSite& source, double flow_m3s) const;
    /// With the weight of a fault if too few are served.
    [[nodiscard]] double unserved(const PipeForest& forest) const;

    /// A metre of the narrowest pipe, laid.
    [[nodiscard]] double pipe_per_m() const {
        return std::max(prices_.trench_per_m + sizes_.front().size.cost_per_m, 1e-6);
    }
    /// A reducing valve needs upkeep and a second one within the system's life.
    [[nodiscard]] double device() const { return 2.5 * prices_.valve; }

private:
    struct Size {
        PipeSize size;
        double capacity_m3s = 0;  ///< Within the limits of distribution.
        double resistance = 0;    ///< The loss along a metre, over the flow to the power of 1.8.
    };
    /// The cheapest that passes the test; or else the widest of the strongest.
    template <class Test>
    [[nodiscard]] const Size& cheapest(double pressure_m, const Test& test) const;
    /// Each plant, pump and tank takes a share of an operator's time, which the bill does not tell apart.
    [[nodiscard]] double tending(double share) const { return share * operator_cost_; }
    [[nodiscard]] double pumping(double flow_m3s, double head_m) const;

    const ProposalTask& task_;
    const Prices& prices_;
    std::vector<Size> sizes_;  ///< By rising price.
    std::size_t widest_ = 0;
    double operator_cost_ = 12 * prices_.operator_a_month * present_worth_factor(prices_);
};

}  // namespace nascente
