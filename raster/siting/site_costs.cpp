#include "raster/siting/site_costs.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/design/bill.h"
#include "core/hydraulics/head_loss.h"
#include "core/works/pump.h"
#include "core/works/storage.h"
#include "core/works/supply_main.h"

namespace nascente {
namespace {

/// A smaller fall than this, beyond the friction, is within the DEM's error.
constexpr double spare_fall_m = 2;

/// Of the cheapest size with that bore, or else of the widest.
double least_price_per_m(const Catalog& catalog, double bore_m) {
    double price = no_limit;
    for (const PipeSize& size : catalog) {
        if (size.bore_m >= std::min(bore_m, catalog.back().bore_m)) price = std::min(price, size.cost_per_m);
    }
    return price;
}

}  // namespace

SiteCosts::SiteCosts(const SitingOptions& options)
    : options_(options), kwh_worth_(lifetime_cost(options.prices, 0, 1)) {
    const Catalog& catalog = options.catalog;
    if (catalog.empty()) throw InputError(Finding{.code = "sites_without_catalog"});
    for (int height_m = 0; !options.fixed_tower_m && height_m < options.highest_tower_m; ++height_m)
        towers_m_.push_back(height_m);
    towers_m_.push_back(options.fixed_tower_m.value_or(options.highest_tower_m));

    const double flow_m3s = options.flows.intake_m3s;
    pumped_bore_m_ =
        std::clamp(forchheimer_diameter_m(flow_m3s, 24), catalog.front().bore_m, catalog.back().bore_m);
    for (const PipeSize& size : catalog) {
        // As in `gravity_size`.
        if (!mains_.empty() && mains_.back().size.bore_m >= pumped_bore_m_ &&
            size.bore_m > 3 * pumped_bore_m_)
            break;
        const Link metre{.length_m = 1, .bore_m = size.bore_m, .roughness = size.roughness};
        mains_.push_back({size, pipe_head_loss(metre, flow_m3s, options.hydraulics).loss_m});
    }
    usual_main_ = *main_size(pumped_bore_m_, no_limit, 0);
    lift_per_m_ = lifting_cost_per_m(options.prices, flow_m3s, options.motor_efficiency);

    constexpr double trunk_velocity_ms = 0.6;
    const double trunk_price = least_price_per_m(
        catalog, std::sqrt(4 * options.flows.network_m3s / trunk_velocity_ms / std::numbers::pi));
    trunk_per_m_ = trunk_price + options.prices.trench_per_m * options.route_costs.off_road;
    widening_per_m_ = trunk_price - least_price_per_m(catalog, 0);
}

PumpEstimate SiteCosts::second_lift(double height_m) const {
    if (!is_tower(height_m)) return {};
    return estimate_pump(options_.prices, options_.flows.treatment_m3s,
                         height_m + options_.water_depth_m + options_.treatment_head_m,
                         options_.motor_efficiency);
}

double SiteCosts::tower(double height_m) const {
    const PumpEstimate pump = second_lift(height_m);
    return tower_cost(options_.prices, height_m, options_.tank_m3) + pump.capital + energy(pump.kwh_a_year);
}

double SiteCosts::unserved(int too_high, int houses) const {
    // A few outliers may be cheaper to supply by other means. A whole quarter of the village is not.
    constexpr double outliers = 0.02;
    constexpr double surcharge = 3;
    return options_.prices.unserved_house *
           (too_high + surcharge * std::max(0.0, too_high - outliers * houses));
}

double SiteCosts::valves(int too_low, double greatest_static_m) const {
    if (too_low == 0) return 0;
    constexpr double houses_a_valve = 40;
    const Limits& limits = options_.limits;
    const double band_m = std::max(limits.max_static_pressure_m - limits.min_pressure_m, 1.0);
    return options_.prices.valve * (std::ceil((greatest_static_m - limits.max_static_pressure_m) / band_m) +
                                    too_low / houses_a_valve);
}

double SiteCosts::way(double nearest_m, double mean_m) const {
    return trunk_per_m_ * nearest_m + widening_per_m_ * std::max(mean_m - nearest_m, 0.0);
}

double SiteCosts::plot(double slope, double to_road_m) const {
    const double steepness = slope / options_.route_costs.steep_slope;
    return options_.prices.tank_per_m3 * options_.tank_m3 * steepness * steepness +
           (std::isnan(to_road_m) ? 0 : options_.prices.trench_per_m * to_road_m);
}

double SiteCosts::source(const IntakeSite& intake) const {
    return source_price(options_.prices, intake.type) + risk(intake, options_.flows.intake_m3s) -
           (intake.needs_filters ? 0 : options_.filters_cost);
}

double SiteCosts::risk(const IntakeSite& intake, double needed_m3s) const {
    if (intake.type != SourceType::stream) return 0;
    // Shares of an unserved house's price: a large river dilutes what a brook does not.
    constexpr double on_a_river = 0.05;
    constexpr double on_a_brook = 0.2;
    constexpr double safe_margin = 2;
    const double margin = std::fmax(intake.yield_m3s / needed_m3s, 1);
    const double pollution = intake.houses_upstream * options_.prices.unserved_house *
                             (on_a_river + (on_a_brook - on_a_river) / margin);
    return pollution + (intake.measured ? 0 : options_.prices.intake * std::max(safe_margin - margin, 0.0));
}

double SiteCosts::outlet_m(double ground_m, double tower_m) const {
    return ground_m + (is_tower(tower_m) ? 0 : tower_m + options_.water_depth_m + options_.treatment_head_m);
}

const SiteCosts::MainSize* SiteCosts::main_size(double least_bore_m, double most_loss_m_per_m,
                                                double pressure_m) const {
    const auto rank = [&](const MainSize& main) {
        return std::pair(std::max(pressure_m - main.size.rating_m, 0.0), main.size.cost_per_m);
    };
    const MainSize* best = nullptr;
    for (const MainSize& main : mains_) {
        if (main.size.bore_m < least_bore_m || main.loss_m_per_m > most_loss_m_per_m) continue;
        if (best == nullptr || rank(main) < rank(*best)) best = &main;
    }
    return best;
}

double SiteCosts::pipe(const MainSize& main, const MainWay& way) const {
    return main.size.cost_per_m * way.length_m + options_.prices.trench_per_m * way.cost_m;
}

std::optional<MainCost> SiteCosts::gravity_main(const MainWay& way) const {
    const double fall_m = way.intake_m - way.outlet_m;
    if (fall_m <= spare_fall_m) return std::nullopt;
    const MainSize* main = main_size(0, (fall_m - spare_fall_m) / std::max(way.length_m, 1.0), fall_m);
    return main == nullptr ? std::nullopt : std::optional(MainCost{pipe(*main, way), 0});
}

GradeLine SiteCosts::grade_line(const MainWay& way) const {
    return {way.intake_m, std::max(way.outlet_m, way.intake_m - usual_main_.loss_m_per_m * way.length_m),
            options_.limits.cover_m};
}

MainCost SiteCosts::pumped_main(const MainWay& way) const {
    const double lift_m = std::max(std::max(way.outlet_m, way.highest_m) - way.intake_m, 0.0);
    const MainSize& main = *main_size(pumped_bore_m_, no_limit, lift_m);
    const double head_m = lift_m + main.loss_m_per_m * way.length_m;
    const PumpEstimate pump =
        estimate_pump(options_.prices, options_.flows.intake_m3s, head_m, options_.motor_efficiency);
    return {pipe(main, way) + pump.capital, pump.kwh_a_year};
}

double SiteCosts::rough_main(double straight_m, double lift_m, bool may_pump) const {
    const double laid =
        pipe(usual_main_, {.length_m = straight_m, .cost_m = straight_m * options_.route_costs.off_road});
    if (lift_m + spare_fall_m + mains_.back().loss_m_per_m * straight_m < 0) return laid;
    return may_pump ? laid + options_.prices.pump +
                          lift_per_m_ * (std::max(lift_m, 0.0) + usual_main_.loss_m_per_m * straight_m)
                    : no_limit;
}

}  // namespace nascente
