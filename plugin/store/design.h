#pragma once

#include <QHash>
#include <QMap>
#include <QStringList>
#include <algorithm>
#include <array>
#include <limits>
#include <optional>
#include <vector>

#include <qgsfeatureid.h>

#include "core/common/point.h"
#include "plugin/common/crs.h"
#include "plugin/store/dem_paths.h"
#include "plugin/store/settings/settings.h"
#include "plugin/store/table.h"

namespace nascente {

/// How the core takes an empty value.
inline double or_nan(const Number& number) {
    return number.value_or(std::numeric_limits<double>::quiet_NaN());
}

/// The words that the tables hold.
namespace stored {
inline const QString junction = QStringLiteral("junction");
inline const QString reservoir = QStringLiteral("reservoir");  ///< The planner's intake.
inline const QString tank = QStringLiteral("tank");            ///< The planner's storage reservoir.
inline const QString treatment = QStringLiteral("treatment");  ///< The role of a tank that stands for it.
inline const QString booster = QStringLiteral("booster");
inline const QString stream = QStringLiteral("stream");
inline const QString spring = QStringLiteral("spring");
inline const QString well = QStringLiteral("well");
inline const QString connection = QStringLiteral("connection");
inline const QString pipe = QStringLiteral("pipe");
inline const QString pump = QStringLiteral("pump");
inline const QString valve = QStringLiteral("valve");
inline const QString open = QStringLiteral("open");
inline const QString closed = QStringLiteral("closed");
inline const QString check = QStringLiteral("check");
inline const QString held_open = QStringLiteral("held_open");
inline const QString prv = QStringLiteral("prv");
inline const QString washout = QStringLiteral("washout");
inline const QString air_valve = QStringLiteral("air_valve");
inline const QString dem = QStringLiteral("dem");
inline const QString dem_filled = QStringLiteral("dem_filled");
inline const QString dem_void = QStringLiteral("dem_void");
inline const QString outside_dem = QStringLiteral("outside_dem");
inline const QString surveyed = QStringLiteral("surveyed");
/// An elevation from the surface through a survey's points. It is taken anew when the node moves.
inline const QString survey_surface = QStringLiteral("survey_surface");
/// An elevation that follows surveyed ones nearby. It is kept like them, but is not exact.
inline const QString interpolated = QStringLiteral("interpolated");
inline const QString imported = QStringLiteral("imported");  ///< An elevation from an EPANET file.
inline const QString map = QStringLiteral("map");
inline const QString entered = QStringLiteral("entered");
/// Which ends of a pipe have an isolation valve: its start counts one, and its end two.
inline const QStringList gates{"", "start", "end", "both"};
}  // namespace stored

/// A row of `nodes`; docs/format.md describes the fields.
struct NodeRecord {
    QgsFeatureId fid = FID_NULL;  ///< In the layer or file that it came from; FID_NULL if new.
    std::optional<Point> position;
    QString id;
    QString kind = stored::junction;
    QString name;
    Number elevation_m;
    QString elevation_source = stored::dem;
    Number level_m;
    Number demand_lps = 0;
    Number point_demand_lps = 0;
    QString accessory;
    Number volume_m3;
    QString role;
    QString anchor;
    Number emitter_lps;
    QString pattern;
    QString demand_categories;
    Number min_level_m;
    Number max_level_m;
    Number diameter_m;
    Number min_volume_m3;
    QString volume_curve;
    bool overflows = false;
    QString mixing;
    Number mixing_share;
    Number initial_quality;
    QString source_kind;
    Number source_strength;
    QString source_pattern;
    Number bulk_per_day;
    QString curve_id;
    QString tag;
    bool existing = false;
    bool locked = false;
    QString source_type;  ///< Empty is the same as `stored::stream`.
    Number yield_lps;
    Number static_depth_m;
    Number dynamic_depth_m;
    Number catchment_km2;
    Number turbidity_ntu;
    Number colour_uh;
    Number ph;
    Number suction_lift_m;
    Number pumping_hours;
    Number depth_m;
    Number sized_volume_m3;  ///< A `volume_m3` that differs from it was entered.
    Number taps;
    Number standpost_houses;
    Number standpost_users;
    Number standpost_walk_m;
    Number standpost_lps;
    QVariantMap extra;  ///< The user's own fields.

