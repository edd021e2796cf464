#include "raster/layout/layout.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "core/geometry/polyline.h"
#include "raster/layout/growth.h"
#include "raster/layout/lanes.h"
#include "raster/layout/refinement.h"

namespace nascente {
namespace {

/// Without the points that only divide a straight stretch.
Polyline without_straight_points(const Polyline& path) {
    Polyline bends{path.front()};
    for (std::size_t i = 1; i + 1 < path.size(); ++i) {
        if (nearest_on({bends.back(), path[i + 1]}, path[i]).offset > 0.01) bends.push_back(path[i]);
    }
    bends.push_back(path.back());
    return bends;
}

using Chain = std::vector<std::uint32_t>;

class PipeCutter {
public:
    PipeCutter(const LayoutTask& task, const PipeForest& forest, bool devices)
        : task_(task),
          forest_(forest),
          devices_(devices),
          places_(place_points(task, forest)),
          carried_(forest.houses_below()),
          houses_(places_.size()),
          is_node_(places_.size()),
          accessories_(places_.size()),
          number_(places_.size()) {
        for (const Point place : places_) ground_m_.push_back(task.gauge.ground_m(place));
        for (std::size_t house = 0; house < forest.houses.size(); ++house) {
            const HouseTap& tap = forest.houses[house];
            layout_.houses.push_back(tap.service);
            layout_.own_valves.push_back(tap.own_valve);
            layout_.taps.push_back(tap.point == nowhere ? std::nullopt : std::optional(tap_at(tap.point)));
            const double taps = task.place.input.houses[house].taps;
            if (tap.point != nowhere)
                taps > 0 ? static_cast<void>(standposts_[tap.point] = taps)
                         : houses_[tap.point].push_back(house);
        }
    }

    Layout run() {
        mark_junctions();
        for (const auto& [i, taps] : standposts_) is_node_[i] = true;
        constexpr double few_houses = 5;
        if (!devices_) mark_accessories(AccessoryOptions().ripple_m, 0);
        if (devices_ && task_.options.ripple_m)
            mark_accessories(*task_.options.ripple_m, standposts_.empty() ? few_houses : 0);
        for (const Chain& chain : chains()) divide(chain);
        for (std::uint32_t i = 0; i < places_.size(); ++i) {
            if (is_node_[i] && !is_new(i)) number_[i] = add_node(places_[i], i);
        }
        for (const Chain& chain : chains()) add_pipes(chain);
        for (const auto& [i, taps] : standposts_) layout_.standposts[number_[i]] = taps;
        return std::move(layout_);
    }

private:
    [[nodiscard]] const PipePoint& point(std::uint32_t i) const { return forest_.points[i]; }
    [[nodiscard]] bool is_new(std::uint32_t i) const {
        return point(i).parent != nowhere && point(i).kept == nullptr;
    }
    [[nodiscard]] bool is_main(std::uint32_t i) const { return forest_.zones[point(i).zone].is_main; }

    /// That far up the pipe from a point, but no more than half way to the next.
    [[nodiscard]] Point before(std::uint32_t i, double back_m) const {
        const Point above = places_[point(i).parent];
        return interpolate(places_[i], above, std::min(back_m / distance(places_[i], above), 0.5));
    }
    /// Just short of the point, where it is on one pipe alone.
    [[nodiscard]] Point tap_at(std::uint32_t i) const { return before(i, 0.3); }

    void mark_junctions() {
        std::vector<int> branches(places_.size());
        for (std::uint32_t i = 0; i < places_.size(); ++i) {
            if (is_new(i)) ++branches[point(i).parent];
            if (point(i).joins != nowhere) is_node_[i] = is_node_[point(i).joins] = true;
            if (point(i).device != Device::none && devices_) is_node_[i] = is_node_[point(i).parent] = true;
        }
        for (std::uint32_t i = 0; i < places_.size(); ++i) {
            if (point(i).parent == nowhere ||
                (is_new(i) ? branches[i] != 1 || point(i).on_kept_pipe : branches[i] > 0))
                is_node_[i] = true;
        }
    }

