#include "raster/place/buildings.h"

#include <algorithm>
#include <cmath>

#include "core/geometry/polyline.h"

namespace nascente {

Buildings::Buildings(const PlaceInput& input) : outlines_(input.footprints), footprints_(outlines_.size()) {
    constexpr double half_side_m = 2.5;
    for (const Polyline& outline : outlines_) index_.add(box_around(outline));
    Polyline houses = input.unpiped_houses;
    for (const Dwelling& house : input.houses) {
        if (!std::isnan(house.elevation_m) && house.taps == 0) houses.push_back(house.position);
    }
    for (const Point house : houses) {
        if (distance_m(house, house, 1, true) < 1) continue;
        const Extent box = box_around(house, half_side_m);
        outlines_.push_back({{box.west, box.south},
                             {box.east, box.south},
                             {box.east, box.north},
                             {box.west, box.north},
                             {box.west, box.south}});
        index_.add(box);
    }
}

double Buildings::distance_m(Point a, Point b, double most_m, bool on_road) const {
    for (const std::size_t i : index_.touching(box_around(Polyline{a, b}, most_m))) {
        if (most_m == 0 || (on_road && i >= footprints_)) break;
        most_m = std::min(most_m, distance_to_area(a, b, outlines_[i]));
    }
    return most_m;
}

}  // namespace nascente
