#pragma once

#include "core/works/treatment.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// One unit in section and in plan, with its dimensions.
Picture filter_sketch(const FilterDesign& filter, double water_depth_m);

}  // namespace nascente
