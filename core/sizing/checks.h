#pragma once

#include <algorithm>
#include <vector>

#include "core/common/defaults.h"
#include "core/common/finding.h"
#include "core/geometry/profile.h"
#include "core/hydraulics/solver.h"
#include "core/sizing/catalog.h"

namespace nascente {

/// Pressures are shown to the centimetre, so a smaller miss would read "10.00 m is under 10.00 m".
inline constexpr double pressure_slack_m = 0.005;

/// What keeps a design buildable, beyond the standard's limits. Every figure is assumed.
struct BuildRules {
    bool checked = false;  ///< Whether a solve reports their breach. A proposal keeps them in any case.
    double valve_drop_m = 60;
    double least_valve_drop_m = 10;
    double break_tank_drop_m = 100;
    double pump_head_m = 150;  ///< Of one stage, a well's pump aside.
    double line_pressure_m = 160;
    double own_valve_pressure_m = 100;  ///< Before the reducing valve on a house's own connection.
    double own_valve_share = 0.1;       ///< Of the houses.
    double isolated_m = 500;            ///< Between isolation valves, as is the next.
    double isolated_houses = 100;
};

struct Limits {
    double min_pressure_m = default_number("MIN_PRESSURE");         ///< At the peak hour.
    double max_static_pressure_m = default_number("MAX_PRESSURE");  ///< When nobody draws.
    double min_velocity_ms = 0;  ///< Advice only: no village network meets it everywhere.
    double max_velocity_ms = no_limit;
    double max_unit_loss_m_per_km = no_limit;
    double min_nominal_mm = 0;
    bool limit_velocity_by_size = false;  ///< Whether each size's own limit is checked too.
    double cover_m = 0;  ///< How far under the ground the pipes lie: a summit's margin over the grade line.
    BuildRules rules;

    [[nodiscard]] double most_at_rest_m(bool behind_own_valve) const {
        return std::max(max_static_pressure_m, behind_own_valve ? rules.own_valve_pressure_m : 0);
    }
};

/// What the checks know of a pipe beyond its hydraulics.
struct PipeFacts {
    Profile ground;             ///< Fitted to the nodes. May be empty.
    bool serves_houses = true;  ///< False on a main.
    std::optional<double> nominal_mm;
    double rating_m = no_limit;         ///< The pressure class, as a head.
    double max_velocity_ms = no_limit;  ///< Of its size.
    double draw_m3s = 0;   ///< Drawn along it. The demands of its end nodes already include this.
    bool locked = false;   ///< Sizing leaves it alone.
    bool is_main = false;  ///< It belongs to the works, though it may start in the distribution network.
    bool has_own_valves = false;  ///< A house on it has a reducing valve on its connection.
};

/// The junctions to which the pressure limits apply: those that draw water, or end a pipe that
/// serves houses. The rest need only stay full, as does the outlet of a break-pressure tank (a valve
/// set to 0 m) that draws nothing.
std::vector<bool> service_nodes(const Network& network, const std::vector<PipeFacts>& pipes);

/// For each node, the greatest pressure at rest if it is a service node. It is higher at the ends of a pipe
/// whose houses have valves of their own.
std::vector<double> most_at_rest_m(const Network& network, const std::vector<PipeFacts>& pipes,
                                   const Limits& limits);

/// The links that carry water from one source to another, such as from the intake to the storage
/// reservoir, and serve nobody on the way. The limits on size, unit loss and velocity by size are for
/// distribution, and do not apply to them.
std::vector<bool> supply_links(const Network& network, const std::vector<PipeFacts>& pipes);

/// By friction alone, without the fittings.
double unit_loss_m_per_km(const Link& pipe, double flow_m3s, const HydraulicOptions& options);

/// Anywhere along the pipe, at peak hour or at rest.
double greatest_pressure_m(const Network& network, std::size_t pipe, const PipeFacts& facts,
                           const Solution& solution, const std::vector<double>& static_head_m);

/// One finding for each node or pipe that breaks a limit, worst first within each kind.
Findings check_network(const Network& network, const std::vector<PipeFacts>& pipes, const Solution& solution,
                       const std::vector<double>& static_head_m, const Limits& limits);

}  // namespace nascente
