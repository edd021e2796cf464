#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable file_wordings{
    {"file_unreadable",
     i18n_noop("{file} cannot be read as a design ({cause}). Choose a GeoPackage that Nascente wrote.")},
    {"file_unwritable",
     i18n_noop("{file} cannot be written ({cause}); what it held is unchanged. Check that the disk has room, "
               "and that the file is neither read-only nor open in another program.")},
    {"disk_full", i18n_noop("The disk is full, so {file} cannot be written; what it held is unchanged. Make "
                            "room, or choose another disk.")},
    {"file_in_use",
     i18n_noop("{file} is open in this or another program. Close it there, or choose another name.")},
    {"file_locked",
     i18n_noop(
         "{file} is locked by another program; what it held is unchanged. Close it there, and try again.")},
    {"file_read_only",
     i18n_noop(
         "{file} is read-only; what it held is unchanged. Allow writing to it, or save under another name.")},
    {"file_cut_short",
     i18n_noop(
         "{file} could not be written to its end; what it held is unchanged. Check that the disk has room.")},
    {"design_rescued", i18n_noop("The design and its unsaved edits were written to {file} instead.")},
    {"job_cancelled", i18n_noop("\"{job}\" was cancelled. The design is as it was.")},
    {"network_too_large", i18n_noop("The network has {count:0} nodes or links, and the limit is {most:0} of "
                                    "each. Divide it into zones, each in a design of its own.")},
    {"not_a_design", i18n_noop("{file} is a GeoPackage, but not a design. Make one from its layers with "
                               "\"Build a network from layers\".")},
    {"design_too_new", i18n_noop("{file} has format {format:0}, and this Nascente reads up to format "
                                 "{known:0}. Install a newer Nascente. The file was not touched.")},
    {"design_field_missing",
     i18n_noop("Table {table} of {file} has no field {field}. Add it back, or restore an earlier copy.")},
    {"output_is_input",
     i18n_noop("{file} is both the input and the output. Choose another name for the output.")},
    {"setting_invalid", i18n_noop("\"{value}\" is not valid for {label} [{key}]. Give {allowed}.")},
    {"defaults_used", i18n_noop("Defaults, to be confirmed: {values}.")},
    {"not_a_number", i18n_noop("Field {field} of row {row} holds \"{value}\", which is not a number. Enter "
                               "the number alone, without its unit.")},
    {"number_ambiguous",
     i18n_noop("Field {field} of row {row} holds \"{value}\", whose separator may mark decimals or "
               "thousands. Write it with no thousands separator, or with another number of decimals.")},
    {"typed_number_ambiguous", i18n_noop("The separator in \"{value}\" may mark decimals or thousands. Type "
                                         "the number with no thousands separator.")},
    {"unknown_word", i18n_noop("Field {field} of {nodes}{links} holds \"{value}\". Give one of: {allowed}.")},
    {"layer_is_no_dem",
     i18n_noop("Layer {layer} is not a file with one band of elevations. Choose SRTM tiles or another DEM.")},
    {"map_without_crs",
     i18n_noop(
         "The map does not show a place on the Earth. Add the DEM or the houses, and zoom to the village.")},
    {"nothing_to_draw", i18n_noop("The design has no pipe on the map. Draw its pipes first.")},
    {"sheet_unwritable",
     i18n_noop(
         "{file} cannot be written. Close it in other programs, or choose a folder that you may write to.")},
    {"sheet_without_terrain", i18n_noop("The sheet shows no terrain, because the design has no DEM that can "
                                        "be read there. Choose one in the Terrain step.")},
    {"no_design", i18n_noop("No design is open. Start or open one in the Network step.")},
    {"design_read_only", i18n_noop("{file} is read-only, so it can be solved and printed but not edited. "
                                   "Copy it to a folder of your own, and open the copy.")},
    {"unsaved_edits", i18n_noop("The open design has edits that are not saved. Save or undo them first.")},
    {"design_changed",
     i18n_noop("The design was edited while \"{job}\" ran, so its result was not applied. Run it again.")},
    {"layer_filtered",
     i18n_noop("Layer {layer} has a filter, which hides part of the design. Clear it in Layer ▸ Filter.")},
    {"layer_without_crs", i18n_noop("Layer {layer} has no CRS. Set it in Layer Properties ▸ Source.")},
    {"feature_outside_crs", i18n_noop("Feature {feature} of layer {layer} has no place in the design's CRS. "
                                      "Check that the layer's CRS is the one its coordinates are in.")},
    {"feature_without_shape", i18n_noop("Feature {feature} of layer {layer} has an empty geometry and was "
                                        "left out. Draw it, or delete it.")},
    {"outside_crs", i18n_noop("The point ({x:2}; {y:2}) is not on the Earth in {crs}. Set the layer's CRS to "
                              "the one its coordinates are in.")},
};

