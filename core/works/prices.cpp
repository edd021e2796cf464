#include "core/works/prices.h"

#include <algorithm>
#include <cmath>

#include "core/works/pump.h"

namespace nascente {

double present_worth_factor(const Prices& prices) {
    const double rate = prices.discount_rate;
    return rate == 0 ? prices.years : (1 - std::pow(1 + rate, -prices.years)) / rate;
}

double lifting_cost_per_m(const Prices& prices, double flow_m3s) {
    constexpr double hours_a_year = 24 * 365;
    const double kwh_a_year = shaft_power_w({flow_m3s, 1, assumed_pump_efficiency}) / 1000 * hours_a_year;
    return kwh_a_year * prices.energy_per_kwh * present_worth_factor(prices);
}

double tower_cost(const Prices& prices, double height_m, double volume_m3) {
    constexpr double priced_volume_m3 = 10;
    return prices.tower_per_m * std::max(height_m, 0.0) * std::sqrt(volume_m3 / priced_volume_m3);
}

}  // namespace nascente
