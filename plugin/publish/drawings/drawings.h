#pragma once

#include "core/design/pipework.h"
#include "plugin/publish/drawings/draft.h"
#include "plugin/sheets/works/works_study.h"

namespace nascente {

// The sheets that are no map and no profile. Each is drawn from the design's own dimensions, and gives no
// page if the design has nothing for it.

/// The sources, works and reservoirs in the order of the flow, each at its level, with the ground that it
/// serves.
std::vector<DrawnPage> schematic_pages(const Design& design, const WorksStudy& study, QSizeF area_mm);

/// A diagram of each node that has a new fitting, valve, washout or air valve.
std::vector<DrawnPage> node_diagram_pages(const Design& design, const System& system, const Pipework& work,
                                          QSizeF area_mm);

/// The trench, a connection, a valve box and thrust blocks, with the lists of trenches, fittings and blocks.
std::vector<DraftCell> pipework_details(const Design& design, const WorksStudy& study, const Pipework& work);
/// Each new well head and reservoir, and a standpost.
std::vector<DraftCell> works_details(const Design& design, const WorksStudy& study);

/// Paints a titled detail, with `note` under it.
DraftCell detail_cell(const QString& title, const Extent& extent, bool to_scale, const QString& note,
                      std::function<void(const Draft&)> draw);

/// All of those. Too many nodes for diagrams is a finding.
std::vector<DrawnPage> drawing_pages(const Design& design, QSizeF area_mm, Findings& findings);

}  // namespace nascente
