#pragma once

#include "core/design/parameters.h"
#include "core/system/supply_graph.h"

namespace nascente {

/// A pump with no timer, or a main by gravity, carries the day's water in this many hours, so that its tank
/// can catch up. Assumed. Slow filters run steadily all day.
inline constexpr double filling_hours = 20;

/// Means over the peak day.
struct SupplyFlows {
    std::vector<double> area_m3s;                  ///< What the houses of each service area draw.
    std::vector<std::vector<double>> area_shares;  ///< Of that, what each of its feeders gives.
    std::vector<double> leg_m3s;
    /// By the node of each tank and source: what it gives to houses, and to other tanks.
    std::map<std::size_t, double> zone_m3s;
    std::map<std::size_t, double> passed_m3s;
    std::map<std::size_t, double> lacking_m3s;  ///< By tank: what its sources cannot give.
};

/// What may be taken from it; infinite if that is not known.
double capacity_m3s(const Source& source, const Parameters& parameters);

/// Parts of `total` in proportion to the capacities, or equal ones where some have no bound. None is over its
/// capacity, so they may add up to less.
std::vector<double> share_within(double total, const std::vector<double>& capacities);

/// Whether any source of that leg's main needs filters.
bool carries_unfiltered(const System& system, const SupplyGraph& graph, std::size_t leg);

/// Gives each tank the flow of everything downstream of it, and shares that among its sources.
/// @throws InputError if there is no demand, or if tanks fill each other in a circle.
SupplyFlows supply_flows(const System& system, const Parameters& parameters, const SupplyGraph& graph);

/// The network with its mains shut, and `taken_m3s`, by leg, drawn where a main starts in it.
Network distribution_network(const System& system, const SupplyGraph& graph,
                             const std::vector<double>& taken_m3s);

/// The service area that has this junction, or null.
const ServiceArea* area_at(const SupplyGraph& graph, std::size_t junction);

/// The hours of the timer on the first pump from there on; empty if it has none.
std::optional<double> timer_hours(const System& system, const SupplyGraph& graph, std::size_t leg);

/// What a leg that starts a main must carry while it runs.
double running_flow_m3s(const System& system, const Parameters& parameters, const SupplyGraph& graph,
                        const SupplyFlows& flows, std::size_t origin, bool pumped);

/// By leg, what each main that starts in the distribution network takes from it.
std::vector<double> network_offtakes(const System& system, const Parameters& parameters,
                                     const SupplyGraph& graph, const SupplyFlows& flows);

}  // namespace nascente
