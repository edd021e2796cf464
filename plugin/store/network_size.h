#pragma once

#include <algorithm>
#include <cstdint>

#include "core/common/finding.h"

namespace nascente {

/// Of nodes, and of links: as many as an EPANET file may have.
inline constexpr std::int64_t most_design_items = 1'000'000;

/// Call it before the rows are read. @throws InputError if either count is over the limit.
inline void require_network_size(std::int64_t nodes, std::int64_t links) {
    const std::int64_t count = std::max(nodes, links);
    if (count <= most_design_items) return;
    throw InputError(Finding{
        .code = "network_too_large",
        .values = {{"count", static_cast<double>(count)}, {"most", static_cast<double>(most_design_items)}}});
}

}  // namespace nascente
