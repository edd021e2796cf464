#pragma once

#include "plugin/sheets/document/section.h"
#include "plugin/sheets/siting/surroundings.h"

namespace nascente {

namespace table {
/// A row for each alternative, with its pipes as one shape; docs/format.md has the fields.
inline const TableKind& alternatives =
    declare({.name = "alternatives", .title = i18n_noop("Alternatives"), .depth = 35, .hidden = true});
}  // namespace table

struct SystemProposal {
    std::vector<Design> alternatives;  ///< Up to three, solved, the best first.
    /// Outputs, of the best: COST, LIFETIME_COST, ENERGY_KWH, HOUSE_COUNT, HOUSES_SERVED and FAILURES.
    Section section;
};

/// From houses and a DEM to sized and costed designs. `start` gives the DEM, the settings, the catalogue,
/// and the planner's own sites and pipes; what an earlier proposal made is replaced. The same input gives the
/// same designs. @throws InputError if no house can be served.
SystemProposal design_system(Design start, const SiteLayers& layers, const Progress& progress);

/// Proposes again, and takes that alternative, counted from 1. @throws InputError if there is no such one.
Section use_alternative(Design& design, const SiteLayers& layers, int number, const Progress& progress);

/// Only the pipes, from the design's storage reservoir, with no valves or sizes. Outputs: HOUSE_COUNT,
/// HOUSES_SERVED and LENGTH. @throws InputError if the design has no reservoir.
Section lay_out_network(Design& design, const SiteLayers& layers, const Progress& progress);

}  // namespace nascente
