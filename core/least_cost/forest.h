#pragma once

#include "core/least_cost/model.h"
#include "core/least_cost/tree.h"

namespace nascente {

/// Links that feed each node one way only. The other links are its chords.
struct Forest {
    static constexpr std::size_t no_link = SIZE_MAX;

    std::vector<std::size_t> order;   ///< Every node, each after the one that feeds it.
    std::vector<std::size_t> feeder;  ///< By node: the link that feeds it, or none at a root.
};

inline std::size_t far_end(const Link& link, std::size_t node) {
    return link.from == node ? link.to : link.from;
}

/// The dead ends, if they hold every pipe that is to be sized and can carry water. Then no size changes
/// any flow, nor the head at a root.
std::optional<Forest> branched_forest(const CostModel& model);

/// From the sources, by the shortest ways.
Forest shortest_forest(const CostModel& model, const std::vector<double>& lengths);

/// From the sources, by the links of greatest weight.
Forest heaviest_forest(const CostModel& model, const std::vector<double>& weights);

/// Stops the flow in those chords, and lets the forest carry it instead.
void reroute(const CostModel& model, const Forest& forest, const std::vector<std::size_t>& chords,
             std::vector<double>& flow_m3s);

enum class BeyondReach : std::uint8_t { give_up, come_closest };

/// A state of flow, and what is asked of the sizes that carry it.
struct ForestTask {
    const std::vector<double>& flow_m3s;
    const std::vector<double>& head_m;  ///< Read at the roots.
    const std::vector<double>& need_m;
    BeyondReach beyond_reach = BeyondReach::give_up;
};

/// The forest's sizing problem while the flows stay as they are. Its nodes follow `order`, and its
/// options are named by their steps.
Tree tree_of(const CostModel& model, const Forest& forest, const ForestTask& task);

/// Writes the sizes of the forest's pipes into `steps`.
void take_sizes(const Forest& forest, const TreeSizing& sizing, SizeSteps& steps);

}  // namespace nascente
