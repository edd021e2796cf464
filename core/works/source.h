#pragma once

#include <optional>

#include "core/common/finding.h"

namespace nascente {

/// What a region's streams give in drought. Both defaults are placeholders with no source.
struct RegionalYield {
    double low_flow_lps_km2 = 3;  ///< Such as Q7,10 over the area.
    double share = 0.5;           ///< Of the low flow that may be taken, from 0 to 1.
};

/// Area × yield × share. @throws InputError if one is negative, or the share is over 1.
double available_flow_m3s(double catchment_km2, const RegionalYield& yield);

/// The minimum catchment from which that flow may be taken; infinite if nothing may be.
/// @throws InputError as `available_flow_m3s` does.
double needed_catchment_km2(double flow_m3s, const RegionalYield& yield);

struct SourceInput {
    double needed_m3s = 0;  ///< Q1.
    std::optional<double> catchment_km2;
    RegionalYield yield;
    /// Of a spring or a borehole. It overrides the estimate, and all of it may be taken.
    std::optional<double> measured_m3s;
    double pumping_hours = 24;
};

struct SourceYield {
    double low_flow_m3s = 0;
    double available_m3s = 0;
    bool suffices = false;
    Findings findings;
};

/// @throws InputError if there is no demand, neither an area nor a measured yield, or a negative value.
SourceYield check_source(const SourceInput& input);

}  // namespace nascente
