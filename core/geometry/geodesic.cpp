#include "core/geometry/geodesic.h"

#include <boost/geometry/formulas/vincenty_inverse.hpp>
#include <boost/geometry/srs/spheroid.hpp>

namespace nascente {

double geodesic_length_m(Point from, Point to) {
    constexpr double semi_major_m = 6378137;
    constexpr double flattening = 1 / 298.257223563;
    const boost::geometry::srs::spheroid<double> wgs_84(semi_major_m, semi_major_m * (1 - flattening));
    return boost::geometry::formula::vincenty_inverse<double, true, false>::apply(from.x, from.y, to.x, to.y,
                                                                                  wgs_84)
        .distance;
}

}  // namespace nascente
