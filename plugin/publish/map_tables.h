#pragma once

#include "plugin/publish/sheet.h"

// The tables that the sheets draw.
namespace nascente {

/// Chooses the set's CRS, and adds the pipes, junctions and works, with their results.
/// @throws InputError if nothing is on the map.
void add_network_tables(MapSet& set);

/// Adds the shapes of a user's layer that lie within `box`.
void add_nearby_shapes(MapSet& set, const QString& table, const InputLayer& layer, const QgsRectangle& box);

/// Adds the candidate sites, the intake's catchment and the streams near it.
/// @throws InputError if the DEM cannot be read.
void add_source_tables(MapSet& set, const Progress& progress);

/// Writes the relief, and adds the contours, for each scale that the set's sheets have.
/// @throws InputError if the DEM cannot be read.
void add_ground_tables(MapSet& set, const Progress& progress);

/// Around all the rows of those tables.
QgsRectangle bounds_of_tables(const MapSet& set, const QStringList& tables);

/// "63" for a nominal size, and "Ø55.4" for a pipe that has only a bore.
QString size_text(const QgsFeature& pipe);

/// The planner's word for a `kind` of the table of works.
QString works_name(const QString& kind);

/// The kinds of `works` that are sources.
inline const QStringList source_symbols{"intake", stored::spring, stored::well, stored::connection};

}  // namespace nascente
