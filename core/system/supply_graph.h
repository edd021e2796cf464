#pragma once

#include <map>

#include "core/network/topology.h"
#include "core/system/system.h"

namespace nascente {

/// An unbranched stretch of main. It ends at a tank, at a fork or a meeting of mains, or at a booster.
struct SupplyLeg {
    std::size_t from = 0;             ///< A source, a tank or a junction.
    std::vector<Neighbour> reaches;   ///< In the direction of the flow, each with the node that it ends at.
    std::vector<std::size_t> before;  ///< The legs that end where it starts. None if it starts a main.
    std::vector<std::size_t> after;
    std::size_t main = 0;  ///< Legs that are joined at junctions have the same.

    [[nodiscard]] std::size_t to() const { return reaches.back().node; }
};

/// The pipes between tanks and sources that serve houses.
struct ServiceArea {
    std::vector<std::size_t> junctions;
    std::vector<std::size_t> feeders;  ///< The tanks and sources that it hangs from.
};

/// The ways by which water reaches the tanks, and what each tank serves.
struct SupplyGraph {
    std::vector<SupplyLeg> legs;  ///< Within a main, each after those before it.
    std::vector<ServiceArea> areas;
    std::vector<std::size_t> zone_boosters;  ///< The pumps that deliver straight to houses.
    /// A tank with no main of its own, by the one beside it whose level and water it shares.
    std::map<std::size_t, std::size_t> twins;
    Findings obstacles;  ///< Why some way to a tank is no main.

    /// The tank itself, unless it is a twin.
    [[nodiscard]] std::size_t filled_with(std::size_t tank) const {
        return twins.contains(tank) ? twins.at(tank) : tank;
    }
    /// The legs that start a main and lead to `leg`, or `leg` itself.
    [[nodiscard]] std::vector<std::size_t> origins_of(std::size_t leg) const;
    /// The legs that end at a tank and that `leg` leads to, or `leg` itself.
    [[nodiscard]] std::vector<std::size_t> inlets_of(std::size_t leg) const;
};

/// A main may gather several sources and fork to several tanks, or lead from a tank or from the distribution
/// network to another tank. Which way its pipes were drawn does not matter, but a pump's direction does.
SupplyGraph trace_supply(const System& system);

/// Marks the pipes of the mains whose works are laid, and the boosters, as the works' own.
void mark_mains(System& system);

/// Follows links from `first` while only two meet, and through a treatment plant. The last reach ends at a
/// source, a tank, a fork or a dead end.
std::vector<Neighbour> follow_chain(const System& system, const Adjacency& adjacency, Neighbour first);

}  // namespace nascente
