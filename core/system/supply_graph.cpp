#include "core/system/supply_graph.h"

#include <set>
#include <utility>

namespace nascente {
namespace {

bool is_terminal(const System& system, std::size_t node) {
    return system.network.nodes[node].has_fixed_head() && system.nodes[node].role != Role::treatment;
}

/// The links that are joined without passing a source or a tank.
struct Part {
    std::vector<std::size_t> links;
    std::vector<std::size_t> junctions;
    std::vector<std::pair<std::size_t, Neighbour>> ends;  ///< Each source or tank, with its link.
    bool traced = false;
};

class SupplyTracer {
public:
    explicit SupplyTracer(const System& system)
        : system_(system),
          network_(system.network),
          adjacency_(network_),
          part_of_(network_.links.size(), none),
          filled_(network_.nodes.size()),
          in_leg_(network_.links.size()) {
        for (std::size_t link = 0; link < network_.links.size(); ++link) {
            if (part_of_[link] == none) gather_part(link);
        }
    }

    SupplyGraph run() {
        for (const Source& source : system_.sources) filled_[source.node] = true;
        // Those with a source first, so that a tank with its own is not taken to be filled by another.
        for (Part& part : parts_) {
            if (std::ranges::any_of(part.ends,
                                    [&](const auto& end) { return system_.source_at(end.first) != nullptr; }))
                trace(part);
        }
        while (trace_from_filled() || fill_highest()) {
        }
        for (Part& part : parts_) {
            if (!part.traced) trace(part);
        }
        for (const ServiceArea& area : graph_.areas) pair_twins(area);
        return std::move(graph_);
    }

private:
    static constexpr std::size_t none = SIZE_MAX;

    [[nodiscard]] bool are_level(std::size_t tank, std::size_t other) const {
        constexpr double most_step_m = 0.5;
        return system_.tank_at(tank) != nullptr && system_.tank_at(other) != nullptr &&
               std::abs(network_.nodes[tank].head_m - network_.nodes[other].head_m) <= most_step_m;
    }

    void pair_twins(const ServiceArea& area) {
        const auto has_main = [&](std::size_t tank) {
            return std::ranges::count(graph_.legs, tank, &SupplyLeg::to) > 0;
        };
        for (const std::size_t tank : area.feeders) {
            const auto beside = std::ranges::find_if(
                area.feeders, [&](std::size_t other) { return has_main(other) && are_level(tank, other); });
            if (!has_main(tank) && beside != area.feeders.end()) graph_.twins[tank] = *beside;
        }
    }

    void gather_part(std::size_t first) {
        Part& part = parts_.emplace_back(Part{{first}});
        part_of_[first] = parts_.size() - 1;
        std::set<std::size_t> seen;
        for (std::size_t next = 0; next < part.links.size(); ++next) {
            const std::size_t index = part.links[next];
            const Link& link = network_.links[index];
            for (const auto& [node, way] : {std::pair(link.from, Neighbour{index, link.to, true}),
                                            {link.to, {index, link.from, false}}}) {
                if (is_terminal(system_, node)) part.ends.emplace_back(node, way);
                if (is_terminal(system_, node) || !seen.insert(node).second) continue;
                part.junctions.push_back(node);
                for (const Neighbour& other : adjacency_.at(node)) {
                    if (std::exchange(part_of_[other.link], part_of_[first]) == none)
                        part.links.push_back(other.link);
                }
            }
        }
    }

    bool trace_from_filled() {
        const auto next = std::ranges::find_if(parts_, [&](const Part& part) {
            return !part.traced && std::ranges::any_of(part.ends, [&](const auto& end) {
                return filled_[end.first] && !is_inlet(end.second);
            });
        });
        if (next != parts_.end()) trace(*next);
        return next != parts_.end();
    }

    /// Where no source is drawn, the highest tank that nothing is pumped into stands for one.
    bool fill_highest() {
        std::optional<std::size_t> highest;
        for (const StorageTank& tank : system_.tanks) {
            if (filled_[tank.node] ||
                std::ranges::any_of(adjacency_.at(tank.node),
                                    [&](const Neighbour& way) { return is_inlet(way); }))
                continue;
            if (!highest || network_.nodes[tank.node].head_m > network_.nodes[*highest].head_m)
                highest = tank.node;
        }
        if (highest) filled_[*highest] = true;
        return highest.has_value();
    }

