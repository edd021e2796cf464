#pragma once

#include <vector>

#include "core/system/system.h"

namespace nascente {

// Where people fetch their water. In a system with standposts, a served house does so unless a pipe that
// serves houses is within reach of it.

struct HouseWalk {
    std::size_t consumer = 0;
    std::size_t node = 0;
    double length_m = 0;  ///< In a straight line.
};

std::vector<HouseWalk> walks_to_standposts(const System& system);

/// Gives each standpost its houses, users, walk and flow. With no houses, the population is shared by the
/// taps, up to what they serve if pipes serve houses too. @returns the share of the population that fetches.
double count_fetchers(System& system);

/// Serves the houses that were left out as too high or too remote, if a standpost is now within their walk.
void serve_within_walk(System& system);

/// One tap for each so many users, up to the most. Those that exist or are locked keep theirs.
void fit_taps(System& system);

/// By node: the demand at peak hour if people drew water as from their own taps, which gives the day's
/// volume. It differs from the network's only at standposts.
std::vector<double> daily_peaks_m3s(const System& system);

/// Failures for houses that walk too far, a mean walk that is too long, and standposts with too many users.
Findings check_standposts(const System& system, const std::vector<HouseWalk>& walks);

}  // namespace nascente
