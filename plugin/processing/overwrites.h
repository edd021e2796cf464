#pragma once

#include "plugin/processing/inputs.h"

namespace nascente {

/// @throws InputError if writing the file would replace one of `inputs`.
void require_not_input(const QString& path, const std::vector<Inputs::File>& inputs);

/// @throws InputError if one of the run's outputs would replace one of `inputs`, or another output. A table
/// may be added to a GeoPackage from which another is read.
void require_separate_outputs(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values,
                              QgsProcessingContext& context, const std::vector<Inputs::File>& inputs);

}  // namespace nascente
