#include "core/works/chlorination.h"

#include <algorithm>
#include <cmath>

#include "core/common/units.h"
#include "core/works/treatment.h"

namespace nascente {
namespace {

void check_chlorine(const ChlorineOptions& options) {
    if (!(options.residual_mg_l > 0 && options.demand_mg_l >= 0 && options.strength > 0 &&
          options.strength <= 1 && options.giardia_logs > 0 && options.baffling_factor > 0 &&
          options.baffling_factor <= 1 && options.contact_min.value_or(1) > 0))
        throw InputError(Finding{.code = "chlorine_input_impossible"});
}

}  // namespace

std::optional<double> ph_at_contact(std::optional<double> raw_ph, std::optional<double> corrected_ph) {
    if (corrected_ph) return corrected_ph;
    return raw_ph >= RawWaterLimits().least_ph ? raw_ph : std::nullopt;
}

ContactEstimate estimate_contact(const ChlorineOptions& options) {
    check_chlorine(options);
    const double t = std::min(options.temperature_c, 25.0);
    const double c = std::max(options.residual_mg_l, 0.4);
    const double ph = std::max(options.ph.value_or(assumed_contact_ph), 6.0);
    if (!(t >= 0.5 && c <= 3 && ph <= 9)) throw InputError(Finding{.code = "contact_time_beyond_estimate"});
    const bool cold = t < 12.5;
    const double ct = options.giardia_logs *
                      (cold ? 0.353 * (12.006 + std::exp(2.46 - 0.073 * t + 0.125 * c + 0.389 * ph))
                            : 0.361 * (-2.261 + std::exp(2.69 - 0.065 * t + 0.111 * c + 0.361 * ph)));
    return {t, c, ph, cold, ct, ct / options.residual_mg_l};
}

Chlorination design_chlorination(double flow_m3s, const ChlorineOptions& options) {
    if (!(flow_m3s > 0)) throw InputError(Finding{.code = "works_without_demand"});
    check_chlorine(options);
    Chlorination result;
    if (options.contact_min) {
        result.contact_min = *options.contact_min;
    } else {
        result.contact_min = result.estimate.emplace(estimate_contact(options)).minutes;
        result.findings.push_back({.code = "contact_time_estimated",
                                   .severity = Severity::assumption,
                                   .values = {{"contact_min", result.contact_min}}});
        if (!options.ph) {
            result.findings.push_back({.code = "contact_ph_assumed",
                                       .severity = Severity::assumption,
                                       .values = {{"ph", assumed_contact_ph}}});
        }
    }
    result.volume_m3 = flow_m3s * result.contact_min * 60 / options.baffling_factor;
    result.commercial_m3 = options.tanks_m3.round_up(result.volume_m3);
    // A mg/L is a g/m³.
    result.product_g_day =
        flow_m3s * seconds_per_day * (options.residual_mg_l + options.demand_mg_l) / options.strength;
    if (options.residual_mg_l < options.least_residual_mg_l) {
        result.findings.push_back({.code = "chlorine_residual_low",
                                   .severity = Severity::failure,
                                   .values = {{"residual_mg_l", options.residual_mg_l},
                                              {"least_mg_l", options.least_residual_mg_l}}});
    }
    return result;
}

}  // namespace nascente
