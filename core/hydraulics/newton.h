#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "core/hydraulics/branches.h"
#include "core/hydraulics/conductance_matrix.h"
#include "core/hydraulics/link_bank.h"
#include "core/hydraulics/solver.h"

namespace nascente {

/// Balances the core of a network while every link keeps its state. It solves for corrections, so
/// neither rounding nor a bounded gradient can move the answer. Only the constructor allocates.
class Newton {
public:
    /// Keeps references to the network and the elements.
    Newton(const Network& network, const Elements& elements, const Partition& partition, Precision precision);

    /// Improves the core's heads and flows, counts its iterations, and says whether it converged.
    /// A node with a NaN head is left out; every other must be supplied, as LinkStates sees to.
    /// @param demand_m3s Of each node of the network, with that of the branches that hang on it.
    /// @param restated Whether a state, a held head or flow, or the nodes left out may have changed.
    bool balance(std::span<const double> demand_m3s, Solution& solution, bool restated);

    void update(std::size_t link) { bank_.update(link); }

    /// The loss that the law of each of the partition's core links gave at its final flow.
    [[nodiscard]] double loss_m(std::size_t core_link) const { return bank_.loss_m[core_link]; }

private:
    using Index = ConductanceMatrix::Index;

    /// A link of the core. Its ends are rows of the matrix.
    struct Arc {
        Index from = 0;
        Index to = 0;
        Index target = 0;  ///< The slot that takes its conductance, as the states are.
        Index slot = 0;    ///< The one between its ends.
    };

    /// Values on a few rows, after they went through the factor L.
    struct SparseColumn {
        std::vector<Index> rows;
        std::vector<double> values;
        Index last = 0;  ///< The last row with a value.
    };

    /// A valve that can hold a pressure.
    struct Holder {
        std::size_t arc = 0;
        Index held = 0;
        Index free = 0;
        double sign = 1;                ///< 1 if its flow enters the held row, else -1.
        std::vector<std::size_t> arcs;  ///< The others at the held row.
        SparseColumn of_free;
        SparseColumn of_neighbours;
    };

    struct Misfit {
        double squares_m2 = 0;
        bool is_met = true;
    };

    void find_holders();
    void take_states(const Solution& solution);
    void load(std::span<const double> demand_m3s, const Solution& solution);
    void store(Solution& solution) const;
    Misfit evaluate_laws();
    [[nodiscard]] bool is_mass_balanced();
    void start_resting_links();
    void assemble();
    void lay_trails(Holder& holder);
    void solve_valve_flows();
    void find_step();
    void move(double share);

    const Network& network_;
    const Elements& elements_;
    const std::vector<std::size_t>& links_;
    double converged_gap_m_;
    double converged_flow_m3s_;
    ConductanceMatrix matrix_;

    // One entry for each arc.
    std::vector<Arc> arcs_;
    LinkBank bank_;              ///< Its conductance is made zero unless the link is open.
    std::vector<double> gap_m_;  ///< The fall in head less the loss.
    std::vector<double> step_m3s_;
    std::vector<Index> idle_arcs_;     ///< Those that are not open.
    std::vector<Index> powered_arcs_;  ///< Pumps of constant power.

    // One entry for each row.
    std::vector<Index> node_of_;
    std::vector<double> head_m_;
    std::vector<double> demand_m3s_;
    std::vector<double> step_m_;
    std::vector<double> scratch_;        ///< All zero between uses.
    std::vector<std::uint8_t> is_held_;  ///< A source, the row that an active valve holds, or left out.
    std::vector<Index> held_rows_;
    std::vector<Index> given_rows_;  ///< Sources, and those left out: they have no balance to meet.
    std::vector<Index> dry_rows_;

    std::vector<Holder> holders_;
    std::vector<Holder*> active_;
    std::vector<double> valve_system_;  ///< Dense, by rows, each ending in its right-hand side.
    std::vector<std::size_t> filled_columns_;
};

}  // namespace nascente
