#pragma once

#include "core/common/units.h"
#include "core/system/consumption.h"
#include "plugin/editing/from_layers.h"
#include "plugin/editing/ground.h"

namespace nascente {

namespace table {
/// Points with `residents`, NULL where nobody counted them; `left_out`, the reason why a house gets no
/// water; its ground; its tap; and whether it has a reducing valve of its own. A solve fills in its pipe and
/// its pressures, or its standpost and the walk there.
inline const TableKind& houses = declare({.name = "houses", .title = i18n_noop("Houses"), .depth = 40});
}  // namespace table

/// Demands that differ by less are the same.
inline constexpr double demand_slack_lps = demand_slack_m3s * litres_per_m3;

struct House {
    Point position;  ///< In the design's CRS.
    Number residents;
    QString left_out;
    Number elevation_m;  ///< Of the DEM.
    std::optional<Point> tap;
    bool own_valve = false;
};

/// A point for each point or footprint of the layer. `residents_field` may be empty, and then a field
/// with a usual name is taken if there is one. @throws InputError for a count that is no number.
std::vector<House> read_houses(const InputLayer& layer, const QString& residents_field, const Crs& crs,
                               Findings& findings);
/// Those stored in the design, whether or not they are left out.
std::vector<House> houses_of(const Design& design);
/// A house that stands where one of the design does keeps that one's tap and its own valve.
std::vector<House> with_connections_of(const Design& design, std::vector<House> houses);

/// A raw edit.
void set_houses(Design& design, const std::vector<House>& houses);
/// For those of `houses_of`, in its order. The user's own fields stay, and rows with no place go to the end.
void update_houses(Design& design, const std::vector<House>& houses);

/// Gives the DEM's ground to the houses that have none, or `anew` to all.
void level_houses(Design& design, const Ground& ground, bool anew);
/// Whether the two have the same houses, whatever is known of their ground and pressures.
bool have_same_houses(const Design& one, const Design& other);
/// Warnings of houses that were entered twice, and of a population that does not fit them.
Findings audit_population(const Design& design);

/// A raw edit: sets the point demand of the junction nearest to each point to the sum of their
/// `demand_lps`. @throws InputError if a point has none.
Findings set_point_demands(Design& design, const InputLayer& layer);

/// A raw edit, before any pipe is laid: gives each point a junction of its own with that demand.
void add_point_demands(Design& design, const InputLayer& layer);

}  // namespace nascente
