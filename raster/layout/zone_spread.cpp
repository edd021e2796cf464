#include "raster/layout/zone_spread.h"

#include <algorithm>
#include <ranges>

namespace nascente {

bool ZoneSpread::wants(std::size_t house) const {
    // Less than this is not worth a second pipe in the street.
    constexpr double slight_m = 12;
    return plantation_.waiting[house] &&
           (at_any_cost_ ||
            plantation_.surcharge_m(house, forest_.zones[zone_].tank) <= surcharge_m_ + slight_m);
}

bool ZoneSpread::passes(const Way& way, double peak_m) const {
    const LayoutTask& task = plantation_.task;
    return peak_m >= way.crest_m + LayoutTask::clearance_m &&
           peak_m - task.least_loss() * way.length_m >=
               graph_.spots[way.to].ground_m + LayoutTask::clearance_m &&
           forest_.zones[zone_].rest_m <= way.lowest_m + task.line_pressure_m();
}

void ZoneSpread::enter(std::uint32_t point) {
    const PipePoint here = forest_.points[point];
    const double along_m =
        (forest_.points[forest_.zones[zone_].first].peak_m - here.peak_m) / plantation_.task.least_loss();
    labels_[here.spot] = {
        .key_m = plantation_.options.directness * along_m, .peak_m = here.peak_m, .round = round_};
    queue_.emplace(labels_[here.spot].key_m, here.spot);
    bool any = false;
    for (const std::uint32_t house : graph_.tapped[here.spot])
        any = (wants(house) && plantation_.serve(house, point)) || any;
    at_any_cost_ = at_any_cost_ && !any;
}

bool ZoneSpread::add_branch(std::uint32_t end) {
    std::vector<const Way*> ways;
    for (; labels_[end].way != nullptr; end = labels_[end].from) ways.push_back(labels_[end].way);
    std::uint32_t point = plantation_.point_at(end, zone_);
    bool any = false;
    for (const Way* way : ways | std::views::reverse) {
        // A cheaper way found since may leave less head than the label has.
        if (!passes(*way, forest_.points[point].peak_m)) break;
        point = plantation_.lay(point, way->to, *way);
        enter(point);
        any = true;
    }
    return any && labels_[ways.front()->to].way == nullptr;
}

void ZoneSpread::relax(std::uint32_t spot) {
    const Label here = labels_[spot];
    const double most_m = at_any_cost_ ? no_limit : 1.5 * plantation_.options.device_cost_m;
    for (const Way& way : graph_.ways[spot]) {
        const double cost_m = (plantation_.dug[way.trench] ? shared_trench_cost : 1) * way.cost_m;
        Label& there = labels_[way.to];
        if (here.branch_m + cost_m > most_m ||
            (there.round == round_ && there.key_m <= here.key_m + cost_m) || !passes(way, here.peak_m) ||
            plantation_.point_at(way.to, zone_) != nowhere)
            continue;
        there = {here.key_m + cost_m,
                 here.branch_m + cost_m,
                 here.peak_m - plantation_.task.least_loss() * way.length_m,
                 &way,
                 spot,
                 round_};
        queue_.emplace(there.key_m, way.to);
    }
}

void ZoneSpread::grow(std::uint32_t zone, std::uint32_t first, double surcharge_m, bool at_any_cost) {
    surcharge_m_ = surcharge_m;
    ++round_;
    zone_ = zone;
    at_any_cost_ = at_any_cost;
    for (auto end = static_cast<std::uint32_t>(forest_.points.size()); first < end; ++first) {
        if (forest_.points[first].zone == zone &&
            plantation_.point_at(forest_.points[first].spot, zone) == first)
            enter(first);
    }
    while (!queue_.empty()) {
        const auto [key_m, spot] = queue_.top();
        queue_.pop();
        ++plantation_.forest.effort;
        const Label& label = labels_[spot];
        if (key_m > label.key_m) continue;
        const auto is_served_here = [&, at = spot](std::uint32_t house) {
            return wants(house) && plantation_.suits(house, at, label.peak_m, forest_.zones[zone].rest_m);
        };
        if (label.way == nullptr || std::ranges::none_of(graph_.tapped[spot], is_served_here) ||
            !add_branch(spot))
            relax(spot);
    }
}

}  // namespace nascente
