#pragma once

#include <cstdint>
#include <vector>

#include "raster/layout/growth.h"

namespace nascente {

// Private to the growth of a forest.

/// A forest while it grows, with what stands on each spot and which houses still wait.
class Plantation {
public:
    Plantation(const LayoutTask& layout, const std::vector<FeedingTank>& feeders,
               const GrowthOptions& chosen);

    /// The pipe to the next spot.
    std::uint32_t lay(std::uint32_t parent, std::uint32_t spot, const Way& way);
    std::uint32_t add_device(std::uint32_t parent, double held_m);
    /// Adds the kept pipes that are joined to the spot of that point, and that no zone has yet.
    void adopt_kept_pipes(std::uint32_t point);
    /// Connects a house, if the point's heads suit it.
    bool serve(std::size_t house, std::uint32_t point);

    [[nodiscard]] bool suits(std::size_t house, std::uint32_t spot, double peak_m, double rest_m) const {
        return peak_m >= task.least_head_m(house, spot) - 1e-6 &&
               rest_m <= task.most_head_m(house, spot, may_have_own_valve(house)) + 1e-6;
    }
    [[nodiscard]] bool may_have_own_valve(std::size_t house) const {
        return !options.may_have_own_valve.empty() && options.may_have_own_valve[house];
    }
    /// How much more a house's water costs from that tank than from its best.
    [[nodiscard]] double surcharge_m(std::size_t house, std::uint32_t tank) const {
        return std::max(water_cost_m(house, tank) - least_water_cost_m_[house], 0.0);
    }

    /// The points on a spot are `first_at`, and `next_at` of each in turn.
    [[nodiscard]] std::uint32_t first_at(std::uint32_t spot) const { return first_at_[spot]; }
    [[nodiscard]] std::uint32_t next_at(std::uint32_t point) const { return next_at_[point]; }
    [[nodiscard]] std::uint32_t point_at(std::uint32_t spot, std::uint32_t zone) const;

    const LayoutTask& task;
    const std::vector<FeedingTank>& tanks;
    const GrowthOptions& options;
    PipeForest forest;
    std::vector<bool> waiting;  ///< By house: some tank reaches it, and no pipe does yet.
    std::vector<bool> dug;
    std::vector<bool> adopted;  ///< By spot.

private:
    [[nodiscard]] double water_cost_m(std::size_t house, std::uint32_t tank) const;
    std::uint32_t list(std::uint32_t point);

    std::vector<double> least_water_cost_m_;
    std::vector<std::uint32_t> first_at_;
    std::vector<std::uint32_t> next_at_;
};

}  // namespace nascente
