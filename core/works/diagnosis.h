#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "core/common/defaults.h"
#include "core/works/treatment.h"

namespace nascente {

struct DiagnosisLimits {
    double turbidity_ntu = default_number("TURBIDITY_LIMIT");
    double treated_ntu = default_number("TREATED_TURBIDITY_LIMIT");
    double colour_uh = default_number("COLOUR_LIMIT");  ///< Apparent colour.
    double least_ph = default_number("LEAST_PH");
    double most_ph = default_number("MOST_PH");
    double cesspit_m = default_number("CESSPIT_DISTANCE");
};

enum class Screened : std::uint8_t { passed, unchecked, failed };

/// A value at its limit passes.
struct SampleScreening {
    Screened turbidity = Screened::unchecked;
    Screened colour = Screened::unchecked;
    Screened ph = Screened::unchecked;

    /// `passed` only if all three were measured.
    [[nodiscard]] Screened overall() const;
};

/// @throws InputError if a value is impossible, or the limits of the pH are crossed.
SampleScreening screen_sample(const RawWater& water, bool treated, const DiagnosisLimits& limits = {});

/// Of the distance from a cesspit to the water source. @throws InputError if it is negative.
Screened screen_cesspit(std::optional<double> distance_m, const DiagnosisLimits& limits = {});

/// By a laboratory's own calibration, a line through the origin. Empty if either is unknown.
std::optional<double> colour_from_absorbance(std::optional<double> absorbance,
                                             std::optional<double> uh_per_unit);

struct SurveyPopulation {
    double counted = 0;
    double answered = 0;    ///< Houses with a count.
    double unanswered = 0;  ///< All the others, visited or not.
    double people = 0;
};

/// The residents counted, and `usual_residents` for each other house of the village.
/// @throws InputError if a count is negative, or the village has fewer houses than the survey.
SurveyPopulation survey_population(std::span<const std::optional<double>> residents, double village_houses,
                                   double usual_residents);

}  // namespace nascente
