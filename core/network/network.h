#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/common/point.h"

namespace nascente {

enum class NodeKind : std::uint8_t {
    junction,
    reservoir,  ///< A fixed head without limit of volume, as in EPANET: the planner's intake.
    tank,       ///< The planner's storage reservoir. In steady flow its head is fixed too.
};

struct Node {
    std::string id;
    NodeKind kind = NodeKind::junction;
    double elevation_m = 0;  ///< Of the ground. NaN if unknown, which validation names.
    double demand_m3s = 0;   ///< Negative for an inflow.
    double head_m = 0;       ///< Water level of a reservoir or tank.
    double emitter = 0;      ///< A junction also loses this × pressure^`emitter_exponent`, in m³/s and m.
    bool full = false;       ///< A tank that takes no water.
    bool empty = false;      ///< A tank that gives none.
    double depth_m = 0;      ///< How much higher than `head_m` a tank's water stands when it is full.

    [[nodiscard]] bool has_fixed_head() const { return kind != NodeKind::junction; }
};

enum class LinkKind : std::uint8_t { pipe, pump, valve };

enum class LinkStatus : std::uint8_t {
    open,
    closed,
    check,      ///< A pipe with a check valve: flow passes from `from` to `to` only.
    held_open,  ///< A valve that is wide open both ways, whatever its setting. An `open` one regulates.
};

/// Each as in EPANET, with the setting that it reads.
enum class ValveKind : std::uint8_t {
    pressure_reducing,    ///< `valve_setting_m`, the most pressure at `to`.
    pressure_sustaining,  ///< `valve_setting_m`, the minimum pressure at `from`.
    pressure_breaker,     ///< `valve_setting_m`, the fall in head from `from` to `to`.
    flow_control,         ///< `valve_setting`, the most flow in m³/s.
    throttle,             ///< `valve_setting`, a K in place of `minor_loss_k`.
    general_purpose,      ///< `valve_curve`, of flow in m³/s and loss in m.
    positional,  ///< `valve_setting`, the share open; `valve_curve`, if any, gives its share of capacity.
};

/// A pipe wall as each law sees it. They are kept apart so that a change of law cannot misread one.
struct Roughness {
    double absolute_m = 1.5e-6;  ///< Darcy-Weisbach.
    double hazen_williams_c = 130;
    double flamant_b = 0.000135;
    double manning_n = 0.011;

    bool operator==(const Roughness&) const = default;
};

struct CurvePoint {
    double flow_m3s = 0;
    double head_m = 0;

    bool operator==(const CurvePoint&) const = default;
};

struct Link {
    std::string id;
    LinkKind kind = LinkKind::pipe;
    std::size_t from = 0;  ///< Index into Network::nodes. Flow is positive from here.
    std::size_t to = 0;
    double length_m = 0;  ///< Pipes only.
    double bore_m = 0;    ///< Pipes and valves.
    Roughness roughness;
    double minor_loss_k = 0;         ///< Sum of the fittings' coefficients, on the velocity head.
    double equivalent_length_m = 0;  ///< Fittings given as pipe; adds to `length_m` in the friction loss.
    LinkStatus status = LinkStatus::open;
    /// Pumps. One point is a duty point, three from zero flow are a power law, and any other number
    /// are joined by straight lines, as in EPANET.
    std::vector<CurvePoint> pump_curve;
    ValveKind valve_kind = ValveKind::pressure_reducing;
    double valve_setting_m = 0;
    double equivalent_diameters = 0;  ///< Like `equivalent_length_m`, but in bores, so it follows a new size.
    double valve_setting = 0;
    Polyline valve_curve;     ///< With rising x.
    double pump_speed = 1;    ///< Relative to its curve's. At zero it is shut.
    double pump_power_w = 0;  ///< Given to the water at any flow, by a pump with no curve.

    /// The member that a control sets: a pump's speed, or the setting that a valve of its kind reads.
    [[nodiscard]] double Link::* setting() const {
        if (kind == LinkKind::pump) return &Link::pump_speed;
        return valve_kind <= ValveKind::pressure_breaker ? &Link::valve_setting_m : &Link::valve_setting;
    }
    [[nodiscard]] bool reduces_pressure() const {
        return kind == LinkKind::valve && valve_kind == ValveKind::pressure_reducing &&
               status != LinkStatus::held_open;
    }
};

enum class HeadLossLaw : std::uint8_t { darcy_weisbach, hazen_williams, flamant, chezy_manning };

enum class FrictionEquation : std::uint8_t {
    colebrook_white,
    moody,
    swamee_jain,
    haaland,
    zigrang_sylvester,
    brkic_1,
    brkic_2,
    sousa_cunha_marques,
    blasius,
    sousa_neto,
};

/// A junction draws its demand × ((p − least) / (needed − least))^exponent between the two pressures.
struct PressureDrivenDemand {
    double least_m = 0;
    double needed_m = 10;
    double exponent = 0.5;
};

struct HydraulicOptions {
    HeadLossLaw law = HeadLossLaw::darcy_weisbach;
    FrictionEquation friction = FrictionEquation::colebrook_white;
    double viscosity_m2s = 1.01e-6;  ///< Water at 20 °C.
    double gravity_ms2 = 9.80665;
    double emitter_exponent = 0.5;
    bool emitter_backflow = true;  ///< Under a negative pressure.
    std::optional<PressureDrivenDemand> pressure_driven;
    /// If set, losses and power follow EPANET's rounded constants, and a node that no water reaches gets
    /// EPANET's head. It is a flow as EPANET converts it from the file's units, over the true flow.
    std::optional<double> epanet_flow_factor;
};

struct Network {
    std::vector<Node> nodes;
    std::vector<Link> links;
    HydraulicOptions options;
};

/// The end whose pressure a reducing or sustaining valve holds.
inline std::size_t held_node(const Link& valve) {
    return valve.valve_kind == ValveKind::pressure_sustaining ? valve.from : valve.to;
}

}  // namespace nascente
