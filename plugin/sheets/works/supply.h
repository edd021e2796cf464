#pragma once

#include "core/works/pump_station.h"
#include "plugin/editing/analysis/model.h"

namespace nascente {

/// The `role` of the nodes and links that stand for the works in the hydraulic model:
///
///     intake ─intake_pump─ · ─ the main ─ · ─inlet─ treatment ─second_lift─ · ─riser─ reservoir
///
/// The two lifts are pumps or pipes, as the levels require.
namespace role {
inline const QString intake_pump = QStringLiteral("intake_pump");
inline const QString inlet = QStringLiteral("inlet");
inline const QString treatment = QStringLiteral("treatment");
inline const QString second_lift = QStringLiteral("second_lift");
inline const QString riser = QStringLiteral("riser");
inline const QString joint = QStringLiteral("joint");
}  // namespace role

/// The way from the intake to the storage reservoir, as places in the design's lists.
struct SupplyRoute {
    struct Reach {
        std::size_t link = 0;
        bool forward = true;
    };
    std::size_t intake = 0;
    std::size_t reservoir = 0;
    std::optional<std::size_t> treatment;  ///< Once the works are in the model.
    std::vector<Reach> main;               ///< Up to the treatment, or else the reservoir.
    std::vector<Reach> onward;             ///< From the treatment to the reservoir.
};

/// @throws InputError if no chain of pipes without branches joins an intake to a reservoir.
SupplyRoute find_supply_route(const Design& design, const Network& network);

/// The main and the pumps that the drawing and the demand call for.
struct Supply {
    SupplyRoute route;
    Catalog catalog;        ///< The sizes of the class that the main needs.
    double intake_m3s = 0;  ///< Q1.
    double flow_m3s = 0;    ///< In the main: Q1 by gravity, else the pump's.
    double length_m = 0;
    std::size_t size = 0;            ///< Of the main, in the catalogue.
    Main main;                       ///< Sized.
    std::optional<Station> station;  ///< Empty if it runs by gravity.
    SurgeCheck surge;
    double treated_m3s = 0;              ///< Q2.
    double top_water_m = 0;              ///< Of the reservoir.
    std::optional<Station> second_lift;  ///< Empty if the reservoir is on the ground.
    Findings findings;                   ///< Of the main; each station has its own.
};

/// @throws InputError if there is no route or no demand, or an input is impossible.
Supply design_supply(const Design& design, const Model& model);

/// What the settings say of a station, apart from its flow, hours and main.
StationInput station_input(const Settings& settings);

/// `design_station`, among the pumps of the design, or with the one that its settings name.
Station design_named_station(const StationInput& input, const Catalog& catalog, const Design& design);

}  // namespace nascente
