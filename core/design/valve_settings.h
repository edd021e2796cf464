#pragma once

#include "core/common/progress.h"
#include "core/system/system.h"

namespace nascente {

struct ValveReset {
    std::size_t link = 0;
    double before_m = 0;
};

/// Gives the reducing valves that are there the settings nearest to their own that break the limits of
/// pressure least, as the ground has changed under them. Locked valves and break-pressure tanks stay.
/// @throws InputError if the system cannot be solved.
std::vector<ValveReset> reset_valves(System& system, const Progress& progress = {});

}  // namespace nascente
