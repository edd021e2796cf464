#pragma once

#include "core/design/parameters.h"

namespace nascente {

struct TreatmentPlant {
    Source source;
    double flow_m3s = 0;  ///< Q2.
    Suitability suitability = Suitability::unknown;
    bool corrects_ph = false;
    FilterDesign filter;
    std::optional<Chlorination> chlorination;  ///< Empty if a failure among the findings says why.
    Findings findings;
};

/// For the water of the main source. @throws InputError if there is no demand, or the filter is impossible.
TreatmentPlant design_treatment(const System& system, const Parameters& parameters);

}  // namespace nascente
