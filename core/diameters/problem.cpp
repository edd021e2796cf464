#include "core/diameters/problem.h"

#include <algorithm>
#include <cmath>

#include "core/hydraulics/head_loss.h"

namespace nascente {

std::vector<bool> sizable_pipes(const SizingProblem& problem) {
    std::vector<bool> sizable = supply_links(problem.network, problem.pipes);
    for (std::size_t i = 0; i < sizable.size(); ++i)
        sizable[i] =
            !sizable[i] && problem.network.links[i].kind == LinkKind::pipe && !problem.pipes[i].locked;
    return sizable;
}

std::vector<double> borne_pressures_m(const SizingProblem& problem) {
    const Network& network = problem.network;
    const Solution solution = solve(network);
    const std::vector<double> at_rest = static_heads_m(network);
    std::vector<double> borne_m(network.links.size());
    for (std::size_t i = 0; i < borne_m.size(); ++i) {
        if (network.links[i].kind == LinkKind::pipe)
            borne_m[i] = greatest_pressure_m(network, i, problem.pipes[i], solution, at_rest);
    }
    return borne_m;
}

SizeChoices allowed_sizes(const SizingProblem& problem, const std::vector<double>& borne_m) {
    const Catalog& catalog = problem.catalog;
    std::vector<std::size_t> allowed;
    for (std::size_t size = 0; size < catalog.size(); ++size) {
        if (catalog[size].nominal_mm >= problem.limits.min_nominal_mm) allowed.push_back(size);
    }
    if (allowed.empty()) {
        throw InputError(Finding{.code = "catalog_under_least_size",
                                 .values = {{"limit_mm", problem.limits.min_nominal_mm}}});
    }
    const std::vector<bool> sizable = sizable_pipes(problem);
    SizeChoices choices(sizable.size());
    for (std::size_t i = 0; i < choices.size(); ++i) {
        if (!sizable[i]) continue;
        std::vector<std::size_t> strong = allowed;
        std::erase_if(strong, [&](std::size_t size) { return catalog[size].rating_m < borne_m[i]; });
        choices[i] = strong.empty() ? allowed : strong;
    }
    return choices;
}

SizeChoices size_choices(const SizingProblem& problem, const std::vector<double>& borne_m) {
    SizeChoices choices = allowed_sizes(problem, borne_m);
    for (std::vector<std::size_t>& sizes : choices) sizes = worth_buying(problem.catalog, sizes);
    return choices;
}

SizingProblem with_widest_sizes(const SizingProblem& problem) {
    if (problem.catalog.empty()) throw InputError(Finding{.code = "catalog_empty"});
    const std::vector<bool> sizable = sizable_pipes(problem);
    LinkSizes sizes(sizable.size());
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        if (sizable[i]) sizes[i] = problem.catalog.size() - 1;
    }
    return with_sizes(problem, sizes);
}

SizingProblem with_sizes(SizingProblem problem, const LinkSizes& sizes) {
    for (std::size_t i = 0; i < sizes.size(); ++i) {
        const std::optional<std::size_t>& place = sizes[i];
        if (!place) continue;
        const PipeSize& size = problem.catalog.at(*place);
        problem.network.links[i].bore_m = size.bore_m;
        problem.network.links[i].roughness = size.roughness;
        problem.pipes[i].nominal_mm = size.nominal_mm;
        problem.pipes[i].rating_m = size.rating_m;
        problem.pipes[i].max_velocity_ms = size.max_velocity_ms;
    }
    return problem;
}

double capacity_m3s(const PipeSize& size, const Limits& limits, const HydraulicOptions& options) {
    const double area_m2 = bore_area_m2(size.bore_m);
    const double by_velocity = area_m2 * std::min(size.max_velocity_ms, limits.max_velocity_ms);
    if (std::isinf(limits.max_unit_loss_m_per_km)) return by_velocity;
    constexpr double beyond_any_velocity_ms = 1000;
    constexpr int halvings = 60;
    const Link pipe{.bore_m = size.bore_m, .roughness = size.roughness};
    double low = 0;
    double high = area_m2 * beyond_any_velocity_ms;
    for (int i = 0; i < halvings; ++i) {
        const double middle = (low + high) / 2;
        (unit_loss_m_per_km(pipe, middle, options) > limits.max_unit_loss_m_per_km ? high : low) = middle;
    }
    return std::min(by_velocity, low);
}

}  // namespace nascente
