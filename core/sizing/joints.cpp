#include "core/sizing/joints.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/network/topology.h"

namespace nascente {
namespace {

double turn_degrees(Point before, Point corner, Point after) {
    const Point in{corner.x - before.x, corner.y - before.y};
    const Point out{after.x - corner.x, after.y - corner.y};
    return std::abs(std::atan2(in.x * out.y - in.y * out.x, in.x * out.x + in.y * out.y)) * 180 /
           std::numbers::pi;
}

class JointFinder {
public:
    JointFinder(const std::vector<Polyline>& paths, const std::vector<double>& outside_m)
        : paths_(paths), outside_m_(outside_m) {}

    void add_at(std::size_t node, std::span<const Neighbour> links) {
        std::vector<Neighbour> ways(links.begin(), links.end());
        std::ranges::stable_sort(ways, std::greater{}, [&](const Neighbour& way) { return size_m(way); });
        if (ways.empty() || size_m(ways.front()) == 0) return;
        const std::size_t widest = ways.front().link;
        if (ways.size() == 1) return joints.push_back({JointKind::cap, widest, widest, node});
        if (ways.size() > 2) bring_run_forward(ways);
        for (const Neighbour& run : {ways[0], ways[1]}) add_reducer(node, widest, run);
        if (ways.size() == 2) return add_bend(widest, turn(ways[0], ways[1]).value_or(0), node);
        const auto socket = [&](const Neighbour& way) { return size_m(way) > 0 ? way.link : widest; };
        std::size_t next = 2;
        if (ways.size() > 3) {
            joints.push_back({JointKind::cross, widest, socket(ways[2]), node});
            add_reducer(node, socket(ways[2]), ways[3]);
            next = 4;
        }
        for (; next < ways.size(); ++next)
            joints.push_back({JointKind::tee, widest, socket(ways[next]), node});
    }

    void add_bend(std::size_t link, double degrees, std::optional<std::size_t> node = {}) {
        if (degrees >= 30)
            joints.push_back({degrees < 67.5 ? JointKind::bend_45 : JointKind::bend_90, link, link, node});
    }

    std::vector<Joint> joints;

private:
    [[nodiscard]] double size_m(const Neighbour& way) const { return outside_m_[way.link]; }

    [[nodiscard]] std::optional<double> turn(const Neighbour& in, const Neighbour& out) const {
        if (paths_[in.link].size() < 2 || paths_[out.link].size() < 2) return std::nullopt;
        const auto vertex = [&](const Neighbour& way, std::size_t step) {
            return paths_[way.link][way.outgoing ? step : paths_[way.link].size() - 1 - step];
        };
        return turn_degrees(vertex(in, 1), vertex(in, 0), vertex(out, 1));
    }

    /// The two that are most nearly in line; with no drawing, the two widest. The rest keep their order.
    void bring_run_forward(std::vector<Neighbour>& ways) const {
        constexpr double unknown_degrees = 60;
        std::tuple<double, std::ptrdiff_t, std::ptrdiff_t> best{360, 0, 1};
        for (std::ptrdiff_t i = 0; i < std::ssize(ways); ++i) {
            for (std::ptrdiff_t j = i + 1; j < std::ssize(ways); ++j)
                best = std::min(best, {std::round(turn(ways[i], ways[j]).value_or(unknown_degrees)), i, j});
        }
        const auto [degrees, first, second] = best;
        std::rotate(ways.begin(), ways.begin() + first, ways.begin() + first + 1);
        std::rotate(ways.begin() + 1, ways.begin() + second, ways.begin() + second + 1);
    }

    void add_reducer(std::size_t node, std::size_t socket, const Neighbour& way) {
        // An outside diameter that is estimated may be this far off.
        constexpr double same_size = 0.95;
        if (size_m(way) > 0 && size_m(way) < same_size * outside_m_[socket])
            joints.push_back({JointKind::reducer, socket, way.link, node});
    }

    const std::vector<Polyline>& paths_;
    const std::vector<double>& outside_m_;
};

}  // namespace

std::vector<Joint> implied_joints(const Network& network, const std::vector<Polyline>& paths,
                                  const std::vector<double>& outside_m) {
    const Adjacency adjacency(network);
    JointFinder finder(paths, outside_m);
    for (std::size_t node = 0; node < network.nodes.size(); ++node) {
        if (!network.nodes[node].has_fixed_head()) finder.add_at(node, adjacency.at(node));
    }
    for (std::size_t link = 0; link < paths.size(); ++link) {
        const Polyline& path = paths[link];
        for (std::size_t i = 2; outside_m[link] > 0 && i < path.size(); ++i)
            finder.add_bend(link, turn_degrees(path[i - 2], path[i - 1], path[i]));
    }
    return finder.joints;
}

}  // namespace nascente
