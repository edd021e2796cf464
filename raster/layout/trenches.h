#pragma once

#include <map>

#include "raster/layout/forest.h"

namespace nascente {

/// Where the spots of a forest go, once the zigzags that the lattice gave its trenches are pulled straight.
/// Roads, sites and devices stay, and so does every house's reach and every limit of pressure.
std::map<std::uint32_t, Point> straighten_trenches(const LayoutTask& task, const PipeForest& forest);

}  // namespace nascente
