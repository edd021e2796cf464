#include "core/least_cost/study.h"

#include <algorithm>
#include <array>

#include "core/diameters/sectioning.h"

namespace nascente {
namespace {

/// The most useful first, since the time may run out.
constexpr std::array pressure_margins_m{2.0, 4.0, 1.0, -2.0, 6.0, 10.0};

RivalSizing rival_of(const SizingProblem& problem, const LinkSizes& sizes) {
    const std::optional<double> cost = cost_of_sizes(problem, sizes);
    return {sizes, cost, cost && sizes_pass_checks(problem, sizes)};
}

/// The other methods apply each size's velocity limit, whether or not the problem does.
SizingProblem under_own_limits(SizingProblem problem) {
    for (PipeSize& size : problem.catalog) {
        if (!problem.limits.limit_velocity_by_size) size.max_velocity_ms = no_limit;
    }
    return problem;
}

template <class Method>
std::optional<RivalSizing> rival_by(Method method, const SizingProblem& problem,
                                    SearchClock::time_point deadline, const Progress& progress) {
    const Progress watch(
        [&](double fraction) { return goes_on(progress, fraction) && SearchClock::now() < deadline; });
    try {
        watch.report(0);
        return rival_of(problem, method(under_own_limits(problem), watch).sizes);
    } catch (const Cancelled&) {
        return std::nullopt;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

struct MarginSizing {
    double min_pressure_m = 0;
    LeastCostSizing sizing;
    std::size_t relieved = 0;
};

/// For each node, what it must forgo of a margin, given the head that it can have over its own need.
std::vector<double> reliefs_m(double margin_m, const std::vector<double>& spare_m) {
    std::vector<double> reliefs;
    for (const double spare : spare_m) {
        double kept_m = std::min(margin_m, 0.0);
        for (const double other_m : pressure_margins_m) {
            if (other_m <= std::min(margin_m, spare)) kept_m = std::max(kept_m, other_m);
        }
        reliefs.push_back(margin_m - kept_m);
    }
    return reliefs;
}

/// With the widest pipes or with those sizes. It is endless where the minimum pressure does not apply.
std::vector<double> spare_heads_m(const SizingProblem& problem, const LinkSizes& sizes) {
    const Solution widest = solve(with_widest_sizes(problem).network);
    const Solution sized = solve(with_sizes(problem, sizes).network);
    const std::vector<bool> service = service_nodes(problem.network, problem.pipes);
    std::vector<double> spare_m(service.size(), no_limit);
    for (std::size_t i = 0; i < service.size(); ++i) {
        const double need_m = problem.network.nodes[i].elevation_m + problem.limits.min_pressure_m;
        if (service[i])
            spare_m[i] = std::fmin(std::max(widest.head_m[i], sized.head_m[i]) - need_m, no_limit);
    }
    return spare_m;
}

std::vector<MarginSizing> size_for_margins(SizingProblem problem, const LeastCostSizing& own,
                                           LeastCostOptions options, const Progress& progress) {
    constexpr std::uint64_t least_evaluations = 2000;
    constexpr std::uint64_t parts_of_own_search = 64;
    const double own_m = problem.limits.min_pressure_m;
    const std::vector<double> spare_m = spare_heads_m(problem, own.sizes);
    std::vector<MarginSizing> sized;
    options.on_best = {};
    options.known = {own.sizes};
    options.most_evaluations = std::max(own.evaluations / parts_of_own_search, least_evaluations);
    for (std::size_t i = 0; i < pressure_margins_m.size(); ++i) {
        const double share = 1.0 / pressure_margins_m.size();
        problem.limits.min_pressure_m = own_m + pressure_margins_m.at(i);
        if (problem.limits.min_pressure_m < 0) continue;
        if (SearchClock::now() >= options.deadline) break;
        problem.relief_m = reliefs_m(pressure_margins_m.at(i), spare_m);
        LeastCostSizing sizing;
        try {
            sizing = size_for_least_cost(problem, options, progress.part(i * share, (i + 1) * share));
        } catch (const Cancelled&) {
            break;
        }
        if (sizing.end == SearchEnd::time || sizing.end == SearchEnd::cancelled) break;
        options.known.push_back(sizing.sizes);
        sized.push_back({problem.limits.min_pressure_m, std::move(sizing),
                         spare_m.size() - std::ranges::count(problem.relief_m, 0.0)});
    }
    return sized;
}

/// A design that meets a higher pressure meets a lower one too, so no point is dearer than the next.
void draw_curve(const SizingProblem& problem, std::vector<MarginSizing> sized, LeastCostStudy& study) {
    const double own_m = problem.limits.min_pressure_m;
    sized.push_back({own_m, study.sizing});
    std::ranges::sort(sized, std::greater{}, &MarginSizing::min_pressure_m);
    const LeastCostSizing* cheapest = nullptr;
    for (const auto& [min_pressure_m, sizing, relieved] : sized) {
        if (sizing.findings.empty() && (cheapest == nullptr || sizing.cost <= cheapest->cost))
            cheapest = &sizing;
        study.curve.push_back({min_pressure_m,
                               cheapest != nullptr ? std::optional(cheapest->cost) : std::nullopt,
                               sizing.end == SearchEnd::proof, relieved});
        if (min_pressure_m != own_m || cheapest == nullptr) continue;
        study.sizing.sizes = cheapest->sizes;
        study.sizing.cost = cheapest->cost;
        study.sizing.findings.clear();
    }
    std::ranges::reverse(study.curve);
}

}  // namespace

LeastCostStudy study_least_cost(const SizingProblem& problem, const LinkSizes& current,
                                const LeastCostOptions& options, const Progress& progress) {
    constexpr double rival_share = 0.1;
    constexpr double search_share = 0.85;
    LeastCostStudy study{.current = rival_of(problem, current)};
    const auto velocity = [](const SizingProblem& given, const Progress& watch) {
        return size_by_velocity(given, watch);
    };
    study.by_velocity =
        rival_by(velocity, problem, options.with_share_of_time(rival_share).deadline, progress.part(0, 0.02));
    study.by_sectioning =
        rival_by(size_by_sectioning, problem, options.with_share_of_time(rival_share).deadline,
                 progress.part(0.02, 0.04));

    LeastCostOptions search = options.with_share_of_time(search_share);
    for (const std::optional<RivalSizing>& rival :
         {std::optional(study.current), study.by_velocity, study.by_sectioning}) {
        if (rival && rival->cost) search.known.push_back(rival->sizes);
    }
    study.sizing = size_for_least_cost(problem, search, progress.part(0.04, search_share));
    std::vector<MarginSizing> sized;
    if (study.sizing.end != SearchEnd::cancelled)
        sized = size_for_margins(problem, study.sizing, options, progress.part(search_share, 1));
    draw_curve(problem, std::move(sized), study);
    return study;
}

}  // namespace nascente
