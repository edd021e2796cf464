#pragma once

#include <QString>
#include <optional>

#include <qgscoordinatereferencesystem.h>
#include <qgscoordinatetransformcontext.h>
#include <qgsgeometry.h>

#include "raster/gdal/crs.h"

// QGIS caches each CRS with a PROJ object of the thread that first made it, and destroys that object when the
// thread ends. Every copy of the CRS, in any layer, then still calls itself valid, and transforms return
// their input. So only the main thread makes one of QGIS's, nothing here keeps one, and coordinates are
// converted through GDAL. `scripts/lint threads` holds the plugin to that.
namespace nascente {

/// A coordinate reference system as a plain value, which any thread may make, keep and read.
class Crs {
public:
    Crs() = default;
    /// WKT, or a code such as "EPSG:4326". @throws InputError if it names no CRS.
    explicit Crs(const std::string& definition) : about_(describe_crs(definition)) {}
    explicit Crs(const QgsCoordinateReferenceSystem& crs);

    static Crs wgs_84() { return Crs("EPSG:4326"); }

    [[nodiscard]] const CrsDescription& about() const { return about_; }
    [[nodiscard]] bool is_valid() const { return !about_.wkt.empty(); }
    [[nodiscard]] bool is_geographic() const { return about_.geographic; }
    [[nodiscard]] bool is_in_metres() const { return about_.in_metres; }
    /// Empty if it is not valid.
    [[nodiscard]] const std::string& wkt() const { return about_.wkt; }
    /// Its code if it has one, or else its WKT.
    [[nodiscard]] const std::string& definition() const {
        return about_.code.empty() ? about_.wkt : about_.code;
    }
    /// For people: "EPSG:4326 - WGS 84".
    [[nodiscard]] QString name() const;
    /// For layers, canvases and layouts. @throws std::logic_error on any thread but the main one.
    [[nodiscard]] QgsCoordinateReferenceSystem to_qgis() const;
    /// The same on any thread, where there is no desktop whose layers could be left with a broken CRS.
    [[nodiscard]] QgsCoordinateReferenceSystem to_qgis_without_desktop() const;

    bool operator==(const Crs& other) const;

private:
    CrsDescription about_;
};

/// Carries points and shapes from one CRS to another, and leaves them alone if either is not valid. One
/// thread at a time may use it.
class Reprojection : public CrsTransform {
public:
    Reprojection(const Crs& from, const Crs& to) : CrsTransform(from.wkt(), to.wkt()) {}

    using CrsTransform::operator();
    /// Empty if a vertex has no place in the target CRS.
    [[nodiscard]] std::optional<QgsGeometry> operator()(QgsGeometry shape) const;
};

/// `crs` if it is in metres and true to scale at `place`; otherwise the UTM zone there, on its datum.
/// @throws InputError if the place is not on the Earth.
Crs metric_crs(const Crs& crs, Point place);

/// The datum transformations that a project chooses.
std::vector<ChosenOperation> operations_of(const QgsCoordinateTransformContext& context);

/// While it lives, this thread converts coordinates by these operations.
class OperationScope {
public:
    explicit OperationScope(std::vector<ChosenOperation> operations)
        : before_(std::exchange(chosen_operations(), std::move(operations))) {}
    OperationScope(const OperationScope&) = delete;
    OperationScope& operator=(const OperationScope&) = delete;
    ~OperationScope() { chosen_operations() = std::move(before_); }

private:
    std::vector<ChosenOperation> before_;
};

}  // namespace nascente
