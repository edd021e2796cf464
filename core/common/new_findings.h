#pragma once

#include <algorithm>
#include <iterator>
#include <tuple>

#include "core/common/finding.h"

namespace nascente {

/// Appends those of `more` that `findings` does not hold. Either may have one for each pipe of a city.
inline void append_new(Findings& findings, const Findings& more) {
    const auto subject = [](const Finding* one) { return std::tie(one->code, one->nodes, one->links); };
    const auto earlier = [&](const Finding* one, const Finding* other) {
        return subject(one) < subject(other);
    };
    std::vector<const Finding*> held;
    for (const Finding& finding : findings) held.push_back(&finding);
    std::sort(held.begin(), held.end(), earlier);
    Findings fresh;
    std::copy_if(more.begin(), more.end(), std::back_inserter(fresh), [&](const Finding& finding) {
        const auto [first, last] = std::equal_range(held.begin(), held.end(), &finding, earlier);
        return std::none_of(first, last, [&](const Finding* other) { return *other == finding; });
    });
    append(findings, fresh);
}

}  // namespace nascente
