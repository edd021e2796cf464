#include "raster/gdal/cell_sizes.h"  // Released under this name.
