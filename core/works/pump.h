#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/common/defaults.h"

namespace nascente {

struct PumpPoint {
    double flow_m3s = 0;
    double head_m = 0;
    double efficiency = 0;  ///< Of the pump alone, from 0 to 1.
    double npsh_required_m = 0;
};

/// Its points are joined by straight lines, and it is not used beyond them.
struct PumpModel {
    std::string name;
    std::vector<PumpPoint> points;
    bool generic = false;  ///< A textbook shape, not a product.
};

/// @throws InputError unless it has two points or more, with flows that rise and heads that fall.
void check_pump(const PumpModel& pump);

/// Parabolic curves about a grid of best points, from 0.25 to 64 L/s and from 4 to 300 m. Their
/// efficiency and NPSH are plausible for their size, and no more than that.
std::vector<PumpModel> generic_pumps();

/// The head that the pipes and the lift ask of a pump at a flow. It must not fall as the flow rises.
using SystemCurve = std::function<double(double)>;

/// Where the two curves cross; empty if they do not within the pump's points.
std::optional<PumpPoint> duty_point(const PumpModel& pump, const SystemCurve& system);

/// Empty beyond its points.
std::optional<PumpPoint> point_at(const PumpModel& pump, double flow_m3s);

/// (10.33 − 0.0012 altitude) m of water.
double atmospheric_head_m(double altitude_m);
/// From Carvalho's table, between 15 and 50 °C; below 15 °C, its first value, which errs safely.
/// @throws InputError above 50 °C.
double vapour_head_m(double temperature_c);

inline constexpr double watts_per_cv = 735.49875;
/// Assumed of a pump of that size at its best point, while no curve is chosen.
double usual_pump_efficiency(double flow_m3s);
/// γ Q H / η.
double shaft_power_w(const PumpPoint& duty);
/// At that many hours every day.
double pumping_kwh_a_year(const PumpPoint& duty, double hours, double motor_efficiency);
/// The customary reserve on a motor: from 50% up to 2 cv, down to 10% above 20 cv.
double motor_margin(double shaft_power_cv);
/// The next standard motor that has that reserve.
double motor_size_cv(double shaft_power_cv, const SizeSeries& motors_cv = default_series("MOTOR_SIZES"));

}  // namespace nascente
