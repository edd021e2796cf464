#pragma once

#include <span>
#include <vector>

namespace nascente {

/// The cells that hold a stand-in for "no data" which the file does not declare.
struct FalseGround {
    std::vector<bool> cells;  ///< Empty if there are none.
    std::size_t count = 0;
    float value_m = 0;  ///< Of the largest patch.
};

/// Whether these heights, row by row, have any of the values or leaps that `find_false_ground` judges.
bool may_hold_false_ground(std::span<const float> heights_m, int columns, double cell_m);

/// A stand-in is a patch of one value, at or below 0 m or far from all around it, that ends in a wall. The
/// sea, a polder and the sea bed are kept, because the land runs down to them. NaN marks the declared voids.
FalseGround find_false_ground(std::span<const float> heights_m, int columns, double cell_m);

}  // namespace nascente
