#pragma once

#include "core/methods/feed_tree.h"

namespace nascente {

/// A row of the classical sheet. Flows are positive away from the source.
struct SheetReach {
    Leg leg;
    double downstream_m3s = 0;
    double drawn_m3s = 0;
    double upstream_m3s = 0;
    double design_m3s = 0;  ///< The mean of the two ends, or the upstream flow over √3 at a dead end.
    double loss_m = 0;      ///< With its fittings. Of a valve, while open; negative for a pump.
};

/// Each reach comes after the one that feeds it.
/// @throws InputError if there is a loop, or two sources feed one network.
std::vector<SheetReach> branched_reaches(const Network& network, const std::vector<PipeFacts>& pipes);

/// The minimum water level of a source that gives each of its nodes the pressure that it needs.
struct SheetLevel {
    std::size_t source = 0;
    std::size_t critical_node = 0;
    double pressure_m = 0;  ///< Needed there: zero on a main, and no more than a valve lets through.
    double loss_m = 0;      ///< On the way there.
    double level_m = 0;
    double tower_m = 0;  ///< Over the source's ground; zero if the ground is high enough.
};

struct BranchedSheet {
    std::vector<SheetReach> reaches;
    std::vector<SheetLevel> levels;    ///< One for each source; the one that most needs raising is first.
    std::vector<double> head_m;        ///< At the present levels. NaN at a junction outside the sheet.
    std::vector<double> least_head_m;  ///< At the least levels.
    Findings findings;                 ///< What the least levels do not cure.
};

/// The sheet of Carvalho (2023), with flow drawn along the pipes. @throws InputError as `branched_reaches`.
BranchedSheet branched_sheet(const Network& network, const std::vector<PipeFacts>& pipes,
                             double min_pressure_m);

}  // namespace nascente
