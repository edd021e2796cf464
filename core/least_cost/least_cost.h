#pragma once

#include "core/common/progress.h"
#include "core/least_cost/search.h"

namespace nascente {

struct LeastCostOptions {
    std::uint64_t seed = 1;
    /// Of the search that a looped network needs. It also ends once it has long found nothing better.
    std::uint64_t most_evaluations = UINT64_MAX;
    SearchClock::time_point deadline = SearchClock::time_point::max();
    unsigned threads = 0;  ///< 0 for one on each core.
    /// Designs that it starts from. It returns none dearer than one of them that passes `check_network`.
    std::vector<LinkSizes> known;
    /// Told each new best cost, on the caller's thread.
    std::function<void(double cost)> on_best;

    /// With a deadline at that share of the time that is left.
    [[nodiscard]] LeastCostOptions with_share_of_time(double share) const;
};

struct LeastCostSizing {
    LinkSizes sizes;  ///< None for a link that was left alone.
    double cost = 0;  ///< Of the pipes that were sized.
    bool is_branched = false;
    SearchEnd end = SearchEnd::settled;
    double lower_bound = 0;  ///< Of a branched network: no sizes cost less.
    std::uint64_t evaluations = 0;
    Findings findings;  ///< What no size can mend, by a fresh solve of the answer.
};

/// The cheapest sizes that give every node and summit its head, within the limits on velocity, unit loss,
/// class and minimum size. A need that no sizes meet is named, and no pipe is widened for it.
/// If `progress` cancels a search, the best design so far is returned.
/// @throws InputError as `allowed_sizes` and Solver do. @throws Cancelled before there is a design.
LeastCostSizing size_for_least_cost(const SizingProblem& problem, const LeastCostOptions& options = {},
                                    const Progress& progress = {});

/// A budget for a search that is one of many: about a quarter of a second's worth.
std::uint64_t brief_evaluations(const SizingProblem& problem);

/// Reports, and says whether to go on in place of throwing.
bool goes_on(const Progress& progress, double fraction);

/// What the sizable pipes cost at those sizes, if each has one.
std::optional<double> cost_of_sizes(const SizingProblem& problem, const LinkSizes& sizes);

/// Whether those sizes pass every check that a size can change, in a fresh solve.
bool sizes_pass_checks(const SizingProblem& problem, const LinkSizes& sizes);

/// Asks the minimum pressure of the junctions that draw nothing too, where the widest pipes can give it.
void serve_every_junction(SizingProblem& problem);

}  // namespace nascente
