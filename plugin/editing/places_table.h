#pragma once

#include "plugin/editing/from_layers.h"
#include "plugin/store/table_layer.h"

// Points that are given as a table of longitudes and latitudes.
namespace nascente {

/// Whether a table names a column of longitudes and one of latitudes.
bool has_degree_columns(const QgsFields& fields);
/// Gives a layer that has such columns, and no CRS, its points in WGS 84.
/// @throws InputError for a cell that is no such angle.
void place_by_columns(InputLayer& layer);
/// The same from a CSV file or a sheet, as people save it. @throws InputError if it lacks those columns.
InputLayer read_places(const TableFile& file, const QString& name);

}  // namespace nascente
