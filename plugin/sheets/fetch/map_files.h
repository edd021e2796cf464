#pragma once

#include <qgsgeometry.h>

#include "core/common/progress.h"
#include "raster/place/building_use.h"

namespace nascente {

// Readers of the files that buildings and roads come in. Areas and shapes are in degrees of WGS 84.

struct MapFeature {
    QgsGeometry shape;
    OsmTags tags;
};

/// What touches `area` in a file of OpenStreetMap, as XML or PBF: buildings, roads, amenities and
/// settlements.
/// @throws InputError if it is none, or is cut short.
std::vector<MapFeature> read_osm(const QString& path, const Extent& area, const Progress& progress);

/// Google's Open Buildings, as CSV or CSV.GZ, with or without its heading. Each is tagged as a building, or
/// as none if its confidence is under 0.75, which is assumed. @throws InputError naming the line.
std::vector<MapFeature> read_open_buildings(const QString& path, const Extent& area,
                                            const Progress& progress);

}  // namespace nascente
