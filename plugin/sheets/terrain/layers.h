#pragma once

#include "plugin/sheets/terrain/drawing.h"

class QDomElement;
class QgsMapLayer;
class QgsProject;
class QgsRasterLayer;

// Terrain's layers in a project. Main thread only.
namespace nascente {

/// The project's layers that can be a DEM, by file; an archive may have several. Our own smoothed relief is
/// not among them.
QMultiMap<QString, QgsRasterLayer*> dem_layers(const QgsProject& project);

/// Adds a tile beneath the vector layers, unless it is there already.
void add_dem_layer(QgsProject& project, const QString& path);

/// Shows hillshade, contours and streams in place of those drawn before, and hides the raw tiles.
void show_terrain(QgsProject& project, const TerrainFiles& files, const QStringList& dem_paths);

/// Shows the raster of reservoir sites in place of the one before.
void show_suitability(QgsProject& project, const QString& path);

/// Shows a catchment in place of the one before.
void show_catchment(QgsProject& project, const CatchmentFile& file);

/// Where terrain layers are stored: beside the project or the design, so that they travel with it; failing
/// that, in the QGIS profile.
QString terrain_folder(const QgsProject& project, const QString& design_file);

/// Copies the files of terrain layers that are still in the profile to `folder`, and points the layers there.
void move_terrain_out_of_profile(QgsProject& project, const QString& folder);

/// The same for one layer of a project that is being saved, whose `element` has been written already.
void move_terrain_out_of_profile(const QgsMapLayer& layer, QDomElement& element, const QString& folder);

}  // namespace nascente
