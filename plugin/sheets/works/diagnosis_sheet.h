#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

/// Of the survey and the samples stored in the design. Outputs: HOUSEHOLDS, SAMPLE_COUNT, FAILED_SAMPLES,
/// TURBIDITY_FAILURES, COLOUR_FAILURES, PH_FAILURES and CESSPIT_FAILURES; and SURVEY_POPULATION, if any
/// residents were counted.
/// @throws InputError if it has neither, or the village has fewer houses than the survey.
Section diagnosis_sheet(const Design& design);

bool survey_counts_people(const Design& design);
/// Enters the survey's population as the design's. @throws InputError if the survey counts nobody.
Findings use_survey_population(Design& design);

}  // namespace nascente
