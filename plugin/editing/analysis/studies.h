#pragma once

#include "plugin/store/design.h"

namespace nascente {

// Any edit that could change one of these tables empties it.
namespace table {
inline const TableKind& node_worst =
    declare({.name = "node_worst", .title = i18n_noop("Worst of the day"), .depth = 7});
inline const TableKind& link_worst = declare(
    {.name = "link_worst", .title = i18n_noop("Maximum velocity of the day"), .depth = 19, .hidden = true});
inline const TableKind& fire_flow =
    declare({.name = "fire_flow", .title = i18n_noop("Fire flow (L/s)"), .depth = 6});
inline const TableKind& shut_nodes =
    declare({.name = "shut_nodes", .title = i18n_noop("Pressure with the pipes shut (m)"), .depth = 5});
inline const TableKind& shut_houses =
    declare({.name = "shut_houses", .title = i18n_noop("Houses that lose supply"), .depth = 9});
inline const TableKind& shut_links =
    declare({.name = "shut_links", .title = i18n_noop("Pipes without water"), .depth = 15});
inline const TableKind& elevation_risk =
    declare({.name = "elevation_risk", .title = i18n_noop("Chance of breaking a limit"), .depth = -4});
inline const TableKind& survey_points =
    declare({.name = "survey_points", .title = i18n_noop("Points to survey"), .depth = -5});
}  // namespace table

/// Of all that one of those tables depends on.
QString basis_of(const TableKind& kind, const Design& design);

/// Stores one of them, with that as its `fingerprint`.
void keep_study(Design& design, const TableKind& kind, const Table& rows);

/// Empties the tables of each study whose inputs have changed.
void drop_stale_studies(Design& design);

}  // namespace nascente
