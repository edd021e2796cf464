#include "core/least_cost/least_cost.h"

#include <algorithm>

#include "core/least_cost/forest.h"

namespace nascente {
namespace {

/// The sizes that come closest to every need, with those that the search ends at.
struct SizedModel {
    LeastCostSizing sizing;
    Solution closest;
};

SizedModel size_branched(const CostModel& model, const Forest& forest, const LeastCostOptions& options,
                         const Progress& progress) {
    // Beyond this many pairs in all, a proof would take minutes.
    constexpr std::size_t most_pairs = 200'000'000;
    constexpr std::size_t most_pairs_a_node = 2'000'000;
    const Tree tree = tree_of(model, forest, {model.widest.flow_m3s, model.widest.head_m, model.need_m});
    SearchEnd end = SearchEnd::settled;
    const Progress watch([&](double /*fraction*/) {
        if (!goes_on(progress, 0)) end = SearchEnd::cancelled;
        if (SearchClock::now() >= options.deadline) end = SearchEnd::time;
        return end == SearchEnd::settled;
    });
    const TreeSizing sized =
        size_tree(tree, std::clamp<std::size_t>(most_pairs / tree.size(), 64, most_pairs_a_node), watch);
    SizeSteps steps(model.options.size());
    for (const std::size_t link : model.sizable) steps[link] = model.cheapest_carrying(link, 0);
    take_sizes(forest, sized, steps);
    const double cost = model.cost(steps);
    if (options.on_best) options.on_best(cost);
    return {{.sizes = model.sizes(steps),
             .cost = cost,
             .is_branched = true,
             .end = sized.lower_bound == sized.cost ? SearchEnd::proof : end,
             .lower_bound = cost - (sized.cost - sized.lower_bound)},
            model.widest};
}

SearchPlan plan_of(const LeastCostOptions& options, const Progress& progress) {
    const auto watch = [&options, progress, start = SearchClock::now(), told = no_limit](
                           const Candidate& best, std::uint64_t evaluations) mutable {
        if (best.shortfall_m == 0 && best.cost < told && options.on_best) options.on_best(told = best.cost);
        const std::chrono::duration<double> spent = SearchClock::now() - start;
        const double by_work =
            static_cast<double>(evaluations) / static_cast<double>(options.most_evaluations);
        return goes_on(progress,
                       std::clamp(std::fmax(spent / (options.deadline - start), by_work), 0.0, 1.0));
    };
    return {.seed = options.seed,
            .most_evaluations = options.most_evaluations,
            .deadline = options.deadline,
            .threads = options.threads,
            .watch = watch};
}

SizedModel size_looped(CostModel& model, const LeastCostOptions& options, const Progress& progress) {
    std::vector<LinkSizes> known = options.known;
    const auto starts = [&] {
        std::vector<SizeSteps> steps;
        for (const LinkSizes& sizes : known) steps.push_back(model.steps_like(sizes));
        return steps;
    };
    known.push_back(model.sizes(model.widest_steps()));

    // Wide pipes can drain one source into another, so even a design within the limits may need a search.
    SearchPlan plan = plan_of(options, progress);
    SearchPlan first = plan;
    first.first_will_do = true;
    first.most_evaluations = 4000 + 40 * std::min<std::uint64_t>(model.sizable.size(), 500);
    const SearchResult closest = search_sizes(model, starts(), first);
    known.push_back(model.sizes(closest.best.steps));
    const Solution closest_solution = solve(model.sized_network(closest.best.steps));
    if (closest.best.shortfall_m > 0) model.excuse(closest.best.steps, closest_solution);

    const SearchResult found = search_sizes(model, starts(), plan);
    return {{.sizes = model.sizes(found.best.steps),
             .cost = found.best.cost,
             .end = found.end,
             .evaluations = found.evaluations},
            closest_solution};
}

/// @returns a failure for each need and limit on flow that the sizes miss.
Findings unmet_limits(const SizingProblem& problem, const LinkSizes& sizes, const Solution& closest) {
    const SizingProblem sized = with_sizes(problem, sizes);
    const Solution solution = solve(sized.network);
    Findings findings = unserved_places(sized.network, head_needs(sized), solution, closest);
    std::vector<std::string> too_fast;
    for (const Finding& finding :
         check_network(sized.network, sized.pipes, solution, solution.head_m, sized.limits)) {
        if (finding.is(code::velocity_high, code::unit_loss_high)) too_fast.push_back(finding.links.front());
    }
    std::ranges::sort(too_fast);
    Finding overloaded{.code = code::no_size_carries, .severity = Severity::failure};
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        const std::string& id = sized.network.links[i].id;
        if (sizes[i] && std::ranges::binary_search(too_fast, id)) overloaded.links.push_back(id);
    }
    if (!overloaded.links.empty()) findings.push_back(overloaded);
    return findings;
}

LinkSizes sizable_part(const SizingProblem& problem, LinkSizes sizes) {
    const std::vector<bool> sizable = sizable_pipes(problem);
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        if (!sizable[i]) sizes[i].reset();
    }
    return sizes;
}

}  // namespace