    [[nodiscard]] bool is_pump(const Neighbour& reach) const {
        return network_.links[reach.link].kind == LinkKind::pump;
    }

    /// Whether the way out of a tank is a riser, or the delivery of a pump.
    [[nodiscard]] bool is_inlet(const Neighbour& way) const {
        return system_.links[way.link].role == Role::riser ||
               std::ranges::any_of(follow_chain(system_, adjacency_, way),
                                   [&](const Neighbour& reach) { return is_pump(reach) && !reach.outgoing; });
    }

    void trace(Part& part) {
        part.traced = true;
        const auto is_source = [&](const auto& end) { return system_.source_at(end.first) != nullptr; };
        const auto draws = [&](std::size_t node) { return system_.nodes[node].draws(); };
        const auto serves = [&](std::size_t link) {
            return network_.links[link].kind == LinkKind::pipe && system_.pipes[link].serves_houses;
        };
        const auto is_tap = [&](std::size_t node) {
            return draws(node) || (adjacency_.at(node).size() == 1 && serves(adjacency_.at(node)[0].link));
        };
        const bool has_source = std::ranges::any_of(part.ends, is_source);
        const bool has_tank = !std::ranges::all_of(part.ends, is_source);
        // A pipe serves houses unless the planner says otherwise, but none does between a source and its
        // tank.
        const bool is_main = has_tank && part.ends.size() > 1 &&
                             std::ranges::none_of(part.junctions, is_tap) &&
                             (has_source || std::ranges::none_of(part.links, serves));
        if (is_main) return trace_main(part);
        if (has_source && has_tank) {
            const auto branch = std::ranges::find_if(part.junctions, [&](std::size_t node) {
                return draws(node) || adjacency_.at(node).size() > 2;
            });
            graph_.obstacles.push_back(
                {.code = "main_has_branch",
                 .nodes = {
                     network_.nodes[branch != part.junctions.end() ? *branch : part.ends[0].first].id}});
        }
        trace_area(part, has_source);
    }

    /// By each end of the part, whether water enters it there. Empty if nothing need flow.
    [[nodiscard]] std::vector<bool> feeding_ends(const Part& part) const {
        const auto pick = [&](const auto& test) {
            std::vector<bool> feeds(part.ends.size());
            std::transform(part.ends.begin(), part.ends.end(), feeds.begin(), test);
            const auto count = std::ranges::count(feeds, true);
            return count == 0 || count == std::ssize(feeds) ? std::vector<bool>() : feeds;
        };
        double highest_m = -no_limit;
        for (const auto& [node, way] : part.ends)
            highest_m = std::fmax(highest_m, network_.nodes[node].head_m);
        for (const std::vector<bool>& feeds :
             {pick([&](const auto& end) { return system_.source_at(end.first) != nullptr; }),
              pick([&](const auto& end) { return filled_[end.first] && !is_inlet(end.second); }),
              pick([&](const auto& end) { return !is_inlet(end.second); }),
              // Tanks at about one level only share their water.
              pick([&](const auto& end) {
                  const StorageTank* tank = system_.tank_at(end.first);
                  return tank == nullptr || network_.nodes[end.first].head_m + tank->depth_m >= highest_m;
              })}) {
            if (!feeds.empty()) return feeds;
        }
        return {};
    }

