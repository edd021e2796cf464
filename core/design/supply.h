#pragma once

#include "core/design/parameters.h"
#include "core/system/supply_graph.h"

namespace nascente {

/// The way from the intake to the storage tank.
struct SupplyRoute {
    std::size_t intake = 0;
    std::size_t tank = 0;
    std::optional<std::size_t> treatment;  ///< Once the works are in the model.
    std::vector<Neighbour> main;           ///< Up to the treatment, or else the tank.
    std::vector<Neighbour> onward;         ///< From the treatment to the tank.
};

/// @throws InputError if no chain of pipes without branches joins an intake to a tank.
SupplyRoute find_supply_route(const System& system);
/// Those of that route, or else the first of each. With none, the tank is null and the source the
/// parameters'.
const StorageTank* main_tank(const System& system);
const Source& main_source(const System& system, const Parameters& parameters);

/// The main and the pumps that the drawing and the demand call for.
struct Supply {
    SupplyRoute route;
    DesignFlows flows;
    Catalog catalog;      ///< The sizes of the class that the main needs.
    double flow_m3s = 0;  ///< In the main: Q1 by gravity, else the pump's.
    double length_m = 0;
    std::size_t size = 0;            ///< Of the main, in that catalogue.
    Main main;                       ///< Sized.
    std::optional<Station> station;  ///< Empty if it runs by gravity.
    SurgeCheck surge;
    double top_water_m = 0;              ///< Of the tank.
    std::optional<Station> second_lift;  ///< Empty if the tank is on the ground.
    Findings findings;                   ///< Of the main; each station has its own.

    /// Advice if the pump brings water faster than the filters take it.
    [[nodiscard]] Findings raw_storage_advice() const;
};

/// @throws InputError if there is no route or no demand, or an input is impossible.
Supply design_supply(const System& system, const Parameters& parameters);

/// Sizes a source's pump for a day's mean flow along a main, among the pumps or with the chosen one.
Station design_intake_pump(const Source& source, const Parameters& parameters, double mean_m3s,
                           const Main& main, const Catalog& catalog,
                           std::optional<double> suction_bore_m = {});

}  // namespace nascente
