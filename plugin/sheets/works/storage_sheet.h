#pragma once

#include "core/works/storage.h"
#include "plugin/editing/analysis/model.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

struct StorageVolume {
    std::array<double, 4> by_method_m3{};  ///< In the order of the setting's choices.
    MassCurve curve;
    double needed_m3 = 0;  ///< By the chosen method.
    double commercial_m3 = 0;
};

/// With a mean of 1: as entered, in any unit, or else a sine.
/// @throws InputError if it cannot be read.
DayPattern day_pattern(const Settings& settings);

/// @throws InputError if there is no demand, or the pattern cannot be read.
StorageVolume storage_volume(const Design& design);

/// The reservoir that the works are for: the main's, or else the first. Empty if there is none.
std::optional<std::size_t> main_reservoir(const Design& design, const Network& network);

/// Of its floor over the ground, to the centimetre above; zero for a tank on the ground.
double tower_height_m(const LeastLevel& level, const Node& reservoir);

/// Outputs: VOLUME and TANK_VOLUME in m³; and, with a reservoir on the map, LEAST_LEVEL and TOWER_HEIGHT.
Section storage_sheet(const Design& design);

}  // namespace nascente
