#include "core/hydraulics/dry_heads.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "core/hydraulics/conductance_matrix.h"

namespace nascente {

void give_epanet_heads(const Network& network, const Adjacency& adjacency, const Elements& elements,
                       const std::vector<std::size_t>& dry_nodes, Solution& solution) {
    constexpr double open_conductance = 1e9;
    constexpr int most_rounds = 20;
    constexpr double closing_head_m = 0.00015;  // EPANET's tolerance, 0.0005 ft.
    const auto place = [&](std::size_t node) {
        return static_cast<std::size_t>(std::ranges::lower_bound(dry_nodes, node) - dry_nodes.begin());
    };
    const auto is_dry = [&](std::size_t node) { return std::ranges::binary_search(dry_nodes, node); };
    std::vector<ConductanceMatrix::Edge> edges;
    std::vector<std::size_t> unserved;
    // A check valve starts open, and a leak is too small a flow to shut it.
    std::set<std::size_t> opened;
    for (const std::size_t node : dry_nodes) {
        if (network.nodes[node].demand_m3s != 0) unserved.push_back(node);
        for (const Neighbour& next : adjacency.at(node)) {
            if (next.outgoing && is_dry(next.node)) edges.emplace_back(place(node), place(next.node));
            if (next.outgoing && network.links[next.link].status == LinkStatus::check &&
                elements.gate(next.link).forward)
                opened.insert(next.link);
        }
    }
    ConductanceMatrix matrix(dry_nodes.size(), edges);
    for (int round = 0; round < most_rounds; ++round) {
        matrix.clear();
        std::vector<double> heads(dry_nodes.size());
        for (const std::size_t node : dry_nodes) {
            const auto row = matrix.row_of(place(node));
            for (const Neighbour& next : adjacency.at(node)) {
                const double conductance =
                    elements.gate(next.link).is_plain() || opened.contains(next.link) ? open_conductance : 1;
                if (!is_dry(next.node)) {
                    matrix.add(matrix.ground_slot(row), conductance);
                    heads[row] += conductance * (solution.head_m[next.node] +
                                                 (conductance > 1 ? elements.at(next.link, 0).loss_m : 0));
                } else if (next.outgoing) {
                    matrix.add(matrix.slot_of(row, matrix.row_of(place(next.node))), conductance);
                }
            }
        }
        matrix.factorise(heads);
        matrix.finish(heads);
        for (const std::size_t node : dry_nodes) solution.head_m[node] = heads[matrix.row_of(place(node))];
        // A check valve or a pump out of them opens for the least leak, and shuts against a real flow.
        const std::set<std::size_t> before = opened;
        for (const std::size_t node : dry_nodes) {
            for (const Neighbour& next : adjacency.at(node)) {
                const Gate gate = elements.gate(next.link);
                const bool leads_out =
                    gate.is_one_way() && gate.forward == next.outgoing && gate.holds == Gate::Holds::nothing;
                if (!leads_out) continue;
                const double push_m =
                    solution.head_m[node] - elements.at(next.link, 0).loss_m - solution.head_m[next.node];
                if (push_m > energy_tolerance_m) opened.insert(next.link);
                if (push_m < -closing_head_m && network.links[next.link].status == LinkStatus::check)
                    opened.erase(next.link);
            }
        }
        if (opened == before) break;
    }
    for (const std::size_t node : unserved) solution.head_m[node] = NAN;
    spread(adjacency, unserved, [&](const Neighbour& next) {
        return is_dry(next.node) && !std::isnan(std::exchange(solution.head_m[next.node], NAN));
    });
}

}  // namespace nascente
