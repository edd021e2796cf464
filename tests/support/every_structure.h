#pragma once

#include "raster/proposal/planner.h"

namespace nascente::test {

/// The least estimate among all choices of up to `more` further tanks, after those in `choice`.
inline double least_of_every_structure(const Planner& planner, std::size_t more, TankChoice choice = {}) {
    double least = choice.empty() ? no_limit : planner.plan(choice).structure.cost;
    const std::vector<TankSite>& sites = planner.task().tanks;
    for (std::size_t site = choice.empty() ? 0 : choice.back() + 1; more > 0 && site < sites.size(); ++site) {
        if (std::ranges::any_of(choice,
                                [&](std::size_t other) { return sites[other].spot == sites[site].spot; }))
            continue;
        choice.push_back(site);
        least = std::min(least, least_of_every_structure(planner, more - 1, choice));
        choice.pop_back();
    }
    return least;
}

}  // namespace nascente::test
