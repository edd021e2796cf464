#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/common/finding.h"
#include "core/network/network.h"

namespace nascente {

enum class LinkState : std::uint8_t {
    open,
    closed,
    active,  ///< A valve that is throttling to hold its setting.
};

/// The greatest residuals that a solution may have.
inline constexpr double mass_tolerance_m3s = 1e-9;
inline constexpr double energy_tolerance_m = 1e-6;

/// Steady flow. The vectors follow the order of the network's nodes and links.
struct Solution {
    /// NaN where no water can arrive, which a warning names; with EPANET's constants, a conventional head.
    std::vector<double> head_m;
    std::vector<double> flow_m3s;
    std::vector<LinkState> state;
    /// The nodes, in rising order, that no water reaches.
    std::vector<std::size_t> dry_nodes;
    int iterations = 0;
    double mass_residual_m3s = 0;  ///< The worst imbalance at a junction.
    double energy_residual_m = 0;  ///< The worst gap between a link's law and its ends' heads.
    Findings findings;             ///< Warnings, such as a pump that cannot lift.
};

enum class Precision : std::uint8_t {
    full,     ///< Heads to 1e-8 m and flows to 1e-9 m³/s.
    working,  ///< Heads to 1e-6 m and flows to 1e-6 m³/s, for searches and long simulations.
};

struct SolverOptions {
    Precision precision = Precision::full;
    /// The links that `set_link` may change, and all those at a tank that may fill or empty.
    std::vector<std::size_t> switched;
    /// A demand that water cannot reach gets none, in place of an error.
    bool leave_unserved = false;
};

/// The global gradient method of Todini and Pilati (1988). The structure is analysed once, so a
/// solve after a setter starts from the last answer and allocates nothing, unless its warnings
/// change. One solver serves one thread.
class Solver {
public:
    /// @throws InputError naming every bad value, every island, or the lack of a source.
    explicit Solver(Network network, const SolverOptions& options = {});
    Solver(Solver&& other) noexcept;
    Solver& operator=(Solver&& other) noexcept;
    Solver(const Solver&) = delete;
    Solver& operator=(const Solver&) = delete;
    ~Solver();

    [[nodiscard]] const Network& network() const;

    // Each setter throws InputError for a value that validation would refuse, and then changes nothing.
    void set_pipe(std::size_t link, double bore_m, const Roughness& roughness);
    void set_demand(std::size_t node, double demand_m3s);
    /// Of every node.
    void set_demands(std::span<const double> demand_m3s);
    void set_fixed_head(std::size_t node, double head_m);
    /// For a tank whose links are switched.
    void set_tank_state(std::size_t node, bool full, bool empty);
    /// For a switched link. The setting goes to `Link::setting`.
    void set_link(std::size_t link, LinkStatus status, double setting);
    /// Moves the ground, and with it the head that a valve holds there.
    void set_elevation(std::size_t node, double elevation_m);

    /// The answer stays valid until the next call.
    /// @throws InputError if shut links cut a demand off, or if the residuals are not met.
    const Solution& solve();

private:
    class Engine;
    std::unique_ptr<Engine> engine_;
};

/// Solves once. @throws InputError as Solver does.
Solution solve(const Network& network);

/// The heads when nobody draws water and the tanks are full, from which static pressures follow. Valves
/// hold their settings, and pumps run, so a dead end behind one stands at its shut-off head. NaN where no
/// water can arrive.
/// @throws InputError as Solver does.
std::vector<double> static_heads_m(const Network& network);

}  // namespace nascente
