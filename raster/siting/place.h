#include "raster/place/place.h"  // Released under this name.
