#pragma once

#include <vector>

#include "core/common/point.h"

namespace nascente {

/// For each line, how much of it runs beside an earlier one, no more than `width` away and about parallel.
std::vector<double> shared_lengths(const std::vector<Polyline>& lines, double width);

}  // namespace nascente
