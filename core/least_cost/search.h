#pragma once

#include <chrono>
#include <functional>

#include "core/least_cost/walk.h"

namespace nascente {

using SearchClock = std::chrono::steady_clock;

enum class SearchEnd : std::uint8_t {
    proof,        ///< No design costs less.
    settled,      ///< It found nothing better for long.
    evaluations,  ///< They were used up.
    time,
    cancelled,
};

struct SearchPlan {
    std::uint64_t seed = 1;
    std::uint64_t most_evaluations = UINT64_MAX;
    SearchClock::time_point deadline = SearchClock::time_point::max();
    unsigned threads = 0;        ///< 0 for one on each core.
    bool first_will_do = false;  ///< Ends at the first design that meets the limits.
    /// Called now and then on the caller's thread, with the best so far. Returns false to cancel.
    std::function<bool(const Candidate& best, std::uint64_t evaluations)> watch;
};

struct SearchResult {
    Candidate best;
    std::uint64_t evaluations = 0;  ///< With as many as its budget, the search ends at the same design.
    SearchEnd end = SearchEnd::settled;
};

/// Improves a population of designs by tasks on all cores. Each task depends only on those that are a
/// whole population older, and they are taken in in order, so the threads' timing changes nothing. A design
/// becomes the best only once a fresh solve confirms it.
/// @param starts At least one. The result is no worse than any.
SearchResult search_sizes(const CostModel& model, const std::vector<SizeSteps>& starts,
                          const SearchPlan& plan);

}  // namespace nascente
