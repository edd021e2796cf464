#pragma once

#include "plugin/common/crs.h"
#include "plugin/editing/from_layers.h"
#include "plugin/editing/system/read_system.h"
#include "raster/proposal/proposal.h"

namespace nascente {

/// The planner's layers. Any of them may be left with no rows.
struct SiteLayers {
    InputLayer houses;
    QString residents_field;
    InputLayer roads;
    InputLayer exclusions;
    InputLayer own_sources;    ///< Springs and wells, with the optional fields `name` and `yield_lps`.
    InputLayer point_demands;  ///< Schools and clinics, for a design that has none yet.
};

/// The first intake or storage reservoir that is on the map and no part of the works; null if none.
const NodeRecord* first_site(const Design& design, const QString& kind);

/// Gives the design the layer's houses, if there are any, and a CRS if it has none: that of the houses
/// if it is in true metres, or else their UTM zone. @throws InputError if it then has no houses or no DEM.
Findings take_site_houses(Design& design, const SiteLayers& layers);

/// The default catalogue has one pressure class, and hills need more. Any other is left alone.
void use_catalog_for_hills(Design& design);

/// The design's houses with the layers around them, in the design's CRS. The design's intakes and
/// reservoirs, the own sources and `more_sites` are within the working grid. It works with no houses too.
/// @throws InputError if the design's CRS is not in true metres, or as `survey_place` does.
Place survey_surroundings(const Design& design, const SiteLayers& layers, const Polyline& more_sites,
                          const Progress& progress);

ProposalOptions proposal_options(const Design& design, const SiteLayers& layers);

}  // namespace nascente
