#pragma once

#include <vector>

namespace nascente {

struct ProfilePoint {
    double chainage_m = 0;   ///< Horizontal, from the pipe's start.
    double elevation_m = 0;  ///< NaN where the DEM has none.

    bool operator==(const ProfilePoint&) const = default;
};

/// The ground along a pipe, with a point at each end.
using Profile = std::vector<ProfilePoint>;

/// Tilts a DEM's profile so that its ends meet the nodes' elevations, which may be surveyed, and
/// drops the points that have no elevation. An end given as NaN stays as the DEM has it.
Profile fit_to_ends(const Profile& profile, double start_m, double end_m);

/// The length of a pipe that follows the ground. A stretch with no elevation at an end is level.
double slope_length_m(const Profile& profile);

/// The same ground, with chainages from its other end.
Profile reversed(Profile ground);

}  // namespace nascente
