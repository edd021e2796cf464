#pragma once

#include <cmath>

#include "core/operation/design_day.h"
#include "core/operation/simulation.h"

namespace nascente {

/// The network at one reported time.
struct Snapshot {
    std::vector<double> head_m;
    std::vector<double> outflow_m3s;  ///< What a junction really draws, or a fixed head takes in.
    std::vector<double> age_h;        ///< Empty unless it was followed, as is the next.
    std::vector<double> quality;      ///< A concentration, or the percentage traced.
    std::vector<double> flow_m3s;
    std::vector<LinkState> state;
};

/// The worst of some values, and when it first came. NaN if there was none.
struct Worst {
    double value = NAN;
    Seconds time_s = 0;

    void lower(double other, Seconds now_s) {
        if (!std::isnan(other) && !(other >= value)) *this = {other, now_s};
    }
    void raise(double other, Seconds now_s) {
        if (!std::isnan(other) && !(other <= value)) *this = {other, now_s};
    }
};

struct NodeCourse {
    Worst least_pressure_m;
    Worst greatest_pressure_m;
    Worst greatest_age_h;
    Worst least_quality;
    bool draws = false;  ///< It has a demand at some time: it is a tap.
    Seconds dry_s = 0;   ///< How long it had a demand and no water.
    double in_m3 = 0;    ///< Through its links.
    double out_m3 = 0;
};

struct LinkCourse {
    Worst greatest_flow_m3s;  ///< With no sign.
    bool runs_forward = false;
    bool runs_backward = false;
    int starts = 0;  ///< From closed.
    Seconds open_s = 0;
};

struct TankCourse {
    Polyline share;  ///< Hours, and how full it is between its two levels, at every step.
    Worst least_share;
    bool empties = false;  ///< It was drawn down to its minimum level, first at `least_share.time_s`.
};

/// A simulation's results. The worst values are of every step, and not only of the reported ones.
struct Course {
    Seconds duration_s = 0;
    Seconds first_s = 0;  ///< The time of the first snapshot.
    Seconds step_s = 0;   ///< Between snapshots.
    std::vector<Snapshot> snapshots;
    std::vector<NodeCourse> nodes;
    std::vector<LinkCourse> links;
    std::vector<TankCourse> tanks;
    bool settled = true;  ///< The last quarter brought no tap much older water or less chlorine.
    double hydraulic_seconds = 0;
    Findings findings;  ///< The simulation's.
};

struct CourseOptions {
    bool with_age = false;       ///< Beside the network's own quality.
    Seconds first_s = 0;         ///< Snapshots are kept from then on, at each report step since time 0.
    Seconds quality_from_s = 0;  ///< Earlier qualities do not count among the worst.
    /// A later time that has no balance ends the course, and is a failure among its findings.
    bool may_stop_early = false;
};

/// @throws InputError as `simulate` does, or at once if the snapshots or steps would be too many.
Course follow(const OperatedNetwork& operated, const CourseOptions& options, const Progress& progress = {});

inline constexpr int most_repeated_days = 64;

/// Repeats a day, with age, until it has settled or `most_repeated_days` have passed. The snapshots are of
/// the last day.
Course follow_until_settled(OperatedNetwork day, const Progress& progress = {});

}  // namespace nascente
