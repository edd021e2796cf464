#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

// An "unprotected" finding names either nodes or links, never both.
const WordingTable zone_wordings{
    {"unprotected_high_ground",
     i18n_noop(
         "No valve can protect {nodes}{links} (up to {excess_m:1} m over the limit): the water must still "
         "climb to {beyond}. Feed that by a separate main of a strong enough class, or go round the dip; "
         "or give the low houses their own valves.")},
    {"unprotected_losses",
     i18n_noop(
         "No valve can protect {nodes}{links} (up to {excess_m:1} m over the limit): so much head is lost "
         "on the way to {beyond} that none can be spared. Widen those pipes, and propose again.")},
    {"unprotected_feeds_reservoir",
     i18n_noop(
         "No valve is proposed for {nodes}{links} (up to {excess_m:1} m over the limit): it would cut the "
         "flow that fills {beyond}. Use a stronger pipe, and serve houses from another.")},
    {"unprotected_no_tank_site",
     i18n_noop("No break-pressure tank can protect {nodes}{links} (up to {excess_m:1} m over the limit): the "
               "nodes just below it would be short of pressure. Use a reducing valve there.")},
    {"unprotected_no_site",
     i18n_noop(
         "No valve can protect {nodes}{links} (up to {excess_m:1} m over the limit): the pipes above have "
         "no room or no spare head for one, or a source, pump or valve feeds it directly. Lower that "
         "level or setting, or redraw the pipe.")},
    {"valves_leave_short",
     i18n_noop("With these valves the flows shift, and {nodes} fall short of pressure. Widen the pipes that "
               "feed them, or open the loop.")},
    {"bad_valve_options",
     i18n_noop("The head-loss allowance or the spacing of valves is out of range. Enter an "
               "allowance of 0 m/km or more, or leave it empty.")},
    {"pressure_limits_cross",
     i18n_noop("The maximum static pressure, {greatest_m:1} m, is not above the minimum pressure, "
               "{least_m:1} m, so no valve can meet both. Correct the limits.")},
    {"device_without_line",
     i18n_noop(
         "{links} needs a valve or an accessory, but has no line on the map to put it on. Draw its line.")},
    {"elevation_interpolated", i18n_noop("The elevations of {nodes} were interpolated between the ends of "
                                         "their pipes. Survey them before building.")},
    {"bands_too_many",
     i18n_noop(
         "Bands of {height_m:1} m are too many for {relief_m:0} m of relief. Enter a greater height, or "
         "correct the nodes' elevations.")},
    {"bands_without_dem",
     i18n_noop("The bands are listed but not drawn, because the design has no DEM or no CRS. "
               "Choose a DEM in the Terrain step.")},
    {"bands_serve_nobody",
     i18n_noop("No node serves a house, so there is no ground to divide into bands. Mark "
               "the pipes that serve houses, or enter a demand.")},
};

}  // namespace
}  // namespace nascente
