#include "core/design/treatment_plant.h"

#include "core/system/consumption.h"

namespace nascente {
namespace {

/// One source may run alone, so no dilution is counted on. A value stays unknown unless a known one is too
/// high.
RawWater worst_water(const std::vector<const Source*>& sources) {
    const auto worst = [&](std::optional<double> RawWater::* quality, double best, double limit) {
        std::optional<double> found;
        bool all_known = true;
        for (const Source* source : sources) {
            const std::optional<double>& value = source->water.*quality;
            all_known = all_known && value;
            if (value && (!found || std::abs(*value - best) > std::abs(*found - best))) found = value;
        }
        return all_known || (found && std::abs(*found - best) > limit - best) ? found : std::nullopt;
    };
    const RawWaterLimits& limits = sources.front()->treatment.limits;
    return {worst(&RawWater::turbidity_ntu, 0, limits.direct_ntu),
            worst(&RawWater::colour_uh, 0, limits.direct_uh),
            worst(&RawWater::ph, (limits.least_ph + limits.most_ph) / 2, limits.most_ph)};
}

}  // namespace

TreatmentPlant design_treatment(const System& system, const std::vector<const Source*>& sources,
                                double flow_m3s, double running_m3s) {
    TreatmentPlant plant{.source = *std::ranges::max(sources, {}, &Source::needs_filters),
                         .flow_m3s = flow_m3s};
    const bool filters = plant.source.needs_filters();
    const RawWater& water = plant.source.water = worst_water(sources);
    Treatment& treatment = plant.source.treatment;
    treatment.filter.temperature_c = treatment.chlorine.temperature_c = plant.source.temperature_c;
    treatment.filter.allowed_loss_m = treatment.head_m;
    treatment.chlorine.ph = ph_at_contact(water.ph, treatment.chlorine.ph);

    const TreatmentVerdict verdict = judge_raw_water(water, treatment.limits);
    plant.suitability = verdict.suitability;
    plant.corrects_ph = needs_ph_correction(water.ph);
    plant.findings = verdict.findings;
    if (!filters && plant.suitability == Suitability::unknown)
        plant.findings = {{.code = "groundwater_untested", .severity = Severity::warning}};
    for (const Source* source : sources) plant.sources.push_back(source->node);
    if (filters) {
        const double people =
            population_of(system).at_design * std::fmin(flow_m3s / design_flows(system).treatment_m3s, 1);
        append(plant.findings,
               plant.filter.emplace(design_slow_filter(flow_m3s, people, treatment.filter)).findings);
        if (verdict.suitability == Suitability::needs_prefilter)
            plant.prefilter_m2 = prefilter_area_m2(flow_m3s, treatment.prefilter_m_h);
    }
    plant.contact_m3s = filters ? flow_m3s : std::max(flow_m3s, running_m3s);
    try {
        Chlorination& chlorine =
            plant.chlorination.emplace(design_chlorination(plant.contact_m3s, treatment.chlorine));
        chlorine.product_g_day *= flow_m3s / plant.contact_m3s;
        append(plant.findings, chlorine.findings);
    } catch (const InputError& error) {
        // The verdict and the filters stand without it.
        append(plant.findings, error.findings_as(Severity::failure));
    }
    return plant;
}

}  // namespace nascente
