#pragma once

#include <cstdint>
#include <optional>

#include "raster/place/buildings.h"
#include "raster/place/place.h"

namespace nascente {

/// A point that a pipe may pass through.
struct Spot {
    Point position;
    Point on_dem;
    double ground_m = 0;  ///< NaN if there is none.
    double room_m = 0;    ///< To the nearest building, up to a few tens of metres.
    enum class Kind : std::uint8_t { open, road, site, kept_pipe, standpost } kind = Kind::open;
};

/// A straight stretch between two spots.
struct Way {
    std::uint32_t to = 0;
    std::uint32_t trench = 0;  ///< The same in both directions.
    float length_m = 0;
    float cost_m = 0;    ///< By RouteCosts, and more between buildings.
    float crest_m = 0;   ///< The highest ground between its ends; minus infinity if it is very short.
    float lowest_m = 0;  ///< With its ends.
};

/// Measures spots and ways on the DEM itself. One thread at a time may use it, and the place must outlive it.
class WayGauge {
public:
    WayGauge(const Place& place, const RouteCosts& costs)
        : place_(place), costs_(costs), ground_(place), buildings_(place.input) {}

    [[nodiscard]] Spot spot(Point position, Spot::Kind kind = Spot::Kind::open) const;
    /// Empty if a building, a void or barred ground is in the way.
    [[nodiscard]] std::optional<Way> way(const Spot& from, const Spot& to, bool on_road) const;

    [[nodiscard]] double ground_m(Point position) const { return ground_(position); }
    [[nodiscard]] const Buildings& buildings() const { return buildings_; }

private:
    const Place& place_;
    RouteCosts costs_;
    ExactGround ground_;
    Buildings buildings_;
};

}  // namespace nascente
