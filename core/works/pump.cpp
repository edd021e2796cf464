#include "core/works/pump.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/common/finding.h"
#include "core/common/units.h"

namespace nascente {
namespace {

constexpr double water_weight_nm3 = 9806.65;

PumpPoint between(const PumpPoint& a, const PumpPoint& b, double fraction) {
    return {std::lerp(a.flow_m3s, b.flow_m3s, fraction), std::lerp(a.head_m, b.head_m, fraction),
            std::lerp(a.efficiency, b.efficiency, fraction),
            std::lerp(a.npsh_required_m, b.npsh_required_m, fraction)};
}

PumpModel generic_pump(const char* flow_name, double best_lps, int best_m) {
    const double best_efficiency = usual_pump_efficiency(best_lps / litres_per_m3);
    const double best_npsh_m = 1.6 * std::pow(best_lps, 0.25);
    PumpModel pump{.name = std::string("Generic ") + flow_name + " L/s " + std::to_string(best_m) + " m",
                   .generic = true};
    for (int step = 0; step <= 8; ++step) {
        const double q = step * 0.2;
        pump.points.push_back({q * best_lps / litres_per_m3, best_m * (4 - q * q) / 3,
                               best_efficiency * q * (2 - q), best_npsh_m * (0.6 + 0.4 * q * q)});
    }
    return pump;
}

}  // namespace

void check_pump(const PumpModel& pump) {
    const std::map<std::string, std::string> name{{"pump", pump.name}};
    if (pump.points.size() < 2) throw InputError(Finding{.code = "pump_model_short", .texts = name});
    for (std::size_t i = 0; i < pump.points.size(); ++i) {
        const PumpPoint& point = pump.points[i];
        const std::map<std::string, double> where{{"flow_lps", point.flow_m3s * litres_per_m3}};
        if (!(point.flow_m3s >= 0 && point.head_m >= 0 && point.efficiency >= 0 && point.efficiency <= 1 &&
              point.npsh_required_m >= 0)) {
            throw InputError(Finding{.code = "pump_model_value", .values = where, .texts = name});
        }
        if (i > 0 &&
            !(point.flow_m3s > pump.points[i - 1].flow_m3s && point.head_m < pump.points[i - 1].head_m)) {
            throw InputError(Finding{.code = "pump_model_order", .values = where, .texts = name});
        }
    }
}

std::vector<PumpModel> generic_pumps() {
    std::vector<PumpModel> pumps;
    double best_lps = 0.25;
    for (const char* flow : {"0.25", "0.5", "1", "2", "4", "8", "16", "32", "64"}) {
        for (const int head :
             {4, 6, 8, 10, 13, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 300}) {
            pumps.push_back(generic_pump(flow, best_lps, head));
        }
        best_lps *= 2;
    }
    return pumps;
}

std::optional<PumpPoint> duty_point(const PumpModel& pump, const SystemCurve& system) {
    const auto spare_m = [&](const PumpPoint& point) { return point.head_m - system(point.flow_m3s); };
    if (spare_m(pump.points.front()) < 0 || spare_m(pump.points.back()) > 0) return std::nullopt;
    const auto beyond = std::partition_point(pump.points.begin() + 1, pump.points.end() - 1,
                                             [&](const PumpPoint& point) { return spare_m(point) > 0; });
    // By false position, in the Illinois form: a long main makes each value of the system's curve dear.
    constexpr double close_m = 1e-8;
    std::pair<double, double> kept{0, spare_m(*(beyond - 1))};
    std::pair<double, double> last{1, spare_m(*beyond)};
    for (int step = 0; step < 40 && std::abs(last.second) > close_m && kept.second != last.second; ++step) {
        const double fraction = std::lerp(kept.first, last.first, kept.second / (kept.second - last.second));
        const double found_m = spare_m(between(*(beyond - 1), *beyond, fraction));
        kept = (found_m > 0) == (last.second > 0) ? std::pair(kept.first, kept.second / 2) : last;
        last = {fraction, found_m};
    }
    return between(*(beyond - 1), *beyond, last.first);
}

std::optional<PumpPoint> point_at(const PumpModel& pump, double flow_m3s) {
    for (std::size_t i = 1; i < pump.points.size(); ++i) {
        const PumpPoint& a = pump.points[i - 1];
        const PumpPoint& b = pump.points[i];
        if (flow_m3s >= a.flow_m3s && flow_m3s <= b.flow_m3s)
            return between(a, b, (flow_m3s - a.flow_m3s) / (b.flow_m3s - a.flow_m3s));
    }
    return std::nullopt;
}

double atmospheric_head_m(double altitude_m) {
    return 10.33 - 0.0012 * altitude_m;
}

double vapour_head_m(double temperature_c) {
    constexpr std::array<std::pair<double, double>, 6> table{
        {{15, 0.174}, {20, 0.238}, {25, 0.323}, {30, 0.433}, {40, 0.752}, {50, 1.258}}};
    for (std::size_t i = 1; i < table.size(); ++i) {
        const auto [cooler, less] = table.at(i - 1);
        const auto [warmer, more] = table.at(i);
        if (temperature_c <= warmer)
            return std::lerp(less, more, std::max(temperature_c - cooler, 0.0) / (warmer - cooler));
    }
    throw InputError(Finding{.code = "water_too_hot", .values = {{"temperature_c", temperature_c}}});
}

double shaft_power_w(const PumpPoint& duty) {
    return water_weight_nm3 * duty.flow_m3s * duty.head_m / duty.efficiency;
}

double usual_pump_efficiency(double flow_m3s) {
    return std::clamp(0.38 + 0.095 * std::log(flow_m3s * litres_per_m3), 0.2, 0.78);
}

double pumping_kwh_a_year(const PumpPoint& duty, double hours, double motor_efficiency) {
    constexpr double days_a_year = 365;
    return shaft_power_w(duty) / 1000 / motor_efficiency * hours * days_a_year;
}

double motor_margin(double shaft_power_cv) {
    for (const auto& [most_cv, margin] : {std::pair(2.0, 0.5), {5.0, 0.3}, {10.0, 0.2}, {20.0, 0.15}}) {
        if (shaft_power_cv <= most_cv) return margin;
    }
    return 0.1;
}

double motor_size_cv(double shaft_power_cv, const SizeSeries& motors_cv) {
    return motors_cv.round_up(shaft_power_cv * (1 + motor_margin(shaft_power_cv)));
}

}  // namespace nascente
