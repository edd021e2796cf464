#pragma once

#include "core/design/analysis.h"
#include "core/design/boosters.h"
#include "core/design/tanks.h"

namespace nascente {

/// Every asset of a system, sized.
struct WorksDesign {
    SupplyGraph graph;
    SupplyFlows flows;
    std::map<std::size_t, LegDesign> legs;  ///< By their place in the graph.
    std::vector<ZoneBooster> boosters;
    std::vector<TankDesign> tanks;  ///< In the order of the system's.
    Findings refusals;              ///< Why a main or a booster is not among them.

    /// What is taken from a source on the peak day, on average.
    [[nodiscard]] double taken_m3s(std::size_t source) const;
    /// That, and its share of what its tanks lack.
    [[nodiscard]] double asked_m3s(std::size_t source) const;
    /// @throws InputError with the refusals, or for the lack of a main, unless a main or a booster was sized.
    void require_supply() const;
};

/// @throws InputError if there is no demand. What cannot be sized is among the refusals.
WorksDesign design_works(const System& system, const Parameters& parameters);

/// Its share, if it is one of several whose mains are drawn; or else the whole peak day's flow.
double asked_of_source_m3s(const System& system, const Source& source, const WorksDesign& works);

/// What the works break, in a solved system that has them.
Findings check_works(const Analysis& analysis, const Parameters& parameters);

bool has_works(const System& system);

}  // namespace nascente
