#include "core/design/treatment_plant.h"

#include "core/design/supply.h"
#include "core/system/consumption.h"

namespace nascente {

TreatmentPlant design_treatment(const System& system, const Parameters& parameters) {
    const Source& source = main_source(system, parameters);
    Treatment treatment = source.treatment;
    treatment.filter.temperature_c = treatment.chlorine.temperature_c = source.temperature_c;
    treatment.filter.allowed_loss_m = treatment.head_m;
    treatment.chlorine.ph = ph_at_contact(source.water.ph, treatment.chlorine.ph);

    const double flow_m3s = design_flows(system).treatment_m3s;
    const TreatmentVerdict verdict = judge_raw_water(source.water, treatment.limits);
    TreatmentPlant plant{
        .source = source,
        .flow_m3s = flow_m3s,
        .suitability = verdict.suitability,
        .corrects_ph = needs_ph_correction(source.water.ph),
        .filter = design_slow_filter(flow_m3s, population_of(system).at_design, treatment.filter),
        .findings = verdict.findings};
    append(plant.findings, plant.filter.findings);
    try {
        append(plant.findings,
               plant.chlorination.emplace(design_chlorination(flow_m3s, treatment.chlorine)).findings);
    } catch (const InputError& error) {
        // The verdict and the filters stand without it.
        append(plant.findings, error.findings_as(Severity::failure));
    }
    return plant;
}

}  // namespace nascente
