#pragma once

#include <memory>

#include <qgsprocessingparameters.h>

#include "plugin/store/settings/settings.h"

namespace nascente {

/// Optional, so that a design keeps its own value.
std::unique_ptr<QgsProcessingParameterDefinition> parameter_for(const Setting& setting);

std::unique_ptr<QgsProcessingParameterDefinition> catalog_parameter();

}  // namespace nascente
