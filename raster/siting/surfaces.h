#pragma once

#include <vector>

#include "raster/place/place.h"

// Each vector has a value for every cell of the working grid.
namespace nascente {

/// From centre to centre, to the nearest marked cell; NaN if none is marked. Exact, by the lower envelope
/// of parabolas (Felzenszwalb and Huttenlocher).
std::vector<float> distances_m(const Grid& grid, const std::vector<bool>& marked);

/// The highest ground on the lowest way from `start` that keeps off barred cells; infinite with no way.
std::vector<float> ridges_m(const Place& place, Cell start, const Progress& progress = {});

/// By central differences, or one-sided ones beside an edge or a void.
double slope_at(const Dem& ground, Cell cell);

}  // namespace nascente
