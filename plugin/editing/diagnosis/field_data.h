#pragma once

#include "plugin/editing/from_layers.h"
#include "plugin/store/table_layer.h"

// Takes a household survey and laboratory samples into a design; docs/works.md lists the headings.
namespace nascente {

namespace table {
inline const TableKind& household_survey = declare(TableKind{.name = "household_survey"});
inline const TableKind& water_samples = declare(TableKind{.name = "water_samples"});
}  // namespace table

enum class FieldData : std::uint8_t { survey, samples };

/// Replaces the design's survey or samples. A row is placed by its geometry, or else by its longitude and
/// latitude. An empty design with no CRS takes one that suits the first place.
/// @throws InputError naming the row and the column.
Findings take_field_data(Design& design, FieldData kind, const InputLayer& layer);
/// The same from a CSV, XLSX or ODS file.
Findings take_field_data(Design& design, FieldData kind, const TableFile& file);

/// Empty for NULL, and for a field that the row lacks.
Number surveyed_number(const QgsFeature& row, const char* field);

}  // namespace nascente