    void trace_main(const Part& part) {
        const std::vector<bool> feeds = feeding_ends(part);
        const auto only_shares = [&](const auto& end) {
            return are_level(end.first, part.ends[0].first) && !is_inlet(end.second);
        };
        if (feeds.empty() || std::ranges::all_of(part.ends, only_shares)) return trace_area(part, true);
        std::map<std::size_t, bool> forward;
        if (part.links.size() + 1 != part.junctions.size() + part.ends.size() ||
            !direct(part, feeds, forward))
            return graph_.obstacles.push_back(
                {.code = "main_has_loop", .links = {network_.links[part.links[0]].id}});
        std::vector<SupplyLeg> legs;
        const auto leaves = [&](const Neighbour& way) {
            return forward.contains(way.link) && forward[way.link] == way.outgoing;
        };
        const auto arrives = [&](const Neighbour& way) { return forward.contains(way.link) && !leaves(way); };
        for (std::size_t i = 0; i < feeds.size(); ++i) {
            if (feeds[i]) legs.push_back({part.ends[i].first, {part.ends[i].second}});
        }
        for (std::size_t next = 0; next < legs.size(); ++next) {
            for (std::size_t node = legs[next].to(); !is_terminal(system_, node); node = legs[next].to()) {
                const auto ways = adjacency_.at(node);
                const auto arriving = std::ranges::count_if(ways, arrives);
                if (arriving == 1 && std::ranges::count_if(ways, leaves) == 1) {
                    legs[next].reaches.push_back(*std::ranges::find_if(ways, leaves));
                    continue;
                }
                // The legs out of a meeting come after all those into it.
                if (std::count_if(legs.begin(), legs.begin() + static_cast<std::ptrdiff_t>(next) + 1,
                                  [&](const SupplyLeg& leg) { return leg.to() == node; }) < arriving)
                    break;
                for (const Neighbour& way : ways) {
                    if (leaves(way)) legs.push_back({node, {way}});
                }
                break;
            }
        }
        add_main(legs);
    }

    /// Gives each link of a tree its direction; one that leads nowhere gets none. False if one has sources
    /// and tanks on both sides.
    bool direct(const Part& part, const std::vector<bool>& feeds,
                std::map<std::size_t, bool>& forward) const {
        const std::array all{std::ranges::count(feeds, false), std::ranges::count(feeds, true)};
        // From the leaves inward: the inlets and the feeders that lie behind each junction.
        std::map<std::size_t, std::array<std::ptrdiff_t, 2>> behind;
        std::map<std::size_t, std::size_t> passed;
        std::set<std::size_t> done;
        std::vector<std::pair<Neighbour, std::array<std::ptrdiff_t, 2>>> front;
        for (std::size_t i = 0; i < feeds.size(); ++i)
            front.push_back({part.ends[i].second, {feeds[i] ? 0 : 1, feeds[i] ? 1 : 0}});
        for (const std::size_t node : part.junctions) {
            if (adjacency_.at(node).size() == 1) front.push_back({adjacency_.at(node)[0], {}});
        }
        for (std::size_t next = 0; next < front.size(); ++next) {
            const auto [way, count] = front[next];
            if (!done.insert(way.link).second) continue;
            const bool leads_nowhere = count[0] + count[1] == 0 || count == all;
            const bool away = count[0] == 0 || count[1] == all[1];
            if (!leads_nowhere && !away && count[1] != 0 && count[0] != all[0]) return false;
            if (!leads_nowhere) forward[way.link] = away == way.outgoing;
            if (is_terminal(system_, way.node)) continue;
            auto& sum = behind[way.node];
            sum = {sum[0] + count[0], sum[1] + count[1]};
            const auto ways = adjacency_.at(way.node);
            if (++passed[way.node] + 1 == ways.size())
                front.emplace_back(
                    *std::ranges::find_if(ways,
                                          [&](const Neighbour& other) { return !done.contains(other.link); }),
                    sum);
        }
        return true;
    }

    /// The main by which a tank is filled from the distribution network, if it is.
    [[nodiscard]] std::optional<SupplyLeg> main_from_network(std::size_t tank, const Neighbour& way) const {
        const auto elsewhere = [&](const Neighbour& other) {
            return part_of_[other.link] != part_of_[way.link];
        };
        const bool by_gravity = !filled_[tank] && !system_.pipes[way.link].serves_houses &&
                                std::ranges::any_of(adjacency_.at(tank), elsewhere);
        if (!by_gravity && !is_inlet(way)) return std::nullopt;
        const std::vector<Neighbour> chain = follow_chain(system_, adjacency_, way);
        const auto pump = std::ranges::find_if(chain, [&](const Neighbour& reach) { return is_pump(reach); });
        SupplyLeg leg{tank};
        for (auto reach = chain.begin(); reach != chain.end(); ++reach) {
            const bool delivers = pump != chain.end() && reach <= pump;
            if (!delivers && system_.pipes[reach->link].serves_houses) break;
            leg.reaches.insert(leg.reaches.begin(),
                               {reach->link, std::exchange(leg.from, reach->node), !reach->outgoing});
            if (system_.nodes[reach->node].draws()) break;
        }
        return leg.reaches.empty() ? std::nullopt : std::optional(leg);
    }

