#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable route_wordings{
    {"route_costs_invalid", i18n_noop("The cost of leaving the roads and the steep slope must be above zero, "
                                      "and that of a stream crossing may not be negative.")},
    {"route_end_without_crs", i18n_noop("The point {name} has no CRS. Write it as x,y [EPSG:4326].")},
    {"route_end_off_dem",
     i18n_noop("An end of the route is off the DEM or in a void. Move it, or add the tile.")},
    {"route_ends_coincide", i18n_noop("The route starts where it ends. Choose two points.")},
    {"route_barred", i18n_noop("The sea, a void or an area to keep out of bars every way within {radius_m:0} "
                               "m of the route's ends. Move an end, leave a gap, or look farther.")},
    {"route_uphill", i18n_noop("Water at {start_m:1} m cannot flow by gravity to {end_m:1} m. Start at the "
                               "upper end, or route it as a pumped main.")},
    {"route_above_grade",
     i18n_noop("No route was found under the grade line from {start_m:1} m to {end_m:1} m; the cheapest "
               "climbs to {highest_m:1} m. Start higher, or route it as a pumped main.")},
    {"route_laid_aside", i18n_noop("The route follows pipes that are already drawn, so it lies a few metres "
                                   "beside them and joins only at its ends.")},
    {"route_joins_nodes",
     i18n_noop(
         "The route passes through other nodes, and was joined to them. Undo it if it should stay apart.")},
    {"route_end_barred",
     i18n_noop(
         "An end of the route lies in, or within a cell of, the sea or an area to keep out of. Check it.")},
};

}  // namespace
}  // namespace nascente
