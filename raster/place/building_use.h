#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "core/common/point.h"

namespace nascente {

// What a map's buildings are, as far as water goes. Every threshold is an assumption.

using OsmTags = std::map<std::string, std::string>;

enum class BuildingUse : std::uint8_t { house, school, clinic, other };

/// A school or a clinic by its tags alone, be it a building, its grounds or a point; else `other`.
BuildingUse institution_of(const OsmTags& tags);

/// One that is tagged as a home is one. Of the rest, sheds, ruins, churches and the like are none, and nor is
/// anything under 12 m² or over 1,000.
BuildingUse use_of_building(const OsmTags& tags, double area_m2);

/// Over eight hours: 2,000 L a day for a school, and 1,500 for a clinic.
double institution_demand_m3s(BuildingUse use);

/// How many of the villages and residential areas have fewer than three houses within 300 m. Both are in
/// metres.
int count_unmapped_settlements(const Polyline& settlements, const Polyline& houses);

}  // namespace nascente
