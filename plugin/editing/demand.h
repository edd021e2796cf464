#pragma once

#include "core/sizing/demand.h"
#include "plugin/editing/from_layers.h"
#include "plugin/editing/ground.h"

namespace nascente {

namespace table {
/// Points with `residents`, NULL where nobody counted them; `left_out`, the reason why a house gets no
/// water; and its ground. A solve fills in its pipe and its pressures.
inline const TableKind& houses = declare({.name = "houses", .title = i18n_noop("Houses"), .depth = 40});
}  // namespace table

/// Demands that differ by less are the same.
inline constexpr double demand_slack_lps = 1e-9;

struct House {
    Point position;  ///< In the design's CRS.
    Number residents;
    QString left_out;
    Number elevation_m;  ///< Of the DEM.
};

/// A point for each point or footprint of the layer. `residents_field` may be empty, and then a field
/// with a usual name is taken if there is one. @throws InputError for a count that is no number.
std::vector<House> read_houses(const InputLayer& layer, const QString& residents_field, const Crs& crs,
                               Findings& findings);
/// Those stored in the design, whether or not they are left out.
std::vector<House> houses_of(const Design& design);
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

struct Population {
    double counted = 0;    ///< Residents of the houses with a count.
    int uncounted = 0;     ///< Houses that take the default.
    double present = 0;    ///< As entered, or else from the houses that are served.
    double at_design = 0;  ///< After growth.
};

Population population_of(const Design& design);

/// Of the population alone.
DesignFlows population_flows(const Design& design);

/// Each served house's nearest pipe among those that serve houses.
struct HouseTap {
    House house;
    std::size_t link = 0;
    double distance_m = 0;
    double fraction = 0;  ///< Of the pipe, from its start.
    std::size_t row = 0;  ///< Among `houses_of`.
};
std::vector<HouseTap> tap_houses(const Design& design, const Ground& ground);

/// The part of each node's demand that stands for flow drawn along its pipes, by node ID.
QHash<QString, double> drawn_at_nodes_lps(const Design& design);

/// Spreads the peak-hour flow over the pipes that serve houses, and sets every node's total. With no
/// such pipe nothing is spread, which the audit reports.
void spread_demand(Design& design, const Ground& ground);

}  // namespace nascente
