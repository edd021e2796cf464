#include "plugin/common/wording/wording.h"
namespace nascente {
namespace {
const WordingTable hydraulics_wordings{
    {"no_source", i18n_noop("The network has no source. Place an intake or a storage reservoir on it.")},
    {"island", i18n_noop("No pipe joins {nodes} to a source. Connect them, or delete them.")},
    {"duplicate_node_id", i18n_noop("More than one node is called {nodes}. Give each node its own ID.")},
    {"duplicate_link_id",
     i18n_noop("More than one pipe, pump or valve is called {links}. Give each its own ID.")},
    {"missing_elevation", i18n_noop("There is no elevation at {nodes}. Load a DEM that covers the place, or "
                                    "enter a surveyed elevation.")},
    {"bad_demand", i18n_noop("The demand at {nodes} is not a number. Enter it in L/s, or 0 for none.")},
    {"missing_water_level",
     i18n_noop(
         "There is no water level at {nodes}. Enter the level of each intake and storage reservoir, in m.")},
    {"bad_water_properties",
     i18n_noop(
         "The viscosity of water and gravity must be above zero. Correct them in the design's parameters.")},
    {"link_end_missing", i18n_noop("There is no node at an end of {links}. Join both ends to nodes.")},
    {"link_joins_node_to_itself",
     i18n_noop("Both ends of {links} are at the same node. Split the line, move one end, or delete it.")},
    {"bad_length",
     i18n_noop("The length of {links} is missing or not above zero. Redraw the pipe, or delete it.")},
    {"bad_bore",
     i18n_noop("The bore of {links} is missing or not above zero. Enter the inside diameter in mm.")},
    {"bad_roughness",
     i18n_noop(
         "The roughness of {links} does not suit the head-loss law. For Darcy-Weisbach enter it in mm, from "
         "0 to less than the bore; for Hazen-Williams or Flamant enter a coefficient above zero.")},
    {"bad_minor_loss", i18n_noop("The fittings of {links} have a loss coefficient or equivalent length that "
                                 "is negative or not a number. Enter 0 or more.")},
    {"bad_pump_curve",
     i18n_noop("The pump curve of {links} cannot be used. Enter one duty point with flow (L/s) and head (m) "
               "above zero, or several points whose head falls as the flow rises.")},
    {"bad_valve_setting",
     i18n_noop(
         "The setting of {links} is missing or negative. Enter the pressure to hold after the valve, in m.")},
    {"bad_valve_curve", i18n_noop("The curve of valve {links} cannot be used. Enter at least two points, "
                                  "with rising flows and losses that do not fall.")},
    {"bad_emitter", i18n_noop("The emitter at {nodes} cannot be used. Enter a coefficient of 0 or more, and "
                              "an exponent above zero.")},
    {"bad_pressure_driven", i18n_noop("Pressure-driven demand needs a required pressure above the least one, "
                                      "and an exponent above zero. Correct them.")},
    {"valve_cannot_hold",
     i18n_noop("{links} cannot hold its setting, because it is the only way to some demand, and is shown "
               "wide open. Change the setting, add another feed, or use pressure-driven demand.")},
    {"bad_times", i18n_noop("The simulation's steps must be above zero, its times not negative, and its "
                            "duration at most {most_steps:0} steps. Correct them.")},
    {"bad_tank", i18n_noop("The tank {nodes} cannot be simulated. It needs an area or a rising volume curve, "
                           "and must start between its least and maximum level.")},
    {"bad_operation", i18n_noop("A pattern, demand, control or rule names something that the network lacks, "
                                "or holds a value that is no number. Check them.")},
    {"simulation_stopped", i18n_noop("The simulation stopped at {time_h:2} h, for the reason that follows.")},
    {"tank_empties",
     i18n_noop("{nodes} runs empty, first at {time_h:2} h. Pump more or for longer, or store more.")},
    {"demand_unserved", i18n_noop("No water reaches the demand at {nodes}, first at {time_h:2} h. See which "
                                  "tank is empty or which link is shut then.")},
    {"controls_unsettled", i18n_noop("The pressure controls of {links} undo each other, first at {time_h:2} "
                                     "h, and the last state was kept. Set their pressures farther apart.")},
    {"valve_into_source",
     i18n_noop("A pressure-reducing valve ({links}) ends at an intake or storage reservoir, whose level it "
               "cannot set. Put a pipe between them, or turn the valve round.")},
    {"valves_share_outlet",
     i18n_noop("The pressure-reducing valves {links} share an outlet node, where only one can set the "
               "pressure. Put a pipe after each, or close the standby valve.")},
    {"demand_cut_off",
     i18n_noop("Water cannot reach the demand at {nodes}: the way through {links} is closed or runs the "
               "other way. Open it, turn it round, or lay another pipe.")},
    {"inflow_cut_off",
     i18n_noop(
         "The water that enters at {nodes} cannot reach an intake or storage reservoir: the way through "
         "{links} is closed or runs the other way. Open it, turn it round, or remove the negative demand.")},
    {"not_converged",
     i18n_noop("The flows could not be balanced, so there is no result: {energy_residual_m:6} m is left over "
               "in {links} and {mass_residual_lps:6} L/s at {nodes}. Check the bores, lengths, demands and "
               "pump curves near them.")},
    {"states_unsettled", i18n_noop("No steady flow was found, because {links} kept opening and closing. "
                                   "Check the directions, valve settings and pump curves there.")},
    {"nodes_without_water",
     i18n_noop("No water reaches {nodes}, so there is no pressure to show there. If that is not meant, open "
               "the closed pipe, or turn round the valve or pump on the way.")},
    {"nodes_sealed",
     i18n_noop("No water reaches {nodes}. Any pressure shown there is a convention, as in EPANET: it is "
               "taken from the heads around, and is not one to rely on. If that is not meant, open the "
               "closed link, or turn round the valve or pump on the way.")},
    {"pump_delivers_nothing",
     i18n_noop("No water flows through {links}: the pump cannot lift that high, or nothing draws water "
               "beyond it. Check its direction, or choose a pump with more head.")},
    {"pump_off_curve",
     i18n_noop("The flow through {links} lies outside the pump's curve, which was extended to find it. Enter "
               "more of the curve, or choose a pump that suits the flow.")},
    {"valve_below_setting", i18n_noop("The pressure that reaches {links} is too low for the valve's setting, "
                                      "so it reduces nothing at this flow. Move it downhill or lower the "
                                      "setting, unless it is there only to limit static pressure.")},
    {"valve_above_setting",
     i18n_noop(
         "The pressure after {links} is above the valve's setting although it is shut, because water arrives "
         "by another way. Close that way or give it a valve too, or check the valve's direction.")},
};
}
}  // namespace nascente