const WordingTable drawing_wordings{
    {"nodes_without_dem", i18n_noop("No elevation for {nodes}: the design has no DEM. Choose one in the "
                                    "Terrain step, or enter their elevations.")},
    {"nodes_outside_dem",
     i18n_noop("Outside the DEM: {nodes}. Add tile {tiles}, or enter their elevations.")},
    {"nodes_in_void", i18n_noop("In a void of the DEM too large to fill: {nodes}. Use a void-filled DEM, or "
                                "enter their elevations.")},
    {"nodes_on_filled_void",
     i18n_noop(
         "The elevation of {nodes} was interpolated across a void of the DEM. Survey it before building.")},
    {"pipes_off_dem", i18n_noop("The DEM has no ground under part of {links}, so a summit there would be "
                                "missed. Add the missing tile, or survey the line.")},
    {"level_assumed",
     i18n_noop("The water of {nodes} is taken to stand at ground level. Enter its level if it is higher.")},
    {"level_under_ground", i18n_noop("The water level of {nodes} is below the ground there. Check the level, "
                                     "or enter a surveyed ground elevation.")},
    {"records_without_shape",
     i18n_noop(
         "Solved but not on the map, for want of a geometry in one part: {nodes}{links}. Draw them again.")},
    {"pipes_cross", i18n_noop("{links} cross without a node, so no water passes between them. If they should "
                              "join, click the crossing with the Split tool.")},
    {"pipes_overlap",
     i18n_noop("{links} lie on top of each other, and both carry water. If one was drawn twice, delete it.")},
    {"pipe_without_length", i18n_noop("Pipe {pipe} was left out: its two ends are within {tolerance_m:2} m, "
                                      "and so are one node. Draw it longer if it is wanted.")},
    {"sources_coincide", i18n_noop("The sources {nodes} are in the same place. Move or delete one.")},
    {"id_taken",
     i18n_noop(
         "The ID {wanted} was taken, so {given} was given. Change it in the attribute form if you wish.")},
    {"edited_elsewhere", i18n_noop("The design was edited without Nascente. Its connections, elevations, "
                                   "lengths and demands were brought up to date.")},
    {"main_redrawn",
     i18n_noop("{nodes} was moved past part of its main, so {pipe} now runs straight from it to the rest. "
               "Check that line, or delete it and draw it with the Route tool.")},
    {"click_a_pipe", i18n_noop("A pump or valve goes into a pipe. Click on one, away from its junctions.")},
    {"no_room_for_device", i18n_noop("A pump or valve goes into a pipe at least {least_m:1} m long, which "
                                     "{links} is not. Click on a longer pipe.")},
    {"link_end_unknown",
     i18n_noop(
         "{links} ends at node \"{node}\", and there is none of that ID. Correct its from_node or to_node.")},
    {"pump_curve_unreadable", i18n_noop("The curve of pump {links} reads \"{value}\". Give pairs of flow in "
                                        "L/s and head in m, such as \"0 60; 0.5 55; 1 40\".")},
    {"no_pipes_in_layer",
     i18n_noop("The layer of pipes has no line. Choose another, or clear its filter or selection.")},
    {"bore_assumed", i18n_noop("Pipes with no bore_mm: {count:0}. They were given {bore_mm:1} mm.")},
};

const WordingTable demand_wordings{
    {"demand_negative", i18n_noop("A population of {people:0} using {use_lpd:0} L/day each gives no flow. "
                                  "Enter values of zero or more.")},
    {"demand_factor",
     i18n_noop("A peak or loss factor of {factor:2} would lower the flow. Enter 1 or more.")},
    {"no_pipe_serves", i18n_noop("No pipe serves houses, so the population draws no water. Tick \"Serves "
                                 "houses\" on the pipes that do.")},
    {"no_demand", i18n_noop("Nobody draws water, so these are static pressures. Enter the population, or a "
                            "demand at each node.")},
    {"demand_not_spread", i18n_noop("The population needs {wanted_lps:3} L/s, but the pipes draw "
                                    "{spread_lps:3} L/s. Enter the population again to spread it anew.")},
    {"demand_at_source", i18n_noop("The demand at {nodes} is drawn straight from the source and loads no "
                                   "pipe. Move it to a junction if it should.")},
    {"demand_disagrees", i18n_noop("At {nodes}, demand_lps is not point_demand_lps plus the pipes' share. "
                                   "demand_lps was used; correct it if that is wrong.")},
    {"pressure_low",
     i18n_noop("{nodes} has a dynamic pressure of {pressure_m:2} m, under the minimum of {limit_m} m. Raise "
               "the reservoir by {excess_m:2} m, or widen the pipes that lead there.")},
    {"pressure_high", i18n_noop("{nodes} has {pressure_m:2} m at rest, over the maximum of {limit_m} m. Put "
                                "a pressure-reducing valve or a break-pressure tank above it.")},
    {"summit_above_grade", i18n_noop("The ground along {links} rises {excess_m:2} m above the grade line, "
                                     "{chainage_m:0} m from its start, so the flow shown may not pass. Go "
                                     "round the hill, raise the source, or widen the pipes before it.")},
};

}  // namespace
}  // namespace nascente
