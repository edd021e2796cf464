#include "core/least_cost/walk.h"

namespace nascente {

double shortfall_m(const CostModel& model, const SizeSteps& steps, const Solution& solution) {
    double total_m = 0;
    for (std::size_t node = 0; node < model.need_m.size(); ++node) {
        if (model.need_m[node] > solution.head_m[node]) total_m += model.need_m[node] - solution.head_m[node];
    }
    for (const HeadNeed& summit : model.summits) total_m += std::fmax(0, summit.lack_m(solution));
    for (const std::size_t link : model.limited)
        total_m += overload_m(solution.flow_m3s[link], model.capacity_m3s(link, steps[link]));
    return total_m > energy_tolerance_m ? total_m : 0;
}

SizeWalk::SizeWalk(const CostModel& model, std::uint64_t most_evaluations, const std::atomic<bool>& stop)
    : model_(model),
      most_evaluations_(most_evaluations),
      stop_(stop),
      solver_(model.network(), {.precision = Precision::working}),
      laid_(model.options.size(), UINT16_MAX) {}

void SizeWalk::spend(std::uint64_t estimates) {
    // It stops only between whole evaluations, so a budget of as many ends at the same design.
    const std::uint64_t after = (work_ + estimates) / estimates_a_solve;
    if (after > evaluations() && (after > most_evaluations_ || stop_.load(std::memory_order_relaxed)))
        throw Spent();
    work_ += estimates;
}

SizeWalk::Solved SizeWalk::solve(const SizeSteps& steps) {
    spend(estimates_a_solve);
    for (const std::size_t link : model_.sizable) {
        if (steps[link] == laid_[link]) continue;
        const PipeSize& size = model_.problem.catalog[model_.options[link][steps[link]].size];
        solver_.set_pipe(link, size.bore_m, size.roughness);
        laid_[link] = steps[link];
    }
    Solved solved;
    try {
        solved.solution = &solver_.solve();
    } catch (const InputError&) {
        return solved;
    }
    solved.shortfall_m = shortfall_m(model_, steps, *solved.solution);
    if (solved.shortfall_m > best_.shortfall_m) return solved;
    const double cost = model_.cost(steps);
    if (Candidate{solved.shortfall_m, cost}.beats(best_)) best_ = {solved.shortfall_m, cost, steps};
    return solved;
}

}  // namespace nascente
