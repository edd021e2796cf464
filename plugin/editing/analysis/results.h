#pragma once

#include "core/design/analysis.h"
#include "core/zones/feeding.h"
#include "plugin/editing/analysis/fingerprint.h"
#include "plugin/editing/system/read_system.h"

namespace nascente {

namespace table {
inline const TableKind& node_results = declare(
    {.name = "node_results", .title = i18n_noop("Pressure at peak hour (m)"), .depth = 10, .result = true});
inline const TableKind& link_results = declare({.name = "link_results",
                                                .title = i18n_noop("Velocity (m/s); width shows bore"),
                                                .depth = 20,
                                                .result = true});
inline const TableKind& findings = declare({.name = "findings", .result = true});
inline const TableKind& node_zones = declare({.name = "node_zones",
                                              .title = i18n_noop("Zone that feeds each node"),
                                              .depth = 12,
                                              .result = true,
                                              .hidden = true});
}  // namespace table

/// Audits, solves and checks. @throws InputError with the audit's findings and the solver's.
Analysis analyse(const Design& design);

/// Analyses, and puts the result tables into the design.
Analysis solve_design(Design& design);

/// The further tables and findings of every solve, listed in steps.cpp. It may not throw.
void finish_solve(Design& design, Analysis& analysis);

/// Adds to the findings of a solve that is done, and to their table.
void add_findings(Design& design, Analysis& analysis, const Findings& findings);

/// The IDs of what feeds it.
QString zone_name(const Design& design, const Zone& zone);
/// Puts the table `node_zones` into the design.
void label_zones(Design& design, const Analysis& analysis);

/// Gives the design the result tables of `solved`.
void copy_results(const Design& solved, Design& design);
/// Gives it the houses of `solved`, with their pressures, if they are its own houses.
void copy_house_results(const Design& solved, Design& design);

/// Tells where findings are on the map. It must not outlive the design.
class FindingLocator {
public:
    explicit FindingLocator(const Design& design)
        : design_(design), nodes_(index_by_id(design.nodes)), links_(index_by_id(design.links)) {}
    [[nodiscard]] std::vector<QgsGeometry> shapes(const Finding& finding) const;

private:
    const Design& design_;
    QHash<QString, std::size_t> nodes_;
    QHash<QString, std::size_t> links_;
};

}  // namespace nascente
