#pragma once

#include <algorithm>
#include <set>
#include <tuple>

#include "core/common/finding.h"

namespace nascente {

/// Appends those of `more` that `findings` does not hold, once each. Either may have one for each pipe of a
/// city.
inline void append_new(Findings& findings, const Findings& more) {
    const auto subject = [](const Finding* one) { return std::tie(one->code, one->nodes, one->links); };
    const auto earlier = [&](const Finding* one, const Finding* other) {
        return subject(one) < subject(other);
    };
    std::multiset<const Finding*, decltype(earlier)> held(earlier);
    for (const Finding& finding : findings) held.insert(&finding);
    Findings fresh;
    for (const Finding& finding : more) {
        const auto [first, last] = held.equal_range(&finding);
        if (std::any_of(first, last, [&](const Finding* other) { return *other == finding; })) continue;
        held.insert(&finding);
        fresh.push_back(finding);
    }
    append(findings, fresh);
}

}  // namespace nascente