    void trace_area(const Part& part, bool has_source) {
        ServiceArea area{part.junctions};
        std::vector<SupplyLeg> mains;
        for (const auto& [node, way] : part.ends) {
            const auto leg = has_source ? std::nullopt : main_from_network(node, way);
            if (leg) mains.push_back(*leg);
            if (!leg && std::ranges::count(area.feeders, node) == 0) area.feeders.push_back(node);
        }
        if (area.feeders.empty()) return;
        for (const SupplyLeg& leg : mains) add_main({leg});
        for (const std::size_t link : part.links) {
            if (network_.links[link].kind == LinkKind::pump && !in_leg_[link])
                graph_.zone_boosters.push_back(link);
        }
        graph_.areas.push_back(std::move(area));
    }

    /// Parts the legs at each booster, and joins them up.
    void add_main(const std::vector<SupplyLeg>& whole) {
        std::vector<SupplyLeg>& legs = graph_.legs;
        const std::size_t first = legs.size();
        for (const SupplyLeg& leg : whole) {
            legs.push_back({.from = leg.from, .main = first});
            for (const Neighbour& reach : leg.reaches) {
                const Role role = system_.links[reach.link].role;
                if (is_pump(reach) && (role == Role::none || role == Role::booster) &&
                    !legs.back().reaches.empty())
                    legs.push_back({.from = legs.back().to(), .main = first});
                legs.back().reaches.push_back(reach);
                in_leg_[reach.link] = true;
            }
            filled_[leg.to()] = true;
        }
        for (std::size_t i = first; i < legs.size(); ++i) {
            for (std::size_t later = i + 1; later < legs.size() && !is_terminal(system_, legs[i].to());
                 ++later) {
                if (legs[later].from != legs[i].to()) continue;
                legs[i].after.push_back(later);
                legs[later].before.push_back(i);
            }
        }
    }

    const System& system_;
    const Network& network_;
    Adjacency adjacency_;
    std::vector<Part> parts_;
    std::vector<std::size_t> part_of_;  ///< By link.
    std::vector<bool> filled_;          ///< By node: water is known to reach it.
    std::vector<bool> in_leg_;
    SupplyGraph graph_;
};

std::vector<std::size_t> last_legs(const SupplyGraph& graph, std::size_t leg,
                                   std::vector<std::size_t> SupplyLeg::* onward) {
    std::vector<std::size_t> legs{leg};
    for (std::size_t next = 0; next < legs.size(); ++next)
        std::ranges::copy(graph.legs[legs[next]].*onward, std::back_inserter(legs));
    std::erase_if(legs, [&](std::size_t i) { return !(graph.legs[i].*onward).empty(); });
    return legs;
}

}  // namespace

std::vector<Neighbour> follow_chain(const System& system, const Adjacency& adjacency, Neighbour first) {
    std::vector<Neighbour> reaches{first};
    while (reaches.size() < system.links.size()) {
        const Neighbour last = reaches.back();
        const auto ways = adjacency.at(last.node);
        if (is_terminal(system, last.node) || ways.size() != 2) break;
        reaches.push_back(ways[0].link == last.link ? ways[1] : ways[0]);
    }
    return reaches;
}

std::vector<std::size_t> SupplyGraph::origins_of(std::size_t leg) const {
    return last_legs(*this, leg, &SupplyLeg::before);
}

std::vector<std::size_t> SupplyGraph::inlets_of(std::size_t leg) const {
    return last_legs(*this, leg, &SupplyLeg::after);
}

SupplyGraph trace_supply(const System& system) {
    return SupplyTracer(system).run();
}

void mark_mains(System& system) {
    for (std::size_t i = 0; i < system.links.size(); ++i)
        system.pipes[i].is_main = system.links[i].role != Role::none;
    // With one tank, no main can start in the distribution network.
    if (system.tanks.size() < 2 || std::ranges::none_of(system.pipes, &PipeFacts::is_main)) return;
    const SupplyGraph graph = trace_supply(system);
    for (std::size_t i = 0; i < graph.legs.size(); ++i) {
        if (system.links[graph.legs[graph.inlets_of(i).front()].reaches.back().link].role != Role::riser)
            continue;
        for (const Neighbour& reach : graph.legs[i].reaches) system.pipes[reach.link].is_main = true;
    }
}

}  // namespace nascente
