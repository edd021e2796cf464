#pragma once

#include <optional>

#include "core/hydraulics/solver.h"
#include "core/network/topology.h"
#include "core/operation/operation.h"

namespace nascente {

inline constexpr Seconds seconds_a_day = 86400;
/// EPANET's: a level or head within this of a limit is at it.
inline constexpr double level_tolerance_m = 0.0005 * 0.3048;

/// A network while it is operated: what patterns, controls and rules read and change.
class Plant {
public:
    /// Keeps a reference to the operation. @throws InputError for an impossible value in it.
    Plant(Network network, const Operation& operation);

    [[nodiscard]] const Network& network() const { return solver_ ? solver_->network() : network_; }
    /// Of the last `solve`.
    [[nodiscard]] const Solution& solution() const { return *solution_; }
    const Solution& solve();

    /// Sets the demands, reservoir heads and pump speeds of that time.
    void follow_patterns(Seconds time_s);
    /// Whether the link's own status or setting would differ.
    [[nodiscard]] bool would_change(const Action& action) const;
    /// @returns `would_change`.
    bool take(const Action& action);

    /// A tank's is the present one, and a junction's that of the last solve.
    [[nodiscard]] double head_m(std::size_t node) const;
    /// What the links bring, by the last solve; zero before it.
    [[nodiscard]] double inflow_m3s(std::size_t node) const;

    /// The node's place among the operation's tanks.
    [[nodiscard]] std::optional<std::size_t> tank_at(std::size_t node) const;
    [[nodiscard]] const std::vector<double>& volumes_m3() const { return volume_m3_; }
    /// Until a tank has that level at its present inflow: negative if it moves away, and zero if it is still.
    [[nodiscard]] double seconds_to_level(std::size_t tank, double level_m) const;
    void fill_tanks(Seconds step_s);

private:
    [[nodiscard]] std::pair<LinkStatus, double> outcome(const Action& action) const;
    void set_head(std::size_t node, double head_m);
    void show_level(std::size_t tank, double level_m);

    const Operation& operation_;
    Network network_;  ///< Until the solver has it.
    std::optional<Solver> solver_;
    const Solution* solution_ = nullptr;
    Adjacency adjacency_;
    std::vector<std::size_t> tank_at_;
    std::vector<double> volume_m3_;
    std::vector<double> tank_inflow_m3s_;
    std::vector<double> base_head_m_;  ///< For each head pattern.

    struct Draw {
        std::uint32_t node = 0;
        std::uint32_t factor = 0;
        double base_m3s = 0;
    };
    std::vector<Draw> draws_;
    std::vector<double> steady_m3s_;
    std::vector<double> demand_m3s_;
    std::vector<double> factors_;
    Seconds period_ = -1;
};

}  // namespace nascente
