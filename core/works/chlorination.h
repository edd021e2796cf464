#pragma once

#include <optional>

#include "core/common/defaults.h"
#include "core/common/finding.h"

namespace nascente {

/// Assumed where none is measured. It is on the alkaline side, where chlorine works slowly.
inline constexpr double assumed_contact_ph = 8;

/// The corrected pH, or else the raw one. Empty for acid water whose correction is not given: chlorine works
/// more slowly once the pH is raised, so the raw value would give too small a tank.
std::optional<double> ph_at_contact(std::optional<double> raw_ph, std::optional<double> corrected_ph);

struct ChlorineOptions {
    double residual_mg_l = 0.6;  ///< Free chlorine at the tank's outlet (Carvalho 2023).
    double demand_mg_l = 1;      ///< What the water itself consumes. Assumed.
    double strength = 0.65;      ///< Active chlorine in the product: calcium hypochlorite's.
    double temperature_c = 20;
    double giardia_logs = 1;
    double least_residual_mg_l = default_number("MIN_CHLORINE");
    SizeSeries tanks_m3 = default_series("TANK_SIZES");
    std::optional<double> ph;
    std::optional<double> contact_min;  ///< If empty, it is estimated.
    /// The share of the tank's mean time that counts: 0.1 with no baffles, 0.3 with poor ones, and 0.7 in a
    /// serpentine (US EPA, as quoted by others). Carvalho takes 1.
    double baffling_factor = 1;
};

/// The regression of Smith et al. (1995) for Giardia, and the values that it was given.
struct ContactEstimate {
    double temperature_c = 0;
    double residual_mg_l = 0;
    double ph = 0;
    bool cold = false;  ///< Its form for under 12.5 °C was used.
    double ct_mg_min_l = 0;
    double minutes = 0;
};

/// It holds for 0.5–25 °C, pH 6–9 and 0.4–3 mg/L. Warmer or more acid water and a smaller residual take
/// the CT at that bound, which errs safely. @throws InputError beyond the other bounds.
ContactEstimate estimate_contact(const ChlorineOptions& options);

struct Chlorination {
    std::optional<ContactEstimate> estimate;  ///< Empty if the time was given.
    double contact_min = 0;
    double volume_m3 = 0;
    double commercial_m3 = 0;
    double product_g_day = 0;
    Findings findings;
};

/// The contact tank and the hypochlorite for Q2.
/// @throws InputError if there is no flow, a value is impossible, or the time cannot be estimated.
Chlorination design_chlorination(double flow_m3s, const ChlorineOptions& options = {});

}  // namespace nascente
