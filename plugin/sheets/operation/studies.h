#pragma once

#include "plugin/sheets/document/section.h"

namespace nascente {

// Any edit that could change one of these tables empties it.
namespace table {
inline const TableKind& node_worst =
    declare({.name = "node_worst", .title = i18n_noop("Worst of the day"), .depth = 7});
inline const TableKind& link_worst = declare(
    {.name = "link_worst", .title = i18n_noop("Greatest velocity of the day"), .depth = 19, .hidden = true});
inline const TableKind& fire_flow =
    declare({.name = "fire_flow", .title = i18n_noop("Fire flow (L/s)"), .depth = 6});
inline const TableKind& shut_nodes =
    declare({.name = "shut_nodes", .title = i18n_noop("Pressure with the pipes shut (m)"), .depth = 5});
inline const TableKind& shut_houses =
    declare({.name = "shut_houses", .title = i18n_noop("Houses that lose supply"), .depth = 9});
inline const TableKind& shut_links =
    declare({.name = "shut_links", .title = i18n_noop("Pipes without water"), .depth = 15});
}  // namespace table

/// Of all that one of those tables depends on.
QString basis_of(const TableKind& kind, const Design& design);

/// Stores one of them, with that as its `fingerprint`.
void keep_study(Design& design, const TableKind& kind, const Table& rows);

/// Puts `fire_flow` into the design. Outputs: NODES_SHORT, LEAST_FLOW and GREATEST_FLOW in L/s.
/// @throws InputError if the design cannot be solved.
Section study_fire_flow(Design& design, const Progress& progress);

/// Puts the three `shut_` tables into the design, whose links stay as they are. Outputs: HOUSES_DRY,
/// HOUSES_LOW, NODES_DRY, NODES_LOW and UNSERVED_FLOW in L/s.
/// @throws InputError if an ID is unknown, none is given, or the design cannot be solved.
Section study_shut_links(Design& design, const QStringList& ids);

/// Empties the tables of each study whose inputs have changed.
void drop_stale_studies(Design& design);

}  // namespace nascente
