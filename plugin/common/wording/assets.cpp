#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable asset_wordings{
    {"asset_value_impossible", i18n_noop("{nodes} has \"{value}\" as its {field}. Enter {allowed}.")},
    {"asset_unknown", i18n_noop("\"{id}\" is no part of such an asset. Give one of these IDs: {known}.")},
    {"asset_is_first_of_several",
     i18n_noop("These figures are those of {id} alone. For another, give its ID as ASSET: {others}.")},
    {"measurement_without_source",
     i18n_noop("\"{label}\" was not used, since no source is fixed for it to belong to. Fix the intake, or "
               "give it among your own sources.")},
    {"yield_unknown", i18n_noop("The yield of {nodes} is not known, so nothing shows that it suffices. Enter "
                                "what it gives in the dry season.")},
    {"groundwater_untested", i18n_noop("The groundwater is taken to be clear, and is only chlorinated. Enter "
                                       "its turbidity, colour and pH from an analysis.")},
    {"well_without_depth", i18n_noop("Well {nodes} has no dynamic level, so its pump cannot be sized. Enter "
                                     "the depth to its water while it is pumped.")},
    {"well_rests_little",
     i18n_noop("Well {nodes} would be pumped for {hours:1} hours a day at {flow_lps:3} L/s, and should rest "
               "after {most_hours:0}. Add a source, or pump for fewer hours if its yield allows.")},
    {"timer_lengthened", i18n_noop("The yield holds the pump of {nodes} to {flow_lps:3} L/s, so its timer "
                                   "was lengthened to {hours:1} hours. Enter that, or add a source.")},
    {"filling_hours_assumed", i18n_noop("A pump with no timer is sized to give the peak day's water in "
                                        "{hours:0} hours. Enter its hours to choose others.")},
    {"pump_too_weak",
     i18n_noop("The pump that is there gives {gives_lps:3} L/s, and {flow_lps:3} L/s are needed at "
               "{head_m:1} m. Add a second one, or mark it as neither existing nor locked.")},
    {"kept_pump_without_curve",
     i18n_noop("Pump {links} is existing or locked, but has no curve. Enter its curve or its power.")},
    {"pump_faces_upstream", i18n_noop("Pump {links} points against the flow of its main. Reverse it.")},
    {"booster_suction_low", i18n_noop("{links} draws its suction pipe down to {pressure_m:1} m. Move it "
                                      "downhill or nearer to its tank, or widen the pipes before it.")},
    {"main_has_loop",
     i18n_noop("The main with {links} has a loop, or sources and tanks on both sides of one pipe, so its "
               "flows cannot be told. Give each source or tank a main of its own.")},
    {"main_carries_nothing", i18n_noop("The main between {nodes} carries nothing: its tank serves no house, "
                                       "or its source has no yield. Join the houses, or delete it.")},
    {"works_not_laid", i18n_noop("The main between {nodes} lacks its pump, treatment or inlet in the model, "
                                 "so its results are not those of the design. Put the works in the model.")},
    {"existing_pipe_too_small",
     i18n_noop("Existing pipe {links} carries {flow_lps:2} L/s, and the limits allow {most_lps:2} L/s. Lay "
               "one of {beside_mm} mm beside it, or replace it with {instead_mm} mm.")},
    {"existing_replaced",
     i18n_noop("These existing pipes were too small, and are replaced and billed: {links}.")},
    {"existing_doubled",
     i18n_noop("These existing pipes were too small, and each has a new one beside it: {links}.")},
};

}  // namespace
}  // namespace nascente
