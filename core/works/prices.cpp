#include "core/works/prices.h"

#include <algorithm>
#include <cmath>

#include "core/works/pump.h"
#include "core/works/storage.h"

namespace nascente {

const UnitPrice* Itemised::find(const std::string& item) const {
    if (!list) return nullptr;
    const auto found = list->find(item);
    return found == list->end() ? nullptr : &found->second;
}

double present_worth_factor(const Prices& prices) {
    const double rate = prices.discount_rate;
    return rate == 0 ? prices.years : (1 - std::pow(1 + rate, -prices.years)) / rate;
}

double lifetime_cost(const Prices& prices, double capital, double kwh_a_year) {
    return capital + kwh_a_year * prices.energy_per_kwh * present_worth_factor(prices);
}

double station_cost(const Prices& prices, double motor_cv) {
    return prices.pump + 2 * prices.pump_per_cv * motor_cv;
}

PumpEstimate estimate_pump(const Prices& prices, double flow_m3s, double head_m, double motor_efficiency) {
    const PumpPoint duty{flow_m3s, head_m, usual_pump_efficiency(flow_m3s)};
    const double shaft_cv = shaft_power_w(duty) / watts_per_cv;
    return {station_cost(prices, shaft_cv * (1 + motor_margin(shaft_cv))),
            pumping_kwh_a_year(duty, 24, motor_efficiency)};
}

double lifting_cost_per_m(const Prices& prices, double flow_m3s, double motor_efficiency) {
    const PumpEstimate metre = estimate_pump(prices, flow_m3s, 1, motor_efficiency);
    return lifetime_cost(prices, metre.capital - prices.pump, metre.kwh_a_year);
}

double tower_cost(const Prices& prices, double height_m, double volume_m3) {
    constexpr double priced_volume_m3 = 10;
    return prices.tower_per_m * (is_tower(height_m) ? height_m : 0) * std::sqrt(volume_m3 / priced_volume_m3);
}

}  // namespace nascente
