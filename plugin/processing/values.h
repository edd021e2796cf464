#pragma once

#include <qgsprocessingalgorithm.h>

#include "core/common/finding.h"

namespace nascente {

/// The parameters with each expression evaluated, and each number, flag, choice, CRS, point and extent read
/// into its own type. QGIS alone would take a text that it cannot read for 0, true or the default. A value
/// that is left out or blank is not in the result.
/// @throws InputError naming the parameter. What is doubtful, but not refused, goes into `findings`.
QVariantMap strict_values(const QgsProcessingAlgorithm& algorithm, const QVariantMap& parameters,
                          QgsProcessingContext& context, Findings& findings);

}  // namespace nascente
