#include "raster/layout/pipe_tree.h"

#include <algorithm>
#include <queue>
#include <ranges>

namespace nascente {
namespace {

constexpr std::size_t not_in_tree = SIZE_MAX;

class TreeGrower {
public:
    TreeGrower(const Place& place, const WayGraph& graph, double ceiling_m)
        : graph_(graph),
          ground_(place),
          ceiling_m_(ceiling_m),
          cost_m_(graph.points.size(), no_limit),
          came_from_(graph.points.size()),
          in_tree_(graph.points.size(), not_in_tree),
          tapped_by_(graph.points.size()),
          reached_(graph.taps.size()) {
        for (std::size_t house = 0; house < graph.taps.size(); ++house) {
            for (const std::size_t tap : graph.taps[house]) tapped_by_[tap].push_back(house);
        }
    }

    /// One search serves all: each branch that joins the tree goes back into the queue at no cost.
    std::vector<TreePoint> grow(const Progress& progress) {
        points_.push_back({.position = graph_.points[0], .ground_m = ground_(graph_.points[0])});
        enter(0);
        for (std::size_t branches = 0; !queue_.empty();) {
            const auto [cost_m, point] = queue_.top();
            queue_.pop();
            if (cost_m > cost_m_[point]) continue;
            if (std::ranges::any_of(tapped_by_[point], [&](std::size_t house) { return !reached_[house]; })) {
                add_branch(point);
                progress.report(static_cast<double>(++branches) / reached_.size());
                continue;
            }
            for (const WayGraph::Way& way : graph_.ways[point]) {
                if (way.highest_m > ceiling_m_ || cost_m + way.cost_m >= cost_m_[way.to]) continue;
                cost_m_[way.to] = cost_m + way.cost_m;
                came_from_[way.to] = point;
                queue_.emplace(cost_m_[way.to], way.to);
            }
        }
        for (std::size_t house = 0; house < graph_.taps.size(); ++house) {
            const auto tap = std::ranges::find_if(
                graph_.taps[house], [&](std::size_t point) { return in_tree_[point] != not_in_tree; });
            if (tap != graph_.taps[house].end()) points_[in_tree_[*tap]].houses.push_back(house);
        }
        return std::move(points_);
    }

private:
    void enter(std::size_t point) {
        points_.back().way_point = point;
        in_tree_[point] = points_.size() - 1;
        cost_m_[point] = 0;
        queue_.emplace(0, point);
        for (const std::size_t house : tapped_by_[point]) reached_[house] = true;
    }

    void add_branch(std::size_t end) {
        constexpr double longest_edge_m = 21;
        std::vector<std::size_t> path;
        for (std::size_t point = end; in_tree_[point] == not_in_tree; point = came_from_[point])
            path.push_back(point);
        for (const std::size_t point : path | std::views::reverse) {
            const Point start = graph_.points[came_from_[point]];
            const int steps =
                static_cast<int>(std::ceil(distance(start, graph_.points[point]) / longest_edge_m));
            std::size_t parent = in_tree_[came_from_[point]];
            for (int step = 1; step <= steps; ++step) {
                const Point position =
                    interpolate(start, graph_.points[point], static_cast<double>(step) / steps);
                points_.push_back({.position = position,
                                   .ground_m = ground_(position),
                                   .parent = std::exchange(parent, points_.size())});
            }
            enter(point);
        }
    }

    using Entry = std::pair<double, std::size_t>;
    const WayGraph& graph_;
    ExactGround ground_;
    double ceiling_m_;
    std::vector<double> cost_m_;
    std::vector<std::size_t> came_from_;
    std::vector<std::size_t> in_tree_;
    std::vector<std::vector<std::size_t>> tapped_by_;
    std::vector<bool> reached_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
    std::vector<TreePoint> points_;
};

/// Whether each point of the graph can be reached at any height.
std::vector<bool> connected_points(const WayGraph& graph) {
    std::vector<bool> connected(graph.points.size());
    connected[0] = true;
    for (std::vector<std::size_t> stack{0}; !stack.empty();) {
        const std::size_t point = stack.back();
        stack.pop_back();
        for (const WayGraph::Way& way : graph.ways[point]) {
            if (!connected[way.to]) stack.push_back(way.to);
            connected[way.to] = true;
        }
    }
    return connected;
}

/// Each house is worth so many metres of pipe; a branch that is worth less than its length goes. The
/// way to most of the houses always stays.
void cut_remote_branches(PipeTree& tree, double worth_m) {
    const std::vector<std::size_t> order = tree.order();
    const auto served = static_cast<std::size_t>(std::ranges::count(tree.houses, Service::served));
    std::vector<double> surplus_m(tree.points.size());
    std::vector<std::size_t> below(tree.points.size());
    for (const std::size_t i : order | std::views::drop(1) | std::views::reverse) {
        TreePoint& point = tree.points[i];
        below[i] += point.houses.size();
        surplus_m[i] += worth_m * point.houses.size() - tree.edge_m(i);
        point.cut = surplus_m[i] < 0 && 2 * below[i] <= served;
        if (point.cut) continue;
        surplus_m[point.parent] += surplus_m[i];
        below[point.parent] += below[i];
    }
    tree.prune(Service::too_remote);
}

}  // namespace

std::vector<std::vector<std::size_t>> PipeTree::children() const {
    std::vector<std::vector<std::size_t>> children(points.size());
    for (std::size_t i = 1; i < points.size(); ++i) {
        if (!points[i].cut) children[points[i].parent].push_back(i);
    }
    return children;
}

std::vector<std::size_t> PipeTree::order() const {
    const auto below = children();
    std::vector<std::size_t> order{0};
    for (std::size_t next = 0; next < order.size(); ++next) {
        for (const std::size_t child : below[order[next]]) order.push_back(child);
    }
    return order;
}

void PipeTree::prune(Service reason) {
    std::vector<bool> leads_to_house(points.size());
    const std::vector<std::size_t> kept = order();
    for (const std::size_t i : kept | std::views::reverse) {
        if (leads_to_house[i] || !points[i].houses.empty())
            leads_to_house[i] = leads_to_house[points[i].parent] = true;
    }
    for (std::size_t i = 1; i < points.size(); ++i) {
        if (leads_to_house[i]) continue;
        points[i].cut = true;
        for (const std::size_t house : std::exchange(points[i].houses, {})) houses[house] = reason;
    }
}

PipeTree grow_tree(const Place& place, const WayGraph& graph, double ceiling_m, const LayoutOptions& options,
                   const Progress& progress) {
    PipeTree tree{TreeGrower(place, graph, ceiling_m).grow(progress)};
    const std::vector<bool> connected = connected_points(graph);
    for (std::size_t house = 0; house < graph.taps.size(); ++house) {
        const std::vector<std::size_t>& taps = graph.taps[house];
        // A house with no tap at all stands at the reservoir itself.
        const bool has_way =
            taps.empty() || std::ranges::any_of(taps, [&](std::size_t tap) { return connected[tap]; });
        tree.houses.push_back(std::isnan(place.input.houses[house].elevation_m) ? Service::off_dem
                              : has_way                                         ? Service::too_high
                                                                                : Service::cut_off);
    }
    for (const TreePoint& point : tree.points) {
        for (const std::size_t house : point.houses) tree.houses[house] = Service::served;
    }
    cut_remote_branches(tree, options.longest_spur_m);
    return tree;
}

}  // namespace nascente
