#pragma once

#include "core/common/units.h"
#include "core/design/parameters.h"
#include "core/system/editor.h"

// Small invented systems, drawn on a plane in metres.
namespace nascente::test {

/// HDPE of SDR 17 and 11, at invented prices.
inline Catalog hdpe_catalog() {
    Catalog catalog;
    for (const auto& [nominal_mm, light_mm, strong_mm, price] : {std::tuple(32.0, 28.0, 26.0, 6.0),
                                                                 {40, 35.2, 32.6, 9},
                                                                 {50, 44, 40.8, 14},
                                                                 {63, 55.4, 51.4, 22},
                                                                 {75, 66, 61.2, 31},
                                                                 {90, 79.2, 73.6, 45},
                                                                 {110, 96.8, 90, 67}}) {
        catalog.push_back(
            {"HDPE SDR 11", nominal_mm, strong_mm / mm_per_m, {}, head_of_mpa(1.25), no_limit, 1.5 * price});
        catalog.push_back({"HDPE", nominal_mm, light_mm / mm_per_m, {}, head_of_mpa(0.8), no_limit, price});
    }
    return catalog;
}

class Drawing {
public:
    explicit Drawing(std::function<double(Point)> elevation_m, double population = 100)
        : terrain{std::move(elevation_m)} {
        system.catalog = hdpe_catalog();
        system.demand.population = population;
    }

    std::size_t junction(Point position) { return editor.add_node({.position = position}); }
    Source& source(Point position) {
        Source& added = system.sources.emplace_back();
        added.node = editor.add_node({.position = position}, {.kind = NodeKind::reservoir});
        return added;
    }
    StorageTank& tank(Point position, double tower_m = 0) {
        StorageTank& added = system.tanks.emplace_back();
        added.node = editor.add_node({.position = position, .level_m = tower_m},
                                     {.kind = NodeKind::tank, .depth_m = added.depth_m});
        return added;
    }
    /// Straight, and of HDPE 50.
    std::size_t pipe(std::size_t from, std::size_t to, bool serves_houses) {
        const std::size_t link = editor.add_link(
            {.from = from, .to = to},
            {.path = {system.nodes[from].position.value(), system.nodes[to].position.value()}},
            serves_houses);
        system.set_size(link, system.catalog[5]);
        editor.finish();
        return link;
    }

    Terrain terrain;
    System system;
    SystemEditor editor{system, terrain};
};

inline double level_ground(Point /*point*/) {
    return 100;
}

}  // namespace nascente::test
