#pragma once

#include "core/design/parameters.h"

namespace nascente {

struct TreatmentPlant {
    Source source;  ///< The one that needs most, with the worst of all the waters that come.
    std::vector<std::size_t> sources;  ///< Their nodes.
    double flow_m3s = 0;               ///< Q2.
    double contact_m3s = 0;  ///< Through the contact tank: more than Q2 where no filter steadies the flow.
    Suitability suitability = Suitability::unknown;
    bool corrects_ph = false;
    std::optional<FilterDesign> filter;  ///< Empty for groundwater within the drinking limits.
    double prefilter_m2 = 0;
    std::optional<Chlorination> chlorination;  ///< Empty if a failure among the findings says why.
    Findings findings;
};

/// For the mixed water of one or more sources, which comes at `running_m3s` while it does.
/// @throws InputError if there is no flow, or the filter is impossible.
TreatmentPlant design_treatment(const System& system, const std::vector<const Source*>& sources,
                                double flow_m3s, double running_m3s = 0);

}  // namespace nascente
