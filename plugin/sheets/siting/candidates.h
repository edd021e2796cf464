#pragma once

#include "plugin/sheets/document/section.h"
#include "plugin/sheets/siting/surroundings.h"

namespace nascente {

/// Each is ranked, the best first; docs/format.md has the fields.
namespace table {
inline const TableKind& intake_sites =
    declare({.name = "intake_sites", .title = i18n_noop("Intake candidates"), .depth = 32});
inline const TableKind& reservoir_sites =
    declare({.name = "reservoir_sites", .title = i18n_noop("Reservoir candidates"), .depth = 33});
inline const TableKind& site_pairs =
    declare({.name = "site_pairs", .title = i18n_noop("Pairs of candidates"), .depth = 34, .hidden = true});
}  // namespace table

/// Replaces the design's three tables of candidates.
void store_sites(Design& design, const Siting& siting);
void copy_sites(const Design& from, Design& to);

/// From the stored tables, with no title if there are none. Its tables have the same names. Outputs:
/// INTAKE_COUNT, RESERVOIR_COUNT and, if there is a pair, LIFETIME_COST.
Section sites_sheet(const Design& design);

struct FoundSites {
    Section section;  ///< `sites_sheet`, with the findings.
    Grid grid;
    std::vector<float> suitability;
};

/// Ranks the candidates and stores them. Sites that the planner has placed are fixed. A design with no
/// pipes takes the layer's houses too. @throws InputError as `survey_surroundings` and `choose_sites` do.
FoundSites find_sites(Design& design, const SiteLayers& layers, const Progress& progress);

/// A raw edit: puts the design's intake, its reservoir or both where a row of one of the tables says.
void place_candidate(Design& design, const TableKind& kind, int row);

}  // namespace nascente
