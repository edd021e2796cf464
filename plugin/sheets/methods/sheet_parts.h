#pragma once

#include "core/methods/feed_tree.h"
#include "core/methods/pipe_loss.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/sheets/document/section.h"

// What the methods' sheets share.
namespace nascente {

/// Names the head-loss law, so that a reviewer can redo a row.
Paragraph law_paragraph(const Settings& settings);

/// The audit's findings and the checks against the limits, for a method's own heads and flows. Where a
/// head is NaN, the solver's is taken.
Findings check_method(const Design& design, const Analysis& analysis, const std::vector<double>& head_m,
                      const std::vector<double>& flow_m3s);

/// The grade line and the ground along a walk.
LineChart grade_chart(const System& system, const std::vector<Leg>& walk, const std::vector<double>& head_m);

/// Such as "R → 4 → 5".
QString walk_text(const Network& network, const std::vector<Leg>& walk);

/// From the velocity to the total loss, each with its working. `equation` names the friction factor's.
std::vector<Figure> pipe_loss_figures(const Link& pipe, const PipeLoss& loss, const HydraulicOptions& options,
                                      const QString& equation);

}  // namespace nascente
