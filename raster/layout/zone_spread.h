#pragma once

#include <cstdint>
#include <queue>
#include <vector>

#include "raster/layout/plantation.h"

namespace nascente {

/// Grows a zone to the waiting houses that its head suits, the nearest first, for as long as a branch costs
/// less than another device would.
class ZoneSpread {
public:
    explicit ZoneSpread(Plantation& plantation)
        : plantation_(plantation),
          forest_(plantation.forest),
          graph_(plantation.task.graph),
          labels_(graph_.spots.size()) {}

    /// From the points that `zone` has from `first` on. It passes over houses whose water would cost
    /// much more than `surcharge_m` over their best. If `at_any_cost`, its first branch has no bound.
    void grow(std::uint32_t zone, std::uint32_t first, double surcharge_m = 0, bool at_any_cost = false);

private:
    struct Label {
        double key_m = 0;
        double branch_m = 0;
        double peak_m = 0;
        const Way* way = nullptr;  ///< By which it was reached. Null in the zone itself.
        std::uint32_t from = 0;
        std::uint32_t round = 0;
    };
    [[nodiscard]] bool wants(std::size_t house) const;
    [[nodiscard]] bool passes(const Way& way, double peak_m) const;
    void enter(std::uint32_t point);
    bool add_branch(std::uint32_t end);
    void relax(std::uint32_t spot);

    using Entry = std::pair<double, std::uint32_t>;
    Plantation& plantation_;
    const PipeForest& forest_;
    const WayGraph& graph_;
    std::vector<Label> labels_;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
    std::uint32_t round_ = 0;
    std::uint32_t zone_ = 0;
    double surcharge_m_ = 0;
    bool at_any_cost_ = false;
};

}  // namespace nascente