    [[nodiscard]] bool is_source() const { return kind != stored::junction; }
    [[nodiscard]] bool is_standpost() const { return !is_source() && taps > 0; }
    [[nodiscard]] bool is_storage() const { return kind == stored::tank && role.isEmpty(); }
    /// A well's is that of its water while it is pumped.
    [[nodiscard]] Number working_level_m() const {
        return kind == stored::reservoir && source_type == stored::well && dynamic_depth_m
                   ? Number(-*dynamic_depth_m)
                   : level_m;
    }
    [[nodiscard]] bool is_surveyed() const {
        return elevation_source == stored::surveyed || elevation_source == stored::survey_surface;
    }
    /// Whether the DEM leaves its elevation alone.
    [[nodiscard]] bool keeps_elevation() const {
        return elevation_source == stored::surveyed || elevation_source == stored::interpolated ||
               elevation_source == stored::imported;
    }
    bool operator==(const NodeRecord&) const = default;
};

/// A row of `links`.
struct LinkRecord {
    QgsFeatureId fid = FID_NULL;
    Polyline path;  ///< From `from_node` to `to_node`.
    QString id;
    QString kind = stored::pipe;
    QString name;
    QString from_node;
    QString to_node;
    Number length_m;
    QString length_source = stored::map;
    QString material;
    Number nominal_mm;
    Number bore_mm;
    Number pressure_class_mpa;
    bool locked = false;
    Number roughness_mm;
    Number hazen_williams_c;
    Number flamant_b;
    QString fittings;
    Number minor_loss_k;
    Number equivalent_length_m;
    QString status = stored::open;
    bool serves_houses = true;
    Number draw_lps = 0;
    QString pump_curve;
    Number setting_m;
    QString ground_profile;
    QString role;
    Number manning_n;
    QString valve_type;  ///< Empty is the same as `stored::prv`.
    Number valve_setting;
    QString valve_curve;
    Number pump_speed;
    Number pump_power_kw;
    QString pattern;
    Number bulk_per_day;
    Number wall_per_day;
    QString curve_id;
    QString tag;
    bool existing = false;
    Number pumping_hours;
    QString isolation_valves;  ///< One of `stored::gates`.
    Number stream_crossings;
    Number road_crossings;
    bool paved = false;
    QVariantMap extra;

    [[nodiscard]] bool is_reducing_valve() const {
        return kind == stored::valve && (valve_type.isEmpty() || valve_type == stored::prv);
    }
    [[nodiscard]] std::array<bool, 2> gates() const {
        const auto ends = std::max<qsizetype>(stored::gates.indexOf(isolation_valves), 0);
        return {ends % 2 == 1, ends >= 2};
    }
    void set_gates(std::array<bool, 2> ends) {
        if (ends != gates())
            isolation_valves =
                ends[0] || ends[1] ? stored::gates[(ends[0] ? 1 : 0) + (ends[1] ? 2 : 0)] : QString();
    }
    bool operator==(const LinkRecord&) const = default;
};

/// A whole design as a value: operations take one and give one back, on any thread.
struct Design {
    Crs crs;
    std::vector<NodeRecord> nodes;
    std::vector<LinkRecord> links;
    QgsFields extra_node_fields;
    QgsFields extra_link_fields;
    Settings settings;
    QStringList dem_paths;        ///< Absolute, with their options.
    QMap<QString, Table> tables;  ///< By the name of their TableKind.
    /// The fingerprint of the design that the result tables belong to; empty if never solved.
    QString solved_fingerprint;
    /// The file that it was read from, whose other tables go with it into a new file.
    QString origin;

    /// Empty if the design has none.
    [[nodiscard]] Table table(const TableKind& kind) const { return tables.value(kind.name); }
};

/// Each record's place by its ID; the first, where an ID repeats.
template <class Record>
QHash<QString, std::size_t> index_by_id(const std::vector<Record>& records) {
    QHash<QString, std::size_t> index;
    index.reserve(static_cast<int>(records.size()));
    for (std::size_t i = records.size(); i-- > 0;) index[records[i].id] = i;
    return index;
}

/// Null if there is none.
template <class Records>
auto* find_by_id(Records& records, const QString& id) {
    const auto found = std::ranges::find(records, id, &Records::value_type::id);
    return found == records.end() ? nullptr : &*found;
}

}  // namespace nascente
