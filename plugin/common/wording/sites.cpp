#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable site_wordings{
    {"sites_without_catalog",
     i18n_noop("Sites are compared by cost, and the catalogue has no pipes. Choose one that has.")},
    {"no_reservoir_site",
     i18n_noop("No free ground serves any house, even with a tower of {tower_m:0} m. Allow a higher tower, "
               "look farther, or shrink the areas to keep out of.")},
    {"no_stream_large_enough",
     i18n_noop("No stream within {search_m:0} m of the houses is large enough. The largest drains "
               "{largest_km2:2} km² and gives {available_lps:2} L/s, and the village needs {needed_lps:2} "
               "L/s. Look farther, check the low-flow yield, or give a spring or well with its yield_lps.")},
    {"no_stream_nearby",
     i18n_noop(
         "No stream runs within {search_m:0} m of the houses: the largest catchment, of {largest_km2:2} km², "
         "is too small to flow all year. Look farther, or give a spring or well with its yield_lps.")},
    {"fixed_intake_off_dem", i18n_noop("The intake is off the DEM. Move it, or add the tile.")},
    {"own_source_off_dem", i18n_noop("{name} is off the DEM, and is not ranked. Move it, or add the tile.")},
    {"own_source_too_small",
     i18n_noop("{name} gives {available_lps:2} L/s of the {needed_lps:2} L/s needed, and is not ranked. "
               "Check its yield_lps, or keep it as a second source.")},
    {"own_source_unmeasured",
     i18n_noop("{name} is not ranked: it has no yield_lps, and its catchment promises only {available_lps:2} "
               "L/s of the {needed_lps:2} L/s needed. Measure it in the dry season, and enter the yield.")},
    {"own_source_cut_off", i18n_noop("{name} is not ranked: the sea, a void or an area to keep out of bars "
                                     "every way from it. Leave a corridor for the main.")},
    {"sources_cut_off", i18n_noop("There is water enough, but the sea, a void or an area to keep out of bars "
                                  "every way from it to the reservoir. Leave a corridor for the main.")},
    {"houses_above_intake",
     i18n_noop("Houses that drain to the best intake: {count:0}. Their waste can reach the water, so inspect "
               "the catchment and test for E. coli, or choose an intake above them.")},
};

}  // namespace
}  // namespace nascente
