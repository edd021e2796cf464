#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

/// Gives nodes the surveyed heights in a file, and names each row that it does not use. A drawing, or a table
/// of many places that are no nodes, becomes the design's survey, and the ground under all of it. `crs` is
/// that of its east and north. A study of the DEM's error that the design held is run again.
/// @throws InputError if no row is of use, or one is impossible or contradicts another.
Section import_heights(Design& design, const QString& path, const Progress& progress = {},
                       const Crs& crs = {});

}  // namespace nascente
