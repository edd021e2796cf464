#pragma once

#include "core/operation/demand_course.h"
#include "core/system/system.h"

// Who draws water from a system, how much, and where.
namespace nascente {

/// Demands that differ by less are the same.
inline constexpr double demand_slack_m3s = 1e-12;

struct Population {
    double counted = 0;    ///< Residents of the houses with a count.
    int uncounted = 0;     ///< Houses that take the default.
    double present = 0;    ///< As entered, or else from the houses that are served.
    double at_design = 0;  ///< After growth.
};

Population population_of(const System& system);
/// Of the population alone.
DesignFlows population_flows(const System& system);

DemandCourse total_demand(const System& system);
/// Without the population's share, which is drawn along the pipes.
DemandCourse total_point_demand(const System& system);
/// With the point demands, which are taken to peak as the population does unless they have patterns.
DesignFlows design_flows(const System& system);

/// From a served house to the pipe at its tap, or else to the nearest that serves houses. Where there are
/// standposts, a house out of reach has none.
struct ServiceLine {
    std::size_t consumer = 0;
    std::size_t link = 0;
    double length_m = 0;
    double fraction = 0;  ///< Of the pipe, from its start.
};

std::vector<ServiceLine> service_lines(const System& system);

/// The part of each node's demand that stands for flow drawn along its pipes, or from its open taps.
std::vector<double> drawn_at_nodes_m3s(const System& system);

/// Marks the pipes that have a house with a valve of its own.
void mark_own_valves(System& system);

/// Spreads the peak-hour flow over the standposts and the pipes that serve houses, and sets every node's
/// total. With no such pipe nothing is spread.
void spread_demand(System& system);

struct PointDemand {
    Point position;
    double peak_m3s = 0;
};

/// Gives the junction nearest to each their sum, in place of its own, and tells where each went.
/// @throws InputError if there is no junction.
Findings place_point_demands(System& system, const std::vector<PointDemand>& demands);

/// One warning for each reason why houses are left out.
Findings left_out_findings(const System& system);

}  // namespace nascente
