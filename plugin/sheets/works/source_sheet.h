#pragma once

#include "core/works/source.h"
#include "plugin/sheets/document/section.h"
#include "plugin/sheets/works/works_study.h"

namespace nascente {

struct SourceStudy {
    SourceInput input;
    SourceYield yield;
    Source source;
    QString intake;
    Number moved_m;  ///< From the intake to its stream, if the catchment is the DEM's.
};

/// With no source, for the values of the whole design.
/// @throws InputError if there is no demand, or nothing tells the yield.
SourceStudy study_source(const Design& design, const WorksStudy& works, const Source* drawn,
                         const Progress& progress);

/// Outputs: AVAILABLE_FLOW, LOW_FLOW and Q1 in L/s, and SUFFICES (1 or 0); and, unless the yield is
/// measured, AREA and NEEDED_AREA in km².
Section source_section(const Design& design, const SourceStudy& study);

}  // namespace nascente