    /// On the mains, and on the pipes that carry the water of more than a few houses. A tap lets the air out.
    void mark_accessories(double ripple_m, double few_houses) {
        PipedNetwork relief;
        std::vector<std::uint32_t> points;
        std::vector<std::size_t> node_of(places_.size());
        for (std::uint32_t i = 0; i < places_.size(); ++i) {
            if (is_new(i) && !is_main(i) && carried_[i] <= few_houses) continue;
            const bool is_open =
                !is_new(i) || point(i).joins != nowhere || point(i).device == Device::break_tank;
            node_of[i] = points.size();
            points.push_back(i);
            relief.network.nodes.push_back(
                {.kind = is_open ? NodeKind::tank : NodeKind::junction, .elevation_m = ground_m_[i]});
            if (is_new(i))
                relief.network.links.push_back(
                    {.from = node_of[point(i).parent], .to = node_of[i], .length_m = 1, .bore_m = 1});
        }
        relief.pipes.resize(relief.network.links.size());
        for (const AccessoryProposal& found : propose_accessories(
                 relief, std::vector<Accessory>(points.size()), std::vector<double>(relief.pipes.size()),
                 {.ripple_m = ripple_m, .min_velocity_ms = 0})) {
            const std::uint32_t i = points[found.node.value()];
            if (found.kind() == Accessory::air_valve && devices_ && !houses_[i].empty()) continue;
            if (standposts_.contains(i)) continue;
            is_node_[i] = true;
            if (devices_) accessories_[i] = found.kind();
        }
    }

    /// Each from a node down to the next.
    [[nodiscard]] std::vector<Chain> chains() const {
        std::vector<Chain> all;
        for (std::uint32_t i = 0; i < places_.size(); ++i) {
            if (!is_node_[i] || !is_new(i)) continue;
            Chain& chain = all.emplace_back(Chain{i});
            do {
                chain.push_back(point(chain.back()).parent);
            } while (!is_node_[chain.back()]);
            std::ranges::reverse(chain);
        }
        return all;
    }

    [[nodiscard]] Polyline line_of(std::span<const std::uint32_t> chain) const {
        Polyline line;
        for (const std::uint32_t i : chain) line.push_back(places_[i]);
        return line;
    }

    void divide(std::span<const std::uint32_t> chain) {
        // The slope lengthens a pipe.
        constexpr double share = 0.85;
        const BuildRules& rules = task_.options.limits.rules;
        const double houses = chain.size() < 3 ? 0
                                               : carried_[chain[1]] - carried_[chain.back()] +
                                                     static_cast<double>(houses_[chain.back()].size());
        if (chain.size() < 3 || is_main(chain.back()) ||
            (line_length(line_of(chain)) <= share * rules.isolated_m && houses <= rules.isolated_houses))
            return;
        is_node_[chain[chain.size() / 2]] = true;
        divide(chain.first(chain.size() / 2 + 1));
        divide(chain.subspan(chain.size() / 2));
    }

    std::size_t add_node(Point place, std::optional<std::uint32_t> i = {}) {
        const bool is_site = i && (point(*i).parent == nowhere || point(*i).on_kept_pipe);
        layout_.nodes.push_back(place);
        layout_.sites.push_back(is_site ? std::optional(point(*i).spot) : std::nullopt);
        layout_.accessories.push_back(i ? accessories_[*i] : Accessory::none);
        return layout_.nodes.size() - 1;
    }

    /// Whether a pipe that serves houses may end there, and so hold it to the limits, at no great cost.
    [[nodiscard]] bool keeps_limits(std::uint32_t i, bool own_valves) const {
        constexpr double spare_m = 3;
        const Limits& limits = task_.options.limits;
        const PressureZone& zone = forest_.zones[point(i).zone];
        const double usual_m = 2 * point(i).peak_m - forest_.points[zone.first].peak_m;
        return point(i).parent == nowhere ||
               (usual_m - ground_m_[i] >= limits.min_pressure_m + spare_m &&
                zone.rest_m - ground_m_[i] <= limits.most_at_rest_m(own_valves) - LayoutTask::house_margin_m);
    }

