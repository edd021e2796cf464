#include "core/least_cost/model.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace nascente {
namespace {

double checked_capacity_m3s(PipeSize size, const SizingProblem& problem) {
    if (!problem.limits.limit_velocity_by_size) size.max_velocity_ms = no_limit;
    return capacity_m3s(size, problem.limits, problem.network.options);
}

/// Whether `one` is no worse in any way: as cheap, as wide, as smooth and allowed as much flow.
bool is_as_good(const SizingProblem& problem, const std::vector<double>& capacities, std::size_t one,
                std::size_t other) {
    const PipeSize& a = problem.catalog[one];
    const PipeSize& b = problem.catalog[other];
    return a.cost_per_m <= b.cost_per_m && a.bore_m >= b.bore_m && capacities[one] >= capacities[other] &&
           a.roughness.absolute_m <= b.roughness.absolute_m &&
           a.roughness.hazen_williams_c >= b.roughness.hazen_williams_c &&
           a.roughness.flamant_b <= b.roughness.flamant_b && a.roughness.manning_n <= b.roughness.manning_n;
}

std::vector<std::size_t> unbeaten_sizes(const SizingProblem& problem, const std::vector<double>& capacities,
                                        const std::vector<std::size_t>& sizes) {
    std::vector<std::size_t> kept;
    for (const std::size_t size : sizes) {
        const auto beats = [&](std::size_t other) { return is_as_good(problem, capacities, other, size); };
        if (std::ranges::any_of(kept, beats)) continue;
        std::erase_if(kept, [&](std::size_t other) { return is_as_good(problem, capacities, size, other); });
        kept.push_back(size);
    }
    return kept;
}

std::vector<CostModel::Option> options_of(const SizingProblem& problem, Link pipe,
                                          const std::vector<std::size_t>& sizes,
                                          const std::vector<double>& capacities) {
    const double usual_m3s = bore_area_m2(problem.catalog[sizes[sizes.size() / 2]].bore_m);  // At 1 m/s.
    std::vector<CostModel::Option> options;
    for (const std::size_t place : sizes) {
        const PipeSize& size = problem.catalog[place];
        pipe.bore_m = size.bore_m;
        pipe.roughness = size.roughness;
        const PipeLaw law(pipe, problem.network.options);
        options.push_back(
            {place, size.cost_per_m * pipe.length_m, capacities[place], law.at(usual_m3s).loss_m, law});
    }
    std::ranges::stable_sort(options, std::greater{}, &CostModel::Option::resistance);
    return options;
}

}  // namespace

CostModel::CostModel(const SizingProblem& given)
    : problem(with_widest_sizes(given)),
      widest(solve(problem.network)),
      options(problem.pipes.size()),
      fixed_capacity_m3s(problem.pipes.size(), no_limit),
      need_m(problem.network.nodes.size(), -no_limit) {
    std::vector<double> capacities;
    for (const PipeSize& size : problem.catalog) capacities.push_back(checked_capacity_m3s(size, problem));
    const std::vector<double> borne_m = borne_pressures_m(problem);
    const SizeChoices allowed = allowed_sizes(problem, borne_m);
    const std::vector<bool> supply = supply_links(network(), problem.pipes);
    std::map<std::vector<std::size_t>, std::vector<std::size_t>> unbeaten;
    for (std::size_t i = 0; i < options.size(); ++i) {
        const Link& link = network().links[i];
        if (!allowed[i].empty()) {
            std::vector<std::size_t>& sizes = unbeaten[allowed[i]];
            if (sizes.empty()) sizes = unbeaten_sizes(problem, capacities, allowed[i]);
            options[i] = options_of(problem, link, sizes, capacities);
            sizable.push_back(i);
            const auto rating_m = [&](std::size_t size) { return problem.catalog[size].rating_m; };
            const double weakest_m = rating_m(std::ranges::min(sizes, {}, rating_m));
            if (weakest_m >= borne_m[i] && std::isfinite(weakest_m)) classed.push_back(i);
        } else if (link.kind == LinkKind::pipe && !supply[i]) {
            const PipeSize laid{.bore_m = link.bore_m,
                                .roughness = link.roughness,
                                .max_velocity_ms = problem.pipes[i].max_velocity_ms};
            fixed_capacity_m3s[i] = checked_capacity_m3s(laid, problem);
        }
        const auto has_limit = [](const Option& option) { return std::isfinite(option.capacity_m3s); };
        if (std::isfinite(fixed_capacity_m3s[i]) || std::ranges::any_of(options[i], has_limit))
            limited.push_back(i);
    }
    const auto is_dry = [&](std::size_t node) { return std::ranges::binary_search(widest.dry_nodes, node); };
    for (const HeadNeed& need : head_needs(problem)) {
        if (is_dry(need.from) || is_dry(need.to)) continue;
        if (need.link) {
            summits.push_back(need);
        } else {
            need_m[need.from] = need.head_m;
        }
    }
}

