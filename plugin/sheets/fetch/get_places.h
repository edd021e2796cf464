#pragma once

#include "plugin/store/table.h"
#include "raster/dem/dem.h"

namespace nascente {

struct PlacesOrder {
    Region region;
    QString server;  ///< Of Overpass; if empty, the main public one.
    QString file;    ///< If given, it is read, and nothing is fetched.
};

/// In WGS 84. Each row has a `credit`, which goes on the sheets.
struct FetchedPlaces {
    Table houses;        ///< Footprints.
    Table roads;         ///< With those up to 2 km beyond the region, for the mains.
    Table institutions;  ///< A point for each school or clinic, with an assumed `demand_lps`.
    QString summary;
    Findings findings;
};

/// @throws InputError if the region is too large, or as `download` and the files' readers do.
FetchedPlaces get_places(const PlacesOrder& order, const Progress& progress);

QString places_file_filter();

}  // namespace nascente
