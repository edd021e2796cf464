#include "core/least_cost/front.h"

#include <algorithm>
#include <cmath>

namespace nascente {
namespace {

void add_if_cheaper(Front& front, const FrontPair& pair) {
    if (front.empty()) return front.push_back(pair);
    if (pair.cost >= front.back().cost) return;
    if (pair.head_m == front.back().head_m) front.pop_back();
    front.push_back(pair);
}

}  // namespace

Front joined(const Front& one, const Front& other) {
    Front sum;
    if (one.empty() || other.empty()) return sum;
    sum.reserve(one.size() + other.size());
    const auto next_m = [](const Front& front, std::size_t place) {
        return place + 1 < front.size() ? front[place + 1].head_m : HUGE_VAL;
    };
    for (std::size_t a = 0, b = 0;;) {
        add_if_cheaper(sum, {std::max(one[a].head_m, other[b].head_m), one[a].cost + other[b].cost});
        if (a + 1 == one.size() && b + 1 == other.size()) return sum;
        ++(next_m(one, a) <= next_m(other, b) ? a : b);
    }
}

Front best_of(const Front& one, const Front& other) {
    Front best;
    best.reserve(one.size() + other.size());
    auto next = one.begin();
    for (const FrontPair& pair : other) {
        for (; next != one.end() && next->head_m <= pair.head_m; ++next) add_if_cheaper(best, *next);
        add_if_cheaper(best, pair);
    }
    for (; next != one.end(); ++next) add_if_cheaper(best, *next);
    return best;
}

double least_worth(const Front& front, double head_price) {
    double least = HUGE_VAL;
    for (const FrontPair& pair : front) least = std::min(least, pair.worth(head_price));
    return least;
}

void thin_out(Front& front, double head_price, std::size_t most) {
    const auto worth = [=](const FrontPair& pair) { return pair.worth(head_price); };
    const std::size_t half = most / 2;
    std::vector<double> worths(front.size());
    std::ranges::transform(front, worths.begin(), worth);
    std::ranges::nth_element(worths, worths.begin() + static_cast<std::ptrdiff_t>(half));
    Front kept;
    for (std::size_t group = 0; group < half; ++group) {
        const FrontPair* const first = front.data() + front.size() * group / half;
        const FrontPair* const end = front.data() + front.size() * (group + 1) / half;
        const FrontPair* const best = std::ranges::min_element(first, end, {}, worth);
        for (const FrontPair* pair = first; pair != end; ++pair) {
            if (pair == best || worth(*pair) < worths[half]) kept.push_back(*pair);
        }
    }
    front = std::move(kept);
}

}  // namespace nascente
