#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable source_wordings{
    {"source_input_impossible", i18n_noop("The catchment area and the yields cannot be negative, and the "
                                          "share that may be taken lies from 0 to 100%. Correct them.")},
    {"source_unknown", i18n_noop("The source's yield is unknown. Place an intake on a DEM, or enter the "
                                 "catchment area or a measured yield.")},
    {"source_too_small",
     i18n_noop("The source gives {available_lps:3} L/s, and the village needs {needed_lps:3} L/s. Move the "
               "intake downstream, or find another source.")},
    {"source_under_pump_flow",
     i18n_noop("A pump that runs {hours:1} hours a day draws {pump_lps:3} L/s, and the source gives "
               "{available_lps:3} L/s. Pump for longer, or store water at the intake.")},
    {"low_flow_yield_assumed",
     i18n_noop("The low-flow yield of {yield_lps_km2:1} L/s per km² is a placeholder, and a dry region gives "
               "far less. Enter your region's, or measure the source in the dry season.")},
};

const WordingTable treatment_wordings{
    {"raw_water_impossible", i18n_noop("Turbidity and colour cannot be negative, and the pH lies from 0 to "
                                       "14. Correct the raw water's values.")},
    {"raw_water_unknown", i18n_noop("The raw water's turbidity, colour and pH are not all known. Have a "
                                    "sample analysed, best after rain, and enter all three.")},
    {"raw_turbid", i18n_noop("A turbidity of {turbidity_ntu:1} NTU is over {limit_ntu} NTU and would clog "
                             "the sand. It needs the pre-filter of the treatment sheet.")},
    {"raw_too_turbid",
     i18n_noop("A turbidity of {turbidity_ntu:1} NTU is over the {limit_ntu} NTU that a pre-filter can cope "
               "with. Find a clearer source, or treat by coagulation.")},
    {"raw_coloured",
     i18n_noop("A colour of {colour_uh:1} uH is over the drinking limit of {limit_uh} uH, and the sand is "
               "assumed to remove none. Add a pre-filter, and test that it removes enough.")},
    {"raw_too_coloured",
     i18n_noop("A colour of {colour_uh:1} uH is over the {limit_uh} uH that a pre-filter is assumed to "
               "cope with. Find a clearer source, or treat by coagulation.")},
    {"raw_ph_outside", i18n_noop("A pH of {ph:1} is outside {least_ph} to {most_ph}, and filtration does "
                                 "not correct it. Add a correction of the pH, or find another source.")},
    {"filter_rate_impossible", i18n_noop("A slow filter cannot run at {rate_m_day:1} m a day. Enter a "
                                         "filtration rate above zero and at most {most_m_day:0} m a day.")},
    {"filter_bed_impossible",
     i18n_noop("The sand's depth and grain must be above zero, and the water not frozen. Correct them.")},
    {"filter_loss_over_head",
     i18n_noop("The clean filter already loses {loss_m:2} m, over the {head_m:2} m allowed for treatment. "
               "Use coarser sand or a lower rate, or raise \"Head lost in treatment\".")},
    {"filter_sand_unusual", i18n_noop("Sand of {grain_mm:2} mm is outside the range for a slow filter. Use "
                                      "{least_mm:2} to {most_mm:2} mm.")},
    {"chlorine_input_impossible",
     i18n_noop("The chlorine residual, the contact time and the inactivation must be above zero, the demand "
               "not negative, and the product's strength above 0 and at most 100%. Correct them.")},
    {"contact_time_beyond_estimate", i18n_noop("The contact time cannot be estimated above pH 9, above 3 "
                                               "mg/L or below 0.5 °C. Enter the contact time.")},
    {"contact_time_estimated", i18n_noop("The contact time of {contact_min:1} min is an estimate by Smith et "
                                         "al. (1995). Enter the one that your regulation requires.")},
    {"contact_ph_assumed", i18n_noop("The contact time is estimated for a pH of {ph:1}. Enter the raw pH or, "
                                     "if that is to be corrected, the \"pH in the contact tank\".")},
    {"chlorine_residual_low", i18n_noop("With {residual_mg_l:2} mg/L of chlorine leaving the tank, the taps "
                                        "cannot have the required {least_mg_l:1} mg/L. Raise the residual.")},
};

}  // namespace
}  // namespace nascente
