#pragma once

#include <vector>

#include "core/design/parameters.h"
#include "core/diameters/problem.h"
#include "core/system/system.h"
#include "raster/layout/layout_task.h"
#include "raster/siting/sites.h"

namespace nascente {

enum class ServiceLevel : std::uint8_t { house, standpost };

struct ProposalOptions {
    Parameters works;
    LayoutOptions layout;  ///< Its limits and its strongest class are taken from the system.
    SizingMethod sizing = SizingMethod::least_cost;
    std::vector<OwnSource> own_sources;
    bool stream_intakes = true;
    /// Fixed sites count toward these two, but are all kept.
    std::size_t most_tanks = 8;
    std::size_t most_sources = 4;
    ServiceLevel service = ServiceLevel::house;
    double pump_aversion = 0;  ///< What each pump weighs in the search, beyond its cost.
};

/// By the system's whole demand. Its first source and its first tank that have a place are fixed.
SitingOptions siting_options(const System& system, const ProposalOptions& options);

/// A source of the system as the siting takes it. What an own source at the same place knows is added.
OwnSource fixed_source(const System& system, const Source& source, const ProposalOptions& options);

/// What its filters and contact tank cost for that flow; zero if they cannot be designed.
double plant_cost(const System& system, const Source& source, double flow_m3s, const Prices& prices);

}  // namespace nascente
