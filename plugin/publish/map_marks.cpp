#include "plugin/publish/map_marks.h"

#include <numbers>

#include "core/geometry/polyline.h"
#include "core/methods/stakes.h"
#include "plugin/common/shapes.h"
#include "plugin/editing/ground.h"
#include "plugin/editing/houses.h"
#include "plugin/editing/system/read_system.h"

namespace nascente {
namespace {

/// In degrees, clockwise from east.
double heading_at(const Polyline& line, const LinePosition& at) {
    const Point from = line[at.segment];
    const Point to = line[at.segment + 1];
    return std::atan2(from.y - to.y, to.x - from.x) * 180 / std::numbers::pi;
}

}  // namespace

/// An isolation valve is drawn a little way along its pipe, clear of the node.
Table sheet_small_valves(const Design& design) {
    constexpr double along_m = 7;
    Table valves = make_table(compat::WkbType::Point, {{"kind", QMetaType::QString}, {"angle"}});
    const LocalFrame frame = Ground(design).frame(design);
    for (const LinkRecord& link : design.links) {
        Polyline line = frame.metres(link.path);
        for (const bool has_valve : link.gates()) {
            if (has_valve && line.size() > 1) {
                const LinePosition at = position_along(line, std::min(along_m, line_length(line) / 3));
                valves.add({"isolation", heading_at(line, at)}, to_geometry(frame.map(at.point)));
            }
            std::ranges::reverse(line);
        }
    }
    for (const House& house : houses_of(design)) {
        if (house.own_valve && house.left_out.isEmpty()) valves.add({"own", 0}, to_geometry(house.position));
    }
    return valves;
}

Table sheet_stakes(const Design& design) {
    Table stakes = make_table(compat::WkbType::Point,
                              {{"stake", QMetaType::Int}, {"pipe", QMetaType::QString}, {"angle"}});
    const System system = to_system(design);
    const std::vector<Staking> stakings = stake_out(system.network, system.pipes);
    for (std::size_t i = 0; i < stakings.size() && !system.schematic; ++i) {
        const auto [from_m, to_m] = stakings[i];
        const Polyline line = system.frame.metres(system.links[i].path);
        if (line.size() < 2 || system.links[i].existing) continue;
        const auto [least_m, most_m] = std::minmax(stakings[i].from_m, stakings[i].to_m);
        for (auto number = static_cast<int>(std::ceil(least_m / stake_spacing_m));
             number * stake_spacing_m < most_m; ++number) {
            const LinePosition at = position_along(
                line, line_length(line) * (number * stake_spacing_m - from_m) / (to_m - from_m));
            stakes.add({number, design.links[i].id, heading_at(line, at)},
                       to_geometry(system.frame.map(at.point)));
        }
    }
    return stakes;
}

}  // namespace nascente
