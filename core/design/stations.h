#pragma once

#include "core/design/parameters.h"

// What each kind of pump station is given.
namespace nascente {

/// For a source's pump that lifts `flow_m3s` along a main. A well's is submersible.
StationInput intake_station(const Source& source, const Parameters& parameters, double flow_m3s,
                            const Main& main);

/// For a pump on the ground at `ground_m` that draws from a tank or a pipe, under the main's
/// `source_level_m`.
StationInput booster_station(const Parameters& parameters, double flow_m3s, const Main& main,
                             double ground_m);

/// From the contact tank, at the main's `source_level_m`, up a tower.
StationInput second_lift_station(const Source& source, double flow_m3s, const Main& main);

/// Among all the pumps, or with the one that is chosen for the intakes.
Station design_intake_pump(const StationInput& input, const Catalog& catalog, const Parameters& parameters);

/// With the pump that `link` has, if that exists or is locked.
std::optional<Station> installed_station(const System& system, std::optional<std::size_t> link,
                                         StationInput input, const Catalog& catalog);

}  // namespace nascente
