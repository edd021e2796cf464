#include "raster/gdal/crs.h"

#include <cmath>
#include <limits>
#include <numbers>

#include "core/common/finding.h"
#include "core/geometry/geodesic.h"
#include "raster/gdal/library.h"
#include "raster/gdal/memo.h"

namespace nascente {
namespace {

std::string name_of(const OGRSpatialReference& crs) {
    return crs.GetName() != nullptr ? crs.GetName() : "?";
}

/// Null if none was chosen between the two.
OGRCoordinateTransformation* chosen_between(const OGRSpatialReference& from, const OGRSpatialReference& to) {
    for (const ChosenOperation& chosen : chosen_operations()) {
        const OGRSpatialReference first = gdal::parse_crs(chosen.from_crs);
        const OGRSpatialReference second = gdal::parse_crs(chosen.to_crs);
        const bool reversed = first.IsSame(&to) && second.IsSame(&from);
        if (!reversed && !(first.IsSame(&from) && second.IsSame(&to))) continue;
        OGRCoordinateTransformationOptions options;
        options.SetCoordinateOperation(chosen.pipeline.c_str(), reversed);
        // Given the CRSs, GDAL would put the axes in their authority's order.
        if (auto* operation = OGRCreateCoordinateTransformation(nullptr, nullptr, options)) return operation;
        throw InputError(Finding{.code = "chosen_operation_unusable",
                                 .texts = {{"from", name_of(first)}, {"to", name_of(second)}}});
    }
    return nullptr;
}

}  // namespace

std::vector<ChosenOperation>& chosen_operations() {
    thread_local std::vector<ChosenOperation> operations;
    return operations;
}

CrsDescription describe_crs(const std::string& crs) {
    const gdal::Session session;
    const OGRSpatialReference reference = gdal::parse_crs(crs);
    const char* authority = reference.GetAuthorityName(nullptr);
    const char* number = reference.GetAuthorityCode(nullptr);
    const bool geographic = reference.IsGeographic();
    return {.wkt = gdal::to_wkt(reference),
            .code = authority != nullptr && number != nullptr ? std::string(authority) + ':' + number : "",
            .name = name_of(reference),
            .geographic = geographic,
            .in_metres = !geographic && reference.GetLinearUnits() == 1};
}

bool is_same_crs(const std::string& one, const std::string& other) {
    const gdal::Session session;
    const OGRSpatialReference second = gdal::parse_crs(other);
    return gdal::parse_crs(one).IsSame(&second);
}

std::string crs_to_wkt(const std::string& crs) {
    return gdal::to_wkt(gdal::parse_crs(crs));
}

std::optional<double> metres_per_unit(const std::string& crs) {
    if (crs.empty()) return 1.0;
    const OGRSpatialReference reference = gdal::parse_crs(crs);
    if (reference.IsGeographic()) return std::nullopt;
    return reference.GetLinearUnits();
}

CrsTransform::CrsTransform(const std::string& from_crs, const std::string& to_crs) {
    if (from_crs.empty() || to_crs.empty() || from_crs == to_crs) return;
    const gdal::Session session;
    const OGRSpatialReference from = gdal::parse_crs(from_crs);
    const OGRSpatialReference to = gdal::parse_crs(to_crs);
    if (from.IsSame(&to)) return;
    OGRCoordinateTransformation* operation = chosen_between(from, to);
    if (operation == nullptr) operation = OGRCreateCoordinateTransformation(&from, &to);
    if (operation == nullptr) {
        throw InputError(
            Finding{.code = "dem_crs_unrelated", .texts = {{"from", name_of(from)}, {"to", name_of(to)}}});
    }
    operation->SetEmitErrors(false);
    operation_.reset(operation, OGRCoordinateTransformation::DestroyCT);
}

Point CrsTransform::operator()(Point point) const {
    if (is_identity() || operation_->Transform(1, &point.x, &point.y)) return point;
    constexpr double nowhere = std::numeric_limits<double>::quiet_NaN();
    return {nowhere, nowhere};
}

Extent CrsTransform::operator()(const Extent& extent) const {
    if (is_identity()) return extent;
    constexpr int steps = 20;  // Edges bend, and the extreme of a polar extent lies inside it.
    constexpr double none = std::numeric_limits<double>::quiet_NaN();
    Extent bounds{none, none, none, none};
    for (int i = 0; i <= steps; ++i) {
        for (int j = 0; j <= steps; ++j) {
            const Point point = (*this)(Point{extent.west + (extent.east - extent.west) * i / steps,
                                              extent.south + (extent.north - extent.south) * j / steps});
            bounds = {std::fmin(bounds.west, point.x), std::fmin(bounds.south, point.y),
                      std::fmax(bounds.east, point.x), std::fmax(bounds.north, point.y)};
        }
    }
    return bounds;
}

void refuse_outside(const CrsDescription& crs, Point place) {
    throw InputError(Finding{
        .code = "outside_crs", .values = {{"x", place.x}, {"y", place.y}}, .texts = {{"crs", crs.title()}}});
}

GroundMetric::GroundMetric(const std::string& crs) {
    if (crs.empty()) return;
    const gdal::Session session;
    const OGRSpatialReference reference = gdal::parse_crs(crs);
    metres_per_unit_ = reference.GetLinearUnits();
    if (!reference.IsGeographic() && !reference.IsProjected()) return;
    OGRSpatialReference geographic;
    geographic.CopyGeogCSFrom(&reference);
    to_geographic_.emplace(crs, reference.IsGeographic() ? crs : gdal::to_wkt(geographic));
    radians_per_unit_ = geographic.GetAngularUnits();
    semi_major_m_ = geographic.GetSemiMajor();
    eccentricity_squared_ = geographic.GetSquaredEccentricity();
}

Point GroundMetric::offset_m(Point from, Point to) const {
    const Point on_plane{(to.x - from.x) * metres_per_unit_, (to.y - from.y) * metres_per_unit_};
    if (!to_geographic_) return on_plane;
    const Point a = (*to_geographic_)(from);
    const Point b = (*to_geographic_)(to);
    if (std::isnan(a.x + b.x)) return on_plane;
    // The two principal radii of curvature at the middle latitude.
    const double latitude = (a.y + b.y) / 2 * radians_per_unit_;
    const double w_squared = 1 - eccentricity_squared_ * std::pow(std::sin(latitude), 2);
    const double prime_vertical_m = semi_major_m_ / std::sqrt(w_squared);
    const double meridional_m = prime_vertical_m * (1 - eccentricity_squared_) / w_squared;
    const double longitude_step = std::remainder((b.x - a.x) * radians_per_unit_, 2 * std::numbers::pi);
    return {longitude_step * prime_vertical_m * std::cos(latitude),
            (b.y - a.y) * radians_per_unit_ * meridional_m};
}

double GroundMetric::length_m(Point from, Point to) const {
    if (!to_geographic_) return distance(from, to) * metres_per_unit_;
    const auto in_radians = [&](Point point) {
        const Point place = (*to_geographic_)(point);
        return Point{place.x * radians_per_unit_, place.y * radians_per_unit_};
    };
    const Point a = in_radians(from);
    const Point b = in_radians(to);
    const bool on_earth = std::abs(a.y) <= std::numbers::pi / 2 && std::abs(b.y) <= std::numbers::pi / 2;
    return on_earth ? geodesic_length_m(a, b) : std::numeric_limits<double>::quiet_NaN();
}

std::string utm_code(const std::string& crs, int zone, bool north) {
    static Memo<std::string> known;
    return known.get(crs + std::to_string(north ? zone : -zone), [&] {
        const gdal::Session session;
        const OGRSpatialReference own = gdal::parse_crs(crs);
        OGRSpatialReference utm;
        utm.CopyGeogCSFrom(&own);
        const std::string datum = name_of(utm);
        utm.SetUTM(zone, north ? 1 : 0);
        utm.SetProjCS((datum + " / UTM zone " + std::to_string(zone) + (north ? 'N' : 'S')).c_str());
        const std::unique_ptr<OGRSpatialReference> listed(datum == "WGS 84" ? nullptr : utm.FindBestMatch());
        const char* number = listed ? listed->GetAuthorityCode(nullptr) : nullptr;
        return "EPSG:" + (number != nullptr ? number : std::to_string((north ? 32600 : 32700) + zone));
    });
}

}  // namespace nascente
