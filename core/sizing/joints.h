#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "core/common/point.h"
#include "core/network/network.h"

namespace nascente {

enum class JointKind : std::uint8_t { tee, reducer, cap, bend_45, bend_90, cross };

/// A fitting that the drawing implies.
struct Joint {
    JointKind kind = JointKind::tee;
    std::size_t link = 0;             ///< The pipe whose size it has: the widest there.
    std::size_t other = 0;            ///< That of a tee's or a cross's branch, or of a reducer's narrow end.
    std::optional<std::size_t> node;  ///< Empty for a bend along `link`.

    bool operator==(const Joint&) const = default;
};

/// A dead end takes a cap, a fork of three a tee, one of four a cross, and each further link a tee. The run
/// of either has the size of the widest pipe, and each pipe narrower than its socket takes a reducer. A turn
/// of 30° or more takes a bend: of 45° up to 67.5°, and else of 90°.
/// @param paths Of each link, with both axes in one unit. One may be empty.
/// @param outside_m Of each link; 0 for a pump or valve, which fits any pipe.
std::vector<Joint> implied_joints(const Network& network, const std::vector<Polyline>& paths,
                                  const std::vector<double>& outside_m);

}  // namespace nascente
