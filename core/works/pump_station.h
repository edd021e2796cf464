#pragma once

#include "core/works/pump.h"
#include "core/works/supply_main.h"

namespace nascente {

/// Carvalho's, at the intake of Ponte Alta, in the order of `fittings`.
inline constexpr FittingCounts usual_suction_fittings{1, 0, 0, 0, 1, 1, 1};
inline constexpr FittingCounts usual_delivery_fittings{2, 0, 1, 1, 0, 0, 1};
/// And at its second lift.
inline constexpr FittingCounts second_suction_fittings{1, 0, 1, 0, 1, 0, 1};
inline constexpr FittingCounts second_delivery_fittings{2, 2, 1, 1, 0, 0, 1};

struct StationInput {
    double flow_m3s = 0;  ///< While the pump runs.
    double hours = 24;    ///< That it runs each day at that flow.
    /// From the water that it draws, by way of the pump, to the outlet. The delivery's fittings are
    /// added to its first pipe.
    Main main;
    double suction_lift_m = 0;  ///< The pump's height over the water; negative if it is flooded.
    double suction_length_m = 0;
    double altitude_m = 0;
    double temperature_c = 20;
    FittingCounts suction_fittings = usual_suction_fittings;
    FittingCounts delivery_fittings = usual_delivery_fittings;
    std::optional<double> suction_bore_m;  ///< In place of the catalogue's.
    double motor_efficiency = 0.8;
    double npsh_margin_m = 0.5;
    SizeSeries motors_cv = default_series("MOTOR_SIZES");
    std::optional<double> daily_m3;  ///< To be lifted, if it is not the flow times the hours.
    /// A valve holds a pump that would give more to this, as to a well's yield.
    double most_m3s = no_limit;
    /// It hangs in the water, and what stands for its suction is the riser over it, of the delivery's size.
    bool submersible = false;
    bool installed = false;     ///< The one pump that is offered is there, whether or not it fits.
    bool may_throttle = false;  ///< Where every pump is too large, a valve holds one to twice the flow.
    std::optional<double> delivery_bore_m;  ///< In place of Forchheimer's.
};

/// A pump at work in a station.
struct PumpChoice {
    PumpModel model;
    PumpPoint duty;
    double npsh_available_m = 0;  ///< At the duty's flow.
    double shaft_power_cv = 0;
    double motor_cv = 0;
    double hours = 0;  ///< That it must run each day.
    double kwh_a_year = 0;
    enum class Verdict : std::uint8_t { fits, too_large, too_small, cavitates } verdict = Verdict::fits;
};

struct Station {
    StationInput input;  ///< With the main sized and fitted.
    double forchheimer_m = 0;
    std::size_t delivery_size = 0;  ///< In the catalogue.
    std::size_t suction_size = 0;
    Catalog catalog;
    Link suction;
    double suction_loss_m = 0;
    double delivery_loss_m = 0;
    double total_head_m = 0;
    double npsh_available_m = 0;
    /// Every pump whose curve meets the system's: those that fit first, by the energy they take.
    std::vector<PumpChoice> ranking;
    Findings findings;

    [[nodiscard]] double system_head_m(double flow_m3s) const;
    [[nodiscard]] double npsh_at_m(double flow_m3s) const;
    /// Null if none fits and none is installed.
    [[nodiscard]] const PumpChoice* best() const;
    /// The best pump's, or else the flow that is asked for.
    [[nodiscard]] double duty_m3s() const {
        return best() != nullptr ? best()->duty.flow_m3s : input.flow_m3s;
    }
    [[nodiscard]] double duty_head_m() const {
        return best() != nullptr ? best()->duty.head_m : std::max(total_head_m, 0.0);
    }
};

/// What a pump takes and risks at that duty.
PumpChoice put_to_work(const Station& station, const PumpModel& pump, const PumpPoint& duty);

/// Sizes the delivery by Forchheimer and the suction one size up, and ranks the pumps. One fits if it
/// gives from one to two times the flow, with the margin against cavitation.
/// @throws InputError if the flow, the hours, a length or the suction lift is impossible.
Station design_station(const StationInput& input, const Catalog& catalog,
                       const std::vector<PumpModel>& pumps);

}  // namespace nascente
