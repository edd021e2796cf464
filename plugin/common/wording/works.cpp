#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable supply_wordings{
    {"main_has_branch", i18n_noop("The main from the intake feeds a branch or a demand at {nodes}, before "
                                  "the treatment. Lead it straight to the reservoir.")},
    {"main_pipe_incomplete",
     i18n_noop("{links} in the main has no length, or is locked with no bore. Enter them.")},
    {"main_serves_houses", i18n_noop("Houses are taken to draw from {links}, which carry raw water. Untick "
                                     "\"Serves houses\", or put the works in the model.")},
    {"main_needs_larger_size", i18n_noop("The main needs a bore of {bore_mm:0} mm, and the catalogue has "
                                         "none so wide. Add one, or pump for more hours.")},
    {"works_without_demand", i18n_noop("The works are sized for the demand, and there is none. Enter the "
                                       "population, or count the houses.")},
    {"works_without_elevation",
     i18n_noop("{nodes} has no elevation, so the lifts are unknown. Add the DEM there, or enter it.")},
    {"surge_over_class",
     i18n_noop(
         "With a surge of {surge_m:0} m, {links} bears {pressure_m:0} m, over its class of {rating_m:0} m. "
         "Add a class of {needed_mpa:1} MPa to the catalogue, widen it, or lift in two stages.")},
    {"wave_speed_assumed", i18n_noop("A surge is taken to travel at {speed_ms:0} m/s in this material. Enter "
                                     "the maker's figure if you have it.")},
    {"supply_short", i18n_noop("{links} brings {flow_lps:3} L/s, and the peak day needs {needed_lps:3} L/s. "
                               "Unlock it and the main, or give it a larger pump.")},
};

const WordingTable pump_wordings{
    {"pump_flow_impossible",
     i18n_noop("A flow of {flow_lps:3} L/s cannot be pumped. Enter a flow above zero.")},
    {"pump_hours_impossible",
     i18n_noop("A pump cannot run for {hours:1} hours a day. Enter more than 0 and at most 24.")},
    {"pump_length_impossible", i18n_noop("A pipe of the pump has a negative length. Enter zero or more.")},
    {"water_too_hot", i18n_noop("The vapour head is tabled up to 50 °C, and the water is at "
                                "{temperature_c:0} °C. Check the temperature.")},
    {"suction_beyond_atmosphere",
     i18n_noop("At {altitude_m:0} m the air can lift water {most_m:2} m at the very most, and the pump is "
               "{lift_m:2} m above it. Lower the pump to about 3 m, or use a submersible one.")},
    {"no_wider_suction",
     i18n_noop("The catalogue has no size above the delivery's, so the suction is no wider. Add one.")},
    {"pump_not_needed", i18n_noop("The water would run by itself, with {spare_m:1} m to spare. Check the "
                                  "lifts, or use a gravity main.")},
    {"pump_curves_never_cross",
     i18n_noop("No pump's curve meets the system's. Specify a pump for {flow_lps:3} L/s at {head_m:1} m that "
               "needs an NPSH of at most {npsh_m:1} m.")},
    {"no_pump_fits",
     i18n_noop("No pump gives from one to two times the flow. Specify a pump for {flow_lps:3} L/s at "
               "{head_m:1} m that needs an NPSH of at most {npsh_m:1} m.")},
    {"pump_would_cavitate",
     i18n_noop("{pump} would cavitate. Lower it by {lower_m:2} m, or specify a pump for {flow_lps:3} L/s at "
               "{head_m:1} m that needs an NPSH of at most {npsh_m:1} m.")},
    {"pump_is_generic",
     i18n_noop("The pump's curves are generic, not a product's. Import a maker's curves before you buy.")},
    {"pump_unknown",
     i18n_noop("The catalogue has no pump named \"{pump}\". Correct the name, or leave it empty.")},
    {"pump_file_empty",
     i18n_noop("{file} has no pump. Give each at least two rows of flow, head, efficiency and NPSH.")},
    {"pump_unnamed", i18n_noop("The first row names no pump. Enter the name in each pump's first row.")},
    {"pump_flow_missing", i18n_noop("A row of pump \"{pump}\" has no flow. Enter it, or delete the row.")},
    {"pump_model_short", i18n_noop("Pump \"{pump}\" has only one point. Give at least two rows.")},
    {"pump_model_value",
     i18n_noop("Pump \"{pump}\" has an empty, negative or impossible value in its row for {flow_lps:3} L/s. "
               "Give flow, head, efficiency in % and NPSH in every row.")},
    {"pump_model_order", i18n_noop("The head of pump \"{pump}\" does not fall as the flow rises to "
                                   "{flow_lps:3} L/s. Leave out the flat or rising part of its curve.")},
    {"pump_efficiency_fraction",
     i18n_noop("The efficiency of pump \"{pump}\" is never over 1%. Give it as a percentage, such as 45.")},
};

const WordingTable storage_wordings{
    {"pattern_impossible",
     i18n_noop("The hourly demand has a negative value, or only zeros. Give 24 values of zero or more.")},
    {"pattern_not_24",
     i18n_noop("The hourly demand has {count:0} values. Give 24, apart by spaces or semicolons.")},
    {"beyond_highest_tower", i18n_noop("A tower of {highest_m:0} m would not serve {nodes}. Move the "
                                       "reservoir uphill, widen the pipes, or boost those nodes.")},
    {"no_supply_route",
     i18n_noop("No main joins a source to a storage reservoir. Place both, and draw a pipe between them.")},
    {"main_has_device", i18n_noop("{links} is a valve or a closed pipe in the main, which the works' sheets "
                                  "do not count. Delete or open it.")},
    {"sources_too_small", i18n_noop("The sources of {nodes} lack {lacks_lps:3} L/s of the {needed_lps:3} L/s "
                                    "that it needs on the peak day. Add a source, or serve fewer people.")},
    {"tank_too_small",
     i18n_noop("{nodes} holds {has_m3} m³ and needs {needed_m3} m³. Add {add_m3} m³ beside "
               "it, at its level and joined to it; or, if it is new, empty its volume to have it sized.")},
    {"tank_too_low", i18n_noop("{nodes} is {lacks_m:2} m too low to give {critical} the minimum pressure. "
                               "Add a booster or a higher tank, or widen the pipes.")},
    {"tank_without_main", i18n_noop("No main fills {nodes}. Draw one from a source or another tank, with "
                                    "\"Serves houses\" unticked, or put a booster in the pipe to it.")},
    {"kept_tank_without_volume",
     i18n_noop("{nodes} exists, but has no volume. Enter it; {needed_m3} m³ are needed.")},
    {"tanks_fill_each_other",
     i18n_noop("Some tanks fill each other in a circle. Reverse or delete one of the pumps between them.")},
};

}  // namespace
}  // namespace nascente
