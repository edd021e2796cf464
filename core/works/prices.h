#pragma once

#include <map>
#include <memory>
#include <string>

#include "core/common/defaults.h"

namespace nascente {

/// Where a price comes from. One with no source is a placeholder.
struct PriceOrigin {
    std::string code;
    std::string source;  ///< Such as "SINAPI PA".
    std::string date;
};

struct UnitPrice {
    double price = 0;
    PriceOrigin origin;
};

/// By item, such as "digging" or "tee pba 75x50"; docs/budget.md lists them.
using PriceList = std::map<std::string, UnitPrice>;

/// Which parts are billed item by item, and not by their lump sums below.
struct Itemised {
    std::shared_ptr<const PriceList> list;  ///< If null, none is.
    bool trench = false;
    bool fittings = false;
    bool valves = false;
    bool connections = false;
    bool tanks = false;

    /// Null if the list lacks it.
    [[nodiscard]] const UnitPrice* find(const std::string& item) const;
};

/// What the works cost, in the catalogue's currency. The defaults have no source: they are placeholders
/// of a plausible size in reais.
struct Prices {
    double trench_per_m = default_number("PRICE_TRENCH");
    double intake = default_number("PRICE_INTAKE");
    double pump = default_number("PRICE_PUMP");  ///< For each station, besides its motor.
    double pump_per_cv = default_number("PRICE_MOTOR");
    double filter_per_m2 = default_number("PRICE_FILTER");
    double tank_per_m3 = default_number("PRICE_TANK");
    double tower_per_m =
        default_number("PRICE_TOWER");  ///< Under a tank of 10 m³; it grows with the root of the volume.
    double valve = default_number("PRICE_VALVE");
    double accessory = default_number("PRICE_ACCESSORY");  ///< A washout or an air valve.
    double connection = default_number("PRICE_CONNECTION");
    double fitting_as_pipe_m =
        default_number("PRICE_FITTING");  ///< A fitting costs as much as this length of its pipe.
    double hypochlorite_per_kg = default_number("PRICE_HYPOCHLORITE");
    double operator_a_month = default_number("PRICE_OPERATOR");
    double upkeep_percent = default_number("UPKEEP");  ///< Of the cost to build, each year.
    /// What it would cost to supply one house by other means. It makes sites comparable, and is in no bill.
    double unserved_house = default_number("PRICE_UNSERVED");
    double energy_per_kwh = default_number("ENERGY_PRICE");
    double discount_rate = default_number("DISCOUNT_RATE") / 100;
    double years = 20;
    double spring_box = default_number("PRICE_SPRING_BOX");
    double well = default_number("PRICE_WELL");    ///< Drilled, cased and tested.
    double meter = default_number("PRICE_METER");  ///< At a connection to another main.
    double chlorinator = default_number("PRICE_CHLORINATOR");
    double tank_fittings =
        default_number("PRICE_TANK_FITTINGS");  ///< A float valve, an overflow and a drain.
    double isolation_valve = default_number("PRICE_ISOLATION_VALVE");
    double own_valve = default_number("PRICE_OWN_VALVE");  ///< A reducing valve on one house's connection.
    double stream_crossing = default_number("PRICE_STREAM_CROSSING");
    double standpost = default_number("PRICE_STANDPOST");  ///< Its apron and drain, without the taps.
    double tap = default_number("PRICE_TAP");
    double road_crossing = default_number("PRICE_ROAD_CROSSING");
    double pavement_per_m2 = default_number("PRICE_PAVEMENT");  ///< Cut and relaid.
    Itemised itemised;
};

/// What 1 a year for the design's years is worth today.
double present_worth_factor(const Prices& prices);

// The bill and every estimate price by these.

/// The capital and the discounted energy.
double lifetime_cost(const Prices& prices, double capital, double kwh_a_year);
/// With a duty pump and a standby one.
double station_cost(const Prices& prices, double motor_cv);
double tower_cost(const Prices& prices, double height_m, double volume_m3);

struct PumpEstimate {
    double capital = 0;
    double kwh_a_year = 0;
};

/// For a steady flow, before a pump or a size of motor is chosen.
PumpEstimate estimate_pump(const Prices& prices, double flow_m3s, double head_m, double motor_efficiency);
/// What each further metre adds to the lifetime cost of that.
double lifting_cost_per_m(const Prices& prices, double flow_m3s, double motor_efficiency);

}  // namespace nascente
