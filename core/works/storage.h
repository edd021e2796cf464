#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <optional>

#include "core/sizing/checks.h"

namespace nascente {

/// Each hour's demand over the day's mean, from midnight.
using DayPattern = std::array<double, 24>;

/// Hourly factors with a mean of 1 that are exactly K2 from noon to one: a sine, which is sharpened if K2 is
/// over 2, where it would go under zero.
DayPattern peaking_pattern(double peak_hour_factor);

/// @throws InputError if the pattern is negative or all zero.
DayPattern with_mean_of_one(DayPattern pattern);

enum class StorageMethod : std::uint8_t { sinusoid_q3, sinusoid_q2, third_of_day, mass_curve };

/// 86400 Q (K2 − 1) / π, which evens out a sinusoidal demand of mean Q.
double sinusoid_volume_m3(double flow_m3s, double peak_hour_factor);

/// A third of the peak day.
double third_of_day_m3(double peak_day_m3s);

struct MassCurve {
    std::vector<double> inflow_m3;  ///< Summed from midnight, at every `step_h`.
    std::vector<double> outflow_m3;
    double step_h = 0;
    double volume_m3 = 0;  ///< From the greatest surplus to the greatest deficit.
};

/// The day's volume comes in evenly for `hours` from `start_hour`, and leaves by the pattern, which is
/// scaled to a mean of 1. @throws InputError if the pattern is negative or all zero, or the hours impossible.
MassCurve mass_curve(double peak_day_m3s, const DayPattern& pattern, double start_hour, double hours);

/// A tank whose floor is no higher than this stands on the ground, on a plinth.
inline constexpr double highest_plinth_m = 0.5;

inline bool is_tower(double height_m) {
    return height_m > highest_plinth_m;
}

/// For a floor that must be that far over the ground: to the centimetre above, and zero if it need not be.
inline double floor_height_m(double needed_m) {
    return std::max(std::ceil(100 * needed_m - 0.02) / 100, 0.0);
}

struct LeastLevel {
    double head_m = 0;  ///< May be under the ground, where a tank on the ground has head to spare.
    std::size_t critical_node = 0;
    /// The service nodes that would still lack pressure from the highest tower, and were left out.
    std::vector<std::size_t> beyond_reach;
};

/// The minimum water level in `tank` that gives each service node the minimum pressure, with a tower of at
/// most `highest_m`. Empty if no node depends on it. @throws InputError as the solver does.
std::optional<LeastLevel> least_level(const Network& network, const std::vector<PipeFacts>& pipes,
                                      const Limits& limits, std::size_t tank, double highest_m);

/// The most often that a float switch starts a pump: when half its flow is being drawn.
double most_starts_an_hour(double pump_m3s, double volume_between_levels_m3);

}  // namespace nascente
