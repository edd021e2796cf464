#include "core/least_cost/tower.h"

#include <algorithm>

namespace nascente {
namespace {

std::vector<double> heights_to_try(double present_m, double highest_m) {
    std::vector<double> heights_m{present_m};
    const auto add = [&](double height_m) {
        if (std::ranges::count(heights_m, height_m) == 0) heights_m.push_back(height_m);
    };
    add(highest_m);
    for (const int step_m : {8, 4, 2, 1}) {
        for (int height_m = 0; height_m < highest_m; height_m += step_m) add(height_m);
    }
    return heights_m;
}

std::size_t failures_with(const SizingProblem& problem, const LinkSizes& sizes) {
    const SizingProblem sized = with_sizes(problem, sizes);
    return std::ranges::count(check_network(sized.network, sized.pipes, solve(sized.network),
                                            static_heads_m(sized.network), sized.limits),
                              Severity::failure, &Finding::severity);
}

}  // namespace

std::vector<TowerTrial> try_towers(double present_m, double highest_m,
                                   const std::function<RaisedSystem(double height_m)>& raised,
                                   LeastCostOptions options, const Progress& progress) {
    options.on_best = {};
    const std::vector<double> heights_m = heights_to_try(present_m, highest_m);
    const double share = 1.0 / static_cast<double>(heights_m.size());
    std::vector<TowerTrial> trials;
    for (std::size_t i = 0; i < heights_m.size(); ++i) {
        if (i > 0 && (SearchClock::now() >= options.deadline || !goes_on(progress, i * share))) break;
        try {
            const auto [problem, works_cost] = raised(heights_m[i]);
            LeastCostOptions brief = options;
            brief.most_evaluations = std::min(options.most_evaluations, brief_evaluations(problem));
            LeastCostSizing sizing =
                size_for_least_cost(problem, brief, progress.part(i * share, (i + 1) * share));
            const std::size_t failures = failures_with(problem, sizing.sizes);
            options.known.push_back(sizing.sizes);
            trials.push_back({heights_m[i], works_cost, std::move(sizing), failures});
        } catch (const InputError&) {
            if (i == 0) throw;
        } catch (const Cancelled&) {
            if (i == 0) throw;
        }
    }
    std::ranges::stable_sort(
        trials, {}, [](const TowerTrial& trial) { return std::pair(trial.failures, trial.total()); });
    return trials;
}

}  // namespace nascente
