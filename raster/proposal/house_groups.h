#pragma once

#include <cstddef>
#include <vector>

#include "raster/place/place.h"

namespace nascente {

/// Sets of houses that one tank might serve, as places in `houses`: all of them, those under each of several
/// heights, and clusters by height and nearness, ever finer. Each rises in height.
std::vector<std::vector<std::size_t>> house_groups(const std::vector<Dwelling>& houses);

}  // namespace nascente
