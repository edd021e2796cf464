#pragma once

#include "core/design/flows.h"

namespace nascente {

/// A pump that delivers straight to houses. It gives their peak-hour flow, and the worst its minimum
/// pressure.
struct ZoneBooster {
    std::size_t link = 0;
    Station station;
    std::size_t critical_node = 0;
};

/// The distribution network at peak hour, with every booster at work.
struct BoostedNetwork {
    std::vector<ZoneBooster> boosters;
    std::vector<double> head_m;
};

/// `taken_m3s` is as for `distribution_network`. @throws InputError if that cannot be solved.
BoostedNetwork design_zone_boosters(const System& system, const Parameters& parameters,
                                    const SupplyGraph& graph, const std::vector<double>& taken_m3s);

/// The chosen pump's; if none fits, one through the duty that is to be specified. Empty if none is needed.
std::vector<CurvePoint> curve_of(const Station& station);

}  // namespace nascente
