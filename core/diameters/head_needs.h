#pragma once

#include <cmath>

#include "core/diameters/problem.h"

namespace nascente {

/// A miss that would show as 0.00 m, and that `check_network` lets pass with room to spare.
inline constexpr double head_slack_m = 0.001;

/// A head that must be reached at a node, or at `fraction` of the way along a pipe.
struct HeadNeed {
    std::size_t from = 0;
    std::size_t to = 0;
    double fraction = 0;
    double head_m = 0;
    std::optional<std::size_t> link;

    /// NaN where no water arrives, which no size changes.
    [[nodiscard]] double lack_m(const Solution& solution) const {
        if (link && solution.state[*link] == LinkState::closed) return 0;
        return head_m - std::lerp(solution.head_m[from], solution.head_m[to], fraction);
    }
    [[nodiscard]] bool unmet(const Solution& solution) const { return lack_m(solution) > head_slack_m; }
};

using HeadNeeds = std::vector<HeadNeed>;

/// The minimum pressure at each service node, and a grade line over the ground everywhere else.
HeadNeeds head_needs(const SizingProblem& problem);

/// A failure for each need that `sized` leaves unmet, worst first, with the head that it lacks there and
/// in `widest`, the sizes that come closest.
Findings unserved_places(const Network& network, const HeadNeeds& needs, const Solution& sized,
                         const Solution& widest);

}  // namespace nascente
