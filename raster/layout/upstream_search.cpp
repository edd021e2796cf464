#include "raster/layout/upstream_search.h"

#include <algorithm>

namespace nascente {

void UpstreamSearch::clear() {
    for (const Label& label : labels_) first_at_[label.descent.spot] = nowhere;
    labels_.clear();
    queue_ = {};
}

bool UpstreamSearch::matches(const Descent& one, const Descent& other) const {
    if (key(one) > key(other) || one.most_m + one.lift_m < other.most_m + other.lift_m - rules_.like_most_m)
        return false;
    if (one.need_m <= other.need_m) return true;
    // Near the best head that there is, every decimetre may decide.
    const double spare_m = rules_.best_head_m.empty() ? INFINITY : rules_.best_head_m[one.spot] - one.need_m;
    return one.need_m - other.need_m <= std::min(rules_.like_need_m, 0.1 + spare_m / 4);
}

void UpstreamSearch::offer(const Descent& descent) {
    if (descent.need_m > descent.most_m ||
        (!rules_.best_head_m.empty() && descent.need_m > rules_.best_head_m[descent.spot] + 1e-3))
        return;
    for (std::uint32_t* link = &first_at_[descent.spot]; *link != nowhere;) {
        Label& other = labels_[*link];
        if (matches(other.descent, descent)) return;
        if (matches(descent, other.descent)) {
            other.beaten = true;
            *link = other.next_here;
        } else {
            link = &other.next_here;
        }
    }
    const auto number = static_cast<std::uint32_t>(labels_.size());
    labels_.push_back({descent, std::exchange(first_at_[descent.spot], number)});
    queue_.emplace(key(descent), number);
}

void UpstreamSearch::extend(std::uint32_t number) {
    const Descent below = labels_[number].descent;
    const double ground_m = graph_.spots[below.spot].ground_m;
    const double need_m = std::max(below.need_m, ground_m + rules_.clearance_m);
    const std::uint32_t back = below.way != nullptr ? labels_[below.onward].descent.spot : nowhere;
    for (const Way& way : graph_.ways[below.spot]) {
        if (way.to == back) continue;
        const bool shared = rules_.dug != nullptr && (*rules_.dug)[way.trench];
        offer({.spot = way.to,
               .onward = number,
               .way = &way,
               .cost_m = below.cost_m + (shared ? shared_trench_cost : 1) * way.cost_m,
               .need_m = std::max(need_m + rules_.loss * way.length_m, way.crest_m + rules_.clearance_m),
               .most_m = std::min(below.most_m, way.lowest_m + rules_.line_m),
               .lift_m = below.lift_m,
               .length_m = below.length_m + way.length_m,
               .ground_m2 = below.ground_m2 + way.length_m * static_cast<float>(ground_m),
               .devices = below.devices});
    }
}

std::optional<std::uint32_t> UpstreamSearch::next() {
    while (!queue_.empty()) {
        const std::uint32_t number = queue_.top().second;
        queue_.pop();
        if (labels_[number].beaten) continue;
        extend(number);
        return number;
    }
    return std::nullopt;
}

std::vector<Descent> UpstreamSearch::way_down(std::uint32_t number) const {
    std::vector<Descent> way;
    for (; number != nowhere; number = way.back().onward) way.push_back(labels_[number].descent);
    return way;
}

}  // namespace nascente
