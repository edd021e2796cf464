#pragma once

#include <map>
#include <optional>
#include <vector>

#include "core/zones/accessories.h"
#include "raster/layout/forest.h"

namespace nascente {

struct LayoutPipe {
    std::size_t from = 0;
    std::size_t to = 0;
    Polyline path;
    bool serves_houses = false;
    bool is_main = false;
    Device device = Device::none;  ///< If it is no pipe.
    double held_m = 0;             ///< The head after a valve.
};

struct Layout {
    Polyline nodes;  ///< The tanks come first.
    /// By node: its spot, if it is a tank or a source, or lies on a kept pipe.
    std::vector<std::optional<std::uint32_t>> sites;
    std::vector<Accessory> accessories;
    std::vector<LayoutPipe> pipes;
    std::vector<Service> houses;  ///< In the order of the place's, as are the next two.
    std::vector<std::optional<Point>> taps;
    std::vector<bool> own_valves;
    std::map<std::size_t, double> standposts;  ///< Their taps, by node. They stand for houses of the place.
};

/// Draws a forest as pipes, with nodes at forks, summits and hollows, where a pipe starts or stops serving
/// houses, and often enough for isolation valves. Without `devices`, the pipes run on where those would
/// stand.
Layout cut_into_pipes(const LayoutTask& task, const PipeForest& forest, bool devices = true);

/// The pipes from one tank, with no devices, though laid so that valves can bring every house within the
/// limits. The same input gives the same layout. @throws InputError if the tank is off the DEM.
Layout lay_out(const Place& place, Point reservoir, double head_m, const LayoutOptions& options,
               const Progress& progress = {});

}  // namespace nascente
