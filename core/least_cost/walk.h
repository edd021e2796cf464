#pragma once

#include <atomic>
#include <random>

#include "core/least_cost/model.h"

namespace nascente {

/// The same numbers from the same seed with every standard library, which its distributions do not promise.
class SearchDice {
public:
    SearchDice(std::uint64_t seed, std::uint64_t stream) : engine_(seed * 0x9E3779B97F4A7C15U + stream) {}

    std::size_t below(std::size_t count) { return static_cast<std::size_t>(engine_() % count); }
    /// Over 0, and up to 1.
    double share() { return static_cast<double>((engine_() >> 11U) + 1) * 0x1p-53; }
    /// Evenly on a logarithmic scale.
    double between(std::pair<double, double> ends) {
        return ends.first * std::pow(ends.second / ends.first, share());
    }

private:
    std::mt19937_64 engine_;
};

/// Sizes that were solved. Of two, the one nearer to the limits is better, and then the cheaper.
struct Candidate {
    double shortfall_m = HUGE_VAL;
    double cost = HUGE_VAL;
    SizeSteps steps;

    [[nodiscard]] bool beats(const Candidate& other) const {
        constexpr double rounding = 1e-12;
        return shortfall_m != other.shortfall_m ? shortfall_m < other.shortfall_m
                                                : cost < other.cost * (1 - rounding);
    }
};

/// A flow over a pipe's capacity counts as a lack of head, so that one figure holds both.
inline double overload_m(double flow_m3s, double capacity_m3s) {
    constexpr double metres_for_double = 10;
    return std::abs(flow_m3s) <= capacity_m3s ? 0
                                              : metres_for_double * (std::abs(flow_m3s) / capacity_m3s - 1);
}

/// The head lacking at every node and summit, and every overload, summed. 0 if the limits are met.
double shortfall_m(const CostModel& model, const SizeSteps& steps, const Solution& solution);

/// One thread's way through the designs: it solves them warm, counts the work, and keeps the best.
class SizeWalk {
public:
    /// Thrown once the evaluations are used up, or the walk is told to stop.
    struct Spent {};
    /// An evaluation is one solve, or this many estimates.
    static constexpr std::uint64_t estimates_a_solve = 16;

    SizeWalk(const CostModel& model, std::uint64_t most_evaluations, const std::atomic<bool>& stop);

    [[nodiscard]] const CostModel& model() const { return model_; }
    [[nodiscard]] const Candidate& best() const { return best_; }
    [[nodiscard]] std::uint64_t evaluations() const { return work_ / estimates_a_solve; }
    [[nodiscard]] std::uint64_t work() const { return work_; }

    /// Counts that many estimates' worth of work. @throws Spent
    void spend(std::uint64_t estimates);

    struct Solved {
        const Solution* solution = nullptr;  ///< Valid until the next solve. None if there is no balance.
        double shortfall_m = HUGE_VAL;
    };
    /// @throws Spent
    Solved solve(const SizeSteps& steps);

private:
    const CostModel& model_;
    std::uint64_t most_evaluations_;
    const std::atomic<bool>& stop_;
    std::uint64_t work_ = 0;
    Solver solver_;
    SizeSteps laid_;
    Candidate best_;
};

}  // namespace nascente
