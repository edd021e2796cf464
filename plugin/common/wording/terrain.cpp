#include "plugin/common/wording/wording.h"

namespace nascente {
namespace {

const WordingTable terrain_wordings{
    {"dem_missing", i18n_noop("No DEM is chosen. Load an SRTM tile or another elevation raster.")},
    {"dem_unreadable", i18n_noop("{file} cannot be opened as a raster ({reason}). Choose an elevation file; "
                                 "an SRTM tile must keep a name like S22W046.hgt.")},
    {"dem_damaged", i18n_noop("Part of {file} cannot be read ({reason}). Download or copy it again.")},
    {"dem_not_elevation", i18n_noop("{file} holds a picture or several rasters, not one band of elevations. "
                                    "Choose a DEM, such as an SRTM tile.")},
    {"dem_no_crs", i18n_noop("{file} has no CRS. Set it in Layer Properties ▸ Source.")},
    {"dem_wrong_crs", i18n_noop("{file} claims a CRS in degrees, but its coordinates lie beyond the poles. "
                                "Set its true CRS in Layer Properties ▸ Source.")},
    {"dem_not_georeferenced",
     i18n_noop("{file} does not say where its cells lie. Georeference it, or choose another DEM.")},
    {"dem_crs_unknown", i18n_noop("\"{crs}\" is not a known CRS. Choose one from QGIS's list.")},
    {"dem_crs_unrelated", i18n_noop("Coordinates cannot be converted from {from} to {to}. Give the DEM and "
                                    "the layers CRSs that are tied to the Earth.")},
    {"dem_metres_assumed",
     i18n_noop("{file} does not state a known unit for its heights, so metres are assumed. If they are feet, "
               "multiply it by 0.3048 in the Raster Calculator.")},
    {"dem_too_large", i18n_noop("The area asked for has {cells_million:0} million cells, and the limit is "
                                "{limit_million:0} million. Limit the extent, or leave out distant tiles.")},
    {"dem_extent_outside",
     i18n_noop("The extent lies outside the DEM. Move it onto the DEM, or add the tile that covers it.")},
    {"dem_all_void",
     i18n_noop(
         "The DEM has no elevations in this area. Add the tile that covers it, or use a void-filled DEM.")},
    {"dem_voids_filled",
     i18n_noop("{cells:0} cells in small voids of the DEM were interpolated from the ground around them.")},
    {"dem_voids_left",
     i18n_noop("{area_km2:2} km² of the DEM lie in voids too large to fill. If they are near the village or "
               "its source, use a void-filled DEM such as SRTM version 3 or Copernicus GLO-30.")},
    {"dem_extract_needs_metres", i18n_noop("Terrain can be resampled only to a projected CRS and a cell size "
                                           "above zero. Choose a CRS such as the UTM zone.")},
    {"raster_not_written", i18n_noop("{file} cannot be written ({reason}). Check that the disk has room, and "
                                     "choose a .tif file in a folder that you can write to.")},
    {"contour_interval_too_small", i18n_noop("Contours cannot be drawn every {interval_m:2} m on this "
                                             "terrain. Enter at least {least_m:2} m, or limit the extent.")},
    {"stream_threshold_too_small", i18n_noop("A stream threshold of {threshold_km2:4} km² is too small for "
                                             "this DEM. Raise it, or limit the extent.")},
    {"no_streams", i18n_noop("No stream drains {threshold_km2:2} km²; the largest catchment is "
                             "{largest_km2:2} km². Lower the threshold, or take in more terrain.")},
    {"streams_incomplete", i18n_noop("{count:0} of {total:0} stream reaches drain ground at the DEM's edge "
                                     "or at a void, so their catchments may be larger than shown. They are "
                                     "marked \"incomplete\"; take in more terrain before relying on one.")},
    {"catchment_outside_dem", i18n_noop("The point lies outside the terrain, or in a void at its edge. "
                                        "Choose a point on a stream, or add the tile that covers it.")},
    {"catchment_in_sea", i18n_noop("The point lies in the sea. Choose a point on a stream.")},
    {"catchment_cut_by_edge",
     i18n_noop("The catchment reaches the edge of the terrain, so it may be larger than {area_km2:2} km². "
               "Widen the extent, or add the neighbouring tile.")},
    {"catchment_cut_by_void",
     i18n_noop("The catchment meets a large void in the DEM, so its area of {area_km2:2} km² is uncertain. "
               "Use a void-filled DEM such as SRTM version 3 or Copernicus GLO-30.")},
    {"catchment_off_stream",
     i18n_noop("No stream runs within {radius_m:0} m of the point, and only {area_km2:2} km² drain there. If "
               "you meant a stream, choose a point closer to it.")},
    {"terrain_folder_unwritable", i18n_noop("The terrain layers cannot be stored in {folder}. Save the "
                                            "project in a folder that you can write to.")},
    {"terrain_file_lost",
     i18n_noop("A terrain layer in {folder} cannot be opened. Delete that folder, and draw again.")},
    {"chosen_operation_unusable",
     i18n_noop("The transformation that the project chooses from {from} to {to} cannot be used. Install its "
               "grid, or choose another in Project ▸ Properties ▸ Transformations.")},
    {"dem_option_unreadable", i18n_noop("\"{option}\" cannot be read as an option of {file}. Give crs=, "
                                        "nodata=, file_nodata=off or shift=, with a point for decimals.")},
    {"dem_degrees_assumed", i18n_noop("{file} names no CRS, and its coordinates look like degrees, so WGS 84 "
                                      "is assumed. Set another in Layer Properties ▸ Source.")},
    {"dem_shifted", i18n_noop("{shift_m:1} m were added to every height of {file}.")},
    {"dem_undeclared_voids",
     i18n_noop("{cells:0} cells of {file} hold a height that cannot be ground, such as {value_m:0} m, and "
               "were taken for voids. Declare that value as nodata in Layer Properties ▸ Transparency, or "
               "use a DEM that has ground there.")},
    {"dems_disagree",
     i18n_noop("Where they overlap, {higher} is a median of {median_m:1} m higher than {lower}, so the "
               "ground has a false step where one ends. Their heights may have different datums. Shift one "
               "in the Terrain step, or add {option} to the path of the higher.")},
};

}  // namespace
}  // namespace nascente
