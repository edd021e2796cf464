#pragma once

#include <vector>

#include "raster/siting/sites.h"

namespace nascente {

/// The fixed intake alone, if there is one. Or else the planner's own sources and the free stream cells of
/// the DEM whose usable low flow covers Q1, thinned to a few thousand. Tells what is left out, and why.
/// @throws InputError if the fixed intake is off the DEM.
std::vector<IntakeSite> find_sources(const Place& place, const SitingOptions& options, Findings& findings,
                                     const Progress& progress);

/// Says so if an estimated yield rests on a catchment that the DEM's edge or a void cuts.
Findings catchment_doubts(const IntakeSite& intake);

struct SourceSurvey {
    std::vector<std::optional<IntakeSite>> own;  ///< In the options' order; empty if it is off the DEM.
    std::vector<IntakeSite> streams;             ///< Every free cell that gives the least flow.
};

/// For a caller that weighs them itself, and may combine them.
SourceSurvey survey_sources(const Place& place, const SitingOptions& options, double least_m3s,
                            const Progress& progress);

}  // namespace nascente
