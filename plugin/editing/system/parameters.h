#pragma once

#include "core/design/devices.h"
#include "core/design/parameters.h"
#include "plugin/store/design.h"

// From the settings to the core's parameters.
namespace nascente {

DemandParameters demand_parameters(const Settings& settings);
/// Of the settings it takes the defaults, but no measurement: see `with_design_wide_values`.
Source source_of(const NodeRecord& record, const Settings& settings);
StorageTank tank_of(const NodeRecord& record, const Settings& settings);
DeviceOptions device_options(const Settings& settings);

/// @throws InputError for fittings, a pattern or pump curves that cannot be read.
Parameters parameters_of(const Design& design);

}  // namespace nascente
