#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable diagnosis_wordings{
    {"diagnosis_without_data",
     i18n_noop("There is nothing to screen yet. Read a household survey or water samples.")},
    {"file_and_layer_given", i18n_noop("Both {file} and {layer} are given. Give only one.")},
    {"field_data_empty", i18n_noop("{file} has no rows. Give one for each house or sample.")},
    {"field_value_outside", i18n_noop("Field {field} of row {row} holds {value}, outside {least:0} to "
                                      "{most:0}. Correct it, or leave it empty if it is unknown.")},
    {"field_not_whole", i18n_noop("Field {field} of row {row} holds {value}. Enter a whole number.")},
    {"field_not_yes_or_no", i18n_noop("Field {field} of row {row} holds \"{value}\". Enter yes or no.")},
    {"field_place_far", i18n_noop("{id} lies over {distance_km:0} km from the network. Check the signs and "
                                  "the order of the coordinates, or the layer's CRS.")},
    {"diagnosis_value_impossible",
     i18n_noop("The stored survey or samples hold the impossible value {value:2}. Read them again.")},
    {"ph_limits_crossed", i18n_noop("The minimum pH is over the most. Correct the limits.")},
    {"village_smaller_than_survey", i18n_noop("The survey has {surveyed:0} houses, and the village only "
                                              "{houses:0}. Correct or empty \"Houses in the village\".")},
    {"samples_turbid", i18n_noop("Too turbid: {ids} (the limit is {limit}). Filter this water.")},
    {"samples_coloured",
     i18n_noop("Too coloured: {ids} (the limit is {limit}). Treat this water, or use another source.")},
    {"samples_ph_outside", i18n_noop("pH outside {limit}: {ids}. Correct it, or use another source.")},
    {"cesspits_too_near", i18n_noop("Cesspit too near the water source: {ids} (it must be {limit} away). "
                                    "Move one of them, and disinfect the water.")},
    {"diagnosis_unscreened", i18n_noop("{check}: no value was read, so it is not screened. If it was "
                                       "measured, check its column's heading.")},
    {"absorbance_uncalibrated", i18n_noop("The colour is known only as an absorbance for {ids}. Enter the "
                                          "laboratory's \"Colour per absorbance\".")},
    {"survey_counts_nobody", i18n_noop("No residents were counted, so there is no population to pass on. "
                                       "Read a survey with a column headed residents or moradores.")},
    {"survey_house_repeated", i18n_noop("Listed more than once, and counted each time: {ids}. Delete the "
                                        "repeats, or give each house its own name.")},
    {"houses_blank",
     i18n_noop("Counted as houses, though they hold no answer: {ids}. Delete any that is a note.")},
    {"samples_blank", i18n_noop("Samples with no result: {ids}. Enter it, or delete the row.")},
    {"village_houses_assumed", i18n_noop("The village is taken to have {houses:0} houses. If there are more, "
                                         "enter \"Houses in the village\".")},
    {"houses_unmapped", i18n_noop("Houses not on the map: {ids}. Give them a longitude and latitude, or read "
                                  "a point layer, in a design with a CRS.")},
    {"samples_unmapped", i18n_noop("Samples not on the map: {ids}. Give them a longitude and latitude, or "
                                   "the name of a house that is on it.")},
    {"population_from_survey", i18n_noop("The population is now the survey's {people:0}, and was {before:0}. "
                                         "Check that {houses:0} houses are the whole village.")},
};

}  // namespace
}  // namespace nascente
