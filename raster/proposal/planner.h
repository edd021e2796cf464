#pragma once

#include <deque>
#include <mutex>
#include <vector>

#include "raster/layout/growth.h"
#include "raster/proposal/supply_choice.h"

namespace nascente {

/// A choice of tanks, as rising places among the task's.
using TankChoice = std::vector<std::size_t>;

/// A system's tanks and how each is filled, with an estimate of its cost.
struct Structure {
    TankChoice choice;
    std::vector<TankSite> tanks;  ///< At the heights that they need.
    Supply supply;
    double cost = no_limit;  ///< Over its life, with the weight of each house left out and each rule broken.
    std::size_t served = 0;
    std::size_t effort = 0;
};

struct Plan {
    Structure structure;
    PipeForest forest;
};

/// Lays out and prices the system for a choice of tanks. Any number of threads may use it at once.
class Planner {
public:
    explicit Planner(const ProposalTask& task);

    [[nodiscard]] Plan plan(const TankChoice& choice) const { return plan(choice, usual_growth(), 1); }
    /// The cheapest of several layouts, with valves on houses' own connections where those spare a zone.
    [[nodiscard]] Plan refined_plan(const TankChoice& choice) const;

    [[nodiscard]] const ProposalTask& task() const { return task_; }
    [[nodiscard]] const Estimates& estimates() const { return estimates_; }

private:
    /// Found when it is first asked for.
    struct Surroundings {
        std::once_flag reached;
        std::vector<float> reach_m;
        std::once_flag approached;
        Approaches approaches;  ///< For the first of the sites on one spot.
    };
    [[nodiscard]] GrowthOptions usual_growth() const {
        return {estimates_.device() / estimates_.pipe_per_m()};
    }
    /// Towers are lowered to leave `tower_loss` times the usual loss.
    [[nodiscard]] Plan plan(const TankChoice& choice, const GrowthOptions& growth, double tower_loss) const;
    [[nodiscard]] std::pair<FeedingTank, TankToFill> prepare(std::size_t site) const;

    const ProposalTask& task_;
    Estimates estimates_;
    mutable std::deque<Surroundings> surroundings_;
};

}  // namespace nascente
