#pragma once

#include <qgsrectangle.h>

#include "plugin/common/crs.h"
#include "plugin/store/table.h"
#include "raster/dem/contours.h"
#include "raster/hydrology/catchment.h"

// Terrain's results as rows, the same for Processing and the dock.
namespace nascente {

Crs crs_of(const Grid& grid);
/// Without a CRS, the rectangle is taken to be in the DEM's.
Region to_region(const QgsRectangle& rectangle, const Crs& crs);

Table stream_table(const std::vector<Stream>& streams);
Table contour_table(const std::vector<Contour>& contours, double interval_m);
Table catchment_table(const Catchment& catchment);

}  // namespace nascente
