#pragma once

#include <vector>

#include "raster/proposal/building.h"

namespace nascente {

struct Built {
    Plan plan;
    Alternative alternative;
    bool is_simplest = false;

    [[nodiscard]] bool is_sound() const { return count_failures(alternative.findings) == 0; }
};

/// Searches the structures, and builds the best. @returns up to three, the best first.
/// @throws InputError if none can be built.
std::vector<Built> best_systems(const Planner& planner, const Terrain& terrain, const Progress& progress);

}  // namespace nascente
