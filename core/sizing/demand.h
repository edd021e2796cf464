#pragma once

#include <cstdint>
#include <vector>

#include "core/common/defaults.h"
#include "core/network/network.h"

namespace nascente {

struct DemandOptions {
    double per_capita_lpd = default_number("PER_CAPITA");
    double peak_day_factor = default_number("K1");             ///< K1.
    double peak_hour_factor = default_number("K2");            ///< K2.
    double leakage_factor = default_number("LEAKAGE_FACTOR");  ///< Cd, for losses in distribution.
    double treatment_factor =
        default_number("TREATMENT_FACTOR");  ///< Ceta, for the water that treatment uses.
};

/// How the peak-hour flow is spread over the pipes that serve houses.
enum class Allocation : std::uint8_t { by_length, by_house };

struct DesignFlows {
    double intake_m3s = 0;     ///< Q1.
    double treatment_m3s = 0;  ///< Q2, the mean of the peak day.
    double network_m3s = 0;    ///< Q3, the peak hour.
};

/// @throws InputError if a value is negative, or a factor is under 1.
DesignFlows design_flows(double population, const DemandOptions& options);

/// Compound growth. @throws InputError if the population would vanish or overflow.
double grown_population(double population, double percent_a_year, double years);

/// Adds a peak-hour flow, such as a school's, that peaks as the population's does.
DesignFlows with_point_demand(DesignFlows flows, double peak_m3s, const DemandOptions& options);

/// Shares `total` in proportion to `weights`. @throws InputError if there is a total but no weight.
std::vector<double> share_out(double total, const std::vector<double>& weights);

/// The node demands that stand for flow drawn along the links: half at each end, or all at the
/// junction where the other end is a fixed head. The total is conserved.
std::vector<double> draws_at_nodes(const Network& network, const std::vector<double>& draws);

}  // namespace nascente