SizeSteps CostModel::widest_steps() const {
    SizeSteps steps(options.size());
    for (const std::size_t link : sizable) steps[link] = static_cast<std::uint16_t>(options[link].size() - 1);
    return steps;
}

SizeSteps CostModel::steps_like(const LinkSizes& sizes) const {
    SizeSteps steps = widest_steps();
    for (const std::size_t link : sizable) {
        if (!sizes[link]) continue;
        auto like = std::ranges::find(options[link], *sizes[link], &Option::size);
        if (like == options[link].end()) {
            like = std::ranges::find_if(options[link], [&](const Option& option) {
                return problem.catalog[option.size].bore_m >= problem.catalog[*sizes[link]].bore_m;
            });
        }
        if (like != options[link].end())
            steps[link] = static_cast<std::uint16_t>(like - options[link].begin());
    }
    return steps;
}

LinkSizes CostModel::sizes(const SizeSteps& steps) const {
    LinkSizes sizes(options.size());
    for (const std::size_t link : sizable) sizes[link] = options[link][steps[link]].size;
    return sizes;
}

Network CostModel::sized_network(const SizeSteps& steps) const {
    Network sized = network();
    for (const std::size_t link : sizable) {
        const PipeSize& size = problem.catalog[options[link][steps[link]].size];
        sized.links[link].bore_m = size.bore_m;
        sized.links[link].roughness = size.roughness;
    }
    return sized;
}

double CostModel::cost(const SizeSteps& steps) const {
    double total = 0;
    for (const std::size_t link : sizable) total += options[link][steps[link]].cost;
    return total;
}

std::uint16_t CostModel::cheapest_carrying(std::size_t link, double flow_m3s) const {
    const auto best = std::ranges::min_element(options[link], {}, [&](const Option& option) {
        return std::pair(std::max(0.0, std::abs(flow_m3s) - option.capacity_m3s), option.cost);
    });
    return static_cast<std::uint16_t>(best - options[link].begin());
}

void CostModel::excuse(const SizeSteps& steps, const Solution& solution) {
    for (std::size_t node = 0; node < need_m.size(); ++node) {
        if (!(solution.head_m[node] >= need_m[node])) need_m[node] = -no_limit;
    }
    std::erase_if(summits, [&](const HeadNeed& summit) { return !(summit.lack_m(solution) <= 0); });
    for (std::size_t link = 0; link < options.size(); ++link) {
        if (std::abs(solution.flow_m3s[link]) <= capacity_m3s(link, steps[link])) continue;
        fixed_capacity_m3s[link] = no_limit;
        // It stays as it is: free of its limit, it would shrink.
        if (!options[link].empty()) options[link] = {options[link][steps[link]]};
        for (Option& option : options[link]) option.capacity_m3s = no_limit;
    }
}

}  // namespace nascente
