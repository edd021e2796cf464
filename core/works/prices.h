#pragma once

namespace nascente {

/// What the works cost, in the catalogue's currency. The defaults have no source: they are placeholders
/// of a plausible size in reais.
struct Prices {
    double trench_per_m = 25;
    double intake = 15000;
    double pump = 6000;  ///< For each station, besides its motor.
    double pump_per_cv = 1500;
    double filter_per_m2 = 2500;
    double tank_per_m3 = 900;
    double tower_per_m = 3000;  ///< Under a tank of 10 m³; it grows with the root of the volume.
    double valve = 4000;
    double accessory = 400;  ///< A washout or an air valve.
    double connection = 350;
    double fitting_as_pipe_m = 3;  ///< A fitting costs as much as this length of its pipe.
    double hypochlorite_per_kg = 20;
    double operator_a_month = 800;
    double upkeep_percent = 2;  ///< Of the cost to build, each year.
    /// What it would cost to supply one house by other means. It makes sites comparable, and is in no bill.
    double unserved_house = 25000;
    double energy_per_kwh = 0.8;
    double discount_rate = 0.08;
    double years = 20;
};

/// What 1 a year for the design's years is worth today.
double present_worth_factor(const Prices& prices);

/// The discounted energy that lifts a steady flow by a metre, with a pump of the assumed efficiency.
double lifting_cost_per_m(const Prices& prices, double flow_m3s);

double tower_cost(const Prices& prices, double height_m, double volume_m3);

}  // namespace nascente
