#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable system_wordings{
    {"left_out_off_dem",
     i18n_noop("Houses left out because they are off the DEM: {count:0}. Add their tile, and design again.")},
    {"left_out_too_high", i18n_noop("Houses left out as too high for the reservoir, or behind a ridge that "
                                    "is: {count:0}. Place a reservoir above them, and design again.")},
    {"left_out_too_remote", i18n_noop("Houses left out as too remote: {count:0}. Allow more pipe for one "
                                      "house, or supply them from their own source.")},
    {"left_out_cut_off", i18n_noop("Houses left out because the sea, a void or an exclusion cuts them off: "
                                   "{count:0}. Leave a way through, or trace their pipes by hand.")},
    {"left_out_pressure",
     i18n_noop("Houses left out because no valve or size kept them within the pressure limits: {count:0}. "
               "Trace a branch with its own valve, and count the houses again.")},
    {"reservoir_serves_nobody", i18n_noop("The reservoir can serve no house: all are too high or cut off. "
                                          "Move it uphill, or give it a tower.")},
    {"main_has_no_route", i18n_noop("No route joins the intake to the reservoir. Leave a way through the "
                                    "exclusions, or choose another intake.")},
    {"no_such_alternative", i18n_noop("The design has no alternative {number:0}. Design the system first.")},
    {"layout_without_reservoir",
     i18n_noop("The layout starts at a storage reservoir, and the design has none. Place one first.")},
    {"layout_over_pipes", i18n_noop("The design already has pipes, which a layout would replace. Delete them "
                                    "first, or start a new design.")},
    {"pump_efficiency_assumed",
     i18n_noop("No pump fits, so its motor and energy are costed at an efficiency of {percent:0}%.")},
    {"cost_without_works", i18n_noop("The cost lacks part of the works, which could not be sized. See the "
                                     "Works step for what is missing.")},
    {"survey_before_building",
     i18n_noop("The elevations come from a DEM, whose error could make {count:0} nodes break a limit. Survey "
               "the points listed in the chapter on the DEM before building.")},
    {"mains_cross", i18n_noop("These cross another pipe with no joint, as a main may: {links}. If they "
                              "should join, click the crossing with the Split tool.")},
    {"bill_lacks_price",
     i18n_noop(
         "The cost is not whole: \"{item}\" is in the bill with no price. Design it, and add its cost.")},
    {"bill_without_treatment",
     i18n_noop("The bill has no treatment and no pump station, because the design lacks an intake or a "
               "storage reservoir. Draw both, or add their cost yourself.")},
    {"line_pressure_high", i18n_noop("{links} bears {value_m:0} m, over the {limit_m} m that any pipe may. "
                                     "Break the pressure above it, or feed it from a lower reservoir.")},
    {"drop_too_great",
     i18n_noop(
         "{links} drops {value_m:0} m at rest, over the {limit_m} m that one may. Put another above it.")},
    {"pump_stage_high",
     i18n_noop("{links} lifts {value_m:0} m, over the {limit_m} m of one stage. Put a booster on its main.")},
    {"too_many_own_valves", i18n_noop("{count:0} houses have a reducing valve of their own, which is over "
                                      "{most_percent}%. Give the lowest of them a zone of their own.")},
    {"no_source_allowed", i18n_noop("Intakes on streams are turned off, and there is no source of your own. "
                                    "Choose a layer of springs or wells, or place an intake.")},
    {"kept_node_without_place",
     i18n_noop(
         "{nodes} has no place on the map, so the proposal cannot build on it. Draw it, or delete it.")},
    {"twin_tank_added",
     i18n_noop("{beside} exists and is too small, so {nodes} is proposed beside it, at the same level.")},
    {"unit_price_impossible", i18n_noop("Row {row:0} of the unit prices, \"{item}\", has no item, repeats "
                                        "one, or lacks a price of zero or more. Correct it.")},
    {"price_in_doubt", i18n_noop("Line {line:0} of {file} gives code {code} a negative price, or a second "
                                 "one. Keep one price for each code.")},
    {"price_table_foreign",
     i18n_noop("{file} has none of this design's codes. Choose a sheet of SINAPI, or a table whose codes are "
               "those in the budget or the items of the unit prices.")},
    {"prices_not_found", i18n_noop("Not in {file}, and so left at their earlier prices: {codes}. SINAPI's "
                                   "services are in its sheet of compositions; read that too.")},
    {"budget_without_bdi",
     i18n_noop("The budget has no BDI, and so is a direct cost. Enter the percentage, or its parts.")},
    {"bdi_given_twice", i18n_noop("The BDI was given both as a percentage and by its parts, and the "
                                  "percentage was used. Enter one of the two alone.")},
    {"prices_of_several_months",
     i18n_noop("The prices have more than one base ({bases}), and a funder asks for one. Choose that month's "
               "tables of inputs and of compositions.")},
};

}  // namespace
}  // namespace nascente
