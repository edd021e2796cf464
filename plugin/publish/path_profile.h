#pragma once

#include "core/methods/long_section.h"
#include "core/methods/stakes.h"
#include "plugin/editing/analysis/results.h"
#include "plugin/sheets/document/section.h"

namespace nascente {

/// All that is drawn of one path, as a value.
struct PathProfile {
    struct Reach {
        QString id;
        QString size;    ///< Such as "HDPE 50"; empty for a pump or valve.
        QString rating;  ///< Such as "1.0 MPa", if it is known.
        double from_m = 0;
        double to_m = 0;
        double flow_lps = 0;  ///< Positive along the path.
        Polyline line;        ///< As it is walked, in the design's CRS.
        Staking staking;      ///< As it is walked.
    };
    /// A work, valve or accessory.
    struct Mark {
        double chainage_m = 0;
        QString icon;   ///< In `resources/icons`.
        QString label;  ///< Empty for a washout or air valve.
    };

    QString title;
    LongSection points;
    std::vector<Reach> reaches;  ///< One for each leg.
    std::vector<Mark> marks;     ///< By chainage.
    std::map<std::size_t, QString> node_ids;
    Limits limits;
    QString moment;  ///< Of the grade line, such as "at peak hour".

    [[nodiscard]] double length_m() const { return points.back().chainage_m; }
    /// As the plans have it, such as "12+7.5": whole stakes, and the metres beyond.
    [[nodiscard]] QString stake(const SectionPoint& point) const;
    [[nodiscard]] QString node_id(const SectionPoint& point) const {
        return point.node ? node_ids.at(*point.node) : QString();
    }
};

/// An empty `to` is the critical node, and an empty `from` the source that feeds `to`.
/// @throws InputError for an unknown ID, or if no pipe lies between the two.
PathProfile profile_between(const Design& design, const Analysis& analysis, const QString& from,
                            const QString& to);

/// The supply mains, the path to the critical node, and the longest other trunks.
std::vector<PathProfile> main_profiles(const Design& design, const Analysis& analysis);

/// A row for each node and each point of the ground.
DataTable station_table(const PathProfile& profile);

}  // namespace nascente
