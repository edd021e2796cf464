#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable diameter_wordings{
    {"catalog_under_least_size", i18n_noop("No size of the catalogue reaches the minimum nominal size, DN "
                                           "{limit_mm:0}. Add larger sizes, or lower that limit.")},
    {"no_size_serves_node",
     i18n_noop("Sizing cannot serve {nodes}: it lacks {lack_m:2} m of head, and would lack {least_lack_m:2} "
               "m with the widest pipes. Raise the reservoir or the valve that feeds it, unlock the pipes on "
               "its way, or pump to it.")},
    {"no_size_clears_summit", i18n_noop("Sizing cannot lift the grade line over the summit of {links}: it "
                                        "lacks {lack_m:2} m of head, and would lack {least_lack_m:2} m with "
                                        "the widest pipes. Go round the summit, or raise the reservoir.")},
    {"no_size_carries",
     i18n_noop("No size of the catalogue keeps {links} within the limits of velocity and unit loss. Add a "
               "larger size of a class that bears the pressure, or lay a second pipe.")},
    {"sources_exchange_water",
     i18n_noop("Water runs through the network from a higher source into {nodes}, which overloads {links}. "
               "Wider pipes would only carry more, so they were sized for the demand alone. Part the sources "
               "with a valve or a check valve.")},
    {"widened_for_class", i18n_noop("No smaller size of the catalogue bears the pressure in {links}. A valve "
                                    "above them, or small sizes of a stronger class, may cost less.")},
    {"sectioning_unsolved",
     i18n_noop("The network cannot be solved once its loops are cut, so there is no cost by fictitious "
               "sectioning to compare. Run that method to see why.")},
    {"nothing_to_size", i18n_noop("No pipe was sized: each is locked, or is a main that serves no house. "
                                  "Unlock some, or mark those that serve houses.")},
    {"sized_for_time_zero",
     i18n_noop(
         "The pipes were sized for time 0 alone, and this network's demands or levels change through the "
         "day. Start its patterns at the peak hour before sizing, and simulate the result.")},
    {"search_cut_short",
     i18n_noop("The search ended before it met every limit, so other sizes may yet do so. "
               "Give it more time.")},
    {"search_running", i18n_noop("A search is running. Wait for it, or stop it.")},
    {"no_tower_to_trade", i18n_noop("No tower was chosen: the design has no storage reservoir with one fixed "
                                    "level. Place one, or clear its maximum level.")},
    {"tower_energy_assumed",
     i18n_noop(
         "No main joins an intake to the reservoir, so the tower's pumping counts only as energy, at an "
         "efficiency of {percent:0}%. Draw the main to count the pumps too.")},
    {"pipes_unpriced", i18n_noop("The cost leaves out {length_m:0} m of pipe whose size is not in the "
                                 "catalogue: {links}. Add their sizes to it, with prices.")},
    {"cut_unbalanced",
     i18n_noop("Where {links} is cut from {nodes}, the pressures are {end_pressure_m:2} and "
               "{node_pressure_m:2} m, {difference_percent:1}% of their mean apart, over the 5% allowed. "
               "Widen and lock pipes on the low side, or size by velocity, which needs no cuts.")},
};

}  // namespace
}  // namespace nascente
