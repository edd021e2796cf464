#pragma once

#include <vector>

#include "core/geometry/box_index.h"
#include "raster/place/place.h"

namespace nascente {

/// What a pipe must keep out of: the footprints, and a small square for each house that has none.
class Buildings {
public:
    explicit Buildings(const PlaceInput& input);

    /// From a segment to the nearest building, or `most_m` if none is nearer. A road is trusted more than a
    /// square that was only guessed, so `on_road` counts footprints alone.
    [[nodiscard]] double distance_m(Point a, Point b, double most_m, bool on_road = false) const;

private:
    std::vector<Polyline> outlines_;
    std::size_t footprints_;  ///< They come first.
    BoxIndex index_;
};

}  // namespace nascente