std::uint64_t brief_evaluations(const SizingProblem& problem) {
    constexpr std::uint64_t link_evaluations = 4'000'000;
    return std::clamp<std::uint64_t>(link_evaluations / (problem.pipes.size() + 1), 1000, 30'000);
}

bool goes_on(const Progress& progress, double fraction) {
    try {
        progress.report(fraction);
    } catch (const Cancelled&) {
        return false;
    }
    return true;
}

LeastCostOptions LeastCostOptions::with_share_of_time(double share) const {
    LeastCostOptions part = *this;
    const SearchClock::time_point now = SearchClock::now();
    if (deadline != SearchClock::time_point::max())
        part.deadline = now + std::chrono::duration_cast<SearchClock::duration>((deadline - now) * share);
    return part;
}

std::optional<double> cost_of_sizes(const SizingProblem& problem, const LinkSizes& sizes) {
    const std::vector<bool> sizable = sizable_pipes(problem);
    double cost = 0;
    for (std::size_t i = 0; i < sizable.size(); ++i) {
        if (!sizable[i]) continue;
        const std::optional<std::size_t>& size = sizes.at(i);
        if (!size) return std::nullopt;
        cost += problem.catalog.at(*size).cost_per_m * problem.network.links[i].length_m;
    }
    return cost;
}

bool sizes_pass_checks(const SizingProblem& problem, const LinkSizes& sizes) {
    const SizingProblem sized = with_sizes(problem, sizable_part(problem, sizes));
    const std::vector<bool> sizable = sizable_pipes(problem);
    std::vector<std::string> resized;
    for (std::size_t i = 0; i < sizable.size(); ++i) {
        if (sizable[i]) resized.push_back(sized.network.links[i].id);
    }
    std::ranges::sort(resized);
    const auto is_resized = [&](const std::string& id) { return std::ranges::binary_search(resized, id); };
    const auto blames_sizes = [&](const Finding& finding) {
        if (finding.severity != Severity::failure || finding.is(code::pressure_high)) return false;
        return finding.is(code::pressure_low, code::summit_above_grade) ||
               std::ranges::any_of(finding.links, is_resized);
    };
    try {
        return std::ranges::none_of(check_network(sized.network, sized.pipes, solve(sized.network),
                                                  static_heads_m(sized.network), sized.limits),
                                    blames_sizes);
    } catch (const InputError&) {
        return false;
    }
}

void serve_every_junction(SizingProblem& problem) {
    const Network& network = problem.network;
    const Solution widest = solve(with_widest_sizes(problem).network);
    const auto is_within_reach = [&](std::size_t node) {
        return network.nodes[node].has_fixed_head() ||
               widest.head_m[node] - network.nodes[node].elevation_m >= problem.limits.min_pressure_m;
    };
    const std::vector<bool> supply = supply_links(network, problem.pipes);
    for (std::size_t i = 0; i < supply.size(); ++i) {
        if (!supply[i] && is_within_reach(network.links[i].from) && is_within_reach(network.links[i].to))
            problem.pipes[i].serves_houses = true;
    }
}

LeastCostSizing size_for_least_cost(const SizingProblem& problem, const LeastCostOptions& options,
                                    const Progress& progress) {
    progress.report(0);
    CostModel model(problem);
    const std::optional<Forest> forest = branched_forest(model);
    if (model.sizable.empty()) {
        const LinkSizes none(model.options.size());
        return {.sizes = none,
                .is_branched = forest.has_value(),
                .end = SearchEnd::proof,
                .findings = unmet_limits(problem, none, model.widest)};
    }
    auto [sizing, closest] =
        forest ? size_branched(model, *forest, options, progress) : size_looped(model, options, progress);
    sizing.findings = unmet_limits(problem, sizing.sizes, closest);
    // The checks allow a hair more than is asked here, such as a summit within the pipe's cover.
    for (const LinkSizes& sizes : options.known) {
        const std::optional<double> cost = cost_of_sizes(problem, sizes);
        if (!cost || (sizing.findings.empty() && *cost > sizing.cost) || !sizes_pass_checks(problem, sizes))
            continue;
        if (*cost > sizing.cost && sizes_pass_checks(problem, sizing.sizes)) continue;
        sizing.sizes = sizable_part(problem, sizes);
        sizing.cost = *cost;
        sizing.lower_bound = std::min(sizing.lower_bound, *cost);
        sizing.findings.clear();
    }
    return sizing;
}

}  // namespace nascente
