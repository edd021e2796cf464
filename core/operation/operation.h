#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/network/network.h"

// How a network changes through time, with EPANET's meanings. Nodes, links and patterns are places in their
// lists. Values are in SI, and every pressure is a head of the network's own water.
namespace nascente {

using Seconds = std::int64_t;

struct Pattern {
    std::string id;
    std::vector<double> factors;  ///< They repeat. None is the same as 1.
};

/// One of a junction's categories.
struct Demand {
    std::size_t node = 0;
    double base_m3s = 0;
    std::optional<std::size_t> pattern;
    std::string category;
};

/// Multiplies a reservoir's head, or is a pump's speed.
struct PatternUse {
    std::size_t item = 0;
    std::size_t pattern = 0;
};

enum class Mixing : std::uint8_t { complete, two_compartments, first_in_first_out, last_in_first_out };

/// A tank whose level moves. It starts at its node's `head_m`; levels count from the node's elevation.
struct Tank {
    std::size_t node = 0;
    double least_level_m = 0;
    double greatest_level_m = 0;
    double area_m2 = 0;
    double least_volume_m3 = 0;  ///< At the minimum level; if zero, that level × the area.
    Polyline volume_curve;       ///< Level and m³, both rising. It takes the place of the two above.
    bool may_overflow = false;
    Mixing mixing = Mixing::complete;
    double inlet_share = 1;  ///< Of the full volume, in the first of two compartments.

    [[nodiscard]] double volume_m3(double level_m) const;
    [[nodiscard]] double level_m(double volume_m3) const;
};

/// EPANET's OPEN is `held_open` for a valve and `open` at speed 1 for a pump; a number is `open` with a
/// setting, which goes to `Link::setting`.
struct Action {
    std::size_t link = 0;
    LinkStatus status = LinkStatus::open;
    std::optional<double> setting;
};

struct Control {
    enum class When : std::uint8_t { below, above, at_time, at_clock_time };

    Action action;
    When when = When::at_time;
    std::size_t node = 0;
    double pressure_m = 0;  ///< Or a tank's level: the head over the node's elevation.
    Seconds time_s = 0;
};

struct Premise {
    enum class Quantity : std::uint8_t {
        demand,  ///< Of a node; a tank's is its inflow.
        head,
        pressure,   ///< Or level.
        fill_time,  ///< In seconds, as are the other times.
        drain_time,
        flow,    ///< Of a link, with no sign.
        status,  ///< A LinkState, as a number.
        setting,
        total_demand,
        time,
        clock_time,
    };
    enum class Relation : std::uint8_t { equal, unequal, below, at_most, above, at_least };

    bool is_or = false;  ///< OR binds more tightly than AND.
    Quantity quantity = Quantity::time;
    std::size_t item = 0;
    Relation relation = Relation::equal;
    double value = 0;
    double tolerance = 0;  ///< EPANET's is 0.001 of the file's unit.
};

struct Rule {
    std::string id;
    std::vector<Premise> premises;
    std::vector<Action> then;
    std::vector<Action> otherwise;
    double priority = 0;
};

struct Times {
    Seconds duration_s = 0;
    Seconds hydraulic_step_s = 3600;
    Seconds pattern_step_s = 3600;
    Seconds pattern_start_s = 0;
    Seconds report_step_s = 3600;
    Seconds report_start_s = 0;
    Seconds rule_step_s = 0;     ///< If zero, a tenth of the hydraulic step.
    Seconds quality_step_s = 0;  ///< The same.
    Seconds start_clock_s = 0;
};

struct Operation {
    Times times;
    std::vector<Pattern> patterns;
    /// A junction that has any draws their sum, in place of its `demand_m3s`.
    std::vector<Demand> demands;
    double demand_multiplier = 1;
    std::vector<PatternUse> head_patterns;
    std::vector<PatternUse> speed_patterns;
    std::vector<Tank> tanks;  ///< Any other tank keeps its head.
    std::vector<Control> controls;
    std::vector<Rule> rules;

    [[nodiscard]] double factor(std::size_t pattern, Seconds time_s) const;
};

}  // namespace nascente
