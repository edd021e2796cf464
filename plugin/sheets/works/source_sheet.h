#pragma once

#include "core/works/source.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

struct SourceStudy {
    SourceInput input;
    SourceYield yield;
    QString intake;
    Number moved_m;  ///< From the intake to its stream, if the catchment is the DEM's.
};

/// @throws InputError if there is no demand, or nothing tells the yield.
SourceStudy study_source(const Design& design, const Progress& progress);

/// Outputs: AVAILABLE_FLOW, LOW_FLOW and Q1 in L/s, and SUFFICES (1 or 0); and, unless the yield is
/// measured, AREA and NEEDED_AREA in km².
Section source_section(const Settings& settings, const SourceStudy& study);

inline Section source_sheet(const Design& design, const Progress& progress) {
    return source_section(design.settings, study_source(design, progress));
}

}  // namespace nascente
