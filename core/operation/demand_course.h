#pragma once

#include "core/operation/operation.h"
#include "core/sizing/demand.h"

namespace nascente {

/// A network's total demand, with its patterns and multiplier. It is over the patterns' whole cycle, however
/// short the operation's duration.
struct DemandCourse {
    double start_m3s = 0;
    double peak_m3s = 0;
    double greatest_day_m3s = 0;  ///< The greatest mean over 24 hours.
    bool varies = false;
};

/// `network` holds the base demands. The operation must be valid, as `network_at_start` checks.
DemandCourse demand_course(const Network& network, const Operation& operation);

/// Adds demands that have their own course. Those that never vary are taken for peak-hour flows, like any
/// point demand. A net inflow does not make the works any smaller.
DesignFlows with_demand_course(DesignFlows flows, const DemandCourse& course, const DemandOptions& options);

}  // namespace nascente
