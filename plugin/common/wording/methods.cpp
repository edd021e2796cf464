#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable method_wordings{
    {"nothing_distributed", i18n_noop("No water is distributed, so there is nothing to calculate. Enter a "
                                      "population, and mark the pipes that serve houses.")},
    {"method_node_unfed",
     i18n_noop("No open pipe leads from a source to {nodes}. Open the links on the way.")},
    {"method_flow_reversed", i18n_noop("This method would send water backwards through {links}, which lets "
                                       "it pass only one way. Reverse or close that link, or use Solve.")},
    {"network_not_branched",
     i18n_noop(
         "This method is for a branched network with one source, but a loop is closed, or two sources are "
         "joined, at {links}. Use Hardy Cross or Solve; in a friction study, choose balanced flows.")},
    {"valve_limits_pressure",
     i18n_noop("No reservoir level gives {nodes} enough pressure, because a valve above holds the head too "
               "low. Raise its setting, or widen the pipes below it.")},
    {"summit_above_least_level",
     i18n_noop("At the minimum level, the ground along {links} would stand up to {excess_m:2} m above the "
               "grade line. Keep the level higher, or lay the pipe around the hill.")},
    {"network_has_no_loop", i18n_noop("The network has no loop for Hardy Cross to balance. Use the "
                                      "calculation sheet for a branched network.")},
    {"device_in_loop",
     i18n_noop(
         "Hardy Cross cannot balance a pump or valve in a loop or between two sources: {links}. Use Solve.")},
    {"loops_stay_open", i18n_noop("Hardy Cross did not close the loops in {iterations:0} iterations. Allow a "
                                  "wider tolerance, or use Solve.")},
    {"friction_out_of_range", i18n_noop("{equation} is outside its stated range of Reynolds number or "
                                        "roughness in {links}. Prefer Colebrook-White there.")},
    {"flow_not_turbulent",
     i18n_noop("The flow is not turbulent (Re under 4000) in {links}, so none of the equations holds there. "
               "Below Re 2000 all use f = 64/Re, and up to 4000 a smooth join.")},
    {"printed_forms_used", i18n_noop("Moody, Swamee-Jain, Zigrang-Sylvester and Blasius are as Araújo et al. "
                                     "(2021) misprint them. Do not design with these figures.")},
    {"printed_forms_unsettled",
     i18n_noop("The flows did not settle under the printed forms. Use the original forms.")},
    {"path_node_unknown",
     i18n_noop("The design has no node \"{node}\". Give a node's ID, or none for the critical node.")},
    {"path_ends_at_source",
     i18n_noop("{nodes} is a source, where paths begin. Choose a junction, or none for the critical node.")},
    {"walk_ends_same", i18n_noop("The path starts and ends at {nodes}. Choose two different nodes.")},
    {"walk_not_joined", i18n_noop("No pipes join {nodes}. Choose two nodes of the same network.")},
    {"profile_node_unknown",
     i18n_noop("The design has no node \"{node}\". Give a node's ID, or leave the field empty.")},
    {"profile_without_pipe",
     i18n_noop("Only a pump or valve lies between {nodes}. Choose nodes with a pipe between them.")},
    {"profile_format_unknown",
     i18n_noop("A profile is written as PDF, and {file} is not. End its name in .pdf.")},
    {"path_many_nodes",
     i18n_noop("{count:0} nodes are selected. Select one, or none for the critical node.")},
    {"pipe_impossible", i18n_noop("No pipe has that bore, length and roughness. The roughness must be less "
                                  "than the bore, both in mm.")},
    {"calculator_fittings_unreadable",
     i18n_noop("The fittings read \"{value}\". Write them as \"2 bend_90; gate_valve\", from: {allowed}.")},
    {"law_needs_turbulence", i18n_noop("This law is for turbulent flow, and the Reynolds number is only "
                                       "{reynolds:0}. Use Darcy-Weisbach.")},
};

}  // namespace
}  // namespace nascente
