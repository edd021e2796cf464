#pragma once

#include <cstdint>
#include <vector>

#include "core/design/works.h"

namespace nascente {

enum class AssetKind : std::uint8_t { source, pump, main, treatment, second_lift, tank, booster };

struct Asset {
    AssetKind kind = AssetKind::source;
    std::size_t node = 0;             ///< Where it stands; a main starts there.
    std::optional<std::size_t> link;  ///< A pump's, if it is laid; a main's first pipe.
    std::optional<std::size_t> leg;   ///< Of all but a source, a tank and a booster that delivers to houses.
    double level_m = 0;               ///< Of a source's water or a tank's floor; otherwise the ground's.
    std::vector<std::size_t> fed_by;  ///< Places in the list, of the nearest that are no main.
};

/// Each after those that feed it. `works` may have nothing but its graph.
std::vector<Asset> list_assets(const System& system, const WorksDesign& works);

}  // namespace nascente
