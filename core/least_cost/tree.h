#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "core/common/progress.h"

namespace nascente {

/// One way to build the link that feeds a node, at a known flow.
struct TreeOption {
    double loss_m = 0;
    double cost = 0;
    /// The head that the link needs at its inlet, whatever lies beyond: to clear a summit, say.
    double floor_m = -std::numeric_limits<double>::infinity();
    std::uint16_t name = 0;  ///< The caller's.
};

struct TreeNode {
    static constexpr std::size_t no_parent = SIZE_MAX;

    std::size_t parent = no_parent;
    double need_m = -std::numeric_limits<double>::infinity();
    /// The greatest head that any options give it. A root has just this, and behind a reducing valve it
    /// is at most the valve's.
    double top_m = 0;
    std::vector<TreeOption> options;  ///< At least one, except at a root.

    [[nodiscard]] bool is_root() const { return parent == no_parent; }
};

/// A forest in which each node comes after its parent, and every need is within reach.
using Tree = std::vector<TreeNode>;

/// Heads that differ by less are the same but for rounding.
inline constexpr double same_head_m = 1e-9;

/// A cost is proven least if none can be lower by this share of it.
inline constexpr double proof_tolerance = 1e-7;

struct TreeSizing {
    std::vector<std::uint16_t> names;  ///< Of each node's option.
    double cost = 0;
    double lower_bound = 0;  ///< No choice costs less. It is `cost` if that is proven least.
};

/// The cheapest options that meet every need, by dynamic programming from the leaves: each node keeps the
/// pairs of head and cost that no other pair beats, less those that a Lagrangian bound rules out. It makes
/// passes that keep ever more pairs, up to `most_pairs` a node, and one that keeps them all is a proof.
/// If `progress` cancels, the best of the finished passes is returned.
TreeSizing size_tree(const Tree& tree, std::size_t most_pairs, const Progress& progress = {});

}  // namespace nascente
