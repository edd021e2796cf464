#pragma once

#include <array>

#include "core/operation/operation.h"
#include "core/operation/quality.h"
#include "core/sizing/checks.h"
#include "core/sizing/demand.h"
#include "core/sizing/fittings.h"
#include "core/system/assets.h"
#include "core/system/terrain.h"
#include "core/zones/accessories.h"

namespace nascente {

/// What a node or link stands for among the works:
///
///     intake ─intake_pump─ · ─ the main ─ · ─inlet─ treatment ─second_lift─ · ─riser─ tank
///
/// The two lifts are pumps or pipes, as the levels require, and the treatment is a tank only if it has
/// filters. Water that is treated already needs only the first and the last.
enum class Role : std::uint8_t { none, intake_pump, inlet, treatment, second_lift, riser, joint, booster };

enum class ElevationSource : std::uint8_t { terrain, interpolated, given };

/// What is known of a node beyond its hydraulics.
struct NodeDetails {
    std::optional<Point> position;
    std::string name;
    ElevationSource elevation_source = ElevationSource::terrain;
    std::optional<double> level_m;  ///< Of a source's water or a tank's floor, over the ground.
    double point_demand_m3s = 0;
    Accessory accessory = Accessory::none;
    Role role = Role::none;
    std::string anchor;              ///< The node that it moves with.
    std::optional<std::size_t> row;  ///< Where the caller keeps it. Empty for a new one.
    bool existing = false;           ///< Already built: never resized or billed.
    bool locked = false;             ///< Billed, but it keeps its height and volume.
    double taps = 0;                 ///< A junction that has any is a standpost.
    /// Of a standpost. These follow from the houses, as the demand does.
    struct Fetching {
        double houses = 0;
        double users = 0;  ///< In the design year.
        double mean_walk_m = 0;
        double open_m3s = 0;  ///< With every tap open.
    } fetching;

    [[nodiscard]] bool draws() const { return point_demand_m3s != 0 || taps > 0; }
};

struct LinkDetails {
    Polyline path;  ///< Empty if it is not drawn.
    std::string name;
    Profile terrain;  ///< Before it is fitted to the nodes.
    bool length_entered = false;
    std::optional<std::size_t> size;  ///< In the catalogue.
    std::string material;
    FittingCounts fittings{};
    Role role = Role::none;
    std::optional<std::size_t> row;  ///< As a node's. A part that is cut off keeps it too.
    bool existing = false;
    bool locked = false;                  ///< By the planner. Its facts call an existing one locked too.
    std::optional<double> pumping_hours;  ///< Of a booster that has a timer.
    std::array<bool, 2> gates{};          ///< Whether it has an isolation valve at its start, and at its end.
    double stream_crossings = 0;
    double road_crossings = 0;
    bool paved = false;  ///< It runs under pavement.
};

struct StandpostRules {
    double users_per_tap = default_number("USERS_PER_TAP");
    double tap_m3s = default_number("TAP_FLOW") / 60'000;
    double most_taps = default_number("MOST_TAPS");
    double max_walk_m = default_number("MAX_WALK");
    std::optional<double> mean_walk_m;
};

struct DemandParameters {
    DemandOptions factors;
    double population = 0;                           ///< Today's. With 0, the consumers are counted.
    double residents = default_number("RESIDENTS");  ///< Of a house with no count.
    double growth_percent = 0;                       ///< A year.
    double years = 20;
    Allocation allocation = Allocation::by_length;
    double reach_m = 60;  ///< The longest house connection.
    StandpostRules standposts;
    /// The litres a person that were asked for, if `factors` has been cut to what the sources give.
    std::optional<double> wanted_lpd;
};

/// A water system as a value: its network, what its nodes and links stand for, and whom it serves.
struct System {
    Network network;                 ///< Steady: the peak hour, or time 0 of its own operation.
    std::vector<NodeDetails> nodes;  ///< This and the next two are in the network's order.
    std::vector<LinkDetails> links;
    std::vector<PipeFacts> pipes;
    std::vector<Source> sources;
    std::vector<StorageTank> tanks;
    std::vector<Consumer> consumers;
    DemandParameters demand;
    Limits limits;
    Catalog catalog;
    LocalFrame frame;
    bool schematic = false;  ///< Its drawing is not to scale.
    double snap_m = 0.5;     ///< Nodes that are nearer would be joined by an edit.
    bool rests_full = true;  ///< Whether static pressures are those of full tanks.

    /// Whether it has its own patterns, tanks and controls, as an import does. If not, the three below are
    /// empty, and its day is derived.
    bool has_operation = false;
    Network base;  ///< What `simulate` takes with `operation`.
    Operation operation;
    QualityOptions quality;

    /// Null if that node is none.
    [[nodiscard]] const Source* source_at(std::size_t node) const;
    [[nodiscard]] const StorageTank* tank_at(std::size_t node) const;
    [[nodiscard]] StorageTank* tank_at(std::size_t node);
    [[nodiscard]] std::size_t served_count() const;
    [[nodiscard]] bool has_standposts() const;
    [[nodiscard]] double plan_length_m(std::size_t link) const;
    /// From the inlet of a new pump or valve to its outlet: too far for the two to be joined.
    [[nodiscard]] double device_gap_m() const { return std::max(1.0, 2 * snap_m) * 1.1; }

    void set_level(std::size_t node, double level_m);
    /// `size` is one of the catalogue's, or a copy of one.
    void set_size(std::size_t link, const PipeSize& size);
    /// Fits a pipe's profile to its nodes. Any other link has none.
    void fit_ground(std::size_t link);
};

}  // namespace nascente
