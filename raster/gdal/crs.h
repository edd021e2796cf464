#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/common/point.h"

class OGRCoordinateTransformation;

namespace nascente {

// A CRS is given as WKT or as a code such as "EPSG:4326". Easting or longitude always comes first.

/// @throws InputError if the text names no CRS.
std::string crs_to_wkt(const std::string& crs);

/// The length of a projected CRS's unit; nothing for a geographic CRS.
std::optional<double> metres_per_unit(const std::string& crs);

struct CrsDescription {
    std::string wkt;
    std::string code;  ///< Such as "EPSG:4326"; empty if no authority lists it.
    std::string name;
    bool geographic = false;
    bool in_metres = false;

    /// For people: "EPSG:4326 - WGS 84".
    [[nodiscard]] std::string title() const { return code.empty() ? name : code + " - " + name; }
};

[[noreturn]] void refuse_outside(const CrsDescription& crs, Point place);

/// @throws InputError if the text names no CRS.
CrsDescription describe_crs(const std::string& crs);
/// Whether coordinates in the two mean the same. @throws InputError if a text names no CRS.
bool is_same_crs(const std::string& one, const std::string& other);

/// A datum transformation that the user prefers to PROJ's own choice, in either direction.
struct ChosenOperation {
    std::string from_crs;
    std::string to_crs;
    std::string pipeline;  ///< PROJ's, with easting or longitude first, and angles in degrees.

    bool operator==(const ChosenOperation&) const = default;
};

/// Those that each CrsTransform made on this thread follows.
std::vector<ChosenOperation>& chosen_operations();

/// Carries points from one CRS to another. One thread at a time may use it.
class CrsTransform {
public:
    /// An empty CRS stands for the other one. @throws InputError if no operation joins the two.
    CrsTransform(const std::string& from_crs, const std::string& to_crs);

    [[nodiscard]] bool is_identity() const { return operation_ == nullptr; }
    /// NaN where the point has no place in the target CRS.
    [[nodiscard]] Point operator()(Point point) const;
    /// The bounds of the transformed outline; NaN where there are none.
    [[nodiscard]] Extent operator()(const Extent& extent) const;

private:
    std::shared_ptr<OGRCoordinateTransformation> operation_;
};

/// Measures on the ellipsoid of a CRS, or on the plane if it has none.
class GroundMetric {
public:
    explicit GroundMetric(const std::string& crs);

    /// Metres east and north from one point to another a few kilometres away at most.
    [[nodiscard]] Point offset_m(Point from, Point to) const;
    /// At any distance, on the WGS 84 ellipsoid. NaN if a point is not on the Earth.
    [[nodiscard]] double length_m(Point from, Point to) const;

private:
    std::optional<CrsTransform> to_geographic_;
    double metres_per_unit_ = 1;
    double radians_per_unit_ = 0;
    double semi_major_m_ = 0;
    double eccentricity_squared_ = 0;
};

/// The code of that UTM zone on the datum of `crs`, such as "EPSG:31983"; on WGS 84 if there is no such code.
std::string utm_code(const std::string& crs, int zone, bool north);

}  // namespace nascente
