#pragma once

#include "core/sizing/house_pressures.h"
#include "plugin/editing/analysis/model.h"

namespace nascente {

namespace table {
inline const TableKind& node_results = declare(
    {.name = "node_results", .title = i18n_noop("Pressure at peak hour (m)"), .depth = 10, .result = true});
inline const TableKind& link_results = declare({.name = "link_results",
                                                .title = i18n_noop("Velocity (m/s); width shows bore"),
                                                .depth = 20,
                                                .result = true});
inline const TableKind& findings = declare({.name = "findings", .result = true});
}  // namespace table

/// A design's hydraulics, in the order of its nodes and links.
struct Analysis {
    Model model;
    Solution solution;
    std::vector<double> static_head_m;
    Findings findings;  ///< The gravest first.
    double solve_seconds = 0;
    std::vector<HousePressure> houses;   ///< Those that are served.
    std::vector<Number> house_ground_m;  ///< Of every house, from the DEM.
};

/// Audits, solves and checks. @throws InputError with the audit's findings and the solver's.
Analysis analyse(const Design& design);

/// Analyses, and puts the result tables into the design.
Analysis solve_design(Design& design);

/// The further tables and findings of every solve, listed in loader/steps.cpp. It may not throw.
void finish_solve(Design& design, Analysis& analysis);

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
