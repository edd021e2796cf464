#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable day_wordings{
    {"day_volume_assumed",
     i18n_noop("{nodes} has no volume, and was given the {volume_m3:2} m³ of the storage sheet.")},
    {"day_tank_unsupplied",
     i18n_noop("Nothing fills {nodes}, so its level is held, and age and chlorine start from it. Draw the "
               "intake and its main to see whether it empties.")},
    {"day_tank_without_volume", i18n_noop("{nodes} has no volume, so its level is held, and age and chlorine "
                                          "start from it. Enter its volume.")},
    {"day_duration_assumed", i18n_noop("The EPANET file gives no duration, so it was run for 24 hours.")},
    {"day_reservoir_empties", i18n_noop("{nodes} empties, first after {time_h:1} hours of days of greatest "
                                        "demand. Store more, start the filling sooner, or supply more.")},
    {"day_float_starts_late",
     i18n_noop("The busy hours take {drawn_percent:0}% of {nodes} even while it is being filled, but the "
               "filling starts only at {start_percent:0}%. On a day when it starts just before them, it will "
               "empty. Start the filling sooner, or store more.")},
    {"day_unsettled", i18n_noop("After {days:0} days the water at some tap still grows older, so its age and "
                                "chlorine will be worse than is shown. Store less, or flush the dead ends.")},
    {"day_run_too_short",
     i18n_noop("After the file's {hours:0} hours the water at some tap still grows older or weaker, so a "
               "longer run would show worse. Lengthen the file's duration.")},
    {"day_pressure_low",
     i18n_noop("At some time of the day {nodes} has under {limit:1} m, and as little as {least:1} m. Widen "
               "the pipes to it, or raise the reservoir or the pumps' head.")},
    {"day_chlorine_low",
     i18n_noop("Chlorine falls under {limit:2} mg/L at {nodes}, and as low as {least:2} mg/L. Measure its "
               "decay; then dose more, store less, or dose again on the way.")},
    {"too_many_times", i18n_noop("The results would have {rows:0} rows, and the most is {most:0}. Shorten "
                                 "the duration, or lengthen the report step.")},
    {"simulation_too_long",
     i18n_noop(
         "The simulation would take {steps:0} steps of {step_s:0} s, and the most for a network of this size "
         "is {most:0}. Shorten the duration, or lengthen the steps of hydraulics, rules and quality.")},
    {"duration_too_long",
     i18n_noop("The duration is {years:1} years, and the most is {most:0}. Shorten it.")},
    {"results_large",
     i18n_noop("The results at {times:0} times take about {size_mb:0} MB. For a smaller file, run Solve with "
               "a longer time between results (REPORT_STEP) or a shorter duration (DURATION).")},
    {"quality_options_impossible",
     i18n_noop("A value for water quality is impossible. The wall's order must be 0 or 1, and neither "
               "diffusivity nor tolerance may be negative.")},
    {"fire_without_nodes", i18n_noop("No node serves houses or has a demand, so there is no place for a "
                                     "hydrant. Enter the population, and let the pipes serve houses.")},
    {"fire_flow_short", i18n_noop("{nodes} cannot give {needed_lps:1} L/s to a fire. If they must, widen the "
                                  "pipes to them or close a loop; or put a hydrant at the reservoir.")},
    {"shut_link_unknown",
     i18n_noop("The design has no pipe \"{link}\". Give IDs from its links, apart by semicolons.")},
    {"day_without_float", i18n_noop("No main joins a source to a reservoir, so there is no float switch: "
                                    "pumps run all day, and a full reservoir shuts its inlet.")},
    {"day_second_lift_averaged", i18n_noop("The second lift, {links}, is taken to give the filters' steady "
                                           "flow. Its short cycles on its sump are not followed.")},
    {"day_plant_runs_dry", i18n_noop("The filters at {nodes} run dry, first after {time_h:1} hours. Pump for "
                                     "longer, or choose a greater pump or main.")},
};

}  // namespace
}  // namespace nascente
