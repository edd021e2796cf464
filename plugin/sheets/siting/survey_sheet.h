#pragma once

#include "plugin/sheets/document/section.h"
#include "plugin/sheets/siting/survey_files.h"

namespace nascente {

/// The survey's points against the DEM, and what of the design stands on them. It has no title if the design
/// has no survey. Outputs: POINTS, and BIAS and SCATTER in metres.
Section survey_sheet(const Design& design);

/// Where a row lies in the design's CRS. `crs` is that of its east and north; if not valid, the design's is.
class SurveyPlacer {
public:
    SurveyPlacer(const Design& design, const Crs& crs)
        : from_grid_(crs, design.crs), from_wgs_84_(Crs::wgs_84(), design.crs) {}
    [[nodiscard]] std::optional<Point> operator()(const SurveyedHeight& row) const;

private:
    Reprojection from_grid_;
    Reprojection from_wgs_84_;
};

/// A raw edit: adds the rows that have a place and a height to the design's survey, in place of those from a
/// file of that name. Nodes that had only followed surveyed ones go on to its surface.
/// @throws InputError if the points lie far from the design, or contradict one another.
Findings add_to_survey(Design& design, const std::vector<SurveyedHeight>& rows, const QString& path,
                       const Crs& crs);

}  // namespace nascente
