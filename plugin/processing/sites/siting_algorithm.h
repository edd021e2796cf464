#pragma once

#include "plugin/processing/algorithm.h"
#include "plugin/sheets/siting/surroundings.h"

namespace nascente {

/// The inputs that the algorithms which start from a DEM and houses share.
class SitingAlgorithm : public Algorithm {
public:
    using Algorithm::Algorithm;

protected:
    /// DEM and HOUSES; the optional RESIDENTS_FIELD, ROADS, EXCLUSIONS, OWN_SOURCES, INTAKE, RESERVOIR and
    /// CATALOG; and the settings of demand, limits, source, routes, storage and prices.
    void add_site_inputs();

    [[nodiscard]] SiteLayers site_layers(const Call& call) const;
    /// With the DEM, settings, catalogue, houses and fixed sites of this run, and no pipes.
    [[nodiscard]] Design starting_design(const Call& call, const SiteLayers& layers) const;
};

}  // namespace nascente
