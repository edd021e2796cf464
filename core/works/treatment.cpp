#include "core/works/treatment.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/common/units.h"

namespace nascente {
namespace {

constexpr double most_people_for_two_filters = 2000;
constexpr double finest_sand_mm = 0.25;
constexpr double coarsest_sand_mm = 0.35;

/// Carvalho's 0.001 Pa s at 20 °C, carried to other temperatures by Vogel's equation for water.
double dynamic_viscosity_pa_s(double temperature_c) {
    const auto exponent = [](double celsius) { return 507.88 / (celsius + 273.15 - 149.3); };
    return 0.001 * std::exp(exponent(temperature_c) - exponent(20));
}

double kozeny_carman_m(const FilterLayer& layer, double velocity_ms, double viscosity_pa_s) {
    return 180 * viscosity_pa_s * std::pow(1 - layer.porosity, 2) * velocity_ms * layer.depth_m /
           (water_weight_n_m3 * std::pow(layer.porosity, 3) * std::pow(layer.sphericity * layer.grain_m, 2));
}

double drain_bore_m(double flow_m3s) {
    return std::sqrt(4 * flow_m3s / (std::numbers::pi * drain_velocity_ms));
}

void check_filter_input(double flow_m3s, const FilterOptions& options) {
    if (!(flow_m3s > 0)) throw InputError(Finding{.code = "works_without_demand"});
    if (!(options.rate_m_day > 0 && options.rate_m_day <= most_filter_rate_m_day)) {
        throw InputError(
            Finding{.code = "filter_rate_impossible",
                    .values = {{"rate_m_day", options.rate_m_day}, {"most_m_day", most_filter_rate_m_day}}});
    }
    if (!(options.sand_depth_m > 0 && options.sand_grain_m > 0 && options.temperature_c >= 0))
        throw InputError(Finding{.code = "filter_bed_impossible"});
}

}  // namespace

TreatmentVerdict judge_raw_water(const RawWater& water, const RawWaterLimits& limits) {
    // What is unknown breaks no limit here, and is reported apart.
    const double ntu = water.turbidity_ntu.value_or(0);
    const double uh = water.colour_uh.value_or(0);
    const double ph = water.ph.value_or(limits.least_ph);
    if (!(ntu >= 0 && uh >= 0 && ph >= 0 && ph <= 14))
        throw InputError(Finding{.code = "raw_water_impossible"});

    TreatmentVerdict verdict;
    const auto call_for = [&](Suitability suitability, const Finding& finding) {
        verdict.suitability = std::max(verdict.suitability, suitability);
        verdict.findings.push_back(finding);
    };
    if (ntu > limits.prefiltered_ntu) {
        call_for(Suitability::unsuitable,
                 {.code = "raw_too_turbid",
                  .severity = Severity::failure,
                  .values = {{"turbidity_ntu", ntu}, {"limit_ntu", limits.prefiltered_ntu}}});
    } else if (ntu > limits.direct_ntu) {
        call_for(Suitability::needs_prefilter,
                 {.code = "raw_turbid",
                  .severity = Severity::warning,
                  .values = {{"turbidity_ntu", ntu}, {"limit_ntu", limits.direct_ntu}}});
    }
    if (uh > limits.prefiltered_uh) {
        call_for(Suitability::unsuitable,
                 {.code = "raw_too_coloured",
                  .severity = Severity::failure,
                  .values = {{"colour_uh", uh}, {"limit_uh", limits.prefiltered_uh}}});
    } else if (uh > limits.direct_uh) {
        call_for(Suitability::needs_prefilter,
                 {.code = "raw_coloured",
                  .severity = Severity::warning,
                  .values = {{"colour_uh", uh}, {"limit_uh", limits.direct_uh}}});
    }
    if (needs_ph_correction(ph, limits)) {
        call_for(Suitability::needs_ph_correction,
                 {.code = "raw_ph_outside",
                  .severity = Severity::failure,
                  .values = {{"ph", ph}, {"least_ph", limits.least_ph}, {"most_ph", limits.most_ph}}});
    }
    if (water.turbidity_ntu && water.colour_uh && water.ph) {
        verdict.suitability = std::max(verdict.suitability, Suitability::suffices);
    } else {
        verdict.findings.push_back({.code = "raw_water_unknown", .severity = Severity::warning});
    }
    return verdict;
}

FilterDesign design_slow_filter(double flow_m3s, double people, const FilterOptions& options) {
    check_filter_input(flow_m3s, options);
    const double velocity_ms = options.rate_m_day / seconds_per_day;
    FilterDesign filter;
    filter.units = people > most_people_for_two_filters ? 3 : 2;
    filter.area_m2 = flow_m3s / velocity_ms;
    filter.unit_area_m2 = filter.area_m2 / (filter.units - 1);
    filter.width_m = std::sqrt(filter.unit_area_m2 / 2);
    filter.length_m = 2 * filter.width_m;

    // Carvalho's table 5.7.
    filter.layers = {{{options.sand_depth_m, options.sand_grain_m, 0.36, 0.75},
                      {0.05, 0.0095, 0.45, 0.70},
                      {0.05, 0.0236, 0.45, 0.70},
                      {0.20, 0.0378, 0.45, 0.70}}};
    filter.viscosity_pa_s = dynamic_viscosity_pa_s(options.temperature_c);
    for (FilterLayer& layer : filter.layers) {
        layer.loss_m = kozeny_carman_m(layer, velocity_ms, filter.viscosity_pa_s);
        filter.clean_bed_loss_m += layer.loss_m;
    }

    const double unit_m3s = filter.unit_area_m2 * velocity_ms;
    filter.main_drain_m = drain_bore_m(unit_m3s);
    filter.laterals = 2 * static_cast<int>(std::ceil(filter.length_m / lateral_spacing_m));
    filter.lateral_m = drain_bore_m(unit_m3s / filter.laterals);

    if (options.allowed_loss_m && filter.clean_bed_loss_m > *options.allowed_loss_m) {
        filter.findings.push_back(
            {.code = "filter_loss_over_head",
             .severity = Severity::failure,
             .values = {{"loss_m", filter.clean_bed_loss_m}, {"head_m", *options.allowed_loss_m}}});
    }
    const double grain_mm = options.sand_grain_m * mm_per_m;
    if (grain_mm < finest_sand_mm - 1e-9 || grain_mm > coarsest_sand_mm + 1e-9) {
        filter.findings.push_back(
            {.code = "filter_sand_unusual",
             .severity = Severity::warning,
             .values = {
                 {"grain_mm", grain_mm}, {"least_mm", finest_sand_mm}, {"most_mm", coarsest_sand_mm}}});
    }
    return filter;
}

bool needs_ph_correction(std::optional<double> ph, const RawWaterLimits& limits) {
    return ph && (*ph < limits.least_ph || *ph > limits.most_ph);
}

}  // namespace nascente
