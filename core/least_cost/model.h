#pragma once

#include <cstdint>

#include "core/diameters/head_needs.h"
#include "core/hydraulics/elements.h"
#include "core/network/topology.h"

namespace nascente {

/// For each link, its place among its own options.
using SizeSteps = std::vector<std::uint16_t>;

/// A sizing problem as the least-cost methods read it. Threads may share one.
struct CostModel {
    struct Option {
        std::size_t size = 0;  ///< Its place in the catalogue.
        double cost = 0;
        double capacity_m3s = no_limit;
        double resistance = 0;  ///< Its loss at one flow, the same for all the link's options.
        PipeLaw law;
    };

    /// @throws InputError as `allowed_sizes` and Solver do.
    explicit CostModel(const SizingProblem& given);
    CostModel(const CostModel&) = delete;
    CostModel& operator=(const CostModel&) = delete;

    [[nodiscard]] const Network& network() const { return problem.network; }
    [[nodiscard]] SizeSteps widest_steps() const;
    /// The options that are as wide as those sizes, or the widest.
    [[nodiscard]] SizeSteps steps_like(const LinkSizes& sizes) const;
    [[nodiscard]] LinkSizes sizes(const SizeSteps& steps) const;
    [[nodiscard]] Network sized_network(const SizeSteps& steps) const;
    /// Of the pipes that are being sized.
    [[nodiscard]] double cost(const SizeSteps& steps) const;
    [[nodiscard]] double capacity_m3s(std::size_t link, std::size_t step) const {
        return options[link].empty() ? fixed_capacity_m3s[link] : options[link][step].capacity_m3s;
    }
    /// The cheapest option that carries the flow, or else the one that carries most.
    [[nodiscard]] std::uint16_t cheapest_carrying(std::size_t link, double flow_m3s) const;

    /// Gives up the needs and the limits on flow that these sizes do not meet.
    void excuse(const SizeSteps& steps, const Solution& solution);

    SizingProblem problem;  ///< With the widest sizes.
    Solution widest;
    Adjacency adjacency{problem.network};
    Elements elements{problem.network};
    /// By link, and by falling resistance. None for a link that is left alone.
    std::vector<std::vector<Option>> options;
    std::vector<std::size_t> sizable;
    std::vector<std::size_t> limited;  ///< The links whose flow has a limit.
    std::vector<std::size_t> classed;  ///< The sizable pipes whose class bears their pressure, but not any.
    std::vector<double> fixed_capacity_m3s;  ///< Of the links that are left alone.
    std::vector<double> need_m;              ///< The least head at each node.
    HeadNeeds summits;                       ///< In the order of their links.
};

}  // namespace nascente
