#pragma once

#include "core/design/parameters.h"
#include "core/operation/course.h"
#include "core/operation/shutdown.h"

namespace nascente {

/// The system's own operation, or else its peak day, with its tanks, floats, timers and
/// chlorine. See `plan_day` for what that may add. `findings` gets what was assumed.
/// @throws InputError if the system cannot be solved.
OperatedNetwork operated_network(const System& system, const Parameters& parameters, Findings& findings);

struct Day {
    OperatedNetwork operated;
    Course course;
    Findings findings;
};

/// Follows a derived day until it settles, and an own operation as long as it says, or else for a day.
/// @throws InputError if it cannot be solved, at any time.
Day follow_day(const System& system, const Parameters& parameters, const Progress& progress = {});

/// What the day brings to the taps.
struct TapChecks {
    std::vector<bool> lacks_pressure;  ///< By node, as is the next.
    std::vector<bool> lacks_chlorine;
    Findings findings;
};

/// `least_mg_l` is empty if the quality that was followed is no disinfectant.
TapChecks check_taps(const System& system, const Course& course, std::optional<double> least_mg_l);

/// A house loses what its pipe does, or else what the nearer end of that pipe does.
SupplyLoss loss_at_house(const System& system, const Shutdown& shutdown, std::size_t link, Point house);

}  // namespace nascente
