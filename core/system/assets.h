#pragma once

#include <optional>

#include "core/works/chlorination.h"
#include "core/works/pump_station.h"
#include "core/works/treatment.h"

// The parts of a water system, each with its own parameters.
namespace nascente {

struct PumpStation {
    double suction_lift_m = 3;  ///< Its height over the water; negative if it is flooded.
    double suction_length_m = 5;
    /// A day, by a timer. If empty, its float alone switches it.
    std::optional<double> hours;
    double start_h = 6;
    double motor_efficiency = 0.8;
    double npsh_margin_m = 0.5;
};

struct Treatment {
    RawWaterLimits limits;
    FilterOptions filter;
    ChlorineOptions chlorine;  ///< Its pH is the corrected one, if there is any.
    double prefilter_m_h = 0.6;
    double head_m = 1.5;  ///< Lost from the filters' inlet to the contact tank.
};

enum class SourceType : std::uint8_t {
    stream,
    spring,
    well,
    connection,  ///< To the main of another system, whose water is treated.
};

struct Source {
    std::size_t node = 0;
    SourceType type = SourceType::stream;
    std::optional<double> static_depth_m;  ///< Of a well's water under the ground, at rest and when pumped.
    std::optional<double> dynamic_depth_m;
    std::optional<double> yield_m3s;      ///< If it was measured.
    std::optional<double> catchment_km2;  ///< If it was entered.
    RawWater water;
    double temperature_c = 20;
    SupplyMode supply = SupplyMode::gravity_if_possible;
    PumpStation pump;
    Treatment treatment;

    [[nodiscard]] bool is_groundwater() const {
        return type == SourceType::spring || type == SourceType::well;
    }
    /// A stream always does, and groundwater if it is known to be over a drinking limit.
    [[nodiscard]] bool needs_filters() const {
        return type == SourceType::stream ||
               (is_groundwater() && (water.turbidity_ntu > treatment.limits.drinking_ntu ||
                                     water.colour_uh > treatment.limits.direct_uh));
    }
};

struct StorageTank {
    std::size_t node = 0;
    std::optional<double> volume_m3;
    bool keeps_volume = false;  ///< It was entered, and is checked in place of sized.
    double depth_m = 2;         ///< Of its water when full.
    double start_share = 0.7;   ///< Of that depth, where its float starts the filling.
    /// It came with its own range of levels, so that its level is a depth of water and no tower's height.
    bool has_range = false;
};

enum class Service : std::uint8_t {
    served,
    off_dem,
    too_high,  ///< For the tank, or behind a ridge that is.
    too_remote,
    cut_off,   ///< By the sea, a void or an exclusion.
    pressure,  ///< No pipe within reach keeps the limits.
    declined,  ///< For a reason of the planner's own.
};

/// A house.
struct Consumer {
    Point position;
    std::optional<double> residents;
    Service service = Service::served;
    std::optional<double> elevation_m;  ///< Of the DEM.
    /// Where its connection leaves the pipe. If no pipe is there, it takes the nearest. Or the standpost that
    /// it uses, where a barrier hides a nearer one.
    std::optional<Point> tap;
    bool own_valve = false;  ///< A reducing valve on its connection.

    [[nodiscard]] bool has_own_valve() const { return own_valve && service == Service::served; }
};

}  // namespace nascente
