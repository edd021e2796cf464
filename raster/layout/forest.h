#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "core/system/assets.h"
#include "raster/layout/layout_task.h"
#include "raster/layout/upstream_search.h"

namespace nascente {

enum class Device : std::uint8_t { none, valve, break_tank, booster };

/// The end of a short stretch of pipe, or of a device. Several may stand on one spot.
struct PipePoint {
    std::uint32_t spot = 0;
    std::uint32_t parent = nowhere;  ///< An earlier point. A tank or a source has none.
    std::uint32_t zone = 0;
    const Way* way = nullptr;  ///< From its parent. Null within a spot, and along a kept pipe.
    const KeptWay* kept = nullptr;
    double peak_m = 0;  ///< The head that wide pipes would leave here.
    Device device = Device::none;
    bool on_kept_pipe = false;
    std::uint32_t joins = nowhere;  ///< The point that it is one with, at the end of a main or of a loop.

    [[nodiscard]] double length_m() const {
        return way != nullptr ? way->length_m : kept != nullptr ? kept->length_m : 0;
    }
    [[nodiscard]] bool takes_taps() const {
        return parent != nowhere && device == Device::none && (kept == nullptr || kept->serves_houses);
    }
};

/// Pipes that have one head at rest.
struct PressureZone {
    std::uint32_t tank = 0;   ///< That it hangs from, or that it fills if it is a main.
    std::uint32_t first = 0;  ///< Its tank or its device.
    double rest_m = 0;
    bool is_main = false;
};

struct HouseTap {
    Service service = Service::too_high;
    std::uint32_t point = nowhere;
    bool own_valve = false;
};

/// The pipes from some tanks. The first points and the first zones are the tanks', in their order.
struct PipeForest {
    std::vector<PipePoint> points;
    std::vector<PressureZone> zones;
    std::vector<HouseTap> houses;
    std::size_t effort =
        0;  ///< The steps of search that it took: a measure of time that is the same on every run.

    std::uint32_t add(const PipePoint& point) {
        points.push_back(point);
        return static_cast<std::uint32_t>(points.size() - 1);
    }
    /// A metre or two of pipe within the spot.
    std::uint32_t add_stub(std::uint32_t parent) {
        return add({.spot = points[parent].spot,
                    .parent = parent,
                    .zone = points[parent].zone,
                    .peak_m = points[parent].peak_m});
    }
    /// Starts a zone after a stub, since no device may stand right at a tank or at another.
    std::uint32_t add_device(std::uint32_t parent, Device device, double rest_m, double peak_m);

    [[nodiscard]] std::size_t served() const;
    /// For each point, the sum of a value of the houses on it and below it.
    [[nodiscard]] std::vector<double> sum_below(const std::function<double(std::size_t house)>& value) const;
    [[nodiscard]] std::vector<double> houses_below() const {
        return sum_below([](std::size_t) { return 1; });
    }
    /// By trench, whether a pipe lies in it.
    [[nodiscard]] std::vector<bool> dug(const WayGraph& graph) const;

    /// Removes what leads to no house, no kept pipe and no joint.
    void prune();
};

/// For each point, the least head that serves all below it, if each metre loses that much.
std::vector<double> needed_heads_m(const LayoutTask& task, const PipeForest& forest, double loss);

/// Sets each reducing valve within the room that its zone leaves, and finds which houses then need a valve of
/// their own.
void set_valves(const LayoutTask& task, PipeForest& forest);

}  // namespace nascente
