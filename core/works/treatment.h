#pragma once

#include <array>
#include <cstdint>
#include <optional>

#include "core/common/defaults.h"
#include "core/common/finding.h"
#include "core/common/units.h"

namespace nascente {

/// Empty where it was not measured.
struct RawWater {
    std::optional<double> turbidity_ntu;
    std::optional<double> colour_uh;
    std::optional<double> ph;
};

struct RawWaterLimits {
    double direct_ntu = 10;        ///< Above it, a pre-filter (Carvalho 2023, after Heller and Pádua).
    double prefiltered_ntu = 150;  ///< For up-flow gravel, after notes on Sri Lanka's NWSDB manual.
    double direct_uh =
        default_number("COLOUR_LIMIT");  ///< The drinking limit; that the sand removes no colour is assumed.
    double prefiltered_uh = 40;          ///< Assumed.
    double least_ph =
        default_number("LEAST_PH");  ///< The drinking limits: filtration does not correct the pH.
    double most_ph = default_number("MOST_PH");
    double drinking_ntu = default_number("TURBIDITY_LIMIT");
};

enum class Suitability : std::uint8_t { unknown, suffices, needs_ph_correction, needs_prefilter, unsuitable };

struct TreatmentVerdict {
    Suitability suitability = Suitability::unknown;
    Findings findings;
};

/// The worst that the known values call for. It is `suffices` only if all three are known.
/// @throws InputError if a value is negative, or the pH over 14.
TreatmentVerdict judge_raw_water(const RawWater& water, const RawWaterLimits& limits = {});

// The figures below are Carvalho's (2023), unless they are called assumed.
inline constexpr double most_filter_rate_m_day = 6;
inline constexpr double drain_velocity_ms = 0.30;
inline constexpr double lateral_spacing_m = 1;  ///< Assumed.
inline constexpr double water_weight_n_m3 = 9810;

struct FilterOptions {
    double rate_m_day = most_filter_rate_m_day;
    double sand_depth_m = 1;
    double sand_grain_m = 0.0003;
    double temperature_c = 20;
    std::optional<double> allowed_loss_m;  ///< The head set aside for the treatment.
};

struct FilterLayer {
    double depth_m = 0;
    double grain_m = 0;
    double porosity = 0;
    double sphericity = 0;
    double loss_m = 0;  ///< When it is clean.
};

struct FilterDesign {
    int units = 0;
    double area_m2 = 0;       ///< That must be at work: Q2 / rate.
    double unit_area_m2 = 0;  ///< So that the others take the whole flow while one is cleaned.
    double length_m = 0;      ///< Of one unit; twice its width.
    double width_m = 0;
    std::array<FilterLayer, 4> layers;  ///< From the top: sand; fine, medium and coarse gravel.
    double viscosity_pa_s = 0;
    double clean_bed_loss_m = 0;
    double main_drain_m = 0;  ///< The minimum bore.
    int laterals = 0;         ///< Of one unit, half on each side of the main drain.
    double lateral_m = 0;
    Findings findings;
};

/// Sizes slow sand filters for Q2, with the clean-bed loss by Kozeny-Carman.
/// @throws InputError if there is no flow, the rate is over the limit, or a value is impossible.
FilterDesign design_slow_filter(double flow_m3s, double people, const FilterOptions& options = {});

/// Gravel of 18–12, 12–8 and 8–4 mm, through which the water rises at 0.3 to 1.0 m an hour.
inline double prefilter_area_m2(double flow_m3s, double rate_m_h) {
    return flow_m3s * seconds_per_hour / rate_m_h;
}

/// Whether a pH that is known lies outside the drinking range.
bool needs_ph_correction(std::optional<double> ph, const RawWaterLimits& limits = {});

}  // namespace nascente