    /// One pipe takes all of a chain's houses. Others lead to it and from it, where the chain's ends are out
    /// of limits.
    void add_pipes(const Chain& chain) {
        const PipePoint& end = point(chain.back());
        std::size_t from = number_[chain.front()];
        const auto add = [&](Polyline line, bool serves, bool is_last) {
            const std::size_t to = !is_last               ? add_node(line.back())
                                   : end.joins != nowhere ? number_[end.joins]
                                                          : add_node(line.back(), chain.back());
            number_[chain.back()] = to;
            layout_.pipes.push_back({std::exchange(from, to), to, without_straight_points(line), serves,
                                     is_main(chain.back()), devices_ ? end.device : Device::none,
                                     forest_.zones[end.zone].rest_m});
        };
        std::vector<std::size_t> tapped;
        bool own_valves = false;
        for (std::size_t k = 1; k < chain.size(); ++k) {
            if (!houses_[chain[k]].empty()) tapped.push_back(k);
            for (const std::size_t house : houses_[chain[k]])
                own_valves = own_valves || forest_.houses[house].own_valve;
        }
        if (tapped.empty()) return add(line_of(chain), false, true);
        const std::span all(chain);
        const bool to_the_end = tapped.back() + 1 == chain.size() || keeps_limits(chain.back(), own_valves);
        Polyline served = line_of(to_the_end ? all : all.first(tapped.back() + 1));
        if (!keeps_limits(chain.front(), own_valves)) {
            Polyline lead = line_of(all.first(tapped.front()));
            if (lead.size() == 1 || !keeps_limits(chain[lead.size() - 1], own_valves))
                lead.push_back(before(chain[tapped.front()], stub_m));
            served.erase(served.begin(), served.begin() + static_cast<std::ptrdiff_t>(tapped.front()));
            served.insert(served.begin(), lead.back());
            add(lead, false, false);
        }
        add(served, true, to_the_end);
        if (!to_the_end) add(line_of(all.subspan(tapped.back())), false, true);
    }

    static constexpr double stub_m = 1.5;
    const LayoutTask& task_;
    const PipeForest& forest_;
    bool devices_;
    Polyline places_;
    std::vector<double> carried_;
    std::vector<std::vector<std::size_t>> houses_;
    std::map<std::uint32_t, double> standposts_;
    std::vector<bool> is_node_;
    std::vector<Accessory> accessories_;
    std::vector<std::size_t> number_;
    std::vector<double> ground_m_;
    Layout layout_;
};

}  // namespace

Layout cut_into_pipes(const LayoutTask& task, const PipeForest& forest, bool devices) {
    return PipeCutter(task, forest, devices).run();
}

Layout lay_out(const Place& place, Point reservoir, double head_m, const LayoutOptions& options,
               const Progress& progress) {
    LayoutTask task(place, options);
    const Spot tank = task.gauge.spot(reservoir, Spot::Kind::site);
    if (std::isnan(tank.ground_m)) throw InputError(Finding{.code = "reservoir_off_dem", .place = reservoir});
    task.make_graph({tank}, progress.part(0, 0.8));
    // The pipe leaves a tank on the ground under its cover.
    const double floor_m = std::max(head_m, tank.ground_m + LayoutTask::clearance_m);
    const std::vector<float> reach_m = heads_within_reach(task, 0, floor_m);
    PipeForest forest = grow_forest(task, {{0, floor_m, StorageTank().depth_m, reach_m}}, {});
    shorten_spurs(task, forest);
    set_valves(task, forest);
    if (options.close_loops) close_loops(task, forest);
    return cut_into_pipes(task, forest, false);
}

}  // namespace nascente
