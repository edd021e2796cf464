#include "plugin/common/text.h"
#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable house_check_wordings{
    {"house_pressure_low",
     i18n_noop(
         "House {house:0} gets {pressure_m:2} m from {pipe} at peak hour, under the minimum of {limit_m} m. "
         "Raise the reservoir or the valve above it by {excess_m:2} m, or serve it from a higher zone.")},
    {"house_pressure_high",
     i18n_noop("House {house:0} gets {pressure_m:2} m from {pipe} at rest, over the maximum of {limit_m} m. "
               "Put a reducing valve above it or on its own connection, or serve it from a lower zone.")},
    {"house_dry",
     i18n_noop("No water reaches house {house:0} through {pipe}. Open the pipes that lead there.")},
    {"houses_unchecked", i18n_noop("Houses whose pressure was not checked, because the DEM has no ground "
                                   "there: {count:0}. Choose a DEM that covers them in the Terrain step.")},
    {"too_few_served", i18n_noop("Only {served:0} of {houses:0} houses are served, which is under "
                                 "{least_percent}%. The other findings say why the rest are left out; they "
                                 "may need another reservoir, or a system of their own.")},
    {"pipes_carry_nothing",
     i18n_noop("{length_m:0} m of pipe carry no water: {links}. Delete them, or let them serve houses.")},
    {"houses_repeated",
     i18n_noop("{count:0} of the {total:0} houses stand on the same spot as another, and each draws its own "
               "water. If they were entered twice, run \"Delete duplicate geometries\" on the layer.")},
    {"population_has_decimals", i18n_noop("The population is {people:3} people. If its separator was meant "
                                          "to part thousands, enter {thousands:0} without it.")},
    {"population_under_houses", i18n_noop("The population is {people:0} people, for {houses:0} houses. Enter "
                                          "the number of people, or 0 to count the houses' residents.")},
    {"walk_too_far", i18n_noop("Houses that are over {limit_m} m from a standpost: {count:0}, the farthest "
                               "at {longest_m:0} m. Add a standpost, or move one nearer.")},
    {"mean_walk_too_long", i18n_noop("The mean walk to a standpost is {mean_m:0} m, over the limit of "
                                     "{limit_m} m. Add a standpost where many houses are far from one.")},
    {"standpost_crowded", i18n_noop("{nodes} has {users:0} users, and its taps serve {most_users:0}. Give it "
                                    "more taps, or add a standpost nearby.")},
    {"too_little_water",
     i18n_noop("The sources give only {gives_lpd:1} L a person a day, of the {wanted_lpd} that are wanted, "
               "and the design is sized for that. Add a source, and design again.")},
    {"taps_impossible",
     i18n_noop(
         "{nodes} has {taps} taps. Enter a whole number from 1 to 100, or nothing if it is no standpost.")},
    {"standpost_on_works", i18n_noop("{nodes} is a source, a reservoir or part of the works, and cannot be a "
                                     "standpost. Click a pipe a few metres from it.")},
    {"standpost_not_kept", i18n_noop("Standpost {id} is not in the proposal, as no pipe reaches it. Set the "
                                     "service to standposts, or trace a pipe to it, and place it again.")},
    {"no_standpost_site", i18n_noop("No standpost can stand within the longest walk of any house. Allow a "
                                    "longer walk, or leave room in the exclusions.")},
};

}  // namespace
}  // namespace nascente
