#include "core/design/isolation.h"

#include <algorithm>
#include <ranges>

#include "core/network/topology.h"
#include "core/system/consumption.h"

namespace nascente {
namespace {

/// Which of a link's gates stands at the node that it is seen from.
std::size_t near_end(const Neighbour& way) {
    return way.outgoing ? 0 : 1;
}

/// What one repair would put out of service, as shares of the most that it may.
struct Load {
    double pipe = 0;
    double houses = 0;

    Load& operator+=(const Load& other) {
        pipe += other.pipe;
        houses += other.houses;
        return *this;
    }
    [[nodiscard]] double greatest() const { return std::max(pipe, houses); }
};

class GatePlacer {
public:
    explicit GatePlacer(System& system)
        : system_(system), network_(system.network), adjacency_(network_), loads_(system.links.size()) {
        const BuildRules& rules = system.limits.rules;
        for (std::size_t i = 0; i < loads_.size(); ++i)
            loads_[i].pipe = is_new_pipe(i) ? network_.links[i].length_m / rules.isolated_m : 0;
        for (const ServiceLine& line : service_lines(system))
            loads_[line.link].houses += is_new_pipe(line.link) ? 1 / rules.isolated_houses : 0;
    }

    void run() {
        for (std::size_t node = 0; node < network_.nodes.size(); ++node) {
            const auto ways = adjacency_.at(node);
            const auto calls_for_gates = [&](const Neighbour& way) {
                const LinkKind kind = network_.links[way.link].kind;
                return system_.links[way.link].existing || kind == LinkKind::valve ||
                       (kind == LinkKind::pump && !way.outgoing);
            };
            if (system_.tank_at(node) == nullptr && system_.source_at(node) == nullptr &&
                std::ranges::none_of(ways, calls_for_gates))
                continue;
            for (const Neighbour& way : ways) add_gate(way);
        }
        divide_network();
    }

private:
    [[nodiscard]] bool is_new_pipe(std::size_t link) const {
        return network_.links[link].kind == LinkKind::pipe && !system_.links[link].existing;
    }

    void add_gate(const Neighbour& way) {
        if (is_new_pipe(way.link)) system_.links[way.link].gates.at(near_end(way)) = true;
    }

    /// From the ends of the branches up, the heaviest branch at a fork gets a valve until the rest is light
    /// enough.
    void divide_network() {
        const std::vector<bool> supply = supply_links(network_, system_.pipes);
        std::vector<std::size_t> order;
        for (std::size_t node = 0; node < network_.nodes.size(); ++node) {
            if (network_.nodes[node].has_fixed_head()) order.push_back(node);
        }
        std::vector<std::size_t> feed(network_.nodes.size(), SIZE_MAX);
        flood(adjacency_, order, [&](const Neighbour& next) {
            if (!supply[next.link]) feed[next.node] = next.link;
            return !supply[next.link];
        });
        for (const std::size_t node : order | std::views::reverse) {
            std::vector<Neighbour> branches;
            for (const Neighbour& way : adjacency_.at(node)) {
                if (supply[way.link] || way.link == feed[node]) continue;
                if (feed[way.node] != way.link) add_gate(way);  // It closes a loop.
                if (!system_.links[way.link].gates.at(near_end(way))) branches.push_back(way);
            }
            if (feed[node] == SIZE_MAX) continue;
            std::ranges::stable_sort(branches, {},
                                     [&](const Neighbour& way) { return loads_[way.link].greatest(); });
            for (const Neighbour& way : branches) {
                Load joined = loads_[feed[node]];
                joined += loads_[way.link];
                joined.greatest() > 1 ? add_gate(way) : static_cast<void>(loads_[feed[node]] = joined);
            }
        }
    }

    System& system_;
    const Network& network_;
    Adjacency adjacency_;
    std::vector<Load> loads_;  ///< Of each link, with what hangs from it with no valve between.
};

}  // namespace

void place_isolation_valves(System& system) {
    GatePlacer(system).run();
}

bool has_isolation_valves(const System& system) {
    return std::ranges::any_of(system.links,
                               [](const LinkDetails& link) { return link.gates[0] || link.gates[1]; });
}

std::vector<std::size_t> isolated_with(const System& system, const std::vector<std::size_t>& links) {
    const Adjacency adjacency(system.network);
    std::vector<bool> taken(system.links.size());
    std::vector<std::size_t> found;
    const auto take = [&](std::size_t link) {
        if (!taken.at(link)) found.push_back(link);
        taken[link] = true;
    };
    std::ranges::for_each(links, take);
    for (std::size_t next = 0; next < found.size();) {
        const std::size_t index = found[next++];
        const std::array ends{system.network.links[index].from, system.network.links[index].to};
        for (std::size_t end = 0; end < ends.size(); ++end) {
            if (system.links[index].gates.at(end) || system.network.nodes[ends.at(end)].has_fixed_head())
                continue;
            for (const Neighbour& way : adjacency.at(ends.at(end))) {
                if (!system.links[way.link].gates.at(near_end(way))) take(way.link);
            }
        }
    }
    std::ranges::sort(found);
    return found;
}

}  // namespace nascente
