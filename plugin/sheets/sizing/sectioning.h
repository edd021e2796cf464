#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

/// Sizes the design's pipes by fictitious sectioning. Its tables are `cuts`, `sectioned_pipes` and
/// `cost_by_size`; its outputs are CUTS, CUTS_FAILED and those of `conclude_sizing`.
Section sectioning_section(Design& design, const Progress& progress);

}  // namespace nascente
