#include "raster/proposal/standpost_sites.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <queue>
#include <set>

#include "core/common/in_parallel.h"
#include "core/geometry/box_index.h"

namespace nascente {
namespace {

constexpr float unreached_m = 5e4F;

/// By the ways' costs, over the spots that the water can reach. Kept pipes cost nothing.
std::vector<float> costs_from(const LayoutTask& layout, const std::vector<std::uint32_t>& starts,
                              const std::vector<float>& reach_m) {
    std::vector<float> cost_m(layout.graph.spots.size(), unreached_m);
    using Entry = std::pair<float, std::uint32_t>;
    std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue;
    for (const std::uint32_t start : starts) queue.emplace(cost_m[start] = 0, start);
    while (!queue.empty()) {
        const auto [here_m, spot] = queue.top();
        queue.pop();
        if (here_m > cost_m[spot]) continue;
        for (const Way& way : layout.graph.ways[spot]) {
            if (here_m + way.cost_m < cost_m[way.to] && std::isfinite(reach_m[way.to]) &&
                way.crest_m < reach_m[way.to] + 1)
                queue.emplace(cost_m[way.to] = here_m + way.cost_m, way.to);
        }
    }
    return cost_m;
}

/// By spot. Around a source, where only its main runs, that is the ground's own height.
std::vector<float> heads_by_gravity_m(const LayoutTask& layout, const std::vector<GravityFeed>& feeds) {
    constexpr double main_m = 300;
    const std::vector<Spot>& spots = layout.graph.spots;
    std::vector<float> best_m(spots.size(), feeds.empty() ? 1e5F : -INFINITY);
    for (const GravityFeed& feed : feeds) {
        const Spot& start = spots[feed.spot];
        const std::vector<float> from_source_m =
            heads_within_reach(layout, feed.spot, std::max(feed.floor_m, start.ground_m + 1));
        for (std::size_t i = 0; i < spots.size(); ++i) {
            const double away_m = distance(spots[i].position, start.position);
            const double beyond_tank_m =
                std::min<double>(from_source_m[i], feed.floor_m - layout.least_loss() * away_m) -
                feed.spare_m;
            const double head_m = std::max(
                beyond_tank_m,
                away_m < main_m ? std::min<double>(from_source_m[i], spots[i].ground_m + 1) : -no_limit);
            if (head_m >= spots[i].ground_m) best_m[i] = std::max(best_m[i], static_cast<float>(head_m));
        }
    }
    return best_m;
}

bool is_barred_between(const Place& place, Point a, Point b) {
    const int steps = static_cast<int>(distance(a, b) / place.ground.grid.cell_width * 2);
    // A house may itself stand on the shore.
    for (int step = 3; step < steps - 2; ++step) {
        if (place.cover_at(interpolate(a, b, static_cast<double>(step) / steps)).barred) return true;
    }
    return false;
}

}  // namespace

StandpostSites::StandpostSites(const ProposalTask& task, const Polyline& fixed,
                               const std::vector<GravityFeed>& feeds, const Progress& progress)
    : task_(task) {
    // A standpost may end up a step to the side.
    constexpr double margin_m = 3;
    const LayoutTask& layout = task.layout;
    const System& system = task.kept.system;
    const double people = population_of(system).at_design;
    for (std::size_t i = 0; i < task.house_m3s.size(); ++i) {
        if (std::isnan(layout.place.input.houses[i].elevation_m)) continue;
        houses_.push_back(i);
        users_.push_back(people * task.house_m3s[i] / task.costs.options().flows.treatment_m3s);
    }
    const std::vector<float> reach_m = heads_by_gravity_m(layout, feeds);
    const double pipe_per_m = std::max(task.prices().trench_per_m + system.catalog.front().cost_per_m, 1e-6);
    problem_ = {
        .houses = houses_.size(),
        .standpost_m =
            (task.prices().standpost + task.prices().tap + task.prices().isolation_valve) / pipe_per_m,
        .unserved_m = std::min(task.prices().unserved_house / pipe_per_m, layout.options.longest_spur_m),
        .max_walk_m = system.demand.standposts.max_walk_m - margin_m};
    pick_sites(fixed, reach_m);
    measure_pipes(feeds, reach_m, progress.part(0, 0.8));
    measure_walks(progress.part(0.8, 1));
}

void StandpostSites::pick_sites(const Polyline& fixed, const std::vector<float>& reach_m) {
    constexpr std::size_t most_sites = 1300;
    constexpr double room_m = 5;
    const LayoutTask& layout = task_.layout;
    BoxIndex houses;
    for (const std::size_t house : houses_) houses.add(box_around(layout.place.input.houses[house].position));
    std::multimap<double, std::uint32_t> nearest_first;
    BoxIndex spots;
    for (std::uint32_t i = 0; i < layout.graph.spots.size(); ++i) {
        const Spot& spot = layout.graph.spots[i];
        spots.add(box_around(spot.position));
        if (spot.kind == Spot::Kind::site || spot.room_m < room_m ||
            layout.place.cover_at(spot.position).stream || layout.graph.ways[i].size() < 3 ||
            reach_m[i] < spot.ground_m + layout.options.limits.min_pressure_m + 2 * LayoutTask::tap_margin_m)
            continue;
        const double away_m =
            distance(spot.position,
                     layout.place.input.houses[houses_[houses.nearest(spot.position, 1).front()]].position);
        if (away_m <= problem_.max_walk_m) nearest_first.emplace(away_m, i);
    }
    double side_m = 25;
    do {
        places_ = fixed;
        spots_.clear();
        for (const Point place : fixed)
            spots_.push_back(static_cast<std::uint32_t>(spots.nearest(place, 1).front()));
        std::set<std::pair<double, double>> taken;
        for (const auto& [away_m, i] : nearest_first) {
            const Point place = layout.graph.spots[i].position;
            if (!taken.emplace(std::floor(place.x / side_m), std::floor(place.y / side_m)).second) continue;
            places_.push_back(place);
            spots_.push_back(i);
        }
        side_m *= 1.15;
    } while (places_.size() > most_sites + fixed.size());
    problem_.sites = places_.size();
    problem_.allowed.assign(fixed.size(), false);
    problem_.allowed.resize(places_.size(), true);
    problem_.fixed.resize(fixed.size());
    std::iota(problem_.fixed.begin(), problem_.fixed.end(), 0);
}

void StandpostSites::measure_pipes(const std::vector<GravityFeed>& feeds, const std::vector<float>& reach_m,
                                   const Progress& progress) {
    constexpr std::size_t nearby = 30;
    const LayoutTask& layout = task_.layout;
    // The lattice's zigzags will be pulled straight.
    const auto per_metre = static_cast<float>(1.08 * layout.options.route_costs.off_road);
    const std::size_t count = problem_.sites;
    problem_.pipe_m.resize(count * count);
    problem_.nearby.resize(count);
    in_parallel(
        count,
        [&](std::size_t i) {
            const std::vector<float> cost_m = costs_from(layout, {spots_[i]}, reach_m);
            std::vector<std::pair<double, std::uint32_t>> others;
            for (std::uint32_t k = 0; k < count; ++k) {
                const double straight_m = distance(places_[i], places_[k]);
                problem_.pipe_m[i * count + k] =
                    std::max(cost_m[spots_[k]] / per_metre, static_cast<float>(straight_m));
                if (k != i) others.emplace_back(straight_m, k);
            }
            const auto end = others.begin() + static_cast<std::ptrdiff_t>(std::min(nearby, others.size()));
            std::ranges::partial_sort(others, end);
            std::transform(others.begin(), end, std::back_inserter(problem_.nearby[i]),
                           [](const auto& other) { return other.second; });
        },
        progress);
    std::vector<std::uint32_t> roots;
    for (const GravityFeed& feed : feeds) roots.push_back(feed.spot);
    for (const auto& [spot, ways] : layout.kept) roots.push_back(spot);
    if (roots.empty()) return;
    const std::vector<float> cost_m = costs_from(layout, roots, reach_m);
    for (const std::uint32_t spot : spots_) problem_.root_m.push_back(cost_m[spot] / per_metre);
}

void StandpostSites::measure_walks(const Progress& progress) {
    const Place& place = task_.layout.place;
    const bool has_barriers =
        std::ranges::any_of(place.cover, [](Cover cover) { return static_cast<bool>(cover.barred); });
    problem_.walk_m.resize(problem_.sites * problem_.houses);
    in_parallel(
        problem_.sites,
        [&](std::size_t site) {
            for (std::size_t i = 0; i < houses_.size(); ++i) {
                const Point house = place.input.houses[houses_[i]].position;
                const double walk_m = distance(house, places_[site]);
                const bool is_hidden = has_barriers && walk_m <= problem_.max_walk_m &&
                                       is_barred_between(place, house, places_[site]);
                problem_.walk_m[site * problem_.houses + i] =
                    static_cast<float>(walk_m + (is_hidden ? problem_.max_walk_m : 0));
            }
        },
        progress);
}

std::size_t StandpostSites::within_walk() const {
    std::size_t count = 0;
    for (std::size_t house = 0; house < houses_.size(); ++house) {
        std::uint32_t site = 0;
        while (site < problem_.sites && !((problem_.allowed[site] || site < problem_.fixed.size()) &&
                                          walk_m(site, house) <= problem_.max_walk_m))
            ++site;
        count += site < problem_.sites ? 1 : 0;
    }
    return count;
}

std::vector<std::size_t> StandpostSites::nearest_sites(const StandpostChoice& choice) const {
    std::vector<std::size_t> nearest(houses_.size());
    for (std::size_t house = 0; house < nearest.size(); ++house)
        nearest[house] = std::ranges::min_element(choice.sites, {},
                                                  [&](std::uint32_t site) { return walk_m(site, house); }) -
                         choice.sites.begin();
    return nearest;
}

void StandpostSites::relieve_crowds(StandpostChoice& choice) const {
    const StandpostRules& rules = task_.kept.system.demand.standposts;
    // Houses on the border of two may go to the other.
    const double most_users = 0.97 * rules.most_taps * rules.users_per_tap;
    while (!choice.sites.empty()) {
        const std::vector<std::size_t> nearest = nearest_sites(choice);
        std::vector<double> users(choice.sites.size());
        for (std::size_t house = 0; house < nearest.size(); ++house) users[nearest[house]] += users_[house];
        const auto crowded = static_cast<std::size_t>(std::ranges::max_element(users) - users.begin());
        if (users[crowded] <= most_users) return;
        // The neighbour that takes nearest to half of them.
        std::pair<double, std::uint32_t> best{users[crowded] / 2, 0};
        for (const std::uint32_t site : problem_.nearby[choice.sites[crowded]]) {
            double taken = 0;
            for (std::size_t house = 0; house < nearest.size() && problem_.allowed[site]; ++house)
                taken +=
                    nearest[house] == crowded && walk_m(site, house) < walk_m(choice.sites[crowded], house)
                        ? users_[house]
                        : 0;
            if (taken > 0) best = std::min(best, {std::abs(taken - users[crowded] / 2), site});
        }
        if (best.first >= users[crowded] / 2) return;
        choice.sites.push_back(best.second);
    }
}

std::vector<Dwelling> StandpostSites::assign(const StandpostChoice& choice, System& system) const {
    const StandpostRules& rules = system.demand.standposts;
    const std::vector<Dwelling>& houses = task_.layout.place.input.houses;
    std::vector<Dwelling> posts;
    for (const std::uint32_t site : choice.sites)
        posts.push_back({places_[site], 0, task_.layout.gauge.ground_m(places_[site])});
    for (Consumer& house : system.consumers) house.service = Service::off_dem;
    const std::vector<std::size_t> nearest = nearest_sites(choice);
    for (std::size_t i = 0; i < houses_.size(); ++i) {
        Consumer& house = system.consumers[houses_[i]];
        Dwelling& post = posts[nearest[i]];
        house.elevation_m = house.elevation_m.value_or(to_millimetre(houses[houses_[i]].elevation_m));
        const bool is_within = walk_m(choice.sites[nearest[i]], i) <= problem_.max_walk_m;
        bool is_reachable = false;
        for (std::uint32_t site = 0; site < problem_.sites && !is_within; ++site)
            is_reachable = is_reachable || (problem_.allowed[site] && walk_m(site, i) <= problem_.max_walk_m);
        house.service = is_within ? Service::served : is_reachable ? Service::too_remote : Service::too_high;
        if (!is_within) continue;
        post.residents += users_[i];
        const double own_m = distance(house.position, post.position);
        if (std::ranges::any_of(posts, [&](const Dwelling& other) {
                return distance(house.position, other.position) < own_m - 1;
            }))
            house.tap = post.position;
    }
    for (Dwelling& post : posts)
        post.taps = std::clamp(std::ceil(post.residents / rules.users_per_tap), 1.0, rules.most_taps);
    return posts;
}

}  // namespace nascente
