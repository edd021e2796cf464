#include "plugin/sheets/fetch/area.h"

#include <numbers>

#include "core/common/units.h"
#include "plugin/common/crs.h"

namespace nascente {
namespace {

constexpr double metres_per_degree = 111'320;

double shortening(const Extent& degrees) {
    return std::max(std::cos((degrees.south + degrees.north) / 2 * std::numbers::pi / 180), 0.05);
}

}  // namespace

Extent area_in_degrees(const Region& region, double most_km) {
    const Extent area = CrsTransform(region.crs_wkt, Crs::wgs_84().wkt())(region.extent);
    if (!(area.west >= -180 && area.west < area.east && area.east <= 180 && area.south >= -90 &&
          area.south < area.north && area.north <= 90))
        throw InputError(Finding{.code = "area_not_on_earth"});
    const double side_km = std::max((area.east - area.west) * shortening(area), area.north - area.south) *
                           metres_per_degree / m_per_km;
    if (side_km > most_km)
        throw InputError(
            Finding{.code = "area_too_large", .values = {{"side_km", side_km}, {"most_km", most_km}}});
    return area;
}

Extent with_margin(const Extent& degrees, double margin_m) {
    const double north = margin_m / metres_per_degree;
    const double east = north / shortening(degrees);
    return {std::max(degrees.west - east, -180.0), std::max(degrees.south - north, -90.0),
            std::min(degrees.east + east, 180.0), std::min(degrees.north + north, 90.0)};
}

}  // namespace nascente
